import { DateTime } from 'luxon';
import { type Timeline, timelineEndMs } from '../readings/series.ts';
import type { Cycle } from './details.ts';

/** First and last day, as `2025-06-30`, in the project's time zone. */
export interface Days {
  from: string;
  to: string;
}

const ISO_DAY = 'yyyy-MM-dd';
const calendarDay = (day: string): DateTime => DateTime.fromISO(day, { zone: 'utc', locale: 'en' });

export function dayAt(ms: number, timeZone: string): string {
  return DateTime.fromMillis(ms, { zone: timeZone, locale: 'en' }).toFormat(ISO_DAY);
}

export function addDays(day: string, days: number): string {
  return calendarDay(day).plus({ days }).toFormat(ISO_DAY);
}

/** `month` is like `2025-06`. */
export function addMonths(month: string, months: number): string {
  return calendarDay(month).plus({ months }).toFormat('yyyy-MM');
}

export function daysOf(timeline: Timeline, timeZone: string): Days {
  return { from: dayAt(timeline.startMs, timeZone), to: dayAt(timelineEndMs(timeline) - 1, timeZone) };
}

/** The calendar months, quarters or years that `days` touches, each in full. */
export function calendarPeriods(cycle: Cycle, { from, to }: Days): (Days & { name: string })[] {
  const format = { month: 'LLLL yyyy', quarter: "'Q'q yyyy", year: 'yyyy' }[cycle];
  const periods = [];
  for (
    let start = calendarDay(from).startOf(cycle);
    start <= calendarDay(to);
    start = start.plus({ [cycle]: 1 })
  ) {
    periods.push({
      name: start.toFormat(format),
      from: start.toFormat(ISO_DAY),
      to: start.endOf(cycle).toFormat(ISO_DAY),
    });
  }
  return periods;
}

export function commonDays(a: Days, b: Days): Days | null {
  const [from, to] = [a.from > b.from ? a.from : b.from, a.to < b.to ? a.to : b.to];
  return from <= to ? { from, to } : null;
}

function countDays({ from, to }: Days): number {
  return calendarDay(to).diff(calendarDay(from), 'days').days + 1;
}

/** A part of a month counts by its days. Rounded to two decimals, as a statement prints it. */
export function monthsIn(days: Days): number {
  let months = 0;
  for (const month of calendarPeriods('month', days))
    months += countDays(commonDays(month, days) ?? month) / countDays(month);
  return Math.round(months * 100) / 100;
}

/** What is left of `days` once all of `taken` is cut out. */
export function withoutDays(days: Days, taken: Days[]): Days[] {
  const cut = (rest: Days, { from, to }: Days): Days[] =>
    [
      commonDays(rest, { from: rest.from, to: addDays(from, -1) }),
      commonDays(rest, { from: addDays(to, 1), to: rest.to }),
    ].filter((part) => part !== null);
  return taken.reduce((parts, span) => parts.flatMap((rest) => cut(rest, span)), [days]);
}
