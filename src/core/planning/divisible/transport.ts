import type { MatchingProblem } from '../../matching/problem.ts';
import { sumOf } from '../../numbers.ts';
import { NetworkSimplex } from './network-simplex.ts';

/** The weight of even fees in the first guess. It changes the speed, not the aims. */
const GUESS_EVENNESS = 1e-3;

export type TransportProblem = Pick<
  MatchingProblem,
  'producerCount' | 'consumerCount' | 'demandKwh' | 'feeCtPerKwh' | 'allowed'
>;

export interface DivisibleMatching {
  /** Ascending. */
  pairs: number[];
  volumesKwh: number[];
  /** Σ kWh·fee. */
  feesCt: number;
}

/** Shares as much as the allowed pairs can; among those ways, at the least Σ kWh·fee; among those, the least Σ kWh·fee². */
export function matchDivisibly(problem: TransportProblem): DivisibleMatching {
  const { producerCount, consumerCount, demandKwh, feeCtPerKwh, allowed } = problem;
  const participants = producerCount + consumerCount;
  const pairOfArc = new Int32Array(participants + allowed.length);
  const tail = new Int32Array(pairOfArc.length);
  const head = new Int32Array(pairOfArc.length);
  // What is not shared runs through the root: from producers to it, and from it to consumers.
  for (let node = 0; node < participants; node++) {
    tail[node] = node < producerCount ? node : participants;
    head[node] = node < producerCount ? participants : node;
  }
  let arcs = participants;
  let highestFeeCt = 0;
  // Consumer by consumer, a block of arcs would hold one consumer's choices only; diagonals mix both sides.
  for (let shift = 0; shift < consumerCount; shift++) {
    for (let producer = 0; producer < producerCount; producer++) {
      const consumer = (producer + shift) % consumerCount;
      const pair = producer * consumerCount + consumer;
      if (!allowed[pair]) continue;
      tail[arcs] = producer;
      head[arcs] = producerCount + consumer;
      pairOfArc[arcs++] = pair;
      highestFeeCt = Math.max(highestFeeCt, Math.abs(feeCtPerKwh[pair]));
    }
  }

  const cost = new Float64Array(arcs);
  const scale = highestFeeCt > 0 ? 1 / highestFeeCt : 0;
  const costOf = (unshared: number, linear: number, square: number): Float64Array => {
    cost.fill(unshared, 0, participants);
    for (let arc = participants; arc < arcs; arc++) {
      const fee = feeCtPerKwh[pairOfArc[arc]] * scale;
      cost[arc] = (linear + square * fee) * fee;
    }
    return cost;
  };
  const simplex = new NetworkSimplex(tail.subarray(0, arcs), head.subarray(0, arcs), demandKwh.map(Math.abs));
  // A blend of the three aims lands on or near their optimum, in far fewer steps than each would take alone.
  simplex.minimise(costOf(1, 1, GUESS_EVENNESS));
  simplex.minimiseAndHold(costOf(1, 0, 0));
  simplex.minimiseAndHold(costOf(0, 1, 0));
  simplex.minimise(costOf(0, 0, 1));

  const trades = simplex
    .flows()
    .filter(({ arc }) => arc >= participants)
    .sort((a, b) => pairOfArc[a.arc] - pairOfArc[b.arc]);
  return {
    pairs: trades.map(({ arc }) => pairOfArc[arc]),
    volumesKwh: trades.map(({ amount }) => amount),
    feesCt: sumOf(trades, ({ arc, amount }) => amount * feeCtPerKwh[pairOfArc[arc]]),
  };
}
