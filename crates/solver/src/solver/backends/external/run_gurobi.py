"""Stands in for the program `gurobi_cl`."""

import signal
import sys

import gurobipy

if sys.argv[1] == "--version":
    print("version", ".".join(map(str, gurobipy.gurobi.version())))
    sys.exit()
model = gurobipy.read(sys.argv[1])
model.setParam("ResultFile", "solution.json")
# Gurobi takes Ctrl-C itself while it solves. A second one must not cost the solution.
signal.signal(signal.SIGINT, lambda *_: None)
model.optimize()
