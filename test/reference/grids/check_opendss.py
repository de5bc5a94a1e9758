"""Our balanced DC flows against OpenDSS's unbalanced AC solution, summed over the phases.

DC flow has no losses, so a branch may differ by the circuit's losses, and by a little more in a loop.
"""

import shutil
import sys
import tempfile
from pathlib import Path

import opendssdirect as dss

from common import ROOT, our_flows

CLASSES = {"line": "Line", "trafo": "Transformer", "trafo3w": "Transformer", "reactor": "Reactor"}
LOOP_SHARE = 0.01


def check(folder, scratch):
    master = shutil.copytree(folder, scratch / folder.name) / "Master.dss"
    [ours] = our_flows([master])
    dss.Basic.AllowChangeDir(False)
    dss.Text.Command(f'Compile "{master}"')
    dss.Solution.Solve()
    assert dss.Solution.Converged()
    losses_kw = dss.Circuit.Losses()[0] / 1000
    theirs_kw = {}
    for name in dss.Circuit.AllElementNames():
        dss.Circuit.SetActiveElement(name)
        if name.split(".")[0] in CLASSES.values():
            theirs_kw[name.lower()] = sum(dss.CktElement.Powers()[: 2 * dss.CktElement.NumConductors() : 2])
    switches = {f"line.{line.Name()}" for line in dss.Lines if line.IsSwitch()}
    ours_kw = {f"{CLASSES[b['element']]}.{b['name']}".lower(): b["pFromMw"] * 1000 for b in ours["branches"]}
    assert ours_kw.keys() == theirs_kw.keys() - switches
    gaps = {name: abs(kw - theirs_kw[name]) for name, kw in ours_kw.items()}
    wrong = [name for name, gap in gaps.items() if gap > losses_kw + LOOP_SHARE * abs(theirs_kw[name])]
    for name in wrong:
        print(f"  {name}: ours {ours_kw[name]:.3f} kW, OpenDSS {theirs_kw[name]:.3f} kW")
    print(f"{'FAIL' if wrong else 'ok  '} {folder.name}: {len(gaps)} branches, largest gap {max(gaps.values()):.3f} kW, losses {losses_kw:.3f} kW")
    return not wrong


folders = [ROOT / "test/fixtures/grids/opendss"]
public = ROOT.parent / "shared/grids/opendss/csiro_lv_G"
if public.exists():
    folders.append(public)
else:
    print("skipped csiro_lv_G: ../shared is absent")
with tempfile.TemporaryDirectory() as temporary:
    sys.exit(not all([check(folder, Path(temporary)) for folder in folders]))
