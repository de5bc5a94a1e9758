import { InputError } from '../findings.ts';
import type { LocalSolverName } from '../settlement/settings.ts';
import { annealing } from './baselines/annealing.ts';
import { tabu } from './baselines/tabu.ts';
import type { Solver } from './problem.ts';
import { loadSearch } from './search/search.ts';

const LOADERS: Record<LocalSolverName, () => Solver | Promise<Solver>> = {
  search: loadSearch,
  annealing: () => annealing,
  tabu: () => tabu,
  exact: () => {
    throw new InputError('The solver "exact" is not available.');
  },
};

/** Load a solver once and call it for many intervals. */
export async function loadSolver(name: LocalSolverName): Promise<Solver> {
  return LOADERS[name]();
}
