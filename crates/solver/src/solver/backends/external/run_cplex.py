"""Stands in for the program `cplex`."""

import signal
import sys

import cplex

model = cplex.Cplex()
if sys.argv[1] == "--version":
    print("version", model.get_version())
    sys.exit()
model.parameters.read_file("settings.prm")
model.read(sys.argv[1])
# CPLEX takes Ctrl-C itself while it solves. A second one must not cost the solution.
signal.signal(signal.SIGINT, lambda *_: None)
model.solve()
print(model.solution.get_status_string())
if model.get_problem_type() != model.problem_type.LP:
    print("Current MIP best bound =", model.solution.MIP.get_best_objective())
if model.solution.is_primal_feasible():
    model.solution.write("solution.sol")
