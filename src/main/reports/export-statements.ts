import { join } from 'node:path';
import { zipSync } from 'fflate';
import { issuedPositions, type StatementSet } from '../../core/billing/statement.ts';
import { type Finding, InputError, listNames } from '../../core/findings.ts';
import { writeFileAtomically } from '../atomic-file.ts';
import { breathe, type Job } from '../jobs/job.ts';
import type { WorkerPool } from '../jobs/pool.ts';
import type { Run } from '../runs/run.ts';
import { checkCharacters, documentsOf } from './documents.ts';
import { refuseToOverwrite, statementFileNames } from './file-names.ts';
import { statementsOf } from './statement-set.ts';

export type StatementExport = ({ folder: string } | { zip: string }) & {
  overwrite: boolean;
  /** All by default. */
  customerIds?: string[];
  /** Is told of characters that the font lacks. */
  warn?(finding: Finding): void;
};

export interface ExportedStatement {
  customerId: string;
  /** Its path, or its name within the ZIP. */
  file: string;
  totalCents: number;
}

/** Positions in the set. */
export function chooseStatements({ statements }: StatementSet, customerIds?: string[]): number[] {
  const issued = issuedPositions(statements);
  if (!customerIds) return issued;
  const known = new Set(issued.map((position) => statements[position].customerId));
  const unknown = customerIds.filter((id) => !known.has(id));
  if (unknown.length > 0) throw new InputError(`This run has no statement for ${listNames(unknown)}.`);
  return issued.filter((position) => customerIds.includes(statements[position].customerId));
}

/** Writes nothing until every PDF is made, and nothing at all if it would overwrite a file unasked. */
export async function exportStatements(
  run: Run,
  options: StatementExport,
  pool: WorkerPool,
  job: Job,
): Promise<ExportedStatement[]> {
  const set = await statementsOf(run, job);
  const positions = chooseStatements(set, options.customerIds);
  const names = statementFileNames(set.statements);
  const files = positions.map((position) =>
    'zip' in options ? names[position] : join(options.folder, names[position]),
  );
  if (!options.overwrite) refuseToOverwrite('zip' in options ? [options.zip] : files);

  const documents = await documentsOf(run, set, positions, pool, job);
  const pdfs = positions.map((position) => documents.get(position) as Uint8Array);
  const chosen = positions.map((position) => set.statements[position]);
  if (options.warn) (await checkCharacters({ ...set, statements: chosen }, pool)).forEach(options.warn);

  job.progress(0, 'Saving statements');
  if ('zip' in options) {
    const members = Object.fromEntries(files.map((file, index) => [file, pdfs[index]]));
    // A ZIP holds local times, so noon without a zone gives the same bytes everywhere.
    await writeFileAtomically(
      options.zip,
      zipSync(members, { level: 0, mtime: `${set.context.issuedOn}T12:00` }),
    );
  } else {
    for (const [index, file] of files.entries()) {
      await breathe(job);
      await writeFileAtomically(file, pdfs[index]);
      job.progress((index + 1) / files.length);
    }
  }
  return chosen.map(({ customerId, bill }, index) => ({
    customerId,
    file: files[index],
    totalCents: bill.totalCents,
  }));
}
