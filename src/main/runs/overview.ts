import type { Finding } from '../../core/findings.ts';
import { sumOf } from '../../core/numbers.ts';
import { clockOf } from '../../core/readings/clock.ts';
import { intervalStartMs, type Timeline } from '../../core/readings/series.ts';
import { calendarSpans } from '../../core/settlement/calendar.ts';
import type { Account, Balance, CustomerResult, RunResult } from '../../core/settlement/results.ts';
import type { Settings } from '../../core/settlement/settings.ts';
import type { Run } from './run.ts';

/** The members' energy and money over a month or the period. */
export interface CommunityTotals extends Balance {
  /** Of the members whose meters show it. */
  ownUseKwh: number;
  gridImportKwh: number;
  gridExportKwh: number;
  /** The share of consumption met without the wider grid. */
  selfSufficiency: number | null;
  /** What the shareable energy would have paid the grid operator as ordinary supply. */
  baselineCt: number;
  /** Fees from trades, and the ordinary fee on shareable energy that was not shared. */
  collectedCt: number;
  savingCt: number;
}

export interface Overview extends Pick<RunResult, 'rho' | 'recovery' | 'proofs'> {
  timeline: Timeline;
  settings: Settings;
  findings: Finding[];
  members: number;
  membersWithOwnUse: number;
  membersWorseOff: number;
  total: CommunityTotals;
  months: (CommunityTotals & { month: string })[];
}

/** Below this a loss is rounding noise. */
const NOTICEABLE_CT = 1e-6;

function totalsOf(
  balance: Balance,
  run: Run,
  accountOf: (customer: CustomerResult) => Account,
): CommunityTotals {
  const { shareableKwh, sharedKwh, gridFeesCt, cappedKwh, extraKwh } = balance;
  const { baselineFeeCt } = run.settlement.market.settings;
  const sum = (value: (account: Account, customer: CustomerResult) => number): number =>
    sumOf(run.result.customers, (customer) => value(accountOf(customer), customer));
  const ownUseKwh = sum((account, { ownUseKnown }) => (ownUseKnown ? account.ownUseKwh : 0));
  const consumptionKwh = ownUseKwh + sum((account) => account.demandKwh);
  const gridImportKwh = sum((account) => account.gridImportKwh);
  return {
    ...{ shareableKwh, sharedKwh, gridFeesCt, cappedKwh, extraKwh, ownUseKwh, gridImportKwh },
    gridExportKwh: sum((account) => account.gridExportKwh),
    selfSufficiency: consumptionKwh > 0 ? 1 - gridImportKwh / consumptionKwh : null,
    baselineCt: baselineFeeCt * shareableKwh,
    collectedCt: gridFeesCt + baselineFeeCt * extraKwh,
    savingCt: sum((account) => account.withoutCommunityCt - account.buyingCostCt + account.sellingIncomeCt),
  };
}

export function overviewOf(run: Run): Overview {
  const { rho, recovery, proofs, timeline, findings, customers, months } = run.result;
  return {
    ...{ rho, recovery, proofs, timeline, findings },
    settings: run.settlement.market.settings,
    members: customers.length,
    membersWithOwnUse: customers.filter(({ ownUseKnown }) => ownUseKnown).length,
    membersWorseOff: customers.filter(({ savingCt }) => savingCt < -NOTICEABLE_CT).length,
    total: totalsOf(run.result, run, (customer) => customer),
    months: months.map((balance, at) => ({
      month: balance.month,
      ...totalsOf(balance, run, (customer) => customer.months[at]),
    })),
  };
}

export interface HourCell {
  day: string;
  /** On the local clock; the repeated hour in autumn is one cell. */
  hour: number;
  /** The cell's first interval. */
  interval: number;
  sharedKwh: number;
  feesCt: number;
  demandKwh: number;
}

export async function hourCellsOf(run: Run): Promise<HourCell[]> {
  const { timeline, market } = run.settlement;
  const zone = market.settings.timeZone;
  const clock = clockOf(zone);
  const { data } = await run.breakdown();
  return calendarSpans(timeline, zone, 'day').flatMap(({ key: day, first, count }) => {
    const cells = new Map<number, HourCell>();
    for (let interval = first; interval < first + count; interval++) {
      const hour = Math.floor(clock.hour(intervalStartMs(timeline, interval)));
      const cell = cells.get(hour) ?? { day, hour, interval, sharedKwh: 0, feesCt: 0, demandKwh: 0 };
      cell.sharedKwh += data.sharedKwh[interval];
      cell.feesCt += data.feesCt[interval];
      cell.demandKwh += data.demandKwh[interval];
      cells.set(hour, cell);
    }
    return [...cells.values()];
  });
}
