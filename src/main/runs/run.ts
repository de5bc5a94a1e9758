import { displayName } from '../../core/customer.ts';
import { CancelledError } from '../../core/findings.ts';
import { Breakdown, BreakdownBuilder } from '../../core/settlement/breakdown.ts';
import type { RunResult } from '../../core/settlement/results.ts';
import { prepareSettlement, type Settlement } from '../../core/settlement/settlement.ts';
import { type Job, unwatchedJob } from '../jobs/job.ts';
import type { Inputs } from '../store/documents.ts';
import { customersPart } from '../store/parts.ts';
import type { Project } from '../store/project.ts';
import { RecentCache } from '../store/recent-cache.ts';
import type { RunRecord } from '../store/run-store.ts';
import { sourceOf } from './source.ts';
import { StoredTrades } from './stored-trades.ts';

const OPEN_RUNS = 4;

/** A finished run, on the inputs that it had, whatever has been edited since. */
export class Run {
  readonly project: Project;
  readonly id: number;
  readonly inputs: Inputs;
  readonly result: RunResult;
  readonly settlement: Settlement;
  readonly trades: StoredTrades;
  #breakdown?: Promise<Breakdown>;

  constructor(project: Project, id: number) {
    this.project = project;
    this.id = id;
    this.result = project.runs.result(id);
    this.inputs = project.documents.inputs(this.record.snapshot);
    this.settlement = prepareSettlement(sourceOf(project, this.inputs));
    this.trades = new StoredTrades(project.runs, id, this.settlement);
  }

  get record(): RunRecord {
    return this.project.runs.get(this.id);
  }

  /** The result again, from the stored inputs and trades. */
  recompute(job: Job = unwatchedJob): Promise<RunResult> {
    return this.trades.priceAt(this.result.rho, job);
  }

  /** Worked out on first use, and then kept in the file. */
  async breakdown(job: Job = unwatchedJob): Promise<Breakdown> {
    if (!this.#breakdown) return this.#startBreakdown(job);
    try {
      return await this.#breakdown;
    } catch (error) {
      // Whoever started it has cancelled, which is no reason for this caller to fail.
      if (error instanceof CancelledError && !job.signal.aborted && this.project.db.open)
        return this.breakdown(job);
      throw error;
    }
  }

  #startBreakdown(job: Job): Promise<Breakdown> {
    this.#breakdown = this.project.runs
      .cached(this.id, 'breakdown-1', async () => {
        const builder = new BreakdownBuilder(this.settlement, this.result.rho);
        await this.trades.forEachWindow(job, (window, chunk) => builder.add(window, chunk));
        return builder.data();
      })
      .then(
        (data) => new Breakdown(this.settlement, data),
        (error: unknown) => {
          this.#breakdown = undefined;
          throw error;
        },
      );
    return this.#breakdown;
  }
}

const openRuns = new WeakMap<Project, RecentCache<number, Run>>();

export function openRun(project: Project, id: number): Run {
  // Throws if the run has been deleted since it was last opened.
  project.runs.get(id);
  const cache = openRuns.get(project) ?? new RecentCache<number, Run>(OPEN_RUNS);
  openRuns.set(project, cache);
  return cache.get(id, () => new Run(project, id));
}

/** Needed after stored inputs or results have been rewritten, as by an erasure. */
export function forgetOpenRuns(project: Project): void {
  openRuns.delete(project);
}

/** Customers go by their current names, so that mending a typo needs no new run. */
export function namesOf(run: Run): Map<string, string> {
  const current = new Map(run.project.get(customersPart).map((customer) => [customer.id, customer]));
  return new Map(
    run.settlement.customers.map((customer) => [
      customer.id,
      displayName(current.get(customer.id) ?? customer),
    ]),
  );
}
