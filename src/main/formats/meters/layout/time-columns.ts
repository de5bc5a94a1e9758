import { DAY_MS, HOUR_MS } from '../../../../core/readings/clock.ts';
import { MINUTE_MS } from '../../../../core/readings/series.ts';
import { parseNumber } from '../../table/index.ts';
import { isWhole, most, withRole, type Column } from './columns.ts';
import { isCountedDate, isSpelledDate } from './header.ts';
import { NoReadingsError, type Inquiry } from '../inquiry.ts';
import { dashMeansRange, parseOffset, parseStamp } from '../time/stamps.ts';
import { HEADERS } from '../vocabulary.ts';

/** A column that holds one interval of each row's day, known by its time of day or its place from 1. */
export interface Slot {
  index: number;
  timeMs?: number;
  position?: number;
  /** Where each interval has a flag beside it. */
  qualityIndex?: number;
}

export interface TimeColumns {
  date: Column;
  time?: Column;
  position?: Column;
  endDate?: Column;
  endTime?: Column;
  offset?: Column;
  /** From the header, as in "Start (UTC+1)". */
  offsetMinutes?: number;
  slots?: Slot[];
  dashIsRange: boolean;
  /** What the header says that the stamps mark. */
  stamps?: 'start' | 'end';
  utc: boolean;
}

const FEWEST_SLOTS = 23;

function edge({ words }: Column): 'start' | 'end' | undefined {
  const [start, end] = [HEADERS.start.test(words), HEADERS.end.test(words) || words === 'he'];
  return start === end ? undefined : start ? 'start' : 'end';
}

function isTimeOfDay({ distinct, words, numeric, meaning }: Column): boolean {
  if (!numeric) {
    return most(distinct, (cell) => {
      const stamp = parseStamp(cell);
      return stamp !== undefined && !stamp.date;
    });
  }
  // "Energy from grid" has a word of time, and 0.15 looks like one.
  if (meaning.unit || meaning.direction || meaning.foreign) return false;
  const clockLike = distinct.every((cell) => /^(\d\d?\.[0-5]\d|\d?\d?[0-5][05]|0)$/.test(cell));
  return HEADERS.time.test(words) && clockLike && distinct.some((cell) => cell.length > 2);
}

function isOffset({ distinct, numeric, words }: Column): boolean {
  const plain = distinct.length <= 2 && (!numeric || /offset|utc/.test(words));
  return (
    plain && most(distinct, (cell) => cell.length > 1 && cell !== 'EST' && parseOffset(cell) !== undefined)
  );
}

function hasTimes({ distinct }: Column): boolean {
  return distinct.some((cell) => (parseStamp(cell)?.timeMs ?? 0) > 0);
}

function hasOffsets({ distinct, words }: Column): boolean {
  return HEADERS.utc.test(words) || parseStamp(distinct[0] ?? '')?.offsetMinutes !== undefined;
}

/** Whether each row's `second` is the next row's `first`, as an interval's end is. */
function follows(first: Column, second: Column): boolean {
  const next = first.cells.find((cell) => cell !== first.cells[0]);
  return next !== undefined && second.cells[0] === next && !hasOffsets(first) === !hasOffsets(second);
}

/** Picks the main one of several columns of dates or of times, and the one that ends its intervals. */
function pair(candidates: Column[], main: 'date' | 'time', end: 'endDate' | 'endTime', all: Column[]): void {
  const variety = Math.max(...candidates.map(({ distinct }) => distinct.length));
  // Some portals repeat the period of the whole download on each row.
  const lively = candidates.filter(({ distinct }) => distinct.length >= variety / 2);
  const rank = (column: Column): number =>
    (edge(column) === 'end' ? 4 : 0) + (hasOffsets(column) ? 0 : 2) + (edge(column) === 'start' ? 0 : 1);
  const first = withRole(all, main)[0] ?? lively.toSorted((a, b) => rank(a) - rank(b))[0];
  if (!first) return;
  first.role = main;
  if (withRole(all, end).length === 0 && edge(first) !== 'end') {
    const others = lively.filter((column) => column !== first).sort((a, b) => rank(a) - rank(b));
    const sameClock = others.filter(
      (column) => HEADERS.utc.test(column.words) === HEADERS.utc.test(first.words),
    );
    const last =
      sameClock.find((column) => edge(column) === 'end') ??
      sameClock.find((column) => follows(first, column));
    if (last && (main === 'time' || hasTimes(last) === hasTimes(first) || last.distinct.length < 3))
      last.role = end;
  }
  for (const column of candidates) column.role ??= 'ignore';
}

