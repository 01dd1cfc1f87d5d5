"""Thousands of scenarios on a Dask cluster. `python on_dask.py` tries it on this machine.

For many machines, give `Client` the address of a scheduler. Each worker needs the same release of stockfront.
"""

import warnings
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import stockfront
from dask.distributed import Client, as_completed

Row = dict[str, Any]
# A solve takes milliseconds, about as long as Dask takes to hand out a task.
SCENARIOS_PER_TASK = 25


def solve_one(network: stockfront.Network, name: str, changes: Sequence[str]) -> Row:
    """A bad scenario is a row too, so that it does not end the campaign."""
    try:
        # The status says whether a plan is proved.
        with warnings.catch_warnings(action="ignore", category=stockfront.StockfrontWarning):
            plan = network.changed(*changes).solve(threads=1, time_limit=60)
    except stockfront.Error as error:
        return {"scenario": name, "error": str(error)}
    return {"scenario": name, "status": plan.status, "cost": plan.cost, "gap": plan.gap}


def solve_batch(network: stockfront.Network, batch: list[tuple[str, Sequence[str]]]) -> list[Row]:
    return [solve_one(network, name, changes) for name, changes in batch]


def solve_scenarios(
    client: Client, network: stockfront.Network, scenarios: Mapping[str, Sequence[str]]
) -> Iterator[Row]:
    """A row for each scenario, as they end."""
    # The network travels once. As a task and not as scattered data, it can be sent again if its worker dies.
    shared = client.submit(lambda: network, pure=False)
    listed = list(scenarios.items())
    batches = [
        listed[first : first + SCENARIOS_PER_TASK] for first in range(0, len(listed), SCENARIOS_PER_TASK)
    ]
    for task in as_completed([client.submit(solve_batch, shared, batch) for batch in batches]):
        yield from task.result()


if __name__ == "__main__":
    grid = {
        f"{days} days later, {level}%": [f"*@Rotterdam.time+={days}", f"defaults.service_level={level}%"]
        for days in range(100)
        for level in range(80, 100)
    }
    with Client() as local:
        rows = list(solve_scenarios(local, stockfront.example("distributor"), grid))
    print(len(rows), "scenarios; the dearest is", max(rows, key=lambda row: row["cost"]))
