import { Ledger } from '../../core/settlement/ledger.ts';
import type { Window } from '../../core/settlement/market.ts';
import type { RunResult } from '../../core/settlement/results.ts';
import type { Settlement } from '../../core/settlement/settlement.ts';
import type { Span, TradeChunk } from '../../core/settlement/trades.ts';
import { breathe, type Job } from '../jobs/job.ts';
import type { RunStore } from '../store/run-store.ts';

/** A run's trades in the project file, with the inputs that they belong to. */
export class StoredTrades {
  readonly settlement: Settlement;
  readonly spans: Span[];
  readonly #store: RunStore;
  readonly #runId: number;

  constructor(store: RunStore, runId: number, settlement: Settlement) {
    this.settlement = settlement;
    this.spans = store.spans(runId);
    this.#store = store;
    this.#runId = runId;
  }

  chunk(span: Span): TradeChunk {
    return this.#store.chunk(this.#runId, span);
  }

  /** Visits the chunks in order, and keeps the window alive meanwhile. */
  async forEachChunk(job: Job, visit: (chunk: TradeChunk) => void): Promise<void> {
    for (const [position, span] of this.spans.entries()) {
      await breathe(job);
      visit(this.chunk(span));
      job.progress((position + 1) / this.spans.length);
    }
  }

  forEachWindow(job: Job, visit: (window: Window, chunk: TradeChunk) => void): Promise<void> {
    return this.forEachChunk(job, (chunk) => visit(this.settlement.window(chunk), chunk));
  }

  /** The bills that these trades give at `rho`. */
  async priceAt(rho: number, job: Job, alsoVisit?: (window: Window) => void): Promise<RunResult> {
    const ledger = new Ledger(this.settlement, rho);
    await this.forEachWindow(job, (window, chunk) => {
      ledger.add(window, chunk);
      alsoVisit?.(window);
    });
    return ledger.result();
  }
}
