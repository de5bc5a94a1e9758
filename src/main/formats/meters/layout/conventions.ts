// How a table writes its dates and numbers. Its first rows may not tell, so these read on as far as needed.
import { DAY_MS, HOUR_MS } from '../../../../core/readings/clock.ts';
import type { DateOrder } from '../../../../core/readings/mapping.ts';
import { MINUTE_MS } from '../../../../core/readings/series.ts';
import { detectDecimalMark, type DecimalMark, type Row, type Table } from '../../table/index.ts';
import type { Column } from './columns.ts';
import { splitUnit } from './header.ts';
import type { Inquiry } from '../inquiry.ts';
import { midnightMs, parseStamp, type WrittenDate } from '../time/stamps.ts';
import { positionIn, positionStepMs, type TimeColumns } from './time-columns.ts';
import { HEADERS } from '../vocabulary.ts';

const ENOUGH_DAYS = 45;
const DECIMAL_CELLS = [2000, 500_000];

function writtenDates(body: Iterable<Row>, { date, dashIsRange }: TimeColumns): WrittenDate[] {
  const dates = new Map<string, WrittenDate>();
  let last = '\0';
  for (const { cells } of body) {
    const cell = cells[date.index] ?? '';
    if (cell.startsWith(last) && !/\d/.test(cell.charAt(last.length))) continue;
    const written = parseStamp(cell, dashIsRange)?.date;
    if (!written) continue;
    if (written.order && dates.size === 0 && date.distinct.every((one) => parseStamp(one)?.date?.order))
      break;
    last = cell.split(/(?<=\d{2})[ T]/)[0];
    if (!written.order && dates.set(written.numbers.join(), written).size >= ENOUGH_DAYS) break;
  }
  return [...dates.values()];
}

function dayName(ms: number): string {
  return new Date(ms).toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' });
}

/** The order under which the most dates exist and, of those, the only one under which days follow each other. */
export function findDateOrder(body: Iterable<Row>, time: TimeColumns, inquiry: Inquiry): DateOrder {
  const dates = writtenDates(body, time);
  if (dates.length === 0) return 'ymd';
  const readings = (['dmy', 'mdy', 'ymd'] as const).map((order) => {
    const days = new Set(dates.map((date) => midnightMs(date, order)).filter((ms) => ms > 0));
    return { order, days, neighbours: [...days].filter((ms) => days.has(ms + DAY_MS)).length };
  });
  const mostDays = Math.max(...readings.map(({ days }) => days.size));
  // One damaged date must not turn all the others round.
  let possible = readings.filter(({ days }) => days.size >= (mostDays > 3 ? mostDays - 1 : mostDays));
  const known = inquiry.known('dateOrder', possible.length === 1 ? possible[0].order : undefined);
  if (known) return known;

  const mostNeighbours = Math.max(...possible.map(({ neighbours }) => neighbours));
  possible = possible.filter(({ neighbours }) => neighbours === mostNeighbours);
  if (possible.length > 1) possible = possible.filter(({ order }) => order !== 'ymd');
  const alike = possible.every(({ days }) => [...days].join() === [...possible[0].days].join());
  if (alike || dates[0].dotted) return inquiry.assume('dateOrder', possible[0].order);
  const sample = dates.find(({ numbers }) => numbers[0] !== numbers[1]) ?? dates[0];
  return inquiry.ask('dateOrder', `Does the day or the month come first in "${time.date.distinct[0]}"?`, [
    ['dmy', `day first: ${dayName(midnightMs(sample, 'dmy') || 0)}`],
    ['mdy', `month first: ${dayName(midnightMs(sample, 'mdy') || 0)}`],
  ]);
}

export function findDecimalMark(
  table: Table,
  body: () => Iterable<Row>,
  indexes: number[],
  inquiry: Inquiry,
): DecimalMark {
  if (table.separator === undefined) return 'either';
  const cells = (count: number): string[] =>
    Iterator.from(body())
      .flatMap((row) => indexes.map((index) => row.cells[index] ?? ''))
      .take(count)
      .filter((cell) => /[.,]/.test(cell))
      .map((cell) => splitUnit(cell)[0])
      .toArray();
  let marked = cells(DECIMAL_CELLS[0]);
  if (marked.length < 20 || detectDecimalMark(table, marked).doubt) marked = cells(DECIMAL_CELLS[1]);
  const { mark, doubt } = detectDecimalMark(table, new Set(marked));
  const proven = marked.some((cell) => !/^-?[1-9]\d{0,2}[.,]\d{3}$/.test(cell));
  const name = mark === ',' ? 'comma' : 'point';
  let chosen = inquiry.known('decimalMark', proven ? name : undefined);
  if (!chosen && doubt) {
    const [asDecimal, asThousands] = doubt.includes('.')
      ? (['point', 'comma'] as const)
      : (['comma', 'point'] as const);
    chosen = inquiry.ask('decimalMark', `Is "${doubt}" a decimal number, or thousands?`, [
      [asDecimal, `about ${Math.round(Number(doubt.replace(',', '.')))}`],
      [asThousands, doubt.replace(/[.,]/, '')],
    ]);
  }
  return (chosen ?? inquiry.assume('decimalMark', name)) === 'comma' ? ',' : '.';
}

/** How the intervals of a day are numbered. */
export interface Numbering {
  first: number;
  stepMs: number;
}

function numberRange(body: Iterable<Row>, date: Column, position: Column): [number, number] {
  let [lowest, highest] = [1, 0];
  const days = new Set<string>();
  for (const { cells } of body) {
    const number = positionIn(cells[position.index] ?? '');
    if (!Number.isInteger(number) || number < 0 || number > 999) continue;
    if (days.add(cells[date.index]).size > 3) break;
    [lowest, highest] = [Math.min(lowest, number), Math.max(highest, number)];
  }
  return [lowest, highest];
}

export function findNumbering(
  body: Iterable<Row>,
  time: TimeColumns,
  inquiry: Inquiry,
): Numbering | undefined {
  const { date, position, slots } = time;
  if (!position && !slots?.[0].position) return undefined;
  const [first, last] = position ? numberRange(body, date, position) : [1, slots?.length ?? 0];
  const hourly = position && HEADERS.hour.test(position.words) && last <= 25;
  const stepMs = hourly ? HOUR_MS : positionStepMs(last - first + 1);
  const minutes =
    inquiry.known('intervalMinutes', stepMs && stepMs / MINUTE_MS) ??
    inquiry.ask('intervalMinutes', `A day's intervals are numbered up to ${last}. How long is each?`, [
      [15, 'a quarter of an hour'],
      [30, 'half an hour'],
      [60, 'an hour'],
    ]);
  return { first, stepMs: minutes * MINUTE_MS };
}
