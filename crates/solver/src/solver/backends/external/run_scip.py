"""Stands in for the program `scip`."""

import signal
import sys

import pyscipopt

model = pyscipopt.Model()
if sys.argv[1] == "--version":
    print(f"version {model.getMajorVersion()}.{model.getMinorVersion()}.{model.getTechVersion()}")
    sys.exit()
model.readParams("settings.set")
model.readProblem(sys.argv[1])
# SCIP takes Ctrl-C itself while it solves. A second one must not cost the solution.
signal.signal(signal.SIGINT, signal.SIG_IGN)
model.optimize()
if model.getNSols() > 0:
    model.writeBestSol("solution.txt")
