"""Our flows against pandapower's rundcpp, on the networks that it and simbench ship and on awkward random ones.

Each grid is checked twice: as we read it, and as pandapower reads our export of it.
"""

import logging
import random
import sys
import tempfile
import warnings
from pathlib import Path

import numpy as np
import pandapower as pp
import pandapower.networks as pn
import simbench as sb

from common import our_flows

warnings.simplefilter("ignore")
logging.disable(logging.WARNING)
TOLERANCE_MW = 1e-6
POWER_COLUMN = {"line": "p_from_mw", "trafo": "p_hv_mw", "trafo3w": "p_hv_mw", "impedance": "p_from_mw", "switch": "p_from_mw"}
SIMBENCH_CODES = ["rural1--2-sw", "rural2--0-sw", "rural3--1-no_sw", "semiurb4--2-sw", "semiurb5--0-no_sw", "urban6--1-sw"]


def shipped():
    for name in dir(pn):
        if name.startswith(("create_kerber_", "kb_extrem_")):
            yield name, getattr(pn, name)()
    for kind in ["rural_1", "rural_2", "village_1", "village_2", "suburb_1"]:
        yield kind, pn.create_synthetic_voltage_control_lv_network(kind)
    for feeders in ["short", "middle"]:
        yield f"dickert_{feeders}", pn.create_dickert_lv_network(feeders, "cable", "multiple", "average")
    for scenario in ["on_peak_566", "off_peak_1", "off_peak_1440"]:
        yield scenario, pn.ieee_european_lv_asymmetric(scenario)
    for name in """create_cigre_network_lv lv_schutterwald four_loads_with_branches_out panda_four_load_branch
            simple_four_bus_system simple_mv_open_ring_net mv_oberrhein example_multivoltage case89pegase case300""".split():
        yield name, getattr(pn, name)()


def awkward(seed):
    """Everything that changes a flow only in a loop, in loops."""
    draw = random.Random(seed)
    net = pp.create_empty_network(sn_mva=draw.choice([1, 37]))
    high, medium, low = ([pp.create_bus(net, kv) for _ in range(4)] for kv in (110, 20, 10))
    for level, cable in ((high, "149-AL1/24-ST1A 110.0"), (medium, "94-AL1/15-ST1A 20.0"), (low, "94-AL1/15-ST1A 10.0")):
        for a, b in ((0, 1), (1, 2), (2, 3), (3, 0)):
            pp.create_line(net, level[a], level[b], draw.uniform(0.5, 5), cable, parallel=draw.randint(1, 3), df=0.8)
    pp.create_ext_grid(net, high[0])
    pp.create_gen(net, high[2], 7, slack=seed % 2 == 0)
    for at, changer in enumerate(["Ratio", "Ideal", "Symmetrical", None]):
        pp.create_transformer_from_parameters(
            net, high[at], medium[at], 25, 115, 21, 0.9, draw.uniform(8, 14), pfe_kw=300, i0_percent=4,
            shift_degree=draw.choice([150, 151]), parallel=draw.randint(1, 2), df=0.7, tap_changer_type=changer,
            tap_side=draw.choice(["hv", "lv"]), tap_neutral=1, tap_min=-9, tap_max=9, tap_pos=draw.randint(-4, 4),
            tap_step_percent=1.5, tap_step_degree={"Symmetrical": 90, "Ratio": 10}.get(changer, 0),
        )
    for at in range(3):
        pp.create_transformer3w_from_parameters(
            net, high[at], medium[at + 1], low[at], 112, 20.5, 10.2, 63, 25, 38, draw.uniform(9, 12), 7, 14, 0.3, 0.35, 0.4,
            pfe_kw=200, i0_percent=2, shift_mv_degree=150, shift_lv_degree=draw.choice([0, 1]), tap_changer_type="Ratio",
            tap_side=draw.choice(["hv", "mv", "lv"]), tap_neutral=0, tap_min=-9, tap_max=9, tap_pos=draw.randint(-5, 5),
            tap_step_percent=1.2, tap_step_degree=0, tap_at_star_point=draw.random() < 0.5,
        )
    pp.create_switch(net, low[2], 2, "t3", closed=False)
    pp.create_switch(net, medium[1], 4, "l", closed=seed % 3 > 0)
    pp.create_switch(net, medium[3], 3, "t", closed=seed % 4 > 0)
    pp.create_switch(net, medium[0], medium[2], "b", z_ohm=draw.choice([0, 0.7]))
    pp.create_impedance(net, low[1], low[3], 0.01, 0.05, 8)
    dead = pp.create_bus(net, 10, in_service=False)
    pp.create_line(net, low[0], dead, 1, "94-AL1/15-ST1A 10.0")
    for bus in [*medium, *low, dead]:
        pp.create_load(net, bus, draw.uniform(0, 3), scaling=draw.uniform(0.5, 2), in_service=draw.random() < 0.8)
        pp.create_sgen(net, bus, draw.uniform(0, 2), scaling=0.9)
    pp.create_storage(net, low[1], -0.4, 1, scaling=0.5)
    pp.create_motor(net, low[2], 0.3, 0.9, efficiency_percent=90, loading_percent=70, scaling=1.1)
    pp.create_shunt(net, low[3], 0.1, p_mw=0.05, vn_kv=11, step=2, max_step=3)
    pp.create_ward(net, medium[1], 0.2, 0, 0.1, 0)
    pp.create_asymmetric_sgen(net, low[0], 0.1, 0.2, 0.05, scaling=0.6)
    pp.create_dcline(net, medium[0], low[3], 0.5, 2, 0.01, 1, 1)
    return net


