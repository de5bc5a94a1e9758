"""Times `fairfeeder settle` on SimBench years beside a loop of pandapower's rundcpp over the same steps.

Run `npm run build` first. The loop is timed on a sample of steps and scaled to the year.
"""

import argparse
import json
import logging
import subprocess
import tempfile
import time
import warnings
from pathlib import Path

import numpy
import pandapower
import pandas
import psutil
import simbench

FAIRFEEDER = ["node", str(Path(__file__).resolve().parents[2] / "bin" / "fairfeeder.js")]
SMALL, LARGE = "1-LV-rural1--0-no_sw", "1-LV-rural2--2-sw"


def write_grid(code, folder):
    """Writes the grid as a SimBench folder, and returns it for pandapower."""
    net = simbench.get_simbench_net(code)
    folder.mkdir(exist_ok=True)
    simbench.pp2csv(net, str(folder), export_pp_std_types=False, drop_inactive_elements=False)
    return net


def edit(folder, name, change):
    path = folder / f"{name}.csv"
    if path.exists():
        table = pandas.read_csv(path, sep=";", dtype=str, keep_default_na=False)
        change(table).to_csv(path, sep=";", index=False)


def repeat_years(folder, years):
    def repeated(table):
        table = pandas.concat([table] * years)
        starts = pandas.date_range("2016-01-01", periods=len(table), freq="15min", tz="Europe/Berlin")
        return table.assign(time=starts.strftime("%d.%m.%Y %H:%M"))

    for name in ["LoadProfile", "RESProfile", "StorageProfile"]:
        edit(folder, name, repeated)


def add_twin_feeder(folder):
    """A second copy of the grid at the same connection, with each power scaled by a random factor."""
    connection = pandas.read_csv(folder / "ExternalNet.csv", sep=";").node[0]
    random = numpy.random.default_rng(1)

    def doubled(table):
        twin = table[table.id != connection].copy()
        for column in {"id", "node", "nodeA", "nodeB", "nodeHV", "nodeLV"} & set(table):
            twin[column] = twin[column].where(twin[column] == connection, twin[column] + " twin")
        for column in {"pLoad", "pRES"} & set(table):
            twin[column] = twin[column].astype(float) * random.uniform(0.7, 1.3, len(twin))
        return pandas.concat([table, twin])

    for name in ["Node", "Line", "Switch", "Transformer", "Load", "RES", "Storage"]:
        edit(folder, name, doubled)


def rundcpp_loop_seconds(net, steps):
    powers = simbench.get_absolute_values(net, profiles_instead_of_study_cases=True)
    loads, generators = powers["load", "p_mw"].to_numpy(), powers["sgen", "p_mw"].to_numpy()
    pandapower.rundcpp(net)
    start_s = time.process_time()
    for step in numpy.linspace(0, len(loads) - 1, steps).astype(int):
        net.load["p_mw"], net.sgen["p_mw"] = loads[step], generators[step]
        pandapower.rundcpp(net)
    return (time.process_time() - start_s) * len(loads) / steps


def watch(command):
    """Wall time, then processor time and the peak of memory summed over the command's processes."""
    start_s = time.perf_counter()
    root = psutil.Popen(command, stdout=subprocess.DEVNULL)
    processor_s, peak_bytes = {}, 0
    while root.poll() is None:
        try:
            family = [root, *root.children(recursive=True)]
            processor_s.update({member.pid: sum(member.cpu_times()[:2]) for member in family})
            peak_bytes = max(peak_bytes, sum(member.memory_info().rss for member in family))
        except psutil.Error:
            pass  # One of them has just ended.
        time.sleep(0.05)
    if root.returncode != 0:
        raise SystemExit(f"{' '.join(command)} ended with status {root.returncode}.")
    return time.perf_counter() - start_s, sum(processor_s.values()), peak_bytes


def settle(label, folder, loop_s=None):
    out = folder / "out"
    wall_s, processor_s, peak_bytes = watch([*FAIRFEEDER, "settle", "--grid", str(folder), "--no-pdf", "--out", str(out)])
    summary = json.loads((out / "summary.json").read_text())
    versus = f"{loop_s:12.0f} {loop_s / processor_s:9.1f} {loop_s / wall_s:9.1f}" if loop_s else ""
    size = f"{len(summary['customers']):9} {summary['intervals']:9}"
    print(f"{label:16} {size} {wall_s:7.1f} {processor_s:7.1f} {peak_bytes / 1e6:8.0f} {versus}", flush=True)


def main():
    parts = ["small", "large", "errors", "decade", "twin"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=parts, default=parts)
    parser.add_argument("--steps", type=int, default=500, help="steps on which rundcpp is timed")
    options = parser.parse_args()
    warnings.simplefilter("ignore")
    logging.disable(logging.WARNING)

    print("Grid             Customers Intervals  Wall s   CPU s  Peak MB    rundcpp s  by CPU ×  by wall ×")
    with tempfile.TemporaryDirectory() as scratch:
        small, large = Path(scratch) / "small", Path(scratch) / "large"
        nets = {folder: write_grid(code, folder) for folder, code in [(small, SMALL), (large, LARGE)]}
        if "small" in options.only:
            settle("rural1", small, rundcpp_loop_seconds(nets[small], options.steps))
        if "large" in options.only:
            settle("rural2", large, rundcpp_loop_seconds(nets[large], options.steps))
        if "errors" in options.only:
            subprocess.run(["node", str(Path(__file__).with_name("intervals.ts")), "--grid", str(large)], check=True)
        if "decade" in options.only:
            repeat_years(small, 10)
            settle("rural1, 10 years", small)
        if "twin" in options.only:
            add_twin_feeder(large)
            settle("rural2, twice", large)


if __name__ == "__main__":
    main()
