import { createHash } from 'node:crypto';
import type { Database } from 'better-sqlite3';
import { InputError } from '../../core/findings.ts';
import {
  emptySeries,
  type Meter,
  type MeterSeries,
  Quality,
  type Series,
  sliceTimeline,
} from '../../core/readings/series.ts';
import { DAMAGED } from '../system-errors.ts';
import { columnReader, compress, decompress, joinColumns } from './packing.ts';

/** Part of the file format. */
const CHUNK_INTERVALS = 2048;
const BYTES_PER_INTERVAL = 17;
const COLUMNS = ['importKwh', 'exportKwh', 'quality'] as const;

type Columns = Pick<Series, (typeof COLUMNS)[number]>;

function summarise({ importKwh, exportKwh, quality, ...described }: MeterSeries, seriesId: number): Meter {
  const { id, kind, source, startMs, intervalMinutes, count } = described;
  const intervalsByQuality = new Uint32Array(Quality.missing + 1);
  let [totalImportKwh, totalExportKwh] = [0, 0];
  for (let interval = 0; interval < count; interval++) {
    totalImportKwh += importKwh[interval];
    totalExportKwh += exportKwh[interval];
    intervalsByQuality[quality[interval]]++;
  }
  return {
    ...{ id, kind, source, startMs, intervalMinutes, count, seriesId, totalImportKwh, totalExportKwh },
    missingIntervals: intervalsByQuality[Quality.missing],
    estimatedIntervals: intervalsByQuality[Quality.estimated],
    syntheticIntervals: intervalsByQuality[Quality.synthetic],
  };
}

/** Readings, packed in chunks. A series never changes, and equal ones are stored once. */
export class SeriesStore {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  /** Call it within an edit that also lists the meter: a series that nothing refers to is dropped. */
  add(series: MeterSeries): Meter {
    const { startMs, intervalMinutes, count } = series;
    const hash = createHash('sha256').update(`${startMs} ${intervalMinutes}`);
    for (const column of COLUMNS) hash.update(series[column]);
    const digest = hash.digest('hex');
    const known = this.#db
      .prepare<[string], number>('SELECT id FROM series WHERE digest = ?')
      .pluck()
      .get(digest);
    if (known !== undefined) return summarise(series, known);

    const { lastInsertRowid } = this.#db
      .prepare('INSERT INTO series (digest, start_ms, interval_minutes, count) VALUES (?, ?, ?, ?)')
      .run(digest, startMs, intervalMinutes, count);
    const insert = this.#db.prepare('INSERT INTO series_chunks (series_id, first, data) VALUES (?, ?, ?)');
    for (let first = 0; first < count; first += CHUNK_INTERVALS) {
      const columns = COLUMNS.map((column) => series[column].subarray(first, first + CHUNK_INTERVALS));
      insert.run(lastInsertRowid, first, compress(joinColumns(columns)));
    }
    return summarise(series, Number(lastInsertRowid));
  }

  read(meter: Meter): MeterSeries {
    return { ...this.reader(meter)(0, meter.count), id: meter.id, kind: meter.kind, source: meter.source };
  }

  /** Reads stretches of one meter. It keeps the last chunk, so a walk through time unpacks each once. */
  reader(meter: Meter): (first: number, count: number) => Series {
    let last: { first: number; columns: Columns } | undefined;
    return (first, count) => {
      const series = emptySeries(sliceTimeline(meter, first, count), Quality.missing);
      for (let at = first; at < first + count;) {
        const chunkFirst = at - (at % CHUNK_INTERVALS);
        if (last?.first !== chunkFirst)
          last = { first: chunkFirst, columns: this.#chunk(meter.seriesId, chunkFirst) };
        const end = Math.min(first + count, chunkFirst + CHUNK_INTERVALS);
        for (const column of COLUMNS) {
          series[column].set(last.columns[column].subarray(at - chunkFirst, end - chunkFirst), at - first);
        }
        at = end;
      }
      return series;
    };
  }

  #chunk(seriesId: number, first: number): Columns {
    const data = this.#db
      .prepare<[number, number], Buffer>('SELECT data FROM series_chunks WHERE series_id = ? AND first = ?')
      .pluck()
      .get(seriesId, first);
    if (!data) {
      const listed = this.#db.prepare('SELECT 1 FROM series WHERE id = ?').get(seriesId);
      throw new InputError(listed ? DAMAGED : 'These readings are no longer in the project.');
    }
    const bytes = decompress(data);
    const count = bytes.length / BYTES_PER_INTERVAL;
    const next = columnReader(bytes);
    return {
      importKwh: next(Float64Array, count),
      exportKwh: next(Float64Array, count),
      quality: next(Uint8Array, count),
    };
  }
}
