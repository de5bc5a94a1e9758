import type { ProblemData, Solver } from '../matching/problem.ts';
import { paperTimeLimitS } from './families.ts';
import type { Trial } from './plan.ts';
import { isHit, WANTED_HITS } from './statistics.ts';

/** What a trial gave on one instance. */
export interface Outcome {
  /** The best of all its runs. */
  objective: number;
  meanObjective: number;
  lowerBound: number | null;
  seconds: number;
  runs: number;
  /** Runs that ended within 5% of the reference. */
  hits: number;
  /** On the quantum annealer: the share of chains whose qubits disagreed. */
  brokenChainShare?: number;
}

export function trialSeconds(problem: ProblemData, { timeShare }: Trial): number {
  return timeShare * paperTimeLimitS(problem);
}

/** `clock` reads seconds. A sampled run is an effort of 1, which is what a settlement gives each interval. */
export function runTrial(
  solve: Solver,
  problem: ProblemData,
  trial: Trial,
  reference: number,
  clock: () => number,
): Outcome {
  const { kind, parameters } = trial;
  const limitS = trialSeconds(problem, trial);
  const budget = kind === 'timed' ? { seconds: limitS, clock } : { effort: 1 };
  const outcome: Outcome = {
    objective: Infinity,
    meanObjective: 0,
    lowerBound: null,
    seconds: 0,
    runs: 0,
    hits: 0,
  };
  const startS = clock();
  do {
    const { objective, lowerBound } = solve(problem, { seed: ++outcome.runs, budget, parameters });
    outcome.objective = Math.min(outcome.objective, objective);
    outcome.meanObjective += (objective - outcome.meanObjective) / outcome.runs;
    outcome.lowerBound = lowerBound ?? null;
    outcome.hits += Number(isHit(objective, reference));
    outcome.seconds = clock() - startS;
  } while (kind === 'sampled' && outcome.hits < WANTED_HITS && outcome.seconds < limitS);
  return outcome;
}
