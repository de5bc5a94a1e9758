import { createHash } from 'node:crypto';
import type { Database } from 'better-sqlite3';
import type { Days } from '../../core/billing/periods.ts';
import type { StatementSet } from '../../core/billing/statement.ts';
import { InputError } from '../../core/findings.ts';
import { programVersion } from '../paths.ts';
import { packJson, unpackJson } from './packing.ts';

export interface ClosedPeriod extends Days {
  id: number;
  runId: number;
  /** The closing that this one corrects, and the one that corrects it. */
  correctsId: number | null;
  correctedById: number | null;
  closedAt: string;
  programVersion: string;
}

export interface DocumentNumber {
  sequence: number;
  number: string;
}

const SELECT_PERIODS = `
  SELECT id, run_id AS runId, corrects_id AS correctsId, first_day AS "from", last_day AS "to",
    closed_at AS closedAt, program_version AS programVersion,
    (SELECT later.id FROM closed_periods later WHERE later.corrects_id = closed_periods.id) AS correctedById
  FROM closed_periods`;

function digestOf(statements: Uint8Array, documents: Uint8Array): string {
  return createHash('sha256').update(statements).update(documents).digest('hex');
}

/** Closed periods and their document numbers. Change them within a transaction. */
export class ClosedPeriods {
  readonly #db: Database;

  constructor({ db }: { db: Database }) {
    this.#db = db;
  }

  list(): ClosedPeriod[] {
    return this.#db.prepare<[], ClosedPeriod>(`${SELECT_PERIODS} ORDER BY id`).all();
  }

  get(id: number): ClosedPeriod {
    const period = this.#db.prepare<[number], ClosedPeriod>(`${SELECT_PERIODS} WHERE id = ?`).get(id);
    if (!period) throw new InputError(`This project has no closed period ${id}.`);
    return period;
  }

  ofRun(runId: number): ClosedPeriod | undefined {
    return this.#db.prepare<[number], ClosedPeriod>(`${SELECT_PERIODS} WHERE run_id = ?`).get(runId);
  }

  statements(id: number): StatementSet {
    return unpackJson(this.#column(id, 'statements'));
  }

  /** The issued PDFs, as `packDocuments` packed them. */
  documents(id: number): Buffer {
    return this.#column(id, 'documents');
  }

  isIntact(id: number): boolean {
    return (
      digestOf(this.#column(id, 'statements'), this.documents(id)) === this.#column<string>(id, 'digest')
    );
  }

  numbers(id: number): DocumentNumber[] {
    return this.#db
      .prepare<[number], DocumentNumber>(
        'SELECT sequence, number FROM document_numbers WHERE period_id = ? ORDER BY sequence',
      )
      .all(id);
  }

  /** The last number that was issued before `sequence`, or 0. */
  sequenceBefore(sequence = Number.MAX_SAFE_INTEGER): number {
    const query = 'SELECT max(sequence) FROM document_numbers WHERE sequence < ?';
    return this.#db.prepare<[number], number | null>(query).pluck().get(sequence) ?? 0;
  }

  add(
    { runId, correctsId }: Pick<ClosedPeriod, 'runId' | 'correctsId'>,
    set: StatementSet,
    documents: Uint8Array,
    numbers: DocumentNumber[],
  ): number {
    const statements = packJson(set);
    const { lastInsertRowid } = this.#db
      .prepare(
        `INSERT INTO closed_periods
          (run_id, corrects_id, first_day, last_day, closed_at, program_version, statements, documents, digest)
        VALUES (@runId, @correctsId, @from, @to, @closedAt, @programVersion, @statements, @documents, @digest)`,
      )
      .run({
        ...{ runId, correctsId, ...set.context.period, programVersion, statements, documents },
        closedAt: new Date().toISOString(),
        digest: digestOf(statements, documents),
      });
    const insert = this.#db.prepare('INSERT INTO document_numbers VALUES (?, ?, ?)');
    for (const { sequence, number } of numbers) insert.run(sequence, number, lastInsertRowid);
    return Number(lastInsertRowid);
  }

  /** Only for erasing. */
  rewrite(id: number, set: StatementSet, documents: Uint8Array): void {
    const statements = packJson(set);
    // A new digest must not vouch for a period that was damaged before.
    const digest = this.isIntact(id) ? digestOf(statements, documents) : '';
    this.#db
      .prepare('UPDATE closed_periods SET statements = ?, documents = ?, digest = ? WHERE id = ?')
      .run(statements, documents, digest, id);
  }

  #column<T = Buffer>(id: number, column: 'statements' | 'documents' | 'digest'): T {
    return this.#db
      .prepare(`SELECT ${column} FROM closed_periods WHERE id = ?`)
      .pluck()
      .get(this.get(id).id) as T;
  }
}
