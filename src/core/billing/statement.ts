import type { Account, CustomerResult } from '../settlement/results.ts';
import type { Settings } from '../settlement/settings.ts';
import type { Bill, Terms } from './bill.ts';
import { amountsDiffer } from './changes.ts';
import type { Billing } from './details.ts';
import type { Days } from './periods.ts';
import type { GridSketch } from './sketch.ts';

/** What all the statements of one period have in common. Stored with a closed period. */
export interface StatementContext {
  communityName: string;
  billing: Omit<Billing, 'customers'>;
  /** A JPEG file, in base64. */
  logo: string | null;
  period: Days;
  issuedOn: string;
  months: string[];
  intervals: number;
  intervalMinutes: number;
  fees: Pick<Settings, 'baselineFeeCt' | 'baseFeeCt' | 'counterflow'> & { rho: number; capped: boolean };
  sketch: GridSketch;
}

export interface Recipient {
  name: string;
  address: string;
  customerNumber: string;
  meterIds: string[];
  language: string;
}

/** All that one statement says of its customer. Stored with a closed period. */
export interface Statement {
  customerId: string;
  /** `null` on a draft, and on one that is not issued. */
  number: string | null;
  recipient: Recipient;
  terms: Terms;
  bill: Bill;
  result: CustomerResult;
  /** Months of earlier closed periods, which fill the chart up to a year. */
  earlierMonths: { month: string; account: Account }[];
  /** The customer's bus in the sketch, and the branches of it that they paid most for. */
  bus: number | null;
  paidBranches: { branch: number; feeCt: number }[];
  /** On a correction: the first document for this period, the latest one, and what that one billed. */
  corrects: { originalNumber: string; number: string; bill: Bill } | null;
}

export interface StatementSet {
  context: StatementContext;
  statements: Statement[];
}

/** What is to be paid now. A correction asks only for the difference. */
export function dueCents({ bill, corrects }: Statement): number {
  return bill.grossCents - (corrects?.bill.grossCents ?? 0);
}

/** Nothing goes to one who was no member on any day of the period, or whose amounts a correction leaves as they were. */
export function isIssued({ bill, corrects, terms }: Statement): boolean {
  return corrects ? amountsDiffer(corrects.bill, bill) : terms.membershipMonths > 0;
}

export interface EnergySplit {
  ownKwh: number;
  communityKwh: number;
  gridKwh: number;
}

export type EnergySide = 'use' | 'generation';

/** Where a customer's energy came from, or where it went. Own use counts only where it is known. */
export function splitEnergy(account: Account, side: EnergySide, ownUseKnown: boolean): EnergySplit {
  const [netKwh, tradedKwh] =
    side === 'use' ? [account.demandKwh, account.boughtKwh] : [account.surplusKwh, account.soldKwh];
  // Untrimmed trades can exceed what a customer has. The excess passes through to the grid.
  const communityKwh = Math.min(tradedKwh, netKwh);
  return { ownKwh: ownUseKnown ? account.ownUseKwh : 0, communityKwh, gridKwh: netKwh - communityKwh };
}

export function totalKwh({ ownKwh, communityKwh, gridKwh }: EnergySplit): number {
  return ownKwh + communityKwh + gridKwh;
}

export function paymentReference({ period }: StatementContext, { number, recipient }: Statement): string {
  return number ?? `${recipient.customerNumber} ${period.from} ${period.to}`;
}

/** Where in a set the statements that are issued stand. */
export function issuedPositions(statements: Statement[]): number[] {
  return statements.flatMap((statement, position) => (isIssued(statement) ? [position] : []));
}
