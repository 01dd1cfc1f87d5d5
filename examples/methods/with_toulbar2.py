"""An own method for `stockfront bench`: the problem as a cost function network, solved by toulbar2.

pip install pytoulbar2 numpy
stockfront bench --suite small --method 'toulbar2=python3 with_toulbar2.py'
"""

import json
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
import pytoulbar2

started = time.monotonic()
problem = json.loads(Path(sys.argv[1]).read_text())
domains = [np.arange(variable["min"], variable["max"] + 1) for variable in problem["variables"]]


def prices(cost: dict[str, Any]) -> Any:
    """A stage's cost at each combination of its variables; infinite where that is not allowed."""
    axes = [domains[variable] for variable in cost["variables"]]
    grid = np.full([len(axis) for axis in axes], np.inf)
    if table := cost["table"]:
        places = axes[1] - axes[0][:, None] - table["first"]
        allowed = (places >= 0) & (places < len(table["values"]))
        grid[allowed] = np.take(table["values"], places[allowed])
    else:
        for values, price in cost["tuples"]:
            grid[tuple(value - axis[0] for value, axis in zip(values, axes))] = price
    return grid


# toulbar2 counts in whole numbers. Rounding each cost down keeps its bound true.
FORBIDDEN = 1e14
grids = [prices(cost) for cost in problem["costs"]]
scale = FORBIDDEN / 2 / (sum(grid[grid < np.inf].max() for grid in grids) or 1)
network = pytoulbar2.CFN(ubinit=FORBIDDEN, vac=1)
for index, domain in enumerate(domains):
    network.AddVariable(f"x{index}", range(len(domain)))


def add(scope: list[int], grid: Any) -> None:
    network.AddFunction(scope, np.minimum(np.floor(scale * grid), FORBIDDEN).ravel().tolist())


def slack(rule: dict[str, int]) -> Any:
    return domains[rule["to"]] - domains[rule["from"]][:, None] - rule["lag"]


for cost, grid in zip(problem["costs"], grids):
    add(cost["variables"], grid)
for rule in problem["rules"]:
    add([rule["from"], rule["to"]], np.where(slack(rule) >= 0, 0, np.inf))
for index, maximum in enumerate(problem["maxima"]):
    # This variable picks the rule that holds with equality; its last value stands for the minimum.
    picks, variable = np.arange(len(maximum["rules"]) + 1), maximum["variable"]
    pick = network.AddVariable(f"pick{index}", range(len(picks)))
    for place, rule in enumerate(problem["rules"][rule] for rule in maximum["rules"]):
        broken = (picks == place)[:, None, None] & (slack(rule) != 0)
        add([pick, rule["from"], variable], np.where(broken, np.inf, 0))
    broken = (picks == picks[-1])[:, None] & (domains[variable] != domains[variable][0])
    add([pick, variable], np.where(broken, np.inf, 0))

seconds = problem["time_limit"] - (time.monotonic() - started)
found = network.Solve(timeLimit=max(1, int(seconds)))
answer = {
    "times": [int(domain[place]) for domain, place in zip(domains, found[0])] if found else None,
    "bound": (found[1] if found and network.Limit is None else network.GetDDualBound()) / scale,
    "nodes": network.GetNbNodes(),
}
Path(sys.argv[2]).write_text(json.dumps(answer))
