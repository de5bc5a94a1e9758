import { InputError } from '../../core/findings.ts';
import { allowedPairs } from '../../core/matching/objective.ts';
import type { NamedProblem } from '../../core/matching/problem.ts';
import { mixSeed } from '../../core/random.ts';
import { intervalStartMs } from '../../core/readings/series.ts';
import { calendarSpans, firstIntervalFrom } from '../../core/settlement/calendar.ts';
import { Interval } from '../../core/settlement/interval.ts';
import type { Market, Window } from '../../core/settlement/market.ts';
import type { Pool } from '../../core/settlement/pools.ts';
import { prepareSettlement, type Settlement } from '../../core/settlement/settlement.ts';
import { breathe, type Job } from '../jobs/job.ts';
import { sourceOf } from '../runs/source.ts';
import type { Project } from '../store/project.ts';

export interface ProjectDay {
  day: string;
  firstDay: string;
  lastDay: string;
  /** Those in which there is something to match. */
  intervals: { startMs: number; sellers: number; buyers: number; variables: number }[];
}

export interface PosedInterval extends NamedProblem {
  startMs: number;
}

/** Every position once, in a fixed order that favours no season and no hour of the day. */
function shuffled(count: number): number[] {
  return [...new Array(count).keys()].sort((a, b) => mixSeed(1, a) - mixSeed(1, b));
}

/** A project's intervals, posed as a settlement with whole trades would pose them. */
export class ProjectIntervals {
  readonly settlement: Settlement;
  readonly market: Market;
  /** The settings' rate, else that of the latest run. */
  readonly rho: number;

  constructor(project: Project) {
    this.settlement = prepareSettlement(sourceOf(project));
    const { market } = this.settlement;
    this.market = { ...market, settings: { ...market.settings, trades: 'whole' } };
    const calibrated = project.runs
      .list()
      .filter(({ headline, scenarioId }) => headline && scenarioId === null)
      .sort((a, b) => b.id - a.id)[0]?.headline?.rho;
    this.rho = market.settings.rho ?? calibrated ?? 1;
  }

  /** A day that is not in the period gives the middle one. */
  day(wanted?: string): ProjectDay {
    const days = calendarSpans(this.settlement.timeline, this.market.settings.timeZone, 'day');
    const span = days.find(({ key }) => key === wanted) ?? days[days.length >> 1];
    const window = this.settlement.window(span);
    const posed = Array.from({ length: span.count }, (_, offset) => this.#pose(window, offset));
    const intervals = posed
      .filter((interval) => interval !== null)
      .map(({ startMs, problem }) => ({
        startMs,
        sellers: problem.producerCount,
        buyers: problem.consumerCount,
        variables: allowedPairs(problem).length,
      }));
    return { day: span.key, firstDay: days[0].key, lastDay: days[days.length - 1].key, intervals };
  }

  at(startMs: number): PosedInterval & { window: Window } {
    const { timeline } = this.settlement;
    const first = firstIntervalFrom(timeline, startMs);
    if (first < timeline.count && intervalStartMs(timeline, first) === startMs) {
      const window = this.settlement.window({ first, count: 1 });
      const posed = this.#pose(window, 0);
      if (posed) return { ...posed, window };
    }
    throw new InputError('The chosen interval has nothing to match. Choose another.');
  }

  /** Up to `count` intervals with something to match, drawn from the whole period. */
  async sample(count: number, job: Job): Promise<PosedInterval[]> {
    const found: PosedInterval[] = [];
    for (const first of shuffled(this.settlement.timeline.count)) {
      const posed = this.#pose(this.settlement.window({ first, count: 1 }), 0);
      if (posed && found.push(posed) === count) break;
      await breathe(job);
    }
    return found;
  }

  #pose(window: Window, offset: number): PosedInterval | null {
    const interval = Interval.pose(this.market, window, offset, this.rho);
    if (!interval?.problem?.allowed.includes(1)) return null;
    const names = interval.participants.map((pool) => this.#nameOf(pool));
    return { startMs: intervalStartMs(window, offset), problem: interval.problem, names };
  }

  #nameOf({ members }: Pool): string {
    if (members.length === 0) return 'Grid connection';
    const { name, id } = this.settlement.customers[members[0]];
    return `${name || id}${members.length > 1 ? ` and ${members.length - 1} more` : ''}`;
  }
}
