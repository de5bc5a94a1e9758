import type { Database } from 'better-sqlite3';
import { InputError } from '../../core/findings.ts';
import { DAMAGED } from '../system-errors.ts';
import { packJson, unpackJson } from './packing.ts';
import { RecentCache } from './recent-cache.ts';

/** A part of a project's inputs, stored as one JSON document. Each feature declares its own. */
export interface Part<T> {
  /** Its key in project files, for ever. */
  name: string;
  /** Its value in a project that has never set it, and so part of the file format. */
  empty: T;
  /** What a value refers to, and so keeps in the file. */
  links?(value: T): { seriesIds?: number[]; snapshots?: Snapshot[] };
}

/** One state of the inputs: each part's document. Cheap to keep, since documents are shared. */
export type Snapshot = Record<string, number>;

export interface Inputs {
  readonly snapshot: Snapshot;
  /** The value is shared between callers: change a copy. */
  get<T>(part: Part<T>): T;
}

export interface Draft extends Inputs {
  set<T>(part: Part<T>, value: T): void;
}

const CACHED_DOCUMENTS = 64;

export class DocumentStore {
  readonly #db: Database;
  readonly #cache = new RecentCache<number, unknown>(CACHED_DOCUMENTS);

  constructor(db: Database) {
    this.#db = db;
  }

  inputs(snapshot: Snapshot): Inputs {
    return {
      snapshot,
      get: (part) => (part.name in snapshot ? this.#read(snapshot[part.name]) : part.empty),
    };
  }

  /** `base` with the changes that `change` makes. Setting a part to the value that it has changes nothing. */
  derive(base: Snapshot, change: (draft: Draft) => void): Snapshot {
    const inputs = this.inputs({ ...base });
    change({
      ...inputs,
      set: (part, value) => {
        if (JSON.stringify(value) !== JSON.stringify(inputs.get(part)))
          inputs.snapshot[part.name] = this.#add(part, value);
      },
    });
    return inputs.snapshot;
  }

  /** Changes every stored version of a part, in history, scenarios and runs alike. Only for erasing. */
  rewrite<T>(part: Part<T>, change: (value: T) => T): void {
    const ids = this.#db
      .prepare<[string], number>('SELECT id FROM documents WHERE part = ?')
      .pluck()
      .all(part.name);
    const update = this.#db.prepare('UPDATE documents SET body = ? WHERE id = ?');
    for (const id of ids) update.run(packJson(change(this.#read(id))), id);
    this.forget();
  }

  /** Needed after a rollback, since the ids of the documents that it undid are given out again. */
  forget(): void {
    this.#cache.clear();
  }

  /** Drops the documents and series that neither the history nor a run can reach. */
  collectGarbage(): void {
    this.#db.exec(`
      WITH RECURSIVE reachable (id) AS (
        SELECT value FROM history, json_each(history.snapshot)
        UNION SELECT value FROM runs, json_each(runs.snapshot)
        UNION SELECT target_id FROM links JOIN reachable ON document_id = reachable.id WHERE kind = 'document'
      )
      DELETE FROM documents WHERE id NOT IN reachable;
      DELETE FROM series WHERE id NOT IN (SELECT target_id FROM links WHERE kind = 'series');
      PRAGMA incremental_vacuum;`);
  }

  #read<T>(id: number): T {
    return this.#cache.get(id, () => {
      const body = this.#db
        .prepare<[number], Buffer>('SELECT body FROM documents WHERE id = ?')
        .pluck()
        .get(id);
      if (!body) throw new InputError(DAMAGED);
      return unpackJson(body);
    }) as T;
  }

  #add<T>(part: Part<T>, value: T): number {
    const { lastInsertRowid } = this.#db
      .prepare('INSERT INTO documents (part, body) VALUES (?, ?)')
      .run(part.name, packJson(value));
    const { seriesIds = [], snapshots = [] } = part.links?.(value) ?? {};
    const link = this.#db.prepare('INSERT INTO links (document_id, kind, target_id) VALUES (?, ?, ?)');
    for (const id of seriesIds) link.run(lastInsertRowid, 'series', id);
    for (const id of snapshots.flatMap((snapshot) => Object.values(snapshot)))
      link.run(lastInsertRowid, 'document', id);
    return Number(lastInsertRowid);
  }
}
