"""The settlement model a second time: dense matrices, line-by-line sums and every subset of trades.

It shares no code with Fairfeeder. Where several matchings tie, it gives the bills of each.
"""

import itertools
import math
from dataclasses import dataclass

import numpy as np
from scipy.optimize import linprog

COMMON = dict(buyCt=30, sellCt=8, communityCt=None, baselineFeeCt=15, baseFeeCt=0, recoveryTarget=0.8,
              trades="whole", counterflow="free")
PRESETS = {
    "community": dict(COMMON, rho=None, alpha=None, lineWeights="length", connection="prorata",
                      overAllocation="trim", topUp=True, feeCapCt="auto"),
    "paper": dict(COMMON, rho=45, alpha=100, lineWeights="equal", connection="partner",
                  overAllocation="settle", topUp=False, feeCapCt=None),
}
CHARGES = {"free": lambda a: np.maximum(a, 0), "absolute": np.abs, "reimbursed": lambda a: a}
BILL = ["boughtKwh", "soldKwh", "gridFeeCt", "totalCt", "withoutCommunityCt"]
NOISE = 1e-11


@dataclass(eq=False)
class Pool:
    node: int
    sells: bool
    bid: float | None
    price: float | None
    members: dict  # position in the customer table -> |d|; empty for the grid connection
    own: float = 0  # |d|
    offered: float = 0  # |d′|


def nodes_of(grid):
    node = {bus["id"]: at for at, bus in enumerate(grid["buses"])}
    for branch in grid["branches"]:
        if branch["kind"] == "switch" and branch["closed"]:
            old, new = node[branch["from"]], node[branch["to"]]
            node = {bus: new if at == old else at for bus, at in node.items()}
    return node


def branch_figures(branch, kv):
    """Susceptance per unit of 1 MVA, and rating in kW."""
    count = branch["parallel"]
    if branch["kind"] == "transformer":
        return count * branch["ratingKva"] / (10 * branch["xPercent"]), count * branch["ratingKva"]
    ohm = branch["xOhmPerKm"] * branch["lengthM"] / 1000
    return count * kv**2 / ohm, count * math.sqrt(3) * kv * branch["maxCurrentA"]


def best_subsets(trades, flows, phi, target, omega, alpha):
    """Each subset of whole trades at which the objective is least."""
    x = (np.arange(2 ** len(trades))[:, None] >> np.arange(len(trades))) & 1
    caused = np.array([kwh * flows[pair] for pair, kwh in trades.items()])
    fees = np.array([kwh * phi[pair] for pair, kwh in trades.items()])
    objective = alpha * ((target - x @ caused) ** 2) @ omega + x @ fees
    tied = objective <= objective.min() + NOISE * abs(objective[0]) + 1e-18
    return [{pair: kwh for (pair, kwh), on in zip(trades.items(), row) if on} for row in x[tied]]


def best_transports(pairs, phi, left):
    """Corners of the set that shares most, then at least Σ kWh·φ, then at least Σ kWh·φ²."""
    pools = list(left)
    rows = np.hstack([[[pool in pair for pair in pairs] for pool in pools], np.eye(len(pools))])
    allowed = np.ones(rows.shape[1], bool)

    def solve(costs):
        costs = np.concatenate([costs / (np.abs(costs).max() or 1), np.zeros(len(pools))])
        bounds = [(0, None if free else 0) for free in allowed]
        tight = dict(dual_feasibility_tolerance=1e-10, primal_feasibility_tolerance=1e-10)
        return linprog(costs, A_eq=rows, b_eq=list(left.values()), bounds=bounds, options=tight)

    fees = np.array([round(phi[pair], 13) for pair in pairs])
    for costs in (-np.ones(len(pairs)), fees, fees**2):
        solved = solve(costs)
        allowed &= solved.lower.marginals < 1e-9
    corners = [solved.x]
    if np.linalg.matrix_rank(rows[:, allowed]) < allowed.sum():
        corners += [solve(costs).x for costs in np.random.default_rng(0).normal(size=(30, len(pairs)))]
    return [dict(zip(pairs, corner)) for corner in corners]


def traded(trades, pool):
    return sum(kwh for pair, kwh in trades.items() if pool in pair)


