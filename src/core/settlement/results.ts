import type { Finding } from '../findings.ts';
import type { Timeline } from '../readings/series.ts';

/** What adds up over intervals for one member. Amounts are unrounded and before VAT. */
export const ACCOUNT_KEYS = [
  // The overlap of import and export. It is own use only where `ownUseKnown`.
  'ownUseKwh',
  // After netting within each interval.
  'demandKwh',
  'surplusKwh',
  // Within the community: energy, its worth at the community price, and this side's half of the fees.
  'boughtKwh',
  'boughtCt',
  'buyingFeeCt',
  'soldKwh',
  'soldCt',
  'sellingFeeCt',
  // With the customer's supplier.
  'gridImportKwh',
  'gridImportCt',
  'gridExportKwh',
  'gridExportCt',
  // All that was paid in intervals of demand, and all that was earned in intervals of surplus.
  'buyingCostCt',
  'sellingIncomeCt',
  'withoutCommunityCt',
  // The part of it that demand alone would have cost.
  'demandAloneCt',
  'estimatedIntervals',
  'filledIntervals',
  'syntheticIntervals',
  'missingIntervals',
] as const;

export type Account = Record<(typeof ACCOUNT_KEYS)[number], number>;

export interface CustomerResult extends Account {
  id: string;
  /** True if all of the customer's meters are gross. Otherwise own use must not be shown, not even as zero. */
  ownUseKnown: boolean;
  gridFeeCt: number;
  /** Positive if the customer pays: community and supplier together. */
  totalCt: number;
  savingCt: number;
  buyingTariffCt: number | null;
  sellingTariffCt: number | null;
  /** One for each of the run's `months`. */
  months: Account[];
}

/** What adds up over intervals for the community. */
export const BALANCE_KEYS = [
  'shareableKwh',
  'sharedKwh',
  'gridFeesCt',
  // Energy whose fee was cut to the cap.
  'cappedKwh',
  // Bought from the grid although a neighbour had it to spare.
  'extraKwh',
] as const;

export type Balance = Record<(typeof BALANCE_KEYS)[number], number>;

export interface RunResult extends Balance {
  timeline: Timeline;
  rho: number;
  /** `null` if nothing was shareable. */
  recovery: number | null;
  /** Calendar months in the project's time zone, as `2025-06`. */
  months: (Balance & { month: string })[];
  /** Members only, in the order of the customer table. */
  customers: CustomerResult[];
  /** Of the intervals that had something to match. `worstGap` is `null` unless each of them has a bound. */
  proofs: { solvedIntervals: number; provenIntervals: number; worstGap: number | null };
  findings: Finding[];
}
