import { seededRandom } from '../../random.ts';
import { Allowance } from '../budget.ts';
import type { Solver } from '../problem.ts';
import { Flips } from './flips.ts';

const STEPS_PER_PAIR = 20;
const STEPS_PER_CLOCK_READING = 32;

/** The cheapest flip that is not tabu, or that beats the best so far. */
function bestFlip(flips: Flips, tabuUntil: Int32Array, step: number): number {
  let chosen = 0;
  let lowest = Infinity;
  const record = flips.bestCost - flips.cost - 1e-12 * Math.abs(flips.bestCost);
  for (let variable = 0; variable < flips.size; variable++) {
    const change = flips.changeOf(variable);
    if (change < lowest && (tabuUntil[variable] < step || change < record)) {
      chosen = variable;
      lowest = change;
    }
  }
  return chosen;
}

/**
 * Multistart tabu search with single flips and Ocean's default tenure. The first start is random, and each
 * later one is the best so far with up to a tenth of its pairs flipped. An effort of 1 is one start.
 */
export const tabu: Solver = (problem, { seed, budget, parameters = {} }) => {
  const flips = new Flips(problem);
  const { size } = flips;
  const tenure = Math.min(size - 1, parameters.tenure ?? Math.min(20, Math.floor(size / 4)));
  const allowance = new Allowance(budget, STEPS_PER_PAIR * size);
  const random = seededRandom(seed);

  for (let shaken = 0.5; size > 0; shaken = Math.max(2 / size, random() / 10)) {
    flips.returnToBest();
    for (let variable = 0; variable < size; variable++) if (random() < shaken) flips.flip(variable);
    const tabuUntil = new Int32Array(size);
    for (let step = 1; step <= STEPS_PER_PAIR * size; step++) {
      const variable = bestFlip(flips, tabuUntil, step);
      flips.flip(variable);
      flips.noteIfBest();
      tabuUntil[variable] = step + tenure;
      allowance.spend(1);
      if (step % STEPS_PER_CLOCK_READING === 0 && allowance.isSpent) break;
    }
    if (allowance.isSpent) break;
  }
  return flips.best();
};
