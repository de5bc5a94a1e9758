import { DateTime } from 'luxon';
import { MINUTE_MS, type Timeline, timelineEndMs } from '../readings/series.ts';

/** From the start of day `from` to the end of day `to`, open where one is `null`. */
export function daysToMs(
  from: string | null,
  to: string | null,
  zone: string,
): { startMs: number; endMs: number } {
  return {
    startMs: from ? DateTime.fromISO(from, { zone }).toMillis() : -Infinity,
    endMs: to ? DateTime.fromISO(to, { zone }).plus({ days: 1 }).startOf('day').toMillis() : Infinity,
  };
}

/** The first interval that starts at `ms` or later, or `count` if none does. */
export function firstIntervalFrom({ startMs, intervalMinutes, count }: Timeline, ms: number): number {
  return Math.min(count, Math.max(0, Math.ceil((ms - startMs) / (intervalMinutes * MINUTE_MS))));
}

export interface CalendarSpan {
  /** `2025-06` for a month, `2025-06-02` for a day. */
  key: string;
  first: number;
  count: number;
}

/** Splits a timeline into calendar months or days. An interval belongs to the one in which it starts. */
export function calendarSpans(timeline: Timeline, zone: string, unit: 'month' | 'day'): CalendarSpan[] {
  const spans: CalendarSpan[] = [];
  let start = DateTime.fromMillis(timeline.startMs, { zone }).startOf(unit);
  while (start.toMillis() < timelineEndMs(timeline)) {
    const end = start.plus({ [unit]: 1 }).startOf(unit);
    const first = firstIntervalFrom(timeline, start.toMillis());
    const count = firstIntervalFrom(timeline, end.toMillis()) - first;
    if (count > 0)
      spans.push({ key: (start.toISODate() ?? '').slice(0, unit === 'month' ? 7 : 10), first, count });
    start = end;
  }
  return spans;
}

/** For messages: `2025-06-02 10:00 to 2025-06-03 00:00`. */
export function describeSpan(startMs: number, endMs: number, zone: string): string {
  return [startMs, endMs]
    .map((ms) => DateTime.fromMillis(ms, { zone }).toISO()?.slice(0, 16).replace('T', ' '))
    .join(' to ');
}
