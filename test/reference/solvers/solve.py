"""Solves each LP file with SCIP, and each BQM file by enumeration with dimod, and writes FILE.sol beside it."""

import sys
from pathlib import Path

import dimod
from pyscipopt import Model

for path in sys.argv[1:]:
    if path.endswith(".bqm"):
        with open(path, "rb") as file:
            best = dimod.ExactSolver().sample(dimod.BinaryQuadraticModel.from_file(file)).first
        Path(f"{path}.sol").write_text(repr(float(best.energy)))
        continue
    model = Model()
    model.hideOutput()
    model.readProblem(path)
    model.optimize()
    if model.getStatus() != "optimal":
        sys.exit(f"{path}: SCIP ended as {model.getStatus()}")
    model.writeBestSol(f"{path}.sol")
