"""Writes resources/examples. Needs `pip install simbench`; run it from anywhere."""

import csv
import gzip
import json
import math
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pandas as pd

RESOURCES = Path(__file__).resolve().parent.parent / "resources"
SIMBENCH = Path(find_spec("simbench").origin).parent / "networks/1-complete_data-mixed-all-0-sw"
DAY = 96
TOWN = "12345 Lindenfeld"

# Street: cable, the bus at which it starts, and its joints in metres east and north of the substation.
STREETS = {
    "Church Street": ("NAYY 4x150 SE", "Substation", [(65, 8), (130, 22), (195, 24), (260, 8)]),
    "Mill Lane": ("NAYY 4x150 SE", "Substation", [(-62, -18), (-124, -42), (-188, -54)]),
    "Orchard Way": ("NAYY 4x120 SE", "Substation", [(-8, 75), (-2, 135), (34, 186)]),
    "School Road": ("NAYY 4x120 SE", "Church Street joint 2", [(152, 105), (140, 172)]),
    "Farm Track": ("NAYY 4x120 SE", "Mill Lane joint 3", [(-250, 10)]),
}

# Name, street, number, joint, position of the house, [(load profile, kWh a year)], (PV profile, kWp).
CUSTOMERS = [
    ("Village Bakery", "Church Street", 1, 1, (66, 46), [("G5-A", 26000)], None),
    ("Rose Cottage", "Church Street", 2, 1, (70, -32), [("H0-A", 2300)], None),
    ("The Old Rectory", "Church Street", 4, 2, (134, -20), [("H0-B", 4600)], ("PV5", 9.8)),
    ("Flat 1, Old Post Office", "Church Street", 5, 3, (204, 64), [("H0-C", 1700)], None),
    ("Flat 2, Old Post Office", "Church Street", 5, 3, (204, 64), [("H0-L", 2100)], None),
    ("Flat 3, Old Post Office", "Church Street", 5, 3, (204, 64), [("H0-G", 2900)], None),
    ("Village Shop", "Church Street", 6, 3, (192, -18), [("G4-A", 14500)], None),
    ("Sunnyside", "Church Street", 7, 4, (278, 46), [("H0-A", 3100), ("HLS_A_11.0", 2400)], ("PV6", 7.2)),
    ("The Linden Inn", "Church Street", 8, 4, (266, -34), [("G2-A", 19000)], None),
    ("Brook Cottage", "Mill Lane", 1, 1, (-54, -60), [("H0-C", 2600)], None),
    ("Willow House", "Mill Lane", 2, 1, (-80, 20), [("H0-G", 4200), ("Air_Parallel_1", 4800)], None),
    ("Weir View", "Mill Lane", 3, 2, (-114, -84), [("H0-L", 1900)], ("PV8", 5.4)),
    ("The Granary", "Mill Lane", 4, 2, (-142, -4), [("H0-B", 3000)], None),
    ("Old Mill Joinery", "Mill Lane", 5, 3, (-194, -98), [("G1-A", 16000)], ("PV5", 18)),
    ("Meadow Farm", "Farm Track", 1, 1, (-272, 72), [("L1-A", 31000)], ("PV8", 48)),
    ("Shepherd's Cottage", "Farm Track", 2, 1, (-296, -12), [("H0-A", 2000)], None),
    ("Pear Tree House", "Orchard Way", 1, 1, (-54, 78), [("H0-C", 4400)], None),
    ("The Cider House", "Orchard Way", 2, 1, (36, 90), [("H0-G", 2700)], ("PV6", 6.5)),
    ("Blossom End", "Orchard Way", 3, 2, (-48, 146), [("H0-B", 3500), ("HLS_B_3.7", 1900)], None),
    ("Village Surgery", "Orchard Way", 5, 3, (4, 222), [("G1-B", 6800)], None),
    ("Larch Lodge", "School Road", 1, 1, (108, 108), [("H0-A", 3900), ("Soil_Alternative_1", 4200)], ("PV5", 11.2)),
    ("Bell Cottage", "School Road", 2, 1, (198, 116), [("H0-L", 2400)], None),
    ("Lindenfeld Primary School", "School Road", 4, 2, (186, 200), [("G1-C", 21000)], ("PV6", 24)),
]

CASE14_POSITIONS_M = [
    (9, 46), (81, 40), (138, 0), (142, 79), (61, 107), (49, 199), (215, 95),
    (288, 76), (173, 152), (102, 182), (0, 191), (35, 278), (104, 264), (181, 233),
]


def write_example(name, grid_rows, community, readings):
    folder = RESOURCES / "examples" / name
    with open(folder / "grid.csv", "w", newline="") as file:
        columns = list(dict.fromkeys(column for row in grid_rows for column in row))
        writer = csv.DictWriter(file, columns, lineterminator="\n")
        writer.writeheader()
        writer.writerows(grid_rows)
    (folder / "community.json").write_text(json.dumps(community, indent=2) + "\n")
    text = json.dumps(readings, separators=(",", ":"))
    (folder / "readings.json.gz").write_bytes(gzip.compress(text.encode(), mtime=0))


