import { InputError } from '../../core/findings.ts';
import { allowedPairs } from '../../core/matching/objective.ts';
import type { MatchingProblem } from '../../core/matching/problem.ts';
import { intervalStartMs } from '../../core/readings/series.ts';
import type { RemoteEstimate } from '../../core/remote-estimate.ts';
import { calendarSpans, firstIntervalFrom } from '../../core/settlement/calendar.ts';
import { Interval } from '../../core/settlement/interval.ts';
import type { Market, Window } from '../../core/settlement/market.ts';
import {
  LOCAL_SOLVERS,
  type LocalSolverName,
  type RemoteSolverName,
} from '../../core/settlement/settings.ts';
import { prepareSettlement, type Settlement } from '../../core/settlement/settlement.ts';
import { breathe, type Job, unwatchedJob } from '../jobs/job.ts';
import type { WorkerPool } from '../jobs/pool.ts';
import { sourceOf } from '../runs/source.ts';
import type { Project } from '../store/project.ts';
import type { QpuParameters } from './parameters.ts';
import type { RemoteJob, RemoteSolver } from './remote-solver.ts';

export interface TrialDay {
  day: string;
  firstDay: string;
  lastDay: string;
  /** Those in which there is something to match. */
  intervals: { startMs: number; sellers: number; buyers: number; variables: number }[];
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

/** Chosen intervals of a project, posed as a settlement would pose them. Nothing here reaches a bill. */
export class Trial {
  readonly #settlement: Settlement;
  readonly #market: Market;
  readonly #localSolver: LocalSolverName;
  readonly #rho: number;

  constructor(project: Project) {
    this.#settlement = prepareSettlement(sourceOf(project));
    const { market } = this.#settlement;
    const { settings } = market;
    this.#localSolver = LOCAL_SOLVERS.find((name) => name === settings.solver) ?? 'search';
    this.#market = { ...market, settings: { ...settings, solver: this.#localSolver, trades: 'whole' } };
    const calibrated = project.runs
      .list()
      .filter(({ headline, scenarioId }) => headline && scenarioId === null)
      .sort((a, b) => b.id - a.id)[0]?.headline?.rho;
    this.#rho = settings.rho ?? calibrated ?? 1;
  }

  /** A day that is not in the period gives the middle one. */
  async day(wanted?: string): Promise<TrialDay> {
    const days = calendarSpans(this.#settlement.timeline, this.#market.settings.timeZone, 'day');
    const span = days.find(({ key }) => key === wanted) ?? days[days.length >> 1];
    const window = this.#settlement.window(span);
    const intervals: TrialDay['intervals'] = [];
    for (let offset = 0; offset < span.count; offset++) {
      await breathe(unwatchedJob);
      const problem = Interval.pose(this.#market, window, offset, this.#rho)?.problem;
      const variables = problem ? allowedPairs(problem).length : 0;
      if (!problem || variables === 0) continue;
      const { producerCount: sellers, consumerCount: buyers } = problem;
      intervals.push({ startMs: intervalStartMs(window, offset), sellers, buyers, variables });
    }
    return { day: span.key, firstDay: days[0].key, lastDay: days[days.length - 1].key, intervals };
  }

  async estimate(startsMs: number[], remote: RemoteSolver, job: Job): Promise<RemoteEstimate> {
    const jobs: RemoteJob[] = [];
    for (const startMs of startsMs) {
      await breathe(job);
      jobs.push({ variables: allowedPairs(this.#pose(startMs).problem).length });
    }
    return remote.estimate(jobs, job.signal);
  }

  /** Yields each interval as it ends, so that a later fault loses none that was paid for. */
  async *compare(
    startsMs: number[],
    remote: RemoteSolver,
    pool: WorkerPool,
    job: Job,
  ): AsyncGenerator<Comparison> {
    const { signal } = job;
    const { solver, solverName } = await this.estimate(startsMs, remote, job);
    for (const [position, startMs] of startsMs.entries()) {
      job.progress(position / startsMs.length, `Solving on ${solverName}`);
      const { window, problem } = this.#pose(startMs);
      const local = await pool.run(
        'dwave.matchLocally',
        { market: this.#market, window, rho: this.#rho },
        { signal },
      );
      const { objective, solverSeconds, brokenChainShare, parameters } = await remote.solve(
        problem,
        {},
        signal,
      );
      yield {
        startMs,
        variables: allowedPairs(problem).length,
        remote: { solver, solverName, objective, seconds: solverSeconds, brokenChainShare, parameters },
        local: { solver: this.#localSolver, ...local },
      };
    }
  }

  #pose(startMs: number): { window: Window; problem: MatchingProblem } {
    const { timeline } = this.#settlement;
    const first = firstIntervalFrom(timeline, startMs);
    if (first < timeline.count && intervalStartMs(timeline, first) === startMs) {
      const window = this.#settlement.window({ first, count: 1 });
      const problem = Interval.pose(this.#market, window, 0, this.#rho)?.problem;
      if (problem) return { window, problem };
    }
    throw new InputError('One of these intervals has nothing to match. Choose the intervals again.');
  }
}
