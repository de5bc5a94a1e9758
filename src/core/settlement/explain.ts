import type { FeeParts } from './breakdown.ts';
import { branchFlowsKwh, groupLoads, NEGLIGIBLE, walkTrade } from './feeder.ts';
import { Interval } from './interval.ts';
import { chargeRule } from './line-fees.ts';
import { feeCapCt, feeCtPerKwh, type Market, netKwhAt, type Prices, type Window } from './market.ts';
import type { Trade } from './trades.ts';

/** The parts of a trade's fee per kWh, and their sum. */
export function feePartsPerKwh(
  market: Market,
  prices: Prices,
  offset: number,
  rho: number,
  trade: Trade,
): FeeParts & { feeCt: number } {
  const feeCt = feeCtPerKwh(
    market,
    rho,
    trade.unitFeeCt,
    feeCapCt(market, prices, offset, trade.producer, trade.consumer),
  );
  const [baseFeeCt, lineFeeCt] = [market.settings.baseFeeCt, rho * trade.unitFeeCt];
  return { baseFeeCt, lineFeeCt, capCt: feeCt - (baseFeeCt + lineFeeCt), feeCt };
}

/** One branch on a trade's way. Its fee per kWh is ρ × weight × utilisation × `chargedShare`. */
export interface LineCharge {
  branchId: string;
  name: string;
  lengthM: number | null;
  weight: number;
  utilisation: number;
  /** How much of the trade runs through the branch, from its `from` to its `to`. */
  share: number;
  withPhysicalFlow: boolean;
  chargedShare: number;
  feeCtPerKwh: number;
}

/** The branches that a trade runs through, from the seller on. */
export function explainTrade(
  market: Market,
  window: Window,
  offset: number,
  rho: number,
  { producer, consumer }: Trade,
): LineCharge[] {
  const { feeder, sites, settings } = market;
  const loads = groupLoads(feeder, sites, netKwhAt(window, offset));
  const flowsKwh = branchFlowsKwh(feeder, loads);
  const added = new Float64Array(loads.length);
  walkTrade(feeder, sites[producer], sites[consumer], (group, load) => (added[group] = load));
  const shares = branchFlowsKwh(feeder, added);
  const charge = chargeRule(settings.counterflow);

  const onPath = [...feeder.branches.keys()].filter((branch) => Math.abs(shares[branch]) >= NEGLIGIBLE);
  const ends = (branch: number): [number, number] => {
    const { fromNode, toNode } = feeder.branches[branch];
    return shares[branch] > 0 ? [fromNode, toNode] : [toNode, fromNode];
  };
  return inFlowOrder(onPath, ends).map((branch) => {
    const { id, name, lengthM, weight, capacityKwh } = feeder.branches[branch];
    const utilisation = Math.abs(flowsKwh[branch]) / capacityKwh;
    const alongFlow = (Math.sign(flowsKwh[branch]) || Math.sign(shares[branch])) * shares[branch];
    // Adding 0 turns a negative zero into a plain one.
    const chargedShare = charge(alongFlow) + 0;
    const feeCtPerKwh = rho * weight * utilisation * chargedShare;
    return {
      branchId: id,
      name,
      lengthM,
      weight,
      utilisation,
      share: shares[branch],
      withPhysicalFlow: alongFlow > 0,
      chargedShare,
      feeCtPerKwh,
    };
  });
}

/** Each branch after all those that feed it. What circles, as only a negative reactance can make it, comes last. */
function inFlowOrder(branches: number[], ends: (branch: number) => [from: number, to: number]): number[] {
  const leaving = Map.groupBy(branches, (branch) => ends(branch)[0]);
  const waiting = new Map(
    [...Map.groupBy(branches, (branch) => ends(branch)[1])].map(([node, arriving]) => [
      node,
      arriving.length,
    ]),
  );
  const ordered = new Set(branches.filter((branch) => !waiting.has(ends(branch)[0])));
  for (const branch of ordered) {
    const node = ends(branch)[1];
    waiting.set(node, (waiting.get(node) ?? 0) - 1);
    if (waiting.get(node) === 0) for (const next of leaving.get(node) ?? []) ordered.add(next);
  }
  return [...new Set([...ordered, ...branches])];
}

/** Per branch, from its `from` to its `to`. */
export interface IntervalFlows {
  physicalKwh: number[];
  /** What all trades together cause. */
  tradedKwh: number[];
  /** The flow to be matched, less what the solver's own trades cause. */
  matchingMismatchKwh: number[];
  /** The same after topping up. */
  mismatchKwh: number[];
}

export function intervalFlows(
  market: Market,
  window: Window,
  offset: number,
  rho: number,
  trades: Trade[],
): IntervalFlows {
  const { feeder, sites } = market;
  const flowsOf = (at: number[], demandKwh: ArrayLike<number>): number[] =>
    branchFlowsKwh(feeder, groupLoads(feeder, at, demandKwh));
  const flowsOfTrades = (some: Trade[]): number[] =>
    flowsOf(
      some.flatMap(({ producer, consumer }) => [sites[producer], sites[consumer]]),
      some.flatMap(({ kwh }) => [-kwh, kwh]),
    );
  const posed = Interval.pose(market, window, offset, rho);
  const toMatchKwh = posed?.problem
    ? flowsOf(
        posed.participants.map(({ site }) => site),
        posed.problem.demandKwh,
      )
    : flowsOf([], []);
  const leftOver = (flowsKwh: number[]): number[] => toMatchKwh.map((kwh, branch) => kwh - flowsKwh[branch]);
  const tradedKwh = flowsOfTrades(trades);
  return {
    physicalKwh: flowsOf(sites, netKwhAt(window, offset)),
    tradedKwh,
    matchingMismatchKwh: leftOver(flowsOfTrades(trades.filter(({ kind }) => kind === 'matched'))),
    mismatchKwh: leftOver(tradedKwh),
  };
}
