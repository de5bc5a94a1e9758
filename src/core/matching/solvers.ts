import { InputError } from '../findings.ts';
import type { LocalSolverName } from '../settlement/settings.ts';
import type { Solver } from './problem.ts';
import { search } from './search.ts';

/** Load a solver once and call it for many intervals. */
export async function loadSolver(name: LocalSolverName): Promise<Solver> {
  if (name !== 'search') throw new InputError(`The solver "${name}" is not available.`);
  return search;
}
