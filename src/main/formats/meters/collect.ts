import { Quality } from '../../../core/readings/series.ts';
import { detached, isBlank, parseNumber, rejectExtraCells, type Row } from '../table/index.ts';
import { nameOf, withRole, type Column } from './layout/columns.ts';
import { isNumber, isSumRow, splitUnit } from './layout/header.ts';
import { NoReadingsError, type Inquiry } from './inquiry.ts';
import type { Layout } from './layout/layout.ts';
import { MAX_METERS, tooManyMeters } from './limits.ts';
import { meaningOf, registerMeaning, type Meaning } from './meaning.ts';
import { meterIdIn } from './layout/metadata.ts';
import { RowTimeReader } from './time/row-time.ts';
import { Track } from './track.ts';
import type { ValueColumn } from './layout/value-columns.ts';
import { HEADERS, plainWords, statusOf, unitNamed, type Status } from './vocabulary.ts';

const MOST_TRACKS = 10 * MAX_METERS;

/** One pass over the rows of a table, which sorts their readings into tracks. */
class Collector {
  readonly tracks = new Map<string, Track>();
  readonly times: RowTimeReader;
  readonly #layout: Layout;
  readonly #inquiry: Inquiry;
  readonly #meter: Column | undefined;
  readonly #unit: Column | undefined;
  readonly #registers: Column[];
  readonly #substitutes: Set<number>;
  readonly #statuses = new Map<string, Status | undefined>();
  readonly #meterIds = new Set<string | undefined>();
  #meterId: string | undefined;
  #unitCell = '';
  #lastKey = '';
  #lastTrack: Track | undefined;
  #newestTrack: Track | undefined;
  /** A row with numbers and no date, which only the end of the table excuses. */
  #undated: Row | undefined;

