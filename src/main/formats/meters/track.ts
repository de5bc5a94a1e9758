import type { Meaning } from './meaning.ts';

export const NO_OFFSET = -32_768;

function doubled<T extends Float64Array | Int32Array | Int16Array | Uint8Array>(values: T): T {
  const longer = new (values.constructor as new (length: number) => T)(2 * values.length);
  longer.set(values);
  return longer;
}

/** When a row's reading was taken, as the row has it. */
export interface RowTime {
  /** Midnight, where the row numbers its interval. */
  wallMs: number;
  offsetMinutes: number;
  /** The interval's length in seconds where the row gives its end, or else its number from 1, or 0. */
  extent: number;
}

/** The rows of one meter and register, in the order of the file, packed: there may be millions. */
export class Track {
  readonly meterId: string | undefined;
  readonly register: string;
  readonly meaning: Meaning;
  count = 0;
  rows: Int32Array;
  wallMs: Float64Array;
  offsetMinutes: Int16Array;
  extents: Int32Array;
  /** For each value column; NaN where a cell is empty. */
  values: Float64Array[];
  qualities: Uint8Array[];

  constructor(
    meterId: string | undefined,
    register: string,
    meaning: Meaning,
    columns: number,
    expectedRows = 0,
  ) {
    const capacity = expectedRows + 16;
    this.rows = new Int32Array(capacity);
    this.wallMs = new Float64Array(capacity);
    this.offsetMinutes = new Int16Array(capacity);
    this.extents = new Int32Array(capacity);
    this.meterId = meterId;
    this.register = register;
    this.meaning = meaning;
    this.values = Array.from({ length: columns }, () => new Float64Array(capacity));
    this.qualities = Array.from({ length: columns }, () => new Uint8Array(capacity));
  }

  /** Returns the index at which to set the row's values. */
  add(row: number, { wallMs, offsetMinutes, extent }: RowTime): number {
    if (this.count === this.rows.length) {
      this.rows = doubled(this.rows);
      this.wallMs = doubled(this.wallMs);
      this.offsetMinutes = doubled(this.offsetMinutes);
      this.extents = doubled(this.extents);
      this.values = this.values.map(doubled);
      this.qualities = this.qualities.map(doubled);
    }
    this.rows[this.count] = row;
    this.wallMs[this.count] = wallMs;
    this.offsetMinutes[this.count] = offsetMinutes;
    this.extents[this.count] = extent;
    return this.count++;
  }

  hasReadings(column: number): boolean {
    return this.values[column].subarray(0, this.count).some((value) => !Number.isNaN(value));
  }

  /** Whether a row holds nothing but zeros and blanks. */
  isFiller(index: number): boolean {
    return this.values.every((column) => !column[index]);
  }
}
