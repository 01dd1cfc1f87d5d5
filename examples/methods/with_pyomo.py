"""An own method for `stockfront bench`: a Pyomo model with a binary for each choice of a stage's times.

pip install pyomo highspy
stockfront bench --suite small --method 'pyomo=python3 with_pyomo.py'
"""

import json
import math
import sys
from pathlib import Path
from typing import Any

import pyomo.environ as pyo
from pyomo.contrib.appsi.solvers import Highs

problem = json.loads(Path(sys.argv[1]).read_text())
ranges = [range(variable["min"], variable["max"] + 1) for variable in problem["variables"]]


def choices(cost: dict[str, Any]) -> list[tuple[list[int], float]]:
    """Each allowed combination of a stage's variables, with its price."""
    if cost["table"] is None:
        return list(cost["tuples"])
    first, second = (ranges[variable] for variable in cost["variables"])
    steps = list(enumerate(cost["table"]["values"], cost["table"]["first"]))
    return [([x, x + step], price) for x in first for step, price in steps if x + step in second]


model = pyo.ConcreteModel()
model.x = pyo.Var(range(len(ranges)), within=pyo.Integers, bounds=lambda _, i: (ranges[i][0], ranges[i][-1]))
model.picks = pyo.VarList(within=pyo.Binary)
model.rows = pyo.ConstraintList()


def pick_one(count: int) -> list[Any]:
    picks = [model.picks.add() for _ in range(count)]
    model.rows.add(sum(picks) == 1)
    return picks


total = 0
for cost in problem["costs"]:
    listed = choices(cost)
    picks = pick_one(len(listed))
    for place, variable in enumerate(cost["variables"]):
        model.rows.add(model.x[variable] == sum(pick * it[0][place] for pick, it in zip(picks, listed)))
    total += sum(pick * price for pick, (_, price) in zip(picks, listed))
model.cost = pyo.Objective(expr=total)
for rule in problem["rules"]:
    model.rows.add(model.x[rule["to"]] >= model.x[rule["from"]] + rule["lag"])
for maximum in problem["maxima"]:
    values, rules = ranges[maximum["variable"]], [problem["rules"][rule] for rule in maximum["rules"]]
    bounds = [values[0], *(model.x[rule["from"]] + rule["lag"] for rule in rules)]
    for pick, bound in zip(pick_one(len(bounds)), bounds):
        model.rows.add(model.x[maximum["variable"]] <= bound + values[-1] * (1 - pick))

solver = Highs()
solver.config.time_limit, solver.config.mip_gap = problem["time_limit"], problem["gap"] / 2
solver.config.load_solution = False
solver.highs_options = {"threads": problem["threads"], "mip_abs_gap": 0}
result = solver.solve(model)
answer: dict[str, Any] = {}
if result.best_feasible_objective is not None:
    result.solution_loader.load_vars()
    answer["times"] = [time.value for time in model.x.values()]
if math.isfinite(result.best_objective_bound):
    answer["bound"] = result.best_objective_bound
Path(sys.argv[2]).write_text(json.dumps(answer))
