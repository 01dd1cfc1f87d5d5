"""The results of the single-site models, and their rows. `stockfront.site` exports them."""

from typing import TypedDict

from .results import Result


class LevelCost(TypedDict):
    """What one order-up-to level costs in a day."""

    level: int
    """The order-up-to level."""
    cost: float
    """The sum of the three costs."""
    cost_low: float
    """The lower end of the 95% confidence interval of `cost`."""
    cost_high: float
    """The upper end of that interval."""
    holding_cost: float
    """The cost of serviceable stock."""
    returned_holding_cost: float
    """The cost of returns that wait for a review."""
    backorder_cost: float
    """The cost of backorders."""
    fill_rate: float
    """The share of demand met from stock."""


class Push(Result):
    """The best order-up-to level and its estimates, from `push`."""

    best_level: int
    """The level that cost least in the simulation."""
    cost: float
    """Its cost in a day."""
    cost_low: float
    """The lower end of the 95% confidence interval of `cost`."""
    cost_high: float
    """The upper end of that interval."""
    upper_bound: int
    """The level without returns, at the longer lead time."""
    lower_bound: int
    """The level for the larger of the two flows alone, at the shorter lead time."""
    heuristic_1: int
    """The level for one source with the average lead time."""
    heuristic_2: int
    """The sum of one level for each source."""
    heuristic_3: int
    """The level that weighs the risks just before each of a cycle's two deliveries."""
    seed: int
    """The seed of the random draws."""
    cycles: int
    """How many review cycles were simulated."""
    levels: list[LevelCost]
    """The cost curve."""


class _Supplied(TypedDict):
    """What one supply has, and both have together."""

    order_quantity: float
    """The size of an order."""
    safety_stock: float
    """The expected net stock when an order arrives. It is negative where waiting is cheaper than stock."""
    reorder_point: float
    """The inventory position at which to order."""
    fill_rate: float
    """The share of demand met from stock."""
    material_cost: float
    """The price of a year's material."""
    order_cost: float
    """The annual cost of placing orders."""
    holding_cost: float
    """The annual cost of holding half an order."""
    safety_stock_cost: float
    """The annual cost of holding the safety stock."""
    backorder_cost: float
    """The annual cost of backorders."""
    recycling_cost: float
    """The annual cost of recycling runs."""


class Policy(_Supplied):
    """How to order new or recycled material, and what that costs."""

    annual_demand: float
    """The demand that this supply meets in a year."""
    safety_factor: float | None
    """The safety stock in standard deviations of lead-time demand; None if that demand is certain."""


class Scheme(_Supplied):
    """One scheme. Its quantities and costs are those of both supplies together."""

    name: str
    """The scheme's name."""
    recycling_rate: float
    """The share of demand met from recycled material."""
    total_cost: float
    """The sum of the six costs."""
    new: Policy
    """The policy for new material."""
    recycled: Policy | None
    """The policy for recycled material; None at a recycling rate of 0."""


class Reorder(Result):
    """Order quantities, reorder points and annual costs, from `reorder`."""

    schemes: list[Scheme]
    """The schemes, in the order given."""


class Bullwhip(Result):
    """An ordering rule and its variances, from `bullwhip`."""

    tp: float
    """The mean manufacturing lead time."""
    tr: float
    """The mean time from a sale until the unit is back in stock."""
    return_fraction: float
    """The share of demand that comes back."""
    ti: float
    """The time over which orders make up a shortfall of stock."""
    tw: float
    """The time over which orders make up a shortfall of work in progress."""
    inventory_variance: float
    """The variance of net stock, over that of demand."""
    bullwhip: float
    """The variance of orders for new units, over that of demand."""
    sum: float
    """The sum of the two."""
