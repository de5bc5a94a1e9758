import { sumOf } from '../numbers.ts';
import type { Bill } from './bill.ts';
import type { CommunityKind } from './lines.ts';
import { roundHalfAway } from './rounding.ts';

/** In cents. What is paid in equals the sum of all the rest. */
export interface Reconciliation {
  /** The gross amounts of those who pay, and of those who are paid. */
  paidInCents: number;
  paidOutCents: number;
  gridFeesCents: number;
  leviesCents: number;
  membershipCents: number;
  vatCents: number;
  /** What rounding each line to the cent has left over for the community; negative if it is short. */
  roundingCents: number;
  /** What none of these explains. Anything but 0 is a fault. */
  unexplainedCents: number;
}

/**
 * Sets the statements against the run's own sum of fees. Rounding is added up from each line's own rounding
 * error, not taken as whatever is left, so that a line that is wrong or missing does show.
 */
export function reconcile(bills: Bill[], gridFeesCt: number): Reconciliation {
  const lines = bills.flatMap((bill) => bill.lines);
  const exactCt = (kind: CommunityKind): number =>
    sumOf(lines, (line) => (line.kind === kind ? line.exactCt : 0));
  const collectedCt = [gridFeesCt, exactCt('levy'), exactCt('membership')];
  const [gridFeesCents, leviesCents, membershipCents] = collectedCt.map(roundHalfAway);
  const roundingCents = roundHalfAway(
    sumOf(lines, (line) => line.cents - line.exactCt) -
      sumOf(bills, (bill) => bill.unprintedCt) -
      sumOf(collectedCt, (ct) => roundHalfAway(ct) - ct),
  );
  const paidInCents = sumOf(bills, (bill) => Math.max(0, bill.grossCents));
  const paidOutCents = sumOf(bills, (bill) => Math.max(0, -bill.grossCents));
  const vatCents = sumOf(bills, (bill) => sumOf(bill.vat, (line) => line.cents));
  const explained = { paidOutCents, gridFeesCents, leviesCents, membershipCents, vatCents, roundingCents };
  return {
    paidInCents,
    ...explained,
    unexplainedCents: paidInCents - sumOf(Object.values(explained), (cents) => cents),
  };
}

export const RECONCILIATION_LABELS: Record<keyof Reconciliation, string> = {
  paidInCents: 'Consumers pay',
  paidOutCents: 'Producers get',
  gridFeesCents: 'Grid fees',
  leviesCents: 'Levies',
  membershipCents: 'Membership fees',
  vatCents: 'VAT',
  roundingCents: 'Rounding',
  unexplainedCents: 'Left unexplained',
};