  constructor(layout: Layout, inquiry: Inquiry) {
    this.#layout = layout;
    this.#inquiry = inquiry;
    this.times = new RowTimeReader(layout);
    this.#meter = withRole(layout.columns, 'meter')[0];
    this.#unit = withRole(layout.columns, 'unit')[0];
    this.#registers = withRole(layout.columns, 'register');
    this.#substitutes = new Set(
      layout.columns.filter(({ words }) => HEADERS.substitute.test(words)).map(({ index }) => index),
    );
    this.#meterId = this.#meter ? undefined : layout.metadata.meterId;
  }

  read(row: Row): void {
    const { table, columns, time, values } = this.#layout;
    const unreadable = this.times.read(row.cells);
    if (unreadable) return this.#readOther(row, unreadable);
    if (this.#undated) throw this.#inquiry.error('This row has readings but no date.', this.#undated.number);
    rejectExtraCells(table, row, columns.length);
    const track = this.#trackOf(row);
    if (track.meaning.foreign) return;

    if (!time.slots) {
      const at = track.add(row.number, this.times.time);
      for (let column = 0; column < values.length; column++) {
        this.#setValue(track, column, at, row, values[column].index, values[column]);
      }
      return;
    }
    const { wallMs, offsetMinutes } = this.times.time;
    for (const { index, timeMs, position, qualityIndex } of time.slots) {
      if (!row.cells[index]) continue;
      const at = track.add(row.number, {
        wallMs: wallMs + (timeMs ?? 0),
        offsetMinutes,
        extent: position ?? 0,
      });
      const source = qualityIndex ? { ...values[0], qualityIndexes: [qualityIndex] } : values[0];
      this.#setValue(track, 0, at, row, index, source);
    }
  }

  finish(): void {
    if (!this.#undated) return;
    const message = 'This row at the end has numbers but no date. It was taken for a total and left out.';
    this.#inquiry.tell('warning', message, undefined, this.#undated.number);
  }

  #trackOf({ cells, number }: Row): Track {
    // Merged cells name a meter or a unit on their first row only.
    if (this.#meter) this.#meterId = cells[this.#meter.index] || this.#meterId;
    if (this.#unit) this.#unitCell = cells[this.#unit.index] || this.#unitCell;
    let key = this.#meterId ?? '';
    if (this.#unit) key += `\0${this.#unitCell}`;
    for (const { index } of this.#registers) key += `\0${cells[index] ?? ''}`;
    if (key === this.#lastKey && this.#lastTrack) return this.#lastTrack;

    let track = this.tracks.get(key);
    if (!track) {
      if (this.#meter && !this.#meterId) throw this.#inquiry.error('This row names no meter.', number);
      const meterId =
        this.#meterId &&
        detached(this.#meterId)
          .normalize()
          .replace(/^'(?=\d+$)/, '');
      if (this.#meterIds.add(meterId).size > MAX_METERS || this.tracks.size >= MOST_TRACKS) {
        throw tooManyMeters(this.#inquiry.place);
      }
      const parts = this.#registers.map(({ index }) => detached(cells[index] ?? '')).filter(Boolean);
      // In a file sorted by meter, each is about as long as the one before.
      const expectedRows = this.#lastTrack === this.#newestTrack ? this.#lastTrack?.count : 0;
      track = this.#newestTrack = new Track(
        meterId,
        parts.join(' '),
        this.#meaningOf(parts),
        this.#layout.values.length,
        expectedRows,
      );
      this.tracks.set(detached(key), track);
    }
    this.#lastKey = key;
    return (this.#lastTrack = track);
  }

  #meaningOf(registerCells: string[]): Meaning {
    const register = registerCells.join(' ');
    const meaning: Meaning = Object.assign({ rest: '' }, ...registerCells.map(registerMeaning).reverse());
    if (this.#unitCell) {
      const { unit, foreign } = meaningOf(this.#unitCell);
      meaning.unit = unit ?? meaning.unit;
      meaning.foreign ||= foreign || this.#unitCell === 'A';
    }
    const given = this.#inquiry.given.registers ?? {};
    const role = Object.hasOwn(given, register) ? given[register] : undefined;
    if (role === 'ignore') return { ...meaning, foreign: true };
    return role ? { ...meaning, direction: role, foreign: false, separate: true } : meaning;
  }

  #statusOf(cells: string[], indexes: number[]): Status | undefined {
    let worst: Status | undefined;
    for (const index of indexes) {
      if (!cells[index]) continue;
      const key = indexes.length > 1 ? `${index} ${cells[index]}` : cells[index];
      if (!this.#statuses.has(key)) {
        if (this.#statuses.size > 10_000) this.#statuses.clear();
        this.#statuses.set(detached(key), statusOf(cells[index], this.#layout.columns[index].label));
      }
      const status = this.#statuses.get(key);
      if (status !== 'measured') worst ??= status;
    }
    return worst;
  }

  #setValue(track: Track, column: number, at: number, row: Row, index: number, source: ValueColumn): void {
    const cell = row.cells[index] ?? '';
    let value = cell === '' ? NaN : parseNumber(cell, this.#layout.decimalMark);
    if (Number.isNaN(value) && cell !== '') value = this.#oddValue(row, index, source);
    if (source.qualityIndexes.length > 0) {
      let status = this.#statusOf(row.cells, source.qualityIndexes);
      const substitute =
        cell === '' ? source.qualityIndexes.find((one) => this.#substitutes.has(one)) : undefined;
      if (substitute !== undefined && isNumber(row.cells[substitute] ?? '')) {
        value = this.#oddValue(row, substitute, source);
        status = 'estimated';
      }
      if (status === 'zero') value ||= 0;
      else if (status === 'missing' && !value) value = NaN;
      else if (status) track.qualities[column][at] = Quality.estimated;
    }
    track.values[column][at] = value;
  }

  #oddValue({ cells, number }: Row, index: number, { meaning }: ValueColumn): number {
    const { decimalMark, columns } = this.#layout;
    const cell = cells[index];
    if (isBlank(cell) || statusOf(cell) === 'missing') return NaN;
    const [digits, unit] = splitUnit(cell);
    const value = parseNumber(digits, decimalMark);
    if (!Number.isNaN(value) && (!unit || unitNamed(unit) === meaning.unit)) return value;
    const cause = !isNumber(cell)
      ? 'is not a number'
      : Number.isNaN(value)
        ? `does not have the decimal ${decimalMark === ',' ? 'comma' : 'point'} of the other rows`
        : 'is in another unit than the other rows';
    throw this.#inquiry.error(`"${cell.slice(0, 40)}" in ${nameOf(columns[index])} ${cause}.`, number);
  }

  /** A total, a remark, the header again, or the start of another meter's block. Anything else is damage. */
  #readOther(row: Row, unreadable: Column): void {
    const { columns, time, values, hasHeader } = this.#layout;
    const { cells, number } = row;
    const cell = cells[unreadable.index] ?? '';
    const valueCells = (time.slots ?? values).map(({ index }) => cells[index] ?? '');
    if (isSumRow(row) || isSumRow({ number, cells: [cell] }) || cells[0].startsWith('#')) return;
    const nextMeter = this.#meter ? undefined : meterIdIn([row]);
    if (nextMeter) return void (this.#meterId = nextMeter);

    if (hasHeader && !/\d/.test(cell) && HEADERS.time.test(plainWords(cell)) && valueCells.every(Boolean)) {
      const same = columns.every(({ label }, index) =>
        plainWords(label).includes(plainWords(cells[index] ?? '')),
      );
      if (same) return;
      if (!valueCells.some(isNumber)) {
        throw this.#inquiry.error(
          'Another table with other columns starts here. Save it as a file of its own.',
          number,
        );
      }
    }
    if (!valueCells.some(isNumber)) return;
    if (unreadable === time.date && !/\d/.test(cell)) return void (this.#undated ??= row);
    const expected = unreadable === time.date || unreadable === time.endDate ? 'a date' : 'a time of day';
    throw this.#inquiry.error(`"${cell.slice(0, 40)}" in ${nameOf(unreadable)} is not ${expected}.`, number);
  }
}

export interface Collected {
  tracks: Track[];
  /** The rows give the end of each interval as well as its start. */
  hasEnds: boolean;
}

export function collectTracks(layout: Layout, inquiry: Inquiry): Collected {
  const collector = new Collector(layout, inquiry);
  for (const row of layout.body()) collector.read(row);
  collector.finish();
  const all = [...collector.tracks.values()];
  for (const { register, meaning } of all.filter((track) => track.meaning.foreign)) {
    inquiry.used.registers = { ...inquiry.used.registers, [register]: 'ignore' };
    inquiry.tell(
      'note',
      `Not read: the rows ${register ? `of "${register}"` : `that are not in ${meaning.unit ?? 'kWh'}`}.`,
    );
  }
  const tracks = all.filter((track) => layout.values.some((_, column) => track.hasReadings(column)));
  if (tracks.length === 0)
    throw new NoReadingsError('There are no readings here: all values are empty.', inquiry.place);
  if (!collector.times.sawTimes && !layout.time.slots) throw dailyReadings(inquiry);
  return { tracks, hasEnds: collector.times.sawEnds };
}

export function dailyReadings(inquiry: Inquiry): NoReadingsError {
  return new NoReadingsError(
    'There is one reading a day at most. Sharing needs readings by the quarter hour or the hour: download those.',
    inquiry.place,
  );
}
