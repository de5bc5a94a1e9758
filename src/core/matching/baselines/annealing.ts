import { seededRandom } from '../../random.ts';
import { Allowance } from '../budget.ts';
import type { ProblemData, Solver } from '../problem.ts';
import { Flips } from './flips.ts';

/** The paper gives both 0.02 and 0.2; this one does better on its families. */
const BETA_START = 0.02;
const BETA_END = 1000;
/** A flip that would cost more than this many times the temperature is not worth a random number. */
const HOPELESS = 23;
const FLIPS_PER_CLOCK_READING = 20_000;

/** The paper's choices for case9 and case14, case24, case33 and case39, and case57. */
export function paperSweeps(pairCount: number): number {
  if (pairCount <= 49) return 100;
  if (pairCount <= 144) return 1000;
  return pairCount <= 380 ? 5000 : 10_000;
}

/** The paper's β suits α = 100 and amounts near 1 kWh. Other problems get it shifted by a power of ten. */
function costScale({ alpha, demandKwh }: ProblemData): number {
  const meanKwh = demandKwh.reduce((sum, kwh) => sum + Math.abs(kwh), 0) / demandKwh.length;
  return 10 ** Math.round(Math.log10((alpha * meanKwh * meanKwh) / 100));
}

/** Single flips on a geometric schedule, each read starting from no trades. An effort of 1 is one read. */
export const annealing: Solver = (problem, { seed, budget, parameters = {} }) => {
  const flips = new Flips(problem);
  const { betaStart = BETA_START, betaEnd = BETA_END } = parameters;
  const sweeps = Math.round(parameters.sweeps ?? paperSweeps(flips.size));
  const allowance = new Allowance(budget, 1);
  const sweepsPerReading = 'seconds' in budget ? Math.ceil(FLIPS_PER_CLOCK_READING / flips.size) : Infinity;
  const growth = (betaEnd / betaStart) ** (1 / Math.max(1, sweeps - 1));
  const random = seededRandom(seed);

  while (flips.size > 0) {
    flips.clear();
    for (let sweep = 1, beta = betaStart / costScale(problem); sweep <= sweeps; sweep++, beta *= growth) {
      for (let variable = 0; variable < flips.size; variable++) {
        const barrier = beta * flips.changeOf(variable);
        if (barrier <= 0 || (barrier < HOPELESS && random() < Math.exp(-barrier))) flips.flip(variable);
      }
      if (sweep % sweepsPerReading === 0 && allowance.isSpent) break;
    }
    flips.noteIfBest();
    allowance.spend(1);
    if (allowance.isSpent) break;
  }
  return flips.best();
};