/** Columns headed `0:30`, `1:00` and so on, or numbered `H1` to `H24`. */
function findSlots(columns: Column[]): { slots: Slot[]; stamps?: 'start' | 'end' } | undefined {
  const open = withRole(columns, undefined, 'value').filter(
    ({ numeric, distinct }) => numeric || !distinct.length,
  );
  const timed = open.flatMap(({ index, label }) => {
    const match = /(\d\d?)[:h]([0-5]\d)(?::00)?( ?[ap]m)?|(?<!\d)([0-2]\d)([0-5][05])(?!\d)/i.exec(label);
    const timeMs =
      match && parseStamp(`${match[1] ?? match[4]}:${match[2] ?? match[5]}${match[3] ?? ''}`)?.timeMs;
    return timeMs == null ? [] : [{ index, timeMs }];
  });
  if (timed.length >= FEWEST_SLOTS) {
    const stamps = timed[0].timeMs === 0 ? 'start' : timed[0].timeMs <= HOUR_MS ? 'end' : undefined;
    const slots = timed.map((slot, at) => (at > 0 && slot.timeMs === 0 ? { ...slot, timeMs: DAY_MS } : slot));
    return { slots, stamps };
  }
  const numbered = Map.groupBy(
    open.filter(({ label }) => /\d/.test(label)),
    ({ label }) => label.replace(/\d+/g, ''),
  );
  for (const group of numbered.values()) {
    const numbers = group.map(({ label }) => Number(/\d+/.exec(label)?.[0]));
    if (
      group.length >= FEWEST_SLOTS &&
      numbers[0] <= 1 &&
      numbers.every((number, at) => number === numbers[0] + at)
    ) {
      return { slots: group.map(({ index }, at) => ({ index, position: at + 1 })), stamps: 'end' };
    }
  }
  return undefined;
}

function countsThroughDay(column: Column): boolean {
  if (!isWhole(column) || column.distinct.some((cell) => Number(cell) > 300)) return false;
  if (HEADERS.position.test(column.words) && column.distinct.length > 1) return true;
  const numbers = column.distinct.map(Number);
  const counts = numbers.length >= FEWEST_SLOTS && numbers.every((number, at) => number === numbers[0] + at);
  return HEADERS.hour.test(column.words) || (counts && !column.meaning.unit);
}

/** Hours from `01:00` to `24:00` may be numbers in disguise, which run to 23 or 25 when the clocks change. */
function numbersHours(column: Column): boolean {
  const hours = column.distinct.filter((cell) => /^\d\d?:00$/.test(cell)).map(positionIn);
  const whole = hours.length >= Math.max(FEWEST_SLOTS, column.distinct.length);
  return whole && !hours.includes(0) && edge(column) !== 'start';
}

/** The number of an interval within its day. */
export function positionIn(cell: string): number {
  return parseNumber(cell.endsWith(':00') ? cell.slice(0, -3) : cell, 'either');
}

/** Unix time beside a lone time without a zone says the same, but beyond doubt. */
function unixTwin([date, ...others]: Column[], columns: Column[]): Column | undefined {
  const timeMs = date && parseStamp(date.distinct[0])?.timeMs;
  if (timeMs === undefined || others.length > 0 || hasOffsets(date) || !hasTimes(date)) return undefined;
  return columns.find((column) => {
    const { words, distinct } = column;
    if (!HEADERS.time.test(words) || !most(distinct, (cell) => /^\d{10}(000)?$/.test(cell))) return false;
    const apartMs = (parseStamp(distinct[0])?.timeMs ?? NaN) - timeMs;
    return apartMs % (HOUR_MS / 2) === 0 && distinct.length > 1 && edge(column) === edge(date);
  });
}

