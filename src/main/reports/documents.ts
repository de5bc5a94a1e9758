import type { StatementSet } from '../../core/billing/statement.ts';
import type { Finding } from '../../core/findings.ts';
import { forEachConcurrently, type Job } from '../jobs/job.ts';
import type { WorkerPool } from '../jobs/pool.ts';
import type { Run } from '../runs/run.ts';
import { ClosedPeriods } from '../store/closed-periods.ts';
import { type Documents, unpackDocuments } from '../store/document-archive.ts';

const STATEMENTS_PER_TASK = 10;

/** Makes the PDFs of the statements at `positions`, in workers. */
export async function renderDocuments(
  { context, statements }: StatementSet,
  positions: number[],
  pool: WorkerPool,
  job: Job,
): Promise<Documents> {
  const documents: Documents = new Map();
  const batches = Map.groupBy(positions, (_, index) => Math.floor(index / STATEMENTS_PER_TASK));
  job.progress(0, 'Writing statements');
  await forEachConcurrently([...batches.values()], pool.size, job.signal, async (batch, signal) => {
    const input = { context, statements: batch.map((position) => statements[position]) };
    const pdfs = await pool.run('statements.render', input, { signal });
    batch.forEach((position, index) => documents.set(position, pdfs[index]));
    job.progress(documents.size / positions.length);
  });
  return documents;
}

/** A closed run's PDFs come from the project file, so that no later version or machine changes a byte. */
export function documentsOf(
  run: Run,
  set: StatementSet,
  positions: number[],
  pool: WorkerPool,
  job: Job,
): Promise<Documents> {
  const periods = new ClosedPeriods(run.project);
  const closed = periods.ofRun(run.id);
  return closed ? unpackDocuments(periods.documents(closed.id)) : renderDocuments(set, positions, pool, job);
}

/** Warns of the users' text that the embedded font cannot print. */
export async function checkCharacters(
  { context, statements }: StatementSet,
  pool: WorkerPool,
): Promise<Finding[]> {
  const { address, contact, footer, accountHolder, numberPrefix, levies } = context.billing;
  const subjects = [
    {
      whose: 'The community’s details',
      texts: [
        context.communityName,
        address,
        contact,
        footer,
        accountHolder,
        numberPrefix,
        ...levies.map(({ name }) => name),
      ],
      customerIds: undefined,
    },
    ...statements.map(({ customerId, recipient }) => ({
      whose: `The details of "${recipient.name}"`,
      texts: [recipient.name, recipient.address, recipient.customerNumber, ...recipient.meterIds],
      customerIds: [customerId],
    })),
  ];
  const missing = await pool.run(
    'statements.unprintable',
    subjects.map(({ texts }) => texts.join(' ')),
  );
  return subjects.flatMap(({ whose, customerIds }, index): Finding[] => {
    const message = `${whose} hold characters that print as empty boxes: ${missing[index].join(' ')}. Statements can print Latin, Greek and Cyrillic.`;
    return missing[index].length > 0 ? [{ severity: 'warning', message, customerIds }] : [];
  });
}
