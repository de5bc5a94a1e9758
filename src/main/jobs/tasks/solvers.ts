import type { Trial } from '../../../core/benchmark/plan.ts';
import { type Outcome, runTrial } from '../../../core/benchmark/trial.ts';
import type { Matching, ProblemData, SolveOptions } from '../../../core/matching/problem.ts';
import { loadSolver } from '../../../core/matching/solvers.ts';
import type { LocalSolverName } from '../../../core/settlement/settings.ts';
import { processorSeconds } from '../../benchmark/clock.ts';

/** A solver's first moments go into compiling it, which a year of intervals pays only once. */
const WARM_UP_S = 0.15;
const warmSolvers = new Set<LocalSolverName>();

export async function solve(input: {
  problem: ProblemData;
  solver: LocalSolverName;
  options: SolveOptions;
}): Promise<Matching & { seconds: number }> {
  const solver = await loadSolver(input.solver);
  const startMs = performance.now();
  const matching = solver(input.problem, input.options);
  return { ...matching, seconds: (performance.now() - startMs) / 1000 };
}

export async function measure({
  problem,
  trial,
  reference,
}: {
  problem: ProblemData;
  trial: Trial & { solver: LocalSolverName };
  reference: number;
}): Promise<Outcome> {
  const solver = await loadSolver(trial.solver);
  const warmAtS = warmSolvers.has(trial.solver) ? 0 : processorSeconds() + WARM_UP_S;
  while (processorSeconds() < warmAtS)
    solver(problem, { seed: 0, budget: { seconds: WARM_UP_S / 5, clock: processorSeconds } });
  warmSolvers.add(trial.solver);
  return runTrial(solver, problem, trial, reference, processorSeconds);
}
