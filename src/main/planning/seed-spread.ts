import type { RunResult } from '../../core/settlement/results.ts';
import { localSolverOf } from '../../core/settlement/settings.ts';
import { type Job, partOf } from '../jobs/job.ts';
import type { WorkerPool } from '../jobs/pool.ts';
import { settleUnstored } from '../runs/matching.ts';
import type { Run } from '../runs/run.ts';
import { variantOf } from './variant.ts';

export interface CustomerSpread {
  id: string;
  /** One for each seed. */
  feesCt: number[];
  /** From the lowest to the highest of the totals that the seeds give. */
  spreadCt: number;
  /** The same over all that the customer draws and feeds in: the change of its effective tariff. */
  spreadCtPerKwh: number;
  /** `null` where the settings rule out divisible trades. */
  divisibleFeeCt: number | null;
}

export interface SeedSpread {
  seeds: number[];
  customers: CustomerSpread[];
}

type Bills = { feesCt: number[]; totalsCt: number[] };

function billsOf({ customers }: RunResult): Bills {
  return { feesCt: customers.map((own) => own.gridFeeCt), totalsCt: customers.map((own) => own.totalCt) };
}

/** How far chance moves each bill: the run's inputs at its own rate, with whole trades under `seedCount` seeds. */
export async function measureSeedSpread(
  run: Run,
  seedCount: number,
  pool: WorkerPool,
  job: Job,
): Promise<SeedSpread> {
  const { settlement, result } = run;
  const { settings } = settlement.market;
  const seeds = Array.from({ length: seedCount }, (_, step) => settings.seed + step);
  const settle = async (trades: 'whole' | 'divisible', seed: number, part: number): Promise<Bills> => {
    const sameSolver = trades === 'divisible' || settings.solver === localSolverOf(settings);
    if (trades === settings.trades && seed === settings.seed && sameSolver) return billsOf(result);
    return run.project.runs.cached(run.id, `spread-1 ${trades} ${seed}`, async () => {
      const variant = variantOf(settlement, { trades, seed });
      return billsOf(await settleUnstored(variant, result.rho, pool, partOf(job, part, seedCount + 1)));
    });
  };

  job.progress(0, 'Settling with other seeds');
  const bySeed: Bills[] = [];
  for (const [part, seed] of seeds.entries()) bySeed.push(await settle('whole', seed, part));
  const divisible =
    settings.connection === 'prorata' ? await settle('divisible', settings.seed, seedCount) : null;
  const customers = result.customers.map(({ id, demandKwh, surplusKwh }, member): CustomerSpread => {
    const totalsCt = bySeed.map((bills) => bills.totalsCt[member]);
    const spreadCt = Math.max(...totalsCt) - Math.min(...totalsCt);
    return {
      id,
      feesCt: bySeed.map((bills) => bills.feesCt[member]),
      spreadCt,
      spreadCtPerKwh: spreadCt > 0 ? spreadCt / (demandKwh + surplusKwh) : 0,
      divisibleFeeCt: divisible?.feesCt[member] ?? null,
    };
  });
  return { seeds, customers };
}
