import { type Bill, billOf } from '../../core/billing/bill.ts';
import { changesBetween } from '../../core/billing/changes.ts';
import { reconcile } from '../../core/billing/reconciliation.ts';
import { isIssued, type Statement } from '../../core/billing/statement.ts';
import { type Finding, InputError } from '../../core/findings.ts';
import { ACCOUNT_KEYS, BALANCE_KEYS, type RunResult } from '../../core/settlement/results.ts';
import type { Job } from '../jobs/job.ts';
import { statementsOf } from '../reports/statement-set.ts';
import { Run } from '../runs/run.ts';
import { type ClosedPeriod, ClosedPeriods } from '../store/closed-periods.ts';
import { unpackDocuments } from '../store/document-archive.ts';
import type { Project } from '../store/project.ts';

export interface Verification {
  runId: number;
  closed: boolean;
  ok: boolean;
  /** Each customer's amounts as they stand on the statement, and as they were worked out again. */
  statements: {
    customerId: string;
    name: string;
    number: string | null;
    grossCents: number;
    recomputedGrossCents: number;
    totalCents: number;
    recomputedTotalCents: number;
    ok: boolean;
  }[];
  findings: Finding[];
}

/** Far below a cent or a watt-hour, and far above what the order of additions can change. */
const TOLERANCE = 1e-4;
const BILL_TOTALS = ['netCents', 'grossCents', 'totalCents', 'savingCents'] as const;

const fault = (message: string, customerIds?: string[]): Finding => ({
  severity: 'error',
  message,
  customerIds,
});

function differences<Key extends string>(
  keys: readonly Key[],
  stored: Record<Key, number>,
  again: Record<Key, number>,
): string[] {
  return keys
    .filter((key) => !(Math.abs(stored[key] - again[key]) <= TOLERANCE))
    .map((key) => `${key} is stored as ${stored[key]} but comes to ${again[key]}`);
}

function compareResults(stored: RunResult, again: RunResult): Finding[] {
  const findings = differences(BALANCE_KEYS, stored, again).map((text) =>
    fault(`For the community, ${text}.`),
  );
  for (const [row, customer] of again.customers.entries()) {
    const kept = stored.customers[row];
    const [first] =
      kept?.id === customer.id
        ? differences([...ACCOUNT_KEYS, 'totalCt', 'gridFeeCt'], kept, customer)
        : ['nothing is stored'];
    if (first) findings.push(fault(`For customer "${customer.id}", ${first}.`, [customer.id]));
  }
  return findings;
}

function compareBills(stored: Bill, again: Bill): string[] {
  const lines = changesBetween(stored, again).filter(({ beforeCents, nowCents }) => beforeCents !== nowCents);
  return [
    ...differences(BILL_TOTALS, stored, again),
    ...lines.map(
      ({ kind, beforeCents, nowCents }) =>
        `the ${kind} line is ${beforeCents} cents but comes to ${nowCents}`,
    ),
  ];
}

async function checkRecords(
  periods: ClosedPeriods,
  { id }: ClosedPeriod,
  statements: Statement[],
): Promise<Finding[]> {
  const findings: Finding[] = [];
  if (!periods.isIntact(id))
    findings.push(fault('The stored statements are not those that were issued: their checksum differs.'));
  const numbers = periods.numbers(id);
  const issued = statements.filter(isIssued);
  const first = periods.sequenceBefore(numbers[0]?.sequence) + 1;
  const isGapless = numbers.every(
    ({ sequence, number }, index) => sequence === first + index && number === issued[index]?.number,
  );
  if (!isGapless || numbers.length !== issued.length)
    findings.push(fault('The document numbers have a gap, or are not those of the statements.'));
  const documents = await unpackDocuments(periods.documents(id));
  if (statements.some((statement, position) => isIssued(statement) && !documents.has(position)))
    findings.push(fault('A statement that was issued has no PDF in the project.'));
  return findings;
}

async function recomputeAndCompare(project: Project, verification: Verification, job: Job): Promise<void> {
  const { runId, findings } = verification;
  // Not `openRun`, whose copy in memory says nothing about the file.
  const run = new Run(project, runId);
  job.progress(0, 'Adding up the stored trades');
  const again = await run.recompute(job);
  findings.push(...compareResults(run.result, again));

  const { statements } = await statementsOf(run, job);
  const results = new Map(again.customers.map((customer) => [customer.id, customer]));
  for (const { customerId, number, bill, terms, recipient } of statements) {
    const result = results.get(customerId);
    const recomputed = result && billOf(result, terms);
    const [first] = recomputed ? compareBills(bill, recomputed) : ['the customer is not in the run'];
    if (first)
      findings.push(fault(`On the statement ${number ?? `of "${customerId}"`}, ${first}.`, [customerId]));
    verification.statements.push({
      ...{
        customerId,
        name: recipient.name,
        number,
        grossCents: bill.grossCents,
        totalCents: bill.totalCents,
        ok: !first,
      },
      recomputedGrossCents: recomputed?.grossCents ?? 0,
      recomputedTotalCents: recomputed?.totalCents ?? 0,
    });
  }
  if (statements.length !== results.size)
    findings.push(fault('The statements do not cover every member of the run.'));
  const { unexplainedCents } = reconcile(
    statements.map(({ bill }) => bill),
    again.gridFeesCt,
  );
  if (unexplainedCents !== 0)
    findings.push(fault(`The reconciliation leaves ${unexplainedCents} cents unexplained.`));

  const periods = new ClosedPeriods(project);
  const closed = periods.ofRun(runId);
  if (closed) findings.push(...(await checkRecords(periods, closed, statements)));
}

/** Works a run out again from its stored inputs and trades, and compares each total. Nothing is solved again. */
export async function verifyRun(project: Project, runId: number, job: Job): Promise<Verification> {
  if (!project.runs.get(runId).headline) throw new InputError(`Run ${runId} is not finished.`);
  const closed = new ClosedPeriods(project).ofRun(runId) !== undefined;
  const verification: Verification = { runId, closed, ok: false, statements: [], findings: [] };
  try {
    await recomputeAndCompare(project, verification, job);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    verification.findings.push(...error.findings);
  }
  return { ...verification, ok: verification.findings.length === 0 };
}
