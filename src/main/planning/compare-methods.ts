import { buildNetwork } from '../../core/grid/network.ts';
import { sum } from '../../core/numbers.ts';
import type { Comparison, MethodResult, TracingResult } from '../../core/planning/methods/method.ts';
import { billsOf, distanceFeesCt, flatFeeCt, resplit } from '../../core/planning/methods/split.ts';
import { staticKeyTrades, staticShares } from '../../core/planning/methods/static-key.ts';
import { rateThatRaises, revenueLadder, type TracingInput } from '../../core/planning/methods/tracing.ts';
import { Ledger } from '../../core/settlement/ledger.ts';
import type { Span } from '../../core/settlement/trades.ts';
import { breathe, type Job, partOf, takeInOrder } from '../jobs/job.ts';
import type { WorkerPool } from '../jobs/pool.ts';
import type { Run } from '../runs/run.ts';
import { variantOf } from './variant.ts';

function byCustomerId({ settlement }: Run, values: Float64Array): Map<string, number> {
  return new Map(settlement.customers.map(({ id }, customer) => [id, values[customer]]));
}

async function traceChunks(
  { settlement, trades }: Run,
  job: Job,
  pool: WorkerPool,
  work: (input: TracingInput, signal: AbortSignal) => Promise<Float64Array>,
  take: (answer: Float64Array) => void,
): Promise<void> {
  const { market, grid, customers } = settlement;
  const network = buildNetwork(grid);
  const nodes = customers.map(({ busId }) => network.nodeOf(busId as string) as number);
  const trace = (span: Span, signal: AbortSignal): Promise<Float64Array> => {
    const [window, chunk] = [settlement.window(span), trades.chunk(span)];
    return work({ market, nodes, nodeCount: network.nodeCount, window, chunk }, signal);
  };
  await takeInOrder(trades.spans, pool.size, job, trace, take);
}

async function tracing(run: Run, job: Job, pool: WorkerPool): Promise<TracingResult> {
  const ladder = revenueLadder();
  await traceChunks(
    run,
    partOf(job, 0, 3),
    pool,
    (input, signal) => pool.run('planning.traceRevenue', input, { signal }),
    (changes) => ladder.merge(changes),
  );
  const rho = rateThatRaises(ladder, run.result.gridFeesCt);
  const feesCt = new Float64Array(run.settlement.customers.length);
  await traceChunks(
    run,
    partOf(job, 1, 3),
    pool,
    (input, signal) => pool.run('planning.traceFees', { ...input, rho }, { signal }),
    (chunkFeesCt) => chunkFeesCt.forEach((feeCt, customer) => (feesCt[customer] += feeCt)),
  );
  return {
    ...resplit(run.result, byCustomerId(run, feesCt)),
    rho,
    surchargeCt: flatFeeCt(run.result, sum(feesCt)),
  };
}

async function staticKey({ settlement, result, trades }: Run, job: Job): Promise<MethodResult> {
  const consumerIds = new Set(result.customers.filter(({ demandKwh }) => demandKwh > 0).map(({ id }) => id));
  const consumers = settlement.customers.filter(({ id }) => consumerIds.has(id));
  const parts = staticShares(consumers.map(({ staticShare }) => staticShare));
  const shares = settlement.customers.map((customer) => parts[consumers.indexOf(customer)] ?? 0);
  const ledger = new Ledger(variantOf(settlement, { baseFeeCt: flatFeeCt(result), feeCapCt: null }), 0);
  for (const [position, span] of trades.spans.entries()) {
    await breathe(job);
    const window = settlement.window(span);
    ledger.add(window, staticKeyTrades(window, shares));
    job.progress((position + 1) / trades.spans.length);
  }
  return billsOf(ledger.result());
}

/** The run's readings under each of the other methods. Worked out on first use, and then kept in the file. */
export function compareMethods(run: Run, job: Job, pool: WorkerPool): Promise<Comparison> {
  return run.project.runs.cached(run.id, 'methods-1', async () => {
    const { result, settlement } = run;
    job.progress(0, 'Following the fees to the cables');
    const { pairMonths } = (await run.breakdown(job)).data;
    const distanceCt = distanceFeesCt(settlement.market, pairMonths, result.gridFeesCt);
    job.progress(0, 'Comparing methods');
    return {
      flat: resplit(result),
      tracing: await tracing(run, job, pool),
      distance: resplit(result, byCustomerId(run, distanceCt)),
      staticKey: await staticKey(run, partOf(job, 2, 3)),
    };
  });
}
