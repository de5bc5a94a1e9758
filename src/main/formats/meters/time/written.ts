// The intervals that files have themselves, before they are brought to one length.
import { MINUTE_MS, Quality, timelineEndMs, type Timeline } from '../../../../core/readings/series.ts';
import type { Readings } from '../values/place.ts';

/** With more changes of length than this, a logger's times are irregular and their lengths say nothing. */
const MOST_STRETCHES = 12;

/** What a table's times mark. `position` is a place in the row, `reading` the moment of a running total. */
export type WrittenStamps = 'start' | 'end' | 'both' | 'position' | 'reading';

/** Readings of one length, gaps included. */
export interface Stretch {
  startMs: number;
  endMs: number;
  minutes: number;
}

export function stretchesOf({ startMs, endMs, kwh, quality }: Readings, timeline: Timeline): Stretch[] {
  const stretches: Stretch[] = [];
  let last: Stretch | undefined;
  for (let at = 0; at < kwh.length && stretches.length <= MOST_STRETCHES; at++) {
    // An estimate may bridge a gap of any length.
    if (Number.isNaN(kwh[at]) || quality[at] !== Quality.measured) continue;
    const minutes = (endMs[at] - startMs[at]) / MINUTE_MS;
    if (last?.minutes === minutes) last.endMs = endMs[at];
    else stretches.push((last = { startMs: startMs[at], endMs: endMs[at], minutes }));
  }
  const regular = stretches.every(({ minutes }) => minutes % timeline.intervalMinutes === 0);
  return last && regular && stretches.length <= MOST_STRETCHES
    ? stretches
    : [{ startMs: timeline.startMs, endMs: timelineEndMs(timeline), minutes: timeline.intervalMinutes }];
}

export interface WrittenIntervals {
  /** In order of time, where the length changes. */
  intervalMinutes: number | number[];
  intervals: number;
}

/** Where stretches overlap, the shortest intervals count. A gap has the length of those before it. */
export function countWritten(stretches: Stretch[], span: Timeline): WrittenIntervals {
  const distinct = [...new Map(stretches.map((one) => [Object.values(one).join(), one])).values()];
  distinct.sort((a, b) => a.minutes - b.minutes);
  const spanEndMs = timelineEndMs(span);
  const inner = distinct
    .flatMap(({ startMs, endMs }) => [startMs, endMs])
    .filter((ms) => ms > span.startMs && ms < spanEndMs);
  const edges = [...new Set([span.startMs, ...inner, spanEndMs])].sort((a, b) => a - b);
  const lengths = new Set<number>();
  let { minutes } = distinct.reduce((first, next) => (next.startMs < first.startMs ? next : first));
  let intervals = 0;
  for (const [at, fromMs] of edges.slice(0, -1).entries()) {
    minutes = distinct.find(({ startMs, endMs }) => startMs <= fromMs && fromMs < endMs)?.minutes ?? minutes;
    lengths.add(minutes);
    intervals += (edges[at + 1] - fromMs) / MINUTE_MS / minutes;
  }
  return { intervalMinutes: lengths.size > 1 ? [...lengths] : minutes, intervals: Math.round(intervals) };
}
