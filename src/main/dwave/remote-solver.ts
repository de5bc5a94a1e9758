import { InputError } from '../../core/findings.ts';
import type { Matching, MatchingProblem, ProblemData } from '../../core/matching/problem.ts';
import type { RemoteEstimate } from '../../core/remote-estimate.ts';
import type { RemoteSolverName } from '../../core/settlement/settings.ts';
import type { QpuParameters } from './parameters.ts';

export interface RemoteOptions {
  /** The hybrid solver's time limit, raised to its minimum. The annealer's time follows from its reads. */
  seconds?: number;
  /** For the annealer. What is left out comes from the saved preferences, else from the paper. */
  parameters?: Partial<QpuParameters>;
}

export interface RemoteJob extends RemoteOptions {
  /** The number of pairs that may trade. */
  variables: number;
}

/** The best of the solver's samples. Every objective in it is worked out on this computer. */
export interface RemoteMatching extends Matching {
  /** Distinct matchings, best first. */
  samples: { objective: number; count: number }[];
  meanObjective: number;
  /** As D-Wave bills it. */
  solverSeconds: number;
  /** The share of chains whose qubits disagreed, over all reads of the annealer. */
  brokenChainShare?: number;
  /** Those that the annealer ran with. */
  parameters?: QpuParameters;
}

export interface RemoteSolver {
  maxVariables: number;
  /** Sends nothing, and refuses jobs that the solver could not take. */
  estimate(jobs: RemoteJob[], signal?: AbortSignal): Promise<RemoteEstimate>;
  /** Spends solver time on one job. Aborting `signal` cancels it at D-Wave. */
  solve(problem: MatchingProblem, options: RemoteOptions, signal?: AbortSignal): Promise<RemoteMatching>;
}

/** What differs between the annealer and the hybrid solver. Jobs have between 1 and `maxVariables` variables. */
export interface Machine {
  maxVariables: number;
  quotaConversionRate: number;
  estimate(job: RemoteJob, signal?: AbortSignal): Promise<{ solverSeconds: number; notice?: string }>;
  solve(problem: ProblemData, job: RemoteJob, signal?: AbortSignal): Promise<RemoteMatching>;
}

export function tooLargeError(
  variables: number,
  maxVariables: number,
  kind: RemoteSolverName,
  name: string,
): InputError {
  const producers = Math.floor(Math.sqrt(maxVariables));
  const example =
    producers > 0 ? `, such as ${producers} sellers with ${Math.floor(maxVariables / producers)} buyers` : '';
  const instead = kind === 'dwave-qpu' ? 'the hybrid solver or a local one' : 'a local solver';
  return new InputError(
    `A problem of ${variables} possible trades does not fit on ${name}, which holds ${maxVariables} at most${example}. It was not sent. Use ${instead}.`,
  );
}