def fill(trades, pairs, limit):
    for pair in pairs:
        kwh = min(limit(pool) - traded(trades, pool) for pool in pair)
        if kwh > NOISE:
            trades[pair] = trades.get(pair, 0) + kwh


class Community:
    def __init__(self, case):
        self.settings = {**PRESETS[case["settings"].get("preset", "community")], **case["settings"]}
        self.customers, self.prices = case["customers"], case.get("prices") or {}
        self.members = [at for at, customer in enumerate(self.customers) if customer.get("member", True)]
        net = {meter["id"]: np.subtract(meter["importKwh"], meter["exportKwh"]) for meter in case["meters"]}
        self.demand = np.array([sum(net[id] for id in each["meterIds"]) for each in self.customers]).T.round(9)

        grid = case["grid"]
        node, kv = nodes_of(grid), {bus["id"]: bus["voltageKv"] for bus in grid["buses"]}
        branches = [each for each in grid["branches"] if each["kind"] != "switch" and each["inService"]]
        self.root, self.nodes = node[grid["connection"]], [node[each["busId"]] for each in self.customers]
        incidence = np.zeros((len(branches), len(node)))
        for row, branch in zip(incidence, branches):
            row[node[branch["from"]]] += 1
            row[node[branch["to"]]] -= 1
        susceptance, rating_kw = np.array([branch_figures(each, kv[each["from"]]) for each in branches]).T
        free = sorted(set(node.values()) - {self.root})
        weighted = susceptance[:, None] * incidence[:, free]
        self.shift = np.zeros_like(incidence)
        self.shift[:, free] = weighted @ np.linalg.inv(incidence[:, free].T @ weighted)
        self.capacity_kwh = rating_kw * case["intervalMinutes"] / 60
        by_length = self.settings["lineWeights"] == "length"
        self.omega = np.array([each.get("lengthM", 100) / 100 if by_length else 1 for each in branches])

    def price(self, key, interval, customer=None):
        if customer is not None and self.customers[customer].get(key) is not None:
            return self.customers[customer][key]
        return self.prices[key][interval] if self.prices.get(key) else self.settings[key]

    def community_ct(self, interval):
        buy, sell, fixed = self.price("buyCt", interval), self.price("sellCt", interval), self.settings["communityCt"]
        return (buy + sell) / 2 if fixed is None else min(max(fixed, sell), buy)

    def balance(self, interval):
        d = self.demand[interval, self.members]
        return d[d > 0].sum(), -d[d < 0].sum()

    def pools(self, interval):
        d, found = self.demand[interval], {}
        for at in self.members:
            if d[at]:
                bid, price = ("minSellCt", "sellCt") if d[at] < 0 else ("maxBuyCt", "buyCt")
                key = (self.nodes[at], d[at] < 0, self.customers[at].get(bid), self.price(price, interval, at))
                found.setdefault(key, {})[at] = abs(d[at])
        pools = [Pool(*key, members, sum(members.values())) for key, members in found.items()]
        demand, surplus = self.balance(interval)
        partner = self.settings["connection"] == "partner"
        for pool in pools:
            pool.offered = pool.own * (1 if partner else min(demand, surplus) / (surplus if pool.sells else demand))
        if partner and abs(demand - surplus) > NOISE:
            pools.append(Pool(self.root, demand > surplus, None, None, {}, 0, abs(demand - surplus)))
        return pools

    def fee(self, producer, consumer, line_fee, interval):
        """`None` for a pair that may not trade."""
        community, cap = self.community_ct(interval), self.settings["feeCapCt"]
        if cap == "auto":
            cap = 2 * min(consumer.price - community, community - producer.price)
        fee = min(math.inf if cap is None else cap, self.settings["baseFeeCt"] + line_fee)
        too_dear = consumer.bid is not None and community + fee / 2 > consumer.bid + NOISE
        too_cheap = producer.bid is not None and community - fee / 2 < producer.bid - NOISE
        return None if too_dear or too_cheap or (cap is not None and cap < 0) else fee

    def matchings(self, interval, rho):
        """The fee of each pair, and the final trades of each best matching."""
        settings, omega, pools = self.settings, self.omega, self.pools(interval)
        physical = -self.shift[:, self.nodes] @ self.demand[interval]
        use = np.abs(physical) / self.capacity_kwh
        every = list(itertools.product([p for p in pools if p.sells], [c for c in pools if not c.sells]))
        flows = {(p, c): self.shift[:, p.node] - self.shift[:, c.node] for p, c in every}
        charge = CHARGES[settings["counterflow"]]
        unit = {pair: (omega * use * charge(np.sign(physical) * flows[pair])).sum() for pair in every}
        fees = {(p, c): self.fee(p, c, rho * unit[p, c], interval) for p, c in every if p.members and c.members}
        pairs = [pair for pair in every if fees.get(pair, 0) is not None]
        real = [pair for pair in pairs if pair in fees]
        divisible = settings["trades"] == "divisible"
        phi = {pair: unit[pair] * (1 if settings["alpha"] is None or divisible else rho) for pair in pairs}

        local = {}
        fill(local, [(p, c) for p, c in real if p.node == c.node], lambda pool: pool.offered)
        left = {pool: pool.offered - traded(local, pool) for pool in pools}
        target = sum(self.shift[:, pool.node] * kwh * (1 if pool.sells else -1) for pool, kwh in left.items())
        whole = {(p, c): min(left[p], left[c]) for p, c in pairs if min(left[p], left[c]) > NOISE}
        if not whole:
            best = [{}]
        elif divisible:
            best = best_transports(list(whole), phi, {pool: max(kwh, 0) for pool, kwh in left.items()})
        else:
            alpha, loaded, squares = settings["alpha"], (omega * use) @ np.abs(target), omega @ target**2
            if alpha is None:
                alpha = 20 * loaded / squares if min(loaded, squares) > 1e-14 else 1
            best = best_subsets(whole, flows, phi, target, omega, alpha)

        results = []
        for matched in best:
            matched = {pair: kwh for pair, kwh in matched.items() if pair in fees and kwh > NOISE}
            trades = dict(local)
            for pair, kwh in matched.items():
                scales = [left[pool] / traded(matched, pool) for pool in pair]
                trades[pair] = trades.get(pair, 0) + kwh * (min(1, *scales) if settings["overAllocation"] == "trim" else 1)
            if settings["topUp"]:
                cheapest_first = sorted(real, key=lambda pair: round(phi[pair], 9))
                fill(trades, cheapest_first, lambda pool: pool.offered)
                fill(trades, cheapest_first, lambda pool: pool.own)
            results.append(trades)
        return fees, results

    def outcomes(self, interval, rho):
        """For each best matching, a row for each member: BILL, then the energy bought from the grid."""
        demand, surplus = self.balance(interval)
        fees, results = self.matchings(interval, rho) if min(demand, surplus) > 0 else ({}, [{}])
        distinct = {}
        for trades in results:
            sums = np.zeros((len(self.customers), 3))
            for pair, kwh in trades.items():
                for pool in pair:
                    for at, own in pool.members.items():
                        sums[at, int(pool.sells)] += kwh * own / pool.own
                        sums[at, 2] += kwh * own / pool.own * fees[pair] / 2
            rows = []
            for at in self.members:
                (bought, sold, fee), d = sums[at], self.demand[interval, at]
                buy, sell = self.price("buyCt", interval, at), self.price("sellCt", interval, at)
                rest = d - (bought - sold)
                total = fee + self.community_ct(interval) * (bought - sold) + rest * (buy if rest > 0 else sell)
                rows.append([bought, sold, fee, total, d * (buy if d > 0 else sell), max(rest, 0)])
            distinct[(np.round(rows, 9) + 0).tobytes()] = np.array(rows)
        return list(distinct.values())

    def settle(self, rho):
        """Each way in which the period may come out, as a pair of bills and recovery."""
        intervals = range(len(self.demand))
        balances = [self.balance(interval) for interval in intervals]
        shareable = sum(min(balance) for balance in balances)
        needed = sum(max(demand - surplus, 0) for demand, surplus in balances)
        baseline = self.settings["baselineFeeCt"]
        results = []
        for choice in itertools.product(*(self.outcomes(interval, rho) for interval in intervals)):
            sums = sum(choice)
            collected = sums[:, 2].sum() + baseline * (sums[:, 5].sum() - needed)
            results.append((sums[:, :5], collected / (baseline * shareable) if shareable else None))
        return results
