import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Database } from 'better-sqlite3';
import { InputError } from '../../core/findings.ts';
import { explainProjectError } from '../system-errors.ts';
import {
  closeDatabase,
  copyDatabase,
  createDatabaseFile,
  openDatabase,
  type OpenOptions,
  temporaryDatabase,
} from './database.ts';
import { DocumentStore, type Draft, type Inputs, type Part, type Snapshot } from './documents.ts';
import { RunStore } from './run-store.ts';
import { SeriesStore } from './series-store.ts';

const UNDO_STEPS = 200;

interface Step {
  id: number;
  label: string;
  snapshot: string;
}

/** An open project file. Every change is one transaction, saved at once. */
export class Project {
  /** `null` for a temporary project. */
  readonly path: string | null;
  readonly db: Database;
  readonly documents: DocumentStore;
  readonly series: SeriesStore;
  readonly runs: RunStore;
  /** Called after each change to the inputs. */
  onChange: () => void = () => {};

  private constructor(db: Database, path: string | null) {
    this.db = db;
    this.path = path;
    this.documents = new DocumentStore(db);
    this.series = new SeriesStore(db);
    this.runs = new RunStore(db);
  }

  static open(path: string, options?: OpenOptions): Project {
    return new Project(openDatabase(path, options), resolve(path));
  }

  /** Replaces whatever is at `path`. */
  static create(path: string): Project {
    createDatabaseFile(path);
    return Project.open(path);
  }

  static temporary(): Project {
    return new Project(temporaryDatabase(), null);
  }

  get inputs(): Inputs {
    return this.documents.inputs(JSON.parse(this.#lastSteps()[0].snapshot) as Snapshot);
  }

  get<T>(part: Part<T>): T {
    return this.inputs.get(part);
  }

  /**
   * One undoable step, all or nothing. `label` follows "Undo", as in "Import readings", and outlives an
   * erasure, so it must hold no personal details.
   */
  edit(label: string, change: (draft: Draft) => void): void {
    this.#change(() => {
      const before = this.inputs.snapshot;
      const after = this.documents.derive(before, change);
      if (isDeepStrictEqual(before, after)) return;
      this.db.exec('DELETE FROM history WHERE undone');
      this.db
        .prepare('INSERT INTO history (label, snapshot) VALUES (?, ?)')
        .run(label, JSON.stringify(after));
      this.db
        .prepare('DELETE FROM history WHERE id NOT IN (SELECT id FROM history ORDER BY id DESC LIMIT ?)')
        .run(UNDO_STEPS + 1);
      this.documents.collectGarbage();
    });
  }

  /** Makes the current inputs the start of the history. */
  clearHistory(): void {
    this.#change(() => this.db.prepare('DELETE FROM history WHERE id <> ?').run(this.#lastSteps()[0].id));
  }

  get undoLabel(): string | null {
    const [current, previous] = this.#lastSteps();
    return previous ? current.label : null;
  }

  get redoLabel(): string | null {
    return this.#nextStep()?.label ?? null;
  }

  undo(): void {
    const [current, previous] = this.#lastSteps();
    if (previous)
      this.#change(() => this.db.prepare('UPDATE history SET undone = 1 WHERE id = ?').run(current.id));
  }

  redo(): void {
    const next = this.#nextStep();
    if (next) this.#change(() => this.db.prepare('UPDATE history SET undone = 0 WHERE id = ?').run(next.id));
  }

  /** Deletes a run, and the inputs that only it still needed. */
  removeRun(id: number): void {
    this.transaction(() => {
      this.runs.remove(id);
      this.documents.collectGarbage();
    });
  }

  transaction<T>(work: () => T): T {
    try {
      return this.db.transaction(work)();
    } catch (error) {
      this.documents.forget();
      throw explainProjectError(error, this.path);
    }
  }

  saveCopy(path: string): void {
    if (resolve(path) === this.path)
      throw new InputError('A copy needs another name than the open project.', { file: path });
    copyDatabase(this.db, path);
  }

  close(): void {
    closeDatabase(this.db);
  }

  #change(work: () => unknown): void {
    this.transaction(work);
    this.onChange();
  }

  #lastSteps(): Step[] {
    return this.db.prepare<[], Step>('SELECT * FROM history WHERE NOT undone ORDER BY id DESC LIMIT 2').all();
  }

  #nextStep(): Step | undefined {
    return this.db.prepare<[], Step>('SELECT * FROM history WHERE undone ORDER BY id LIMIT 1').get();
  }
}
