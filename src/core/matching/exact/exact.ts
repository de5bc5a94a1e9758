import { Allowance } from '../budget.ts';
import type { Budget, ProblemData, Solver } from '../problem.ts';
import { loadSearch } from '../search/search.ts';
import { BranchAndBound } from './branch-and-bound.ts';

/** A small part of the whole, and no more than a problem of this size can use. */
function budgetForSearch({ allowed }: ProblemData, budget: Budget): Budget {
  if ('effort' in budget) return { effort: Math.min(2 * budget.effort, allowed.length / 4) };
  return { ...budget, seconds: Math.min(budget.seconds / 10, allowed.length ** 2 / 1e6) };
}

/** Branch and bound, started from the search's matching. */
export async function loadExact(): Promise<Solver> {
  const search = await loadSearch();
  return (problem, { seed, budget }) => {
    // Enough to prove most intervals of a small community, and to give a useful bound for a large one.
    const allowance = new Allowance(budget, 1e7 + 40 * problem.demandKwh.length ** 3);
    const start = search(problem, { seed, budget: budgetForSearch(problem, budget) });
    return start.optimal ? start : new BranchAndBound(problem, start, allowance).solve();
  };
}