/** Gives the columns that say when their roles. */
export function findTimeColumns(columns: Column[], inquiry: Inquiry): TimeColumns {
  const open = (): Column[] => withRole(columns, undefined);
  let dates = open().filter(({ distinct }) => most(distinct.slice(0, 20), isSpelledDate));
  if (dates.length === 0 && withRole(columns, 'date').length === 0) {
    const counted = open().filter(({ distinct, meaning }) => !meaning.unit && most(distinct, isCountedDate));
    const named = counted.filter(({ words }) => HEADERS.time.test(words) || HEADERS.day.test(words));
    dates = named.length > 0 ? named : counted.filter(({ distinct }) => distinct.length > 1).slice(0, 1);
  }
  const unix = unixTwin(dates, open());
  if (unix) [dates[0].role, dates] = ['ignore', [unix]];
  pair(dates, 'date', 'endDate', columns);
  const [date] = withRole(columns, 'date');
  if (!date) throw new NoReadingsError('There are no readings here: no column holds dates.', inquiry.place);

  const offset = withRole(columns, 'offset')[0] ?? open().find(isOffset);
  if (offset) offset.role = 'offset';

  const dateOnly = !hasTimes(date);
  const times = open().filter(isTimeOfDay);
  const varying = times.filter((column) => column.distinct.length > 1 || HEADERS.time.test(column.words));
  const lone = dateOnly && varying.length === 1 && withRole(columns, 'time', 'position').length === 0;
  if (lone && numbersHours(varying[0])) varying[0].role = 'position';
  if (withRole(columns, 'position').length === 0) {
    pair(dateOnly ? varying : [], 'time', 'endTime', columns);
  }
  const ending = times.find((column) => !column.role && edge(column) === 'end');
  if (ending && !dateOnly && withRole(columns, 'endDate', 'endTime').length === 0) ending.role = 'endTime';
  for (const column of times) column.role ??= 'ignore';

  const untimed = dateOnly && withRole(columns, 'time', 'position').length === 0;
  const daily = untimed ? findSlots(columns) : undefined;
  for (const { index } of daily?.slots ?? []) columns[index].role = 'value';
  if (
    daily?.slots.every(
      ({ index }) => columns[index + 1] && !columns[index + 1].role && !columns[index + 1].numeric,
    )
  ) {
    for (const slot of daily.slots) columns[(slot.qualityIndex = slot.index + 1)].role = 'quality';
  }
  if (untimed && !daily) {
    const counters = open().filter(countsThroughDay);
    const position = counters.find(({ words }) => HEADERS.position.test(words)) ?? counters[0];
    if (position) position.role = 'position';
  }

  const [[time], [position], [endDate], [endTime]] = (
    ['time', 'position', 'endDate', 'endTime'] as const
  ).map((role) => withRole(columns, role));
  // An end date without a time, beside a start with one, cannot end an interval.
  const endsIntervals = endDate && (endTime || hasTimes(endDate) || !(time || position || daily));
  if (endDate && !endsIntervals) endDate.role = 'ignore';
  const utc = [date, time].some((column) => column && /\b(utc|gmt)\b(?! ?\d)/.test(column.words));
  return {
    date,
    time,
    position,
    endDate: endsIntervals ? endDate : undefined,
    endTime,
    offset,
    offsetMinutes: inquiry.given.clock
      ? undefined
      : parseOffset(/(UTC|GMT) ?[+−-]\d[\d:]*/.exec(`${date.label} ${time?.label}`)?.[0] ?? ''),
    slots: daily?.slots,
    dashIsRange: dashMeansRange(date.distinct),
    stamps: daily ? daily.stamps : position ? 'end' : ((time && edge(time)) ?? edge(date)),
    utc,
  };
}

/** The length of a day's numbered intervals, from how many there are. A day may have 23 or 25 hours. */
export function positionStepMs(count: number): number | undefined {
  const minutes = [60, 30, 15, 10, 5].find((step) => count * step >= 23 * 60 && count * step <= 25 * 60);
  return minutes && minutes * MINUTE_MS;
}
