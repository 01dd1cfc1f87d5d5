"""Solves model files with HiGHS's own reader or with SCIP, for the tests of the exports.

Usage: solve.py highs|scip MODEL...

Prints each optimum on a line, and leaves the solver's solution files beside the model.
"""

import sys


def highs(path: str) -> float:
    import highspy

    solver = highspy.Highs()
    solver.silent()
    if solver.readModel(path) != highspy.HighsStatus.kOk:
        sys.exit(f"HiGHS does not read {path} cleanly")
    solver.setOptionValue("threads", 1)
    solver.setOptionValue("mip_rel_gap", 0.0)
    solver.setOptionValue("mip_feasibility_tolerance", 1e-9)
    solver.run()
    if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        sys.exit(f"HiGHS ends {path} with {solver.getModelStatus()}")
    for ending, style in {"highs": 0, "highs-pretty": 1, "highs-sparse": 4}.items():
        solver.writeSolution(f"{path}.{ending}", style)
    return float(solver.getObjectiveValue())


def scip(path: str) -> float:
    import pyscipopt

    model = pyscipopt.Model()
    model.hideOutput()
    model.readProblem(path)
    model.optimize()
    if model.getStatus() != "optimal":
        sys.exit(f"SCIP ends {path} with {model.getStatus()}")
    model.writeBestSol(f"{path}.scip")
    return float(model.getObjVal())


if __name__ == "__main__":
    solve = {"highs": highs, "scip": scip}[sys.argv[1]]
    for model_path in sys.argv[2:]:
        print("optimum", solve(model_path))
