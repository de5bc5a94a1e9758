"""Small communities as plain data: the worked cases, and seeded random ones that mix every feature."""

import csv
import json
import random
from pathlib import Path

CASES = Path(__file__).parent / "../../fixtures/cases"


def bus(id, kv=0.4):
    return dict(id=id, name=id, voltageKv=kv, inService=True, position=None)


def branch(kind, start, end, **fields):
    return {"kind": kind, "from": start, "to": end, "inService": True, **fields}


def line(start, end, length_m, x, current_a, parallel=1):
    return branch("line", start, end, lengthM=length_m, xOhmPerKm=x, maxCurrentA=current_a, parallel=parallel,
                  cable=None)


def worked_case(folder):
    lines, readings, people = (list(csv.DictReader((folder / f"{name}.csv").read_text().splitlines()))
                               for name in ("grid", "meters", "customers"))
    figures = ("length_m", "x_ohm_per_km", "max_current_a")
    branches = [line(row["from"], row["to"], *(float(row[key]) for key in figures)) for row in lines]
    buses = [bus(id) for id in dict.fromkeys(row[end] for row in lines for end in ("from", "to"))]
    customers, meters = {}, {}
    for row in people:
        id = row.get("customer") or row["meter"]
        bids = {key: float(row[column]) for key, column in [("maxBuyCt", "max_buy_ct"), ("minSellCt", "min_sell_ct")]
                if row.get(column)}
        fields = dict(id=id, busId=row["bus"], meterIds=[], member=row.get("member") != "no", **bids)
        customers.setdefault(id, fields)["meterIds"].append(row["meter"])
    for row in readings:
        meter = meters.setdefault(row["meter"], dict(id=row["meter"], importKwh=[], exportKwh=[]))
        meter["importKwh"].append(float(row["import_kwh"]))
        meter["exportKwh"].append(float(row["export_kwh"]))
    return dict(grid=dict(buses=buses, branches=branches, connection=lines[0]["from"]), intervalMinutes=15,
                customers=list(customers.values()), meters=list(meters.values()),
                settings=json.loads((folder / "settings.json").read_text()))


def random_grid(rng):
    ids = [f"B{at}" for at in range(rng.randint(2, 7))]

    def cable(*ends):
        return line(*rng.sample(ends, 2), rng.randint(10, 300), rng.choice([0.08, 0.083, 0.3]),
                    rng.choice([100, 142, 270]), rng.choice([1, 1, 1, 2]))

    def switch(start, end, closed):
        return branch("switch", start, end, closed=closed)

    branches = [cable(ids[0], ids[1])]
    for at in range(2, len(ids)):
        ends = rng.choice(ids[:at]), ids[at]
        branches.append(switch(*ends, True) if rng.random() < 0.15 else cable(*ends))
    for _ in range(rng.choice([0, 0, 1, 3])):
        ends = rng.sample(ids, 2)
        branches.append(rng.choice([cable(*ends), cable(*ends), {**cable(*ends), "inService": False},
                                    switch(*ends, False)]))
    buses, connection = [bus(id) for id in ids], rng.choice(ids)
    if rng.random() < 0.4:
        buses.append(bus("MV", 20))
        connection = "MV"
        for low in rng.sample(ids, rng.choice([1, 1, 2])):
            branches.append(branch("transformer", "MV", low, ratingKva=rng.choice([160, 400]), xPercent=4, ratio=1,
                                   shiftDegrees=0, parallel=rng.choice([1, 1, 2]), type=None))
    rng.shuffle(buses)
    named = [dict(each, id=f"L{at}", name=f"L{at}") for at, each in enumerate(branches)]
    return dict(buses=buses, branches=named, connection=connection)


def random_settings(rng):
    settings = dict(preset=rng.choice(["community", "community", "paper"]), rho=rng.choice([0, 45, 80, 300, 2000]))
    choices = dict(buyCt=[27.5, 41], sellCt=[0, 11], communityCt=[14, 22], baselineFeeCt=[9], baseFeeCt=[2, 6, 30],
                   alpha=[None, 1, 100], counterflow=["absolute", "reimbursed"], lineWeights=["length", "equal"],
                   connection=["prorata", "partner"], overAllocation=["trim", "settle"], topUp=[True, False],
                   feeCapCt=["auto", None, 0, 9], solver=["exact"], seed=[7])
    settings.update({key: rng.choice(values) for key, values in choices.items() if rng.random() < 0.3})
    if rng.random() < 0.1:
        settings.update(trades="divisible", connection="prorata")
    if rng.random() < 0.2:
        settings.update(rho=None, recoveryTarget=rng.choice([0.3, 0.8, 1.1]))
    return settings


def random_case(seed):
    rng = random.Random(seed)
    grid, count = random_grid(rng), 3
    # Tenths make sums that cancel on paper, though not in floating point.
    steps_per_kwh = rng.choice([1000, 1000, 10])
    most_steps = 4000 if steps_per_kwh == 1000 else 6
    extras = {}
    if rng.random() < 0.4:
        extras.update(maxBuyCt=[18, 19, 21, 25], minSellCt=[10, 16, 19])
    if rng.random() < 0.3:
        extras.update(buyCt=[21, 26, 30, 35], sellCt=[3, 8, 12, 20])

    def readings():
        return [rng.randint(1, most_steps) / steps_per_kwh if rng.random() < 0.6 else 0 for _ in range(count)]

    customers = [
        dict(id=f"C{at}", busId=rng.choice(grid["buses"])["id"], member=at == 0 or rng.random() < 0.88,
             meterIds=[f"M{at}.{meter}" for meter in range(rng.choice([1, 1, 2, 3]))],
             **{key: rng.choice(values) for key, values in extras.items() if rng.random() < 0.4})
        for at in range(rng.choice([1, 2, 3, 4, 5, 5, 6, 6, 6]))
    ]
    meters = [dict(id=id, importKwh=readings(), exportKwh=readings()) for each in customers for id in each["meterIds"]]
    prices = None
    if rng.random() < 0.25:
        prices = dict(buyCt=[rng.randint(12, 50) for _ in range(count)],
                      sellCt=rng.choice([None, [rng.randint(-5, 12) for _ in range(count)]]))
    return dict(grid=grid, customers=customers, meters=meters, prices=prices, settings=random_settings(rng),
                intervalMinutes=rng.choice([5, 15, 60]))
