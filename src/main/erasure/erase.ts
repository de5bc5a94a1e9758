import type { Statement, StatementSet } from '../../core/billing/statement.ts';
import { InputError } from '../../core/findings.ts';

import { breathe, type Job } from '../jobs/job.ts';
import type { WorkerPool } from '../jobs/pool.ts';
import { importMappingsPart } from '../readings/import.ts';
import { renderDocuments } from '../reports/documents.ts';
import { forgetOpenRuns } from '../runs/run.ts';
import { billingPart } from '../store/billing-parts.ts';
import { ClosedPeriods } from '../store/closed-periods.ts';
import { backupsOf } from '../store/database.ts';
import { packDocuments, unpackDocuments } from '../store/document-archive.ts';
import { metersPart } from '../store/parts.ts';
import type { Project } from '../store/project.ts';
import { explainSystemError } from '../system-errors.ts';
import { type ErasurePlan, planErasure } from './plan.ts';
import { BLANK, jsonScrubber } from './scrubber.ts';

export interface Erasure {
  /** What the customer is called from now on. */
  erasedName: string;
  /** Issued statements that have lost their recipient. */
  documentNumbers: string[];
  /** Copies of the project beside it, which still hold the details. */
  backups: string[];
  /** Whose own details hold the name too, and were left as they are. */
  alsoNamedIn: string[];
}

interface RewrittenPeriod {
  id: number;
  set: StatementSet;
  documents: Uint8Array;
  numbers: string[];
}

function withoutRecipient(statement: Statement, id: string, name: string): Statement {
  return {
    ...statement,
    customerId: id,
    recipient: {
      name,
      address: '',
      customerNumber: id,
      meterIds: [],
      language: statement.recipient.language,
    },
    result: { ...statement.result, id },
    // The map would point at the house.
    bus: null,
    paidBranches: [],
  };
}

/** The customer's own PDFs are made again; all others keep their bytes. */
async function rewritePeriods(
  project: Project,
  plan: ErasurePlan,
  pool: WorkerPool,
  job: Job,
): Promise<RewrittenPeriod[]> {
  const periods = new ClosedPeriods(project);
  const rewritten: RewrittenPeriod[] = [];
  for (const { id } of periods.list()) {
    const set = periods.statements(id);
    const positions = set.statements.flatMap((statement, position) => {
      const erasedId = plan.renames.customers.get(statement.customerId);
      if (!erasedId) return [];
      set.statements[position] = withoutRecipient(statement, erasedId, plan.erasedName);
      return [position];
    });
    if (positions.length === 0) continue;
    const issued = positions.filter((position) => set.statements[position].number !== null);
    const before = await unpackDocuments(periods.documents(id));
    const documents = await packDocuments(
      new Map([...before, ...(await renderDocuments(set, issued, pool, job))]),
    );
    rewritten.push({
      id,
      set,
      documents,
      numbers: issued.flatMap((position) => set.statements[position].number ?? []),
    });
  }
  return rewritten;
}

function rewriteInputsAndRuns(
  { db, documents, runs }: Project,
  { renames, erasedName, scrubText }: ErasurePlan,
): void {
  const scrub = jsonScrubber(renames, erasedName, scrubText);
  documents.rewrite(metersPart, (meters) =>
    meters.map((meter) => (renames.meters.has(meter.id) ? { ...meter, source: BLANK } : meter)),
  );
  documents.rewrite(billingPart, (billing) => ({
    ...billing,
    customers: billing.customers.map((own) => {
      const id = renames.customers.get(own.id);
      return id ? { ...own, id, number: '' } : own;
    }),
  }));
  documents.rewrite(importMappingsPart, (mappings) => {
    const scrubKeys = <T>(record?: Record<string, T>): Record<string, T> | undefined =>
      record && Object.fromEntries(Object.entries(record).filter(([header]) => scrubText(header) === header));
    return Object.fromEntries(
      Object.entries(mappings).map(([layout, mapping]) => [
        layout,
        { ...mapping, columns: scrubKeys(mapping.columns), registers: scrubKeys(mapping.registers) },
      ]),
    );
  });
  const parts = db
    .prepare<[string], string>('SELECT DISTINCT part FROM documents WHERE part <> ?')
    .pluck()
    .all(billingPart.name);
  // The community's name is a bare text, which the scrubber would take for a label.
  for (const name of parts)
    documents.rewrite<unknown>({ name, empty: null }, (value) =>
      typeof value === 'string' ? value : scrub(value, name),
    );

  for (const { id, label, headline } of runs.list()) {
    runs.rename(id, scrubText(label));
    if (headline) runs.finish(id, scrub(runs.result(id), 'result'));
  }
  const relabel = db.prepare('UPDATE history SET label = ? WHERE id = ?');
  for (const { id, label } of db
    .prepare<[], { id: number; label: string }>('SELECT id, label FROM history')
    .all())
    relabel.run(scrubText(label), id);
  db.exec('DELETE FROM run_cache');
}

/** Changes with every edit, run and closing. */
function stateOf({ db }: Project): string {
  return JSON.stringify(db.prepare('SELECT * FROM sqlite_sequence').all());
}

/**
 * Takes a customer's name, address, numbers and meter numbers out of the whole file, all or nothing and for good.
 * Amounts, document numbers and, under a made-up id, the readings stay, so that closed periods still verify.
 */
export async function eraseCustomer(
  project: Project,
  customerId: string,
  pool: WorkerPool,
  job: Job,
): Promise<Erasure> {
  const state = stateOf(project);
  const plan = planErasure(project, customerId);
  const rewritten = await rewritePeriods(project, plan, pool, job);
  job.progress(0, 'Erasing');
  await breathe(job);
  if (stateOf(project) !== state)
    throw new InputError('The project changed meanwhile, so nothing was erased. Try again.');
  project.transaction(() => {
    rewriteInputsAndRuns(project, plan);
    const periods = new ClosedPeriods(project);
    for (const { id, set, documents } of rewritten) periods.rewrite(id, set, documents);
  });
  forgetOpenRuns(project);
  try {
    // Freed space is zeroed anyway, but moving rows between pages can leave copies in their unused middle.
    project.db.exec('VACUUM');
  } catch (error) {
    const cause = (explainSystemError(error) as Error).message;
    throw new InputError(
      `The details are erased, but traces may be left in the file until it is saved as a copy. ${cause}`,
    );
  }
  return {
    erasedName: plan.erasedName,
    documentNumbers: rewritten.flatMap(({ numbers }) => numbers),
    backups: project.path ? backupsOf(project.path) : [],
    alsoNamedIn: plan.alsoNamedIn,
  };
}
