"""The single-site models. Their arguments are the options of `stockfront site`."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from . import _core
from .results import Result, shown
from .tables import as_json

__all__ = ["bullwhip", "push", "reorder"]


def push(
    *,
    demand_rate: float,
    return_rate: float,
    manufacturing_time: float,
    remanufacturing_time: float,
    review_period: float,
    holding_cost: float,
    returned_holding_cost: float,
    backorder_cost: float | None = None,
    backorder_cost_per_day: float | None = None,
    levels: Sequence[int] = (),
    seed: int | None = None,
    cycles: int | None = None,
) -> Result:
    """Finds the order-up-to level of a site that remanufactures all its returns at each review.

    Give one of the two backorder costs. The `levels`, such as today's, are priced too.
    """
    return shown(_core.push(dict(locals())))


def reorder(
    schemes: Mapping[str, Any] | str | os.PathLike[str],
    *,
    optimize: bool = False,
    paper_safety_factor: bool = False,
) -> Result:
    """Compares order quantities, reorder points and annual costs for new and recycled material.

    `schemes` is the path of a YAML or JSON file, or what that would hold.
    """
    text = as_json(schemes).encode() if isinstance(schemes, Mapping) else Path(schemes).read_bytes()
    return shown(_core.reorder(text, optimize, paper_safety_factor))


def bullwhip(
    *, tp: float, tr: float, return_fraction: float, ti: float | None = None, tw: float | None = None
) -> Result:
    """Computes inventory variance and bullwhip under a feedback rule. Without `ti`, it finds the best.

    >>> bullwhip(tp=3, tr=3, return_fraction=0.3).bullwhip < 1
    True
    """
    return shown(_core.bullwhip(dict(locals())))
