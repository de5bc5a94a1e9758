import { allowedPairs } from '../../core/matching/objective.ts';
import type { RemoteEstimate } from '../../core/remote-estimate.ts';
import { Interval } from '../../core/settlement/interval.ts';
import { REMOTE_SOLVERS, type RemoteSolverName, type Settings } from '../../core/settlement/settings.ts';
import type { Settlement } from '../../core/settlement/settlement.ts';
import type { Span } from '../../core/settlement/trades.ts';
import type { Dwave } from '../dwave/service.ts';
import { breathe, type Job } from '../jobs/job.ts';
import { type RunOptions, unstoredSpans } from './execute.ts';
import { spansOf } from './matching.ts';

export function remoteSolverOf({ solver, trades }: Settings): RemoteSolverName | undefined {
  return trades === 'whole' ? REMOTE_SOLVERS.find((name) => name === solver) : undefined;
}

/** What the intervals that are not yet `stored` would send; `null` for a local solver. */
export async function estimateRemoteRun(
  settlement: Settlement,
  stored: Span[],
  dwave: Dwave,
  job: Job,
): Promise<RemoteEstimate | null> {
  const { market } = settlement;
  const name = remoteSolverOf(market.settings);
  if (!name) return null;
  const problems: { variables: number }[] = [];
  for (const span of unstoredSpans(spansOf(settlement), stored)) {
    await breathe(job);
    const window = settlement.window(span);
    for (let offset = 0; offset < span.count; offset++) {
      const problem = Interval.pose(market, window, offset, market.settings.rho ?? 1)?.problem;
      if (problem) problems.push({ variables: allowedPairs(problem).length });
    }
  }
  return (await dwave.open(name, job.signal)).estimate(problems, job.signal);
}

/** `dwave` is called only if the settings name a remote solver. */
export async function remoteRunOptions(
  settings: Settings,
  job: Job,
  dwave: () => Dwave,
): Promise<RunOptions> {
  const name = remoteSolverOf(settings);
  if (!name) return {};
  const remote = await dwave().open(name, job.signal);
  return { remoteSolver: (problem, signal) => remote.solve(problem, {}, signal) };
}
