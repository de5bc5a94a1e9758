import { allowedPairs } from '../../core/matching/objective.ts';
import type { RemoteEstimate } from '../../core/remote-estimate.ts';
import {
  type LocalSolverName,
  localSolverOf,
  type RemoteSolverName,
} from '../../core/settlement/settings.ts';
import type { ProjectIntervals } from '../benchmark/project-intervals.ts';
import { breathe, type Job } from '../jobs/job.ts';
import type { WorkerPool } from '../jobs/pool.ts';
import type { QpuParameters } from './parameters.ts';
import type { RemoteJob, RemoteSolver } from './remote-solver.ts';

/** Chosen intervals of a project, to be tried at D-Wave. Nothing here reaches a bill. */
export interface Trial {
  intervals: ProjectIntervals;
  startsMs: number[];
  remote: RemoteSolver;
}

/** One interval, solved at D-Wave and on this computer. */
export interface Comparison {
  startMs: number;
  variables: number;
  remote: {
    solver: RemoteSolverName;
    solverName: string;
    objective: number;
    seconds: number;
    brokenChainShare?: number;
    parameters?: QpuParameters;
  };
  local: { solver: LocalSolverName; objective: number; seconds: number };
}

export async function estimateTrial(
  { intervals, startsMs, remote }: Trial,
  job: Job,
): Promise<RemoteEstimate> {
  const jobs: RemoteJob[] = [];
  for (const startMs of startsMs) {
    await breathe(job);
    jobs.push({ variables: allowedPairs(intervals.at(startMs).problem).length });
  }
  return remote.estimate(jobs, job.signal);
}

/** Yields each interval as it ends, so that a later fault loses none that was paid for. */
export async function* runTrial(trial: Trial, pool: WorkerPool, job: Job): AsyncGenerator<Comparison> {
  const { intervals, startsMs, remote } = trial;
  const { signal } = job;
  const { solver, solverName } = await estimateTrial(trial, job);
  const { settings } = intervals.market;
  const localSolver = localSolverOf(settings);
  const market = { ...intervals.market, settings: { ...settings, solver: localSolver } };
  for (const [position, startMs] of startsMs.entries()) {
    job.progress(position / startsMs.length, `Solving on ${solverName}`);
    const { window, problem } = intervals.at(startMs);
    const local = await pool.run('dwave.matchLocally', { market, window, rho: intervals.rho }, { signal });
    const { objective, solverSeconds, brokenChainShare, parameters } = await remote.solve(
      problem,
      {},
      signal,
    );
    yield {
      startMs,
      variables: allowedPairs(problem).length,
      remote: { solver, solverName, objective, seconds: solverSeconds, brokenChainShare, parameters },
      local: { solver: localSolver, ...local },
    };
  }
}