def sum_phases(net):
    """pandapower 3.5 leaves asymmetric loads out of rundcpp, so it is given their sums."""
    for table, create in (("asymmetric_load", pp.create_load), ("asymmetric_sgen", pp.create_sgen)):
        for row in net[table].itertuples():
            create(net, row.bus, row.p_a_mw + row.p_b_mw + row.p_c_mw, scaling=row.scaling, in_service=row.in_service)
        net[table]["in_service"] = False


def worst_gap(net, branches, by_name=False):
    sum_phases(net)
    pp.rundcpp(net, numba=False)
    assert len(branches) >= len(net.line) + len(net.trafo) + len(net.trafo3w) + len(net.impedance)
    gaps = []
    for branch in branches:
        table = branch["element"]
        index = net[table].index[net[table].name == branch["name"]][0] if by_name else branch["index"]
        results = net[f"res_{table}"].loc[index]
        gaps.append(branch["pFromMw"] - np.nan_to_num(results[POWER_COLUMN[table]]))
        if table == "trafo3w":
            gaps += [branch["pMvMw"] - np.nan_to_num(results.p_mv_mw), branch["pLvMw"] - np.nan_to_num(results.p_lv_mw)]
    return np.abs(gaps).max()


def export_gap(path, ours):
    """pandapower agrees with us on the export, and the export has the flows of the original."""
    before = {branch["name"] or f"{branch['element']} {branch['index']}": branch for branch in ours["branches"]}
    kept = [abs(b["pFromMw"] - before[b["name"]]["pFromMw"]) for b in ours["exported"]
            if b["name"] in before and len(before) == len(ours["branches"])]
    return max([worst_gap(pp.from_json(f"{path}.export.json"), ours["exported"]), *kept])


def energy_gap_mwh(net, net_kwh):
    powers = sb.get_absolute_values(net, profiles_instead_of_study_cases=True)
    signs = {"load": 1, "sgen": -1, "storage": 1}
    expected = {net[table].name[index]: sign * powers[table, "p_mw"][index].sum() / 4
                for table, sign in signs.items() for index in net[table].index}
    assert expected.keys() == net_kwh.keys()
    return max(abs(net_kwh[name] / 1000 - mwh) for name, mwh in expected.items())


def main(folder):
    cases = []
    for name, net in [*shipped(), *((f"awkward_{seed}", awkward(seed)) for seed in range(12))]:
        cases.append((folder / f"{name}.json", net))
        pp.to_json(net, str(cases[-1][0]))
    cases.append((folder / "awkward.xlsx", awkward(12)))
    pp.to_excel(cases[-1][1], str(cases[-1][0]))
    for code in SIMBENCH_CODES:
        cases.append((folder / f"1-LV-{code}", sb.get_simbench_net(f"1-LV-{code}")))
        cases[-1][0].mkdir()
        sb.pp2csv(cases[-1][1], str(cases[-1][0]), export_pp_std_types=False, drop_inactive_elements=False)

    failed = False
    for (path, net), ours in zip(cases, our_flows([path for path, _ in cases]), strict=True):
        gaps = [worst_gap(net, ours["branches"], by_name=path.is_dir()), export_gap(path, ours)]
        if path.is_dir():
            gaps.append(energy_gap_mwh(net, ours["netKwh"]))
        passed = all(gap < TOLERANCE_MW for gap in gaps)
        failed |= not passed
        print(f"{'ok  ' if passed else 'FAIL'} {path.name:50} {len(net.bus):5} buses", *(f"{gap:.1e}" for gap in gaps))
    print(f"{len(cases)} grids against pandapower {pp.__version__}")
    return failed


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(main(Path(scratch)))
