"""Confirms model.py on the worked cases, then holds Fairfeeder to it. Usage: check.py [FIRST_SEED LAST_SEED]"""

import json
import subprocess
import sys
from collections import Counter

import numpy as np

from communities import CASES, random_case, worked_case
from model import BILL, Community

TOLERANCE = 1e-6
SEEDS = range(int(sys.argv[1]), int(sys.argv[2]) + 1) if sys.argv[1:] else range(400)


def bill_fault(outcomes, result):
    bills = np.array([[customer[key] for key in BILL] for customer in result["customers"]])
    nearest, recovery = min(outcomes, key=lambda outcome: np.abs(outcome[0] - bills).max())
    if not np.abs(nearest - bills).max() <= TOLERANCE:
        return f"bills are\n{bills}\nbut the nearest of {len(outcomes)} right answers is\n{nearest}"
    if (recovery is None) != (result["recovery"] is None) or abs((recovery or 0) - (result["recovery"] or 0)) > TOLERANCE:
        return f"recovery is {result['recovery']}, not {recovery}"


def calibration_fault(community, result):
    """No smaller rate may reach the target, and no rate at all if Fairfeeder calls it out of reach."""
    target = community.settings["recoveryTarget"]
    if result.get("error") == "OutOfReachError":
        rates = [0, *np.geomspace(1, 1e6, 13)]
    elif result["recovery"] is not None and result["recovery"] < target - TOLERANCE:
        return f"recovery is {result['recovery']}, short of {target}"
    else:
        rates = result["rho"] * np.array([0, 0.1, 0.3, 0.5, 0.7, 0.9, 0.9999]) if result["rho"] else []
    for rho in rates:
        if all(recovery is None or recovery > target + 1e-9 for _, recovery in community.settle(rho)):
            return f"rho {rho} reaches {target}, but the answer is {result.get('rho', result.get('message'))}"


def fault_of(case, result, seen):
    community = Community(case)
    if result.get("error", "OutOfReachError") != "OutOfReachError":
        return result["message"]
    if "error" not in result:
        outcomes = community.settle(result["rho"])
        seen["with tied matchings"] += len(outcomes) > 1
        if fault := bill_fault(outcomes, result):
            return fault
    if community.settings["rho"] is None:
        seen["out of reach" if "error" in result else "calibrated"] += 1
        return calibration_fault(community, result)
    if result.get("rho") != community.settings["rho"]:
        return "the fee rate is not the one that was set"


worked = sorted(CASES.glob("*/expected.json"))
assert worked, "no worked cases"
for path in worked:
    expected = json.loads(path.read_text())
    fault = bill_fault(Community(worked_case(path.parent)).settle(expected["rho"]), expected)
    assert not fault, f"{path.parent.name}: {fault}"
print(f"The reference gives all {len(worked)} worked cases.")

cases = [random_case(seed) for seed in SEEDS]
results = json.loads(subprocess.check_output(["node", "settle.ts"], input=json.dumps(cases).encode()))
seen, faults = Counter(), 0
for seed, case, result in zip(SEEDS, cases, results, strict=True):
    if fault := fault_of(case, result, seen):
        faults += 1
        print(f"Seed {seed} {case['settings']}: {fault}")
print(f"Fairfeeder agrees on {len(cases) - faults} of {len(cases)} random communities: {dict(seen)}.")
sys.exit(faults > 0)
