import type { FindingSubject } from '../../../../core/findings.ts';
import { noOverlap, type Channel, type Overlap } from '../../../../core/readings/channel.ts';
import { clockOf, wallText } from '../../../../core/readings/clock.ts';
import { type MeterKind, MINUTE_MS } from '../../../../core/readings/series.ts';
import { counted, kwhText } from '../../../../core/wording.ts';
import type { Inquiry } from '../inquiry.ts';
import type { IntervalBudget } from '../limits.ts';
import type { Direction } from '../meaning.ts';
import { dropTotals, place, timelineFor, type Readings } from './place.ts';
import { stretchesOf, type WrittenStamps } from '../time/written.ts';

/** What one table holds of one direction of one meter. */
export interface Piece {
  /** Unset where the table names no meter. */
  meterId?: string;
  direction: Direction;
  /** Whether it was called consumption or generation. Unset if nothing says. */
  gross?: boolean;
  /** Set by the user or by a standard. */
  kind?: MeterKind;
  channel: Channel;
  origin: FindingSubject;
}

/** What a reader makes of one table. */
export interface TableContent {
  format: string;
  stamps: WrittenStamps;
  pieces: Piece[];
  /** The names of the people behind meters, where the table gives them. */
  owners?: Record<string, string>;
  offsets: [utcMs: number, offsetMinutes: number][];
}

export function describeConflict({ conflicts, firstConflict }: Overlap, timeZone = 'UTC'): string {
  const { atMs = 0, earlierKwh = 0, laterKwh = 0 } = firstConflict ?? {};
  return (
    `conflicting readings for ${counted(conflicts, 'interval')}, first at ${wallText(clockOf(timeZone).wallMs(atMs))} ` +
    `(${kwhText(earlierKwh)} and ${kwhText(laterKwh)})`
  );
}

/** Puts readings on a timeline, and reports those that a table has twice. `name` is for messages. */
export function toChannel(
  readings: Readings,
  name: string,
  rowOf: (index: number) => number,
  inquiry: Inquiry,
  budget: IntervalBudget,
): Channel | undefined {
  if (dropTotals(readings) > 0)
    inquiry.tell('note', 'Not read: the totals of whole days among the intervals.');
  const timeline = timelineFor(readings);
  if (!timeline) return undefined;
  budget.spend(timeline, inquiry.place);
  const overlap = noOverlap();
  const { channel, firstConflict } = place(readings, timeline, overlap);
  inquiry.stretches.push(...stretchesOf(readings, timeline));
  if (overlap.conflicts > 0) {
    const text = `There are ${describeConflict(overlap, inquiry.given.timeZone)} in ${name}.`;
    if (overlap.conflicts > Math.max(4, readings.kwh.length / 5)) {
      const cause = 'So many suggest several meters or registers, and a column that tells them apart.';
      throw inquiry.error(`${text} ${cause}`, rowOf(firstConflict), { columns: { NAME: 'meter' } });
    }
    inquiry.tell('warning', `${text} The later row counts.`, undefined, rowOf(firstConflict));
  }
  const repeats = overlap.duplicates + overlap.corrections;
  if (repeats > 0)
    inquiry.tell('note', `Found ${counted(repeats, 'duplicate reading')} in ${name}. Each counts once.`);
  if (timeline.intervalMinutes * MINUTE_MS !== readings.usualMs) {
    const text = `Intervals of different or irregular length were brought to ${timeline.intervalMinutes} minutes, keeping their energy.`;
    inquiry.tell('note', text);
  }
  return channel;
}
