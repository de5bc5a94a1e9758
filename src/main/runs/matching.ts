import { Ledger } from '../../core/settlement/ledger.ts';
import type { Window } from '../../core/settlement/market.ts';
import type { RunResult } from '../../core/settlement/results.ts';
import type { Settlement } from '../../core/settlement/settlement.ts';
import { type Span, splitSpan, type TradeChunk } from '../../core/settlement/trades.ts';
import { type Job, takeInOrder } from '../jobs/job.ts';
import type { WorkerPool } from '../jobs/pool.ts';

const LONGEST_CHUNK_INTERVALS = 192;
const FEWEST_CHUNKS = 32;

/** The pieces in which a period is solved and stored. They never depend on the number of workers. */
export function spansOf({ timeline: { count } }: Settlement): Span[] {
  return splitSpan({ first: 0, count }, Math.min(LONGEST_CHUNK_INTERVALS, Math.ceil(count / FEWEST_CHUNKS)));
}

/** Matches `spans` in the pool, and hands each to `take`, in order. */
export async function matchSpans(
  settlement: Settlement,
  spans: Span[],
  rho: number,
  pool: WorkerPool,
  job: Job,
  take: (window: Window, chunk: TradeChunk) => void,
): Promise<void> {
  const match = async (span: Span, signal: AbortSignal): Promise<[Window, TradeChunk]> => {
    const window = settlement.window(span);
    return [
      window,
      await pool.run('settlement.match', { market: settlement.market, window, rho }, { signal }),
    ];
  };
  await takeInOrder(spans, pool.size, job, match, ([window, chunk]) => take(window, chunk));
}

/** Settles at a given rate without storing anything, for calibration and studies. */
export async function settleUnstored(
  settlement: Settlement,
  rho: number,
  pool: WorkerPool,
  job: Job,
  {
    spans = spansOf(settlement),
    onChunk,
  }: { spans?: Span[]; onChunk?: (window: Window, chunk: TradeChunk) => void } = {},
): Promise<RunResult> {
  const ledger = new Ledger(settlement, rho);
  await matchSpans(settlement, spans, rho, pool, job, (window, chunk) => {
    ledger.add(window, chunk);
    onChunk?.(window, chunk);
  });
  return ledger.result();
}
