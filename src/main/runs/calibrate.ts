import {
  addFees,
  calibrateBySolving,
  calibrateOnPrices,
  type FeeSum,
  type RecoveryCurve,
  type RecoveryPoint,
} from '../../core/settlement/calibration.ts';
import { recoveryOf } from '../../core/settlement/ledger.ts';
import type { Balance } from '../../core/settlement/results.ts';
import type { Settings } from '../../core/settlement/settings.ts';
import type { Settlement } from '../../core/settlement/settlement.ts';
import type { Span } from '../../core/settlement/trades.ts';
import type { Job } from '../jobs/job.ts';
import type { WorkerPool } from '../jobs/pool.ts';
import { settleUnstored, spansOf } from './matching.ts';
import type { StoredTrades } from './stored-trades.ts';

/** Longer periods are scanned on a sample of about this size. */
const SAMPLE_INTERVALS = 1500;

function pointOf(
  rho: number,
  balance: Balance,
  { feesCt, slopeCt, capped = false }: FeeSum,
  settings: Settings,
): RecoveryPoint {
  // With nothing shareable there is nothing to recover, so any rate will do.
  const recovery = recoveryOf({ ...balance, gridFeesCt: feesCt }, settings) ?? Infinity;
  return { rho, recovery, capped, slope: slopeCt / (settings.baselineFeeCt * balance.shareableKwh) };
}

/** Where the trades do not depend on the rate. */
export async function calibrateStored(trades: StoredTrades, job: Job): Promise<number> {
  const { settlement } = trades;
  job.progress(0, 'Finding the fee rate');
  const balance = await trades.priceAt(0, job);
  const quietJob: Job = { signal: job.signal, progress: () => {} };
  return calibrateOnPrices(async (rho) => {
    const fees: FeeSum = { feesCt: 0, slopeCt: 0 };
    await trades.forEachChunk(quietJob, (chunk) =>
      addFees(fees, settlement.market, settlement.prices(chunk), chunk, rho),
    );
    return pointOf(rho, balance, fees, settlement.market.settings);
  }, settlement.market.settings);
}

/** Where each rate has its own trades. */
export function calibrateAfresh(settlement: Settlement, pool: WorkerPool, job: Job): Promise<number> {
  const { market, timeline } = settlement;
  let tries = 0;
  const curveOver =
    (spans: Span[]): RecoveryCurve =>
    async (rho) => {
      job.progress(0, `Finding the fee rate, try ${++tries}`);
      const fees: FeeSum = { feesCt: 0, slopeCt: 0 };
      const result = await settleUnstored(settlement, rho, pool, job, {
        spans,
        onChunk: ({ prices }, chunk) => addFees(fees, market, prices, chunk, rho),
      });
      return pointOf(rho, result, fees, market.settings);
    };
  const spans = spansOf(settlement);
  const stride = Math.floor(timeline.count / SAMPLE_INTERVALS);
  const sample =
    stride > 1 ? curveOver(spans.filter((_, position) => position % stride === stride >> 1)) : null;
  return calibrateBySolving(curveOver(spans), sample, market.settings);
}
