import type { LocalSolverName } from '../settlement/settings.ts';
import { annealing } from './baselines/annealing.ts';
import { tabu } from './baselines/tabu.ts';
import { loadExact } from './exact/exact.ts';
import type { Solver } from './problem.ts';
import { loadSearch } from './search/search.ts';

const LOADERS: Record<LocalSolverName, () => Solver | Promise<Solver>> = {
  search: loadSearch,
  annealing: () => annealing,
  tabu: () => tabu,
  exact: loadExact,
};

/** Load a solver once and call it for many intervals. */
export async function loadSolver(name: LocalSolverName): Promise<Solver> {
  return LOADERS[name]();
}
