import { branchFlowsKwh, groupLoads } from '../../settlement/feeder.ts';
import { unitFeesCt } from '../../settlement/line-fees.ts';
import { feeCapCt, feeCtPerKwh, type Market, netKwhAt, type Window } from '../../settlement/market.ts';
import { TRADE_KINDS, type TradeChunk } from '../../settlement/trades.ts';
import { FeeLadder } from '../fee-ladder.ts';
import { type Flow, traceMixes } from './proportional-sharing.ts';

const SAME_BUS = TRADE_KINDS.indexOf('sameBus');
const LOWEST_RATE = 1e-3;
const RATE_STEP = 1.002;
/** 0, and then up to 1e8. */
const RUNGS = 12_700;
const SAME_REVENUE = 1e-11;

/** Some intervals of a run, as plain data for a worker. */
export interface TracingInput {
  market: Market;
  /** Each customer's node in the network. */
  nodes: number[];
  nodeCount: number;
  window: Window;
  chunk: TradeChunk;
}

type Visit = (producer: number, consumer: number, kwh: number, unitFeeCt: number, capCt: number) => void;

function matchedFlows({ feeder, sites }: Market, tradedKwh: Float64Array): Flow[] {
  const flows: Flow[] = [];
  branchFlowsKwh(feeder, groupLoads(feeder, sites, tradedKwh)).forEach((kwh, branch) => {
    const { fromNode, toNode } = feeder.branches[branch];
    if (kwh > 0) flows.push({ from: fromNode, to: toNode, kwh });
    else if (kwh < 0) flows.push({ from: toNode, to: fromNode, kwh: -kwh });
  });
  return flows;
}

function traceInterval(
  { market, nodes, nodeCount, window, chunk }: TracingInput,
  offset: number,
  visit: Visit,
): void {
  const { feeder, sites, settings } = market;
  // Tracing can pair two whose prices leave no room for a fee. They trade free of charge.
  const capOf = (producer: number, consumer: number): number =>
    Math.max(0, feeCapCt(market, window.prices, offset, producer, consumer));
  const tradedKwh = new Float64Array(sites.length);
  for (let at = chunk.starts[offset]; at < chunk.starts[offset + 1]; at++) {
    const [producer, consumer, kwh] = [chunk.producer[at], chunk.consumer[at], chunk.kwh[at]];
    if (chunk.kind[at] === SAME_BUS) visit(producer, consumer, kwh, 0, capOf(producer, consumer));
    else {
      tradedKwh[producer] -= kwh;
      tradedKwh[consumer] += kwh;
    }
  }
  const producers: number[] = [];
  const consumers: number[] = [];
  tradedKwh.forEach((kwh, customer) => kwh !== 0 && (kwh < 0 ? producers : consumers).push(customer));
  if (producers.length === 0) return;

  const sources = producers.map((producer) => ({ node: nodes[producer], kwh: -tradedKwh[producer] }));
  const mixes = traceMixes(nodeCount, matchedFlows(market, tradedKwh), sources);
  const feesCt = unitFeesCt(
    feeder,
    groupLoads(feeder, sites, netKwhAt(window, offset)),
    settings.counterflow,
    producers.map((producer) => sites[producer]),
    consumers.map((consumer) => sites[consumer]),
  );
  consumers.forEach((consumer, column) => {
    const mix = mixes[nodes[consumer]];
    for (let row = 0; mix && row < mix.length; row++) {
      if (mix[row] === 0) continue;
      const unitFeeCt = feesCt[row * consumers.length + column];
      visit(
        producers[row],
        consumer,
        mix[row] * tradedKwh[consumer],
        unitFeeCt,
        capOf(producers[row], consumer),
      );
    }
  });
}

function forEachTracedTrade(input: TracingInput, visit: Visit): void {
  for (let offset = 0; offset < input.chunk.count; offset++)
    if (input.chunk.starts[offset + 1] > input.chunk.starts[offset]) traceInterval(input, offset, visit);
}

const RATES = Float64Array.from(
  { length: RUNGS },
  (_, rung) => rung && LOWEST_RATE * RATE_STEP ** (rung - 1),
);

export function revenueLadder(): FeeLadder {
  return new FeeLadder(RATES, 1);
}

/** What the traced trades raise at every rate. */
export function tracedRevenue(input: TracingInput): FeeLadder {
  const ladder = revenueLadder();
  const { baseFeeCt } = input.market.settings;
  forEachTracedTrade(input, (_producer, _consumer, kwh, unitFeeCt, capCt) =>
    ladder.add(0, kwh, baseFeeCt, unitFeeCt, capCt),
  );
  return ladder;
}

/** The smallest rate that raises `revenueCt`, or else that comes closest. */
export function rateThatRaises(ladder: FeeLadder, revenueCt: number): number {
  const gapsCt = ladder.row(0).feesCt.map((feesCt) => feesCt - revenueCt);
  const noiseCt = SAME_REVENUE * Math.abs(revenueCt);
  let closest = 0;
  for (let rung = 1; rung < gapsCt.length && Math.abs(gapsCt[closest]) > noiseCt; rung++) {
    const [before, after] = [gapsCt[rung - 1], gapsCt[rung]];
    if (before * after < 0)
      return RATES[rung - 1] + ((RATES[rung] - RATES[rung - 1]) * before) / (before - after);
    if (Math.abs(after) < Math.abs(gapsCt[closest]) - noiseCt) closest = rung;
  }
  return RATES[closest];
}

/** Each customer's half of the traced trades' fees. */
export function tracedFeesCt(input: TracingInput, rho: number): Float64Array {
  const feesCt = new Float64Array(input.nodes.length);
  forEachTracedTrade(input, (producer, consumer, kwh, unitFeeCt, capCt) => {
    const halfCt = (kwh * feeCtPerKwh(input.market, rho, unitFeeCt, capCt)) / 2;
    feesCt[producer] += halfCt;
    feesCt[consumer] += halfCt;
  });
  return feesCt;
}
