import { totalCentsOf } from '../../core/billing/lines.ts';
import type { Finding } from '../../core/findings.ts';
import { utcText } from '../../core/readings/clock.ts';
import { timelineEndMs } from '../../core/readings/series.ts';
import type { CustomerResult, RunResult } from '../../core/settlement/results.ts';
import type { Settings } from '../../core/settlement/settings.ts';
import type { compareMethods } from '../planning/compare-methods.ts';
import { namesOf, type Run } from '../runs/run.ts';

const CUSTOMER_FIGURES = [
  'boughtKwh',
  'soldKwh',
  'gridImportKwh',
  'gridExportKwh',
  'gridFeeCt',
  'totalCt',
  'withoutCommunityCt',
  'savingCt',
  'buyingTariffCt',
  'sellingTariffCt',
] as const;

type CustomerFigures = Pick<CustomerResult, (typeof CUSTOMER_FIGURES)[number]>;

export interface SummaryCustomer extends CustomerFigures {
  id: string;
  name: string;
  /** `null` where the meters cannot show it. */
  ownUseKwh: number | null;
  /** `file` is `null` if no PDF was written. */
  statement: { file: string | null; totalCents: number };
}

/** The content of `summary.json`. Its keys are a contract. */
export interface Summary extends Pick<
  RunResult,
  'rho' | 'recovery' | 'shareableKwh' | 'sharedKwh' | 'gridFeesCt' | 'cappedKwh' | 'proofs'
> {
  intervals: number;
  intervalMinutes: number;
  firstIntervalStartUtc: string;
  lastIntervalEndUtc: string;
  settings: Settings;
  findings: Finding[];
  customers: SummaryCustomer[];
  comparisons?: Awaited<ReturnType<typeof compareMethods>>;
}

/** `files` holds each customer's statement. */
export function summaryOf(run: Run, findings: Finding[], files: Map<string, string>): Summary {
  const { timeline, rho, recovery, shareableKwh, sharedKwh, gridFeesCt, cappedKwh, proofs } = run.result;
  const names = namesOf(run);
  const customers = run.result.customers.map((customer): SummaryCustomer => {
    const { id } = customer;
    return {
      id,
      name: names.get(id) ?? id,
      ownUseKwh: customer.ownUseKnown ? customer.ownUseKwh : null,
      ...(Object.fromEntries(CUSTOMER_FIGURES.map((key) => [key, customer[key]])) as CustomerFigures),
      statement: { file: files.get(id) ?? null, totalCents: totalCentsOf(customer) },
    };
  });
  return {
    intervals: timeline.count,
    intervalMinutes: timeline.intervalMinutes,
    firstIntervalStartUtc: utcText(timeline.startMs),
    lastIntervalEndUtc: utcText(timelineEndMs(timeline)),
    ...{ rho, recovery, shareableKwh, sharedKwh, gridFeesCt, cappedKwh, proofs },
    settings: run.settlement.market.settings,
    findings,
    customers,
  };
}
