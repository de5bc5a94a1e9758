import { crc32 } from 'node:zlib';
import type { Database } from 'better-sqlite3';
import { CancelledError, InputError } from '../../core/findings.ts';
import type { Timeline } from '../../core/readings/series.ts';
import type { RunResult } from '../../core/settlement/results.ts';
import type { Span, TradeChunk } from '../../core/settlement/trades.ts';
import { programVersion } from '../paths.ts';
import { DAMAGED } from '../system-errors.ts';
import type { Snapshot } from './documents.ts';
import { columnReader, joinColumns, packJson, unpackJson } from './packing.ts';

export interface RunHeadline {
  timeline: Timeline;
  rho: number;
  recovery: number | null;
  sharedKwh: number;
  gridFeesCt: number;
}

export interface RunRecord {
  id: number;
  label: string;
  /** `null` for a run of the project's own inputs. */
  scenarioId: string | null;
  createdAt: string;
  programVersion: string;
  snapshot: Snapshot;
  /** The rate at which intervals are matched, once it is known. */
  matchRho: number | null;
  /** `null` until the run is finished. */
  headline: RunHeadline | null;
}

type RunRow = Omit<RunRecord, 'snapshot' | 'headline'> & { snapshot: string; headline: string | null };

const SELECT_RUNS = `
  SELECT id, label, scenario_id AS scenarioId, created_at AS createdAt, program_version AS programVersion,
    snapshot, match_rho AS matchRho, headline FROM runs`;
const BYTES_PER_TRADE = 21;

function toRecord(row: RunRow): RunRecord {
  return {
    ...row,
    snapshot: JSON.parse(row.snapshot) as Snapshot,
    headline: JSON.parse(row.headline ?? 'null') as RunHeadline | null,
  };
}

function unpackChunk({ first, count }: Span, data: Buffer): TradeChunk {
  const trades = (data.length - 16 * count - 4 * (count + 1)) / BYTES_PER_TRADE;
  const next = columnReader(data);
  return {
    first,
    count,
    objective: next(Float64Array, count),
    lowerBound: next(Float64Array, count),
    kwh: next(Float64Array, trades),
    unitFeeCt: next(Float64Array, trades),
    starts: next(Uint32Array, count + 1),
    producer: next(Uint16Array, trades),
    consumer: next(Uint16Array, trades),
    kind: next(Uint8Array, trades),
  };
}

/** Runs and their trades. Trades are not compressed: they would shrink little, and are read often. */
export class RunStore {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  start(snapshot: Snapshot, label: string, scenarioId: string | null): number {
    const { lastInsertRowid } = this.#db
      .prepare(
        'INSERT INTO runs (label, scenario_id, created_at, program_version, snapshot) VALUES (?, ?, ?, ?, ?)',
      )
      .run(label, scenarioId, new Date().toISOString(), programVersion, JSON.stringify(snapshot));
    return Number(lastInsertRowid);
  }

  list(): RunRecord[] {
    return this.#db.prepare<[], RunRow>(`${SELECT_RUNS} ORDER BY id`).all().map(toRecord);
  }

  get(id: number): RunRecord {
    const row = this.#db.prepare<[number], RunRow>(`${SELECT_RUNS} WHERE id = ?`).get(id);
    if (!row) throw new InputError(`This project has no run ${id}.`);
    return toRecord(row);
  }

  setMatchRho(id: number, rho: number): void {
    this.#db.prepare('UPDATE runs SET match_rho = ? WHERE id = ?').run(rho, id);
  }

  rename(id: number, label: string): void {
    this.#db.prepare('UPDATE runs SET label = ? WHERE id = ?').run(label, id);
  }

  addChunk(id: number, chunk: TradeChunk): void {
    const { objective, lowerBound, kwh, unitFeeCt, starts, producer, consumer, kind } = chunk;
    const data = joinColumns([objective, lowerBound, kwh, unitFeeCt, starts, producer, consumer, kind]);
    this.#db
      .prepare('INSERT INTO run_chunks (run_id, first, count, checksum, data) VALUES (?, ?, ?, ?, ?)')
      .run(id, chunk.first, chunk.count, crc32(data), data);
  }

  /** The spans whose trades are stored, in order. */
  spans(id: number): Span[] {
    return this.#db
      .prepare<[number], Span>('SELECT first, count FROM run_chunks WHERE run_id = ? ORDER BY first')
      .all(id);
  }

  chunk(id: number, span: Span): TradeChunk {
    // Chunks are read between pauses, in which the project may be closed or the run deleted.
    if (!this.#db.open) throw new CancelledError();
    const row = this.#db
      .prepare<[number, number], { checksum: number; data: Buffer }>(
        'SELECT checksum, data FROM run_chunks WHERE run_id = ? AND first = ?',
      )
      .get(id, span.first);
    if (!row) this.get(id);
    if (!row || crc32(row.data) !== row.checksum) throw new InputError(DAMAGED);
    return unpackChunk(span, row.data);
  }

  finish(id: number, result: RunResult): void {
    const { timeline, rho, recovery, sharedKwh, gridFeesCt } = result;
    const headline: RunHeadline = { timeline, rho, recovery, sharedKwh, gridFeesCt };
    this.#db
      .prepare('UPDATE runs SET headline = ?, result = ? WHERE id = ?')
      .run(JSON.stringify(headline), packJson(result), id);
  }

  result(id: number): RunResult {
    const packed = this.#db
      .prepare<[number], Buffer | null>('SELECT result FROM runs WHERE id = ?')
      .pluck()
      .get(id);
    if (!packed) throw new InputError(`This project has no finished run ${id}.`);
    return unpackJson(packed);
  }

  /** Works `compute` out once for a run and keeps its JSON. Give it a new `name` when its shape changes. */
  async cached<T>(id: number, name: string, compute: () => Promise<T>): Promise<T> {
    const packed = this.#db
      .prepare<[number, string], Buffer>('SELECT data FROM run_cache WHERE run_id = ? AND name = ?')
      .pluck()
      .get(id, name);
    if (packed) return unpackJson(packed);
    const value = await compute();
    try {
      this.#db
        .prepare('INSERT OR REPLACE INTO run_cache (run_id, name, data) VALUES (?, ?, ?)')
        .run(id, name, packJson(value));
    } catch {
      // A read-only file or a full disk only means working it out again next time.
    }
    return value;
  }

  remove(id: number): void {
    try {
      this.#db.prepare('DELETE FROM runs WHERE id = ?').run(id);
    } catch (error) {
      if (!String((error as { code?: string }).code).startsWith('SQLITE_CONSTRAINT')) throw error;
      throw new InputError(`Run ${id} belongs to a closed period, so it cannot be deleted.`);
    }
  }
}
