import { seededRandom } from '../../random.ts';
import { Allowance } from '../budget.ts';
import type { Solver } from '../problem.ts';
import { loadKernel, readBestPairs, writeProblem } from './kernel.ts';
import { isSmall, solveSmall } from './small.ts';

/** Temperatures are relative to the objective per participant. They were tuned on generated grids and SimBench intervals. */
const DEFAULTS = { sweeps: 50, hot: 0.35, cold: 0.015, stiffness: 0.05, reach: 1.5 };
/** Later runs vary their length, heat and stiffness, to reach matchings that the first kind of run keeps missing. */
const PLAIN_RUNS = 8;
const FEWEST_SWEEPS = 10;

/** Many short runs of annealing with compound moves, each crossed with the best so far. */
export async function loadSearch(): Promise<Solver> {
  const kernel = await loadKernel();
  return (problem, { seed, budget, parameters }) => {
    if (isSmall(problem)) return solveSmall(problem);
    const { sweeps, hot, cold, stiffness, reach } = parameters ? { ...DEFAULTS, ...parameters } : DEFAULTS;
    const count = problem.demandKwh.length;
    const allowance = new Allowance(budget, 200 + count / 2);
    const random = seededRandom(seed);
    writeProblem(kernel, problem);
    kernel.prepare(problem.alpha, seed, reach);

    let objective = Infinity;
    for (let run = 1, left = Math.max(FEWEST_SWEEPS, allowance.workLeft); left >= FEWEST_SWEEPS; run++) {
      const varied = (value: number): number =>
        run > PLAIN_RUNS ? (value * (0.6 + random())) / (0.6 + random()) : value;
      // 1, 2, 1, 4, 1, 2, 1, 8: each length gets the same share of the work.
      const multiple = run > PLAIN_RUNS ? Math.min(run & -run, Math.ceil(count / 10)) : 1;
      const length = Math.floor(Math.min(left, sweeps * multiple));
      objective = kernel.anneal(length, varied(hot), cold, Math.min(1, varied(stiffness)));
      allowance.spend(length);
      left = allowance.workLeft;
    }
    return { pairs: readBestPairs(kernel, problem), objective };
  };
}
