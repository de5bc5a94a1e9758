import { seededRandom } from '../random.ts';
import { allowedPairs, matchingOf, pairVolumeKwh, potentialsOf } from './objective.ts';
import type { Solver } from './problem.ts';
import { MAX_SMALL_PAIRS, solveSmall } from './small.ts';

/** Annealing on nodal residuals, with moves that flip up to four pairs at once. */
export const search: Solver = (problem, { seed, budget }) => {
  const candidates = allowedPairs(problem);
  if (candidates.length <= MAX_SMALL_PAIRS) return solveSmall(problem);
  const { producerCount, consumerCount, gram, alpha, feeCtPerKwh, allowed } = problem;
  const count = producerCount + consumerCount;
  const random = seededRandom(seed);
  const pick = (list: number[]): number => (list.length ? list[Math.floor(random() * list.length)] : -1);
  const producerOf = (pair: number): number => Math.floor(pair / consumerCount);
  const consumerOf = (pair: number): number => producerCount + (pair % consumerCount);
  const potentials = potentialsOf(problem, problem.demandKwh);
  const trades: number[][] = Array.from({ length: count }, () => []);
  const trading = new Uint8Array(allowed.length);
  const signedKwh = (pair: number): number => (trading[pair] ? -1 : 1) * pairVolumeKwh(problem, pair);
  const steps = 'effort' in budget ? budget.effort * count * 150 : budget.seconds * 5e6;
  let [cost, bestCost, best, fees] = [0, 0, [] as number[], 0];
  for (let step = 0; step < steps; step++) {
    const first = pick(candidates);
    const move = [first];
    const kind = Math.floor(random() * 8);
    const sold = kind & 1 ? pick(trades[producerOf(first)]) : -1;
    const bought = kind & 6 ? pick(trades[consumerOf(first)]) : -1;
    if (sold >= 0) move.push(sold);
    if (bought >= 0) move.push(bought);
    if (sold >= 0 && bought >= 0 && kind & 4) move.push(sold + bought - first);
    if (move.some((pair, index) => !allowed[pair] || move.indexOf(pair) < index)) continue;
    let change = 0;
    for (const pair of move) {
      const [p, c] = [producerOf(pair), consumerOf(pair)];
      let slope = feeCtPerKwh[pair] + 2 * (potentials[p] - potentials[c]);
      for (const other of move) {
        const [q, d] = [producerOf(other) * count, consumerOf(other) * count];
        slope += alpha * signedKwh(other) * (gram[q + p] - gram[q + c] - gram[d + p] + gram[d + c]);
      }
      change += signedKwh(pair) * slope;
    }
    if (change > (-Math.log(random()) * (1 - step / steps) * 0.3 * Math.abs(fees)) / count) continue;
    for (const pair of move) {
      const [p, c, kwh] = [producerOf(pair), consumerOf(pair), signedKwh(pair)];
      for (let i = 0; i < count; i++)
        potentials[i] += alpha * kwh * (gram[p * count + i] - gram[c * count + i]);
      for (const list of [trades[p], trades[c]]) {
        if (trading[pair]) list.splice(list.indexOf(pair), 1);
        else list.push(pair);
      }
      trading[pair] ^= 1;
      fees += kwh * feeCtPerKwh[pair];
    }
    cost += change;
    if (cost < bestCost)
      [bestCost, best] = [cost, ([] as number[]).concat(...trades.slice(0, producerCount))];
  }
  return matchingOf(problem, best);
};