def ends(start, end, positions):
    (from_x, from_y), (to_x, to_y) = positions[start], positions[end]
    return {"from": start, "to": end, "from_x": from_x, "from_y": from_y, "to_x": to_x, "to_y": to_y}


def village_grid():
    positions = {"Wider grid": (6, -62), "Substation": (0, 0)}
    transformer = {"id": "Transformer", "kind": "transformer", "cable": "0.25 MVA 20/0.4 kV"}
    rows = [{**transformer, "voltage_kv": 20, **ends("Wider grid", "Substation", positions)}]

    def lay(name, start, end, cable, **more):
        length_m = round(1.1 * math.dist(positions[start], positions[end]))
        rows.append({"id": name, "kind": "line", "cable": cable, "length_m": length_m, **ends(start, end, positions), **more})

    for street, (cable, previous, joints) in STREETS.items():
        for number, position in enumerate(joints, 1):
            joint = f"{street} joint {number}"
            positions[joint] = position
            lay(f"{street} cable {number}", previous, joint, cable)
            previous = joint
    lay("Reserve link", "Orchard Way joint 3", "School Road joint 2", "NAYY 4x120 SE", in_service="no")
    for _, street, number, joint, position, _, _ in CUSTOMERS:
        house = f"{street} {number}"
        if house not in positions:
            positions[house] = position
            lay(f"Service cable to {house}", f"{street} joint {joint}", house, "NAYY 4x50 SE")
    return rows


def as_2025(profile_2016, weeks_later=0):
    """3 January 2025 is a Friday, as 1 January 2016 was. Whole weeks keep equal profiles from moving in step."""
    return np.resize(np.roll(profile_2016.to_numpy()[: 364 * DAY], (2 + 7 * weeks_later) * DAY), 365 * DAY)


def village():
    loads = pd.read_csv(SIMBENCH / "LoadProfile.csv", sep=";")
    solar = pd.read_csv(SIMBENCH / "RESProfile.csv", sep=";")
    customers, readings = [], {}
    for at, (name, street, number, _, _, uses, pv) in enumerate(CUSTOMERS):
        consumed_wh = np.zeros(365 * DAY)
        for profile, annual_kwh in uses:
            shape = as_2025(loads[f"{profile}_pload"], at % 4 - 1 if profile.startswith("H0") else 0).clip(0)
            consumed_wh += 1000 * annual_kwh * shape / shape.sum()
        meter = f"M-{1001 + at}"
        readings[meter] = {"importWh": consumed_wh.round().astype(int).tolist()}
        if pv:
            generated_wh = as_2025(solar[pv[0]]).clip(0) * pv[1] * 250
            readings[meter]["exportWh"] = generated_wh.round().astype(int).tolist()
        house = f"{street} {number}"
        customers.append(
            {"id": f"C{at + 1:02}", "name": name, "address": f"{house}\n{TOWN}", "busId": house, "meterIds": [meter]}
        )
    community = {
        "name": "Lindenfeld village",
        "settings": {"preset": "community", "timeZone": "Europe/Berlin"},
        "start": "2025-01-01T00:00:00+01:00",
        "intervalMinutes": 15,
        "meterKind": "gross",
        "source": "Example, from SimBench profiles",
        "customers": customers,
    }
    write_example("village", village_grid(), community, readings)


def case14():
    instance = json.loads((RESOURCES / "benchmark/families.json").read_text())["case14"]
    positions = {f"Bus {bus}": position for bus, position in enumerate(CASE14_POSITIONS_M)}
    # In an interval of one hour, the capacity in kWh is the rating in kW.
    cable = {"x_ohm_per_km": 0.08, "max_current_a": instance["capacityKwh"] / (math.sqrt(3) * 0.4)}
    rows = [
        {"id": f"Line {a}-{b}", "length_m": length_m, **cable, **ends(f"Bus {a}", f"Bus {b}", positions)}
        for a, b, length_m in instance["lines"]
    ]
    customers, readings = [], {}
    for bus, kwh in enumerate(instance["demandsKwh"][0]):
        meter = f"M{bus}"
        name = f"{'Consumer' if kwh > 0 else 'Producer'} {bus}"
        customers.append({"id": f"C{bus}", "name": name, "busId": f"Bus {bus}", "meterIds": [meter]})
        readings[meter] = {"importWh": [max(0, round(1000 * kwh))], "exportWh": [max(0, round(-1000 * kwh))]}
    community = {
        "name": "The paper's case14",
        "settings": {"preset": "paper", "rho": instance["rho"], "alpha": instance["alpha"]},
        "start": "2025-06-21T12:00:00Z",
        "intervalMinutes": 60,
        "meterKind": "net",
        "source": "Benchmark instance case14-00",
        "customers": customers,
    }
    write_example("case14", rows, community, readings)


village()
case14()
