import { dayAt } from '../../core/billing/periods.ts';
import { isIssued, issuedPositions, type StatementSet } from '../../core/billing/statement.ts';
import { InputError } from '../../core/findings.ts';
import { breathe, type Job } from '../jobs/job.ts';
import type { WorkerPool } from '../jobs/pool.ts';
import { renderDocuments } from '../reports/documents.ts';
import { draftStatements } from '../reports/statement-set.ts';
import type { Run } from '../runs/run.ts';
import { correctsPart } from '../store/billing-parts.ts';
import { type ClosedPeriod, ClosedPeriods, type DocumentNumber } from '../store/closed-periods.ts';
import { packDocuments } from '../store/document-archive.ts';
import { blockingChecks, type ChecklistItem, checklistOf } from './checklist.ts';

const NUMBER_DIGITS = 5;

/** The numbers that closing would give out now. One sequence runs through the project, whatever the prefix. */
export function nextNumbers({ project }: Run, { context, statements }: StatementSet): DocumentNumber[] {
  const last = new ClosedPeriods(project).sequenceBefore();
  return statements.filter(isIssued).map((_, index) => {
    const sequence = last + index + 1;
    return { sequence, number: context.billing.numberPrefix + String(sequence).padStart(NUMBER_DIGITS, '0') };
  });
}

function refuse(items: ChecklistItem[], status: ChecklistItem['status'], advice: string[] = []): void {
  const messages = items.filter((item) => item.status === status).map(({ message }) => message);
  if (messages.length > 0)
    throw new InputError([...messages, ...advice].map((message) => ({ severity: 'error', message })));
}

/** Numbers a run's statements and stores them with their PDFs, all or nothing. */
export async function closeRun(
  run: Run,
  { acceptWarnings }: { acceptWarnings: boolean },
  pool: WorkerPool,
  job: Job,
): Promise<ClosedPeriod & { numbers: string[] }> {
  const { project } = run;
  const periods = new ClosedPeriods(project);
  const set = await draftStatements(run, job, dayAt(Date.now(), run.settlement.market.settings.timeZone));
  const checklist = await checklistOf(run, set, pool);
  refuse(checklist, 'blocked');
  if (!acceptWarnings)
    refuse(checklist, 'warning', ['Nothing was closed. Mend this first, or accept the warnings.']);

  const numbers = nextNumbers(run, set);
  const positions = issuedPositions(set.statements);
  positions.forEach((position, index) => (set.statements[position].number = numbers[index].number));
  const documents = await packDocuments(await renderDocuments(set, positions, pool, job));
  await breathe(job);

  return project.transaction(() => {
    refuse(blockingChecks(run, set), 'blocked');
    if (periods.sequenceBefore() !== numbers[0].sequence - 1)
      throw new InputError(
        'Another period was closed meanwhile and took these numbers. Close this one again.',
      );
    const id = periods.add(
      { runId: run.id, correctsId: run.inputs.get(correctsPart) },
      set,
      documents,
      numbers,
    );
    return { ...periods.get(id), numbers: numbers.map(({ number }) => number) };
  });
}
