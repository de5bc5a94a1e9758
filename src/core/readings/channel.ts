import { greatestCommonDivisor } from '../numbers.ts';
import { MINUTE_MS, Quality, timelineEndMs, type Timeline } from './series.ts';

/** One direction of one meter. Where `quality` is `missing`, `kwh` is 0. */
export interface Channel extends Timeline {
  kwh: Float64Array;
  quality: Uint8Array;
}

/** Half of the watt-hour to which portals round. */
export const SAME_READING_KWH = 0.000_501;

export function emptyChannel({ startMs, intervalMinutes, count }: Timeline): Channel {
  const quality = new Uint8Array(count).fill(Quality.missing);
  return { startMs, intervalMinutes, count, kwh: new Float64Array(count), quality };
}

/** Spans all of `timelines`, in the longest intervals into which each of theirs divides. */
export function commonTimeline(timelines: Timeline[]): Timeline {
  const startMs = timelines.reduce((first, next) => Math.min(first, next.startMs), Infinity);
  const endMs = timelines.reduce((last, next) => Math.max(last, timelineEndMs(next)), -Infinity);
  const intervalMinutes = timelines
    .flatMap((timeline) => [timeline.intervalMinutes, (timeline.startMs - startMs) / MINUTE_MS])
    .reduce(greatestCommonDivisor);
  return { startMs, intervalMinutes, count: (endMs - startMs) / MINUTE_MS / intervalMinutes };
}

/** `channel` on a common timeline, each reading divided evenly. May return `channel` itself. */
export function refine(channel: Channel, onto: Timeline): Channel {
  const parts = channel.intervalMinutes / onto.intervalMinutes;
  if (parts === 1 && channel.count === onto.count) return channel;
  const result = emptyChannel(onto);
  const first = (channel.startMs - onto.startMs) / MINUTE_MS / onto.intervalMinutes;
  for (let part = 0; part < channel.count * parts; part++) {
    const interval = Math.floor(part / parts);
    result.kwh[first + part] = channel.kwh[interval] / parts;
    result.quality[first + part] = channel.quality[interval];
  }
  return result;
}

/**
 * The sum of a meter's registers. Tariffs take turns, so one may lack a reading while another counts. Where
 * all run `together`, a sum that lacks one of them is an estimate.
 */
export function addChannels(channels: Channel[], together = false): Channel {
  if (channels.length === 1) return channels[0];
  const sum = emptyChannel(commonTimeline(channels));
  const lacking = new Uint8Array(sum.count);
  for (const channel of channels) {
    const { kwh, quality } = refine(channel, sum);
    for (let at = 0; at < sum.count; at++) {
      if (quality[at] === Quality.missing) {
        lacking[at] = Quality.estimated;
        continue;
      }
      sum.kwh[at] += kwh[at];
      sum.quality[at] = Math.max(quality[at], sum.quality[at] % Quality.missing);
    }
  }
  if (together) sum.quality = sum.quality.map((quality, at) => Math.max(quality, lacking[at]));
  return sum;
}

/** What was found where two sets of readings cover the same time. */
export interface Overlap {
  duplicates: number;
  /** A measurement and an estimate differ. The measurement counts. */
  corrections: number;
  conflicts: number;
  firstConflict?: { atMs: number; earlierKwh: number; laterKwh: number };
}

export function noOverlap(): Overlap {
  return { duplicates: 0, corrections: 0, conflicts: 0 };
}

export interface Reading {
  kwh: number;
  quality: number;
}

/** Counts two readings of the same time in `overlap`, and says how they relate. */
export function compareReadings(
  earlier: Reading,
  later: Reading,
  atMs: number,
  overlap: Overlap,
  toleranceKwh = SAME_READING_KWH,
): 'duplicates' | 'corrections' | 'conflicts' {
  const differ = Math.abs(earlier.kwh - later.kwh) > toleranceKwh;
  const relation = !differ ? 'duplicates' : earlier.quality === later.quality ? 'conflicts' : 'corrections';
  overlap[relation]++;
  if (relation === 'conflicts') {
    overlap.firstConflict ??= { atMs, earlierKwh: earlier.kwh, laterKwh: later.kwh };
  }
  return relation;
}

function total({ kwh, quality }: Channel, first: number, end: number): Reading {
  const sum = { kwh: 0, quality: 0 };
  for (let at = first; at < end; at++) {
    sum.kwh += kwh[at];
    sum.quality = Math.max(sum.quality, quality[at]);
  }
  return sum;
}

/**
 * Two downloads of one channel as one. They are compared over the longer of their intervals. Where they
 * agree the finer one is kept, where their quality differs the better one, and else the one to `prefer`.
 */
export function mergeChannels(
  earlier: Channel,
  later: Channel,
  prefer: 'earlier' | 'later',
  overlap: Overlap,
): Channel {
  const merged = emptyChannel(commonTimeline([earlier, later]));
  const [a, b] = [refine(earlier, merged), refine(later, merged)];
  const [coarse, fine] = earlier.intervalMinutes >= later.intervalMinutes ? [earlier, b] : [later, a];
  const parts = coarse.intervalMinutes / merged.intervalMinutes;
  const stepMs = merged.intervalMinutes * MINUTE_MS;
  const take = (source: Channel, at: number): void => {
    merged.kwh[at] = source.kwh[at];
    merged.quality[at] = source.quality[at];
  };
  for (let at = 0; at < merged.count; at++) take(a.quality[at] < b.quality[at] ? a : b, at);

  const coarseFirst = (coarse.startMs - merged.startMs) / stepMs;
  for (let first = coarseFirst; first < coarseFirst + coarse.count * parts; first += parts) {
    const [one, other] = [total(a, first, first + parts), total(b, first, first + parts)];
    if (one.quality === Quality.missing && other.quality === Quality.missing) continue;
    let winner = one.quality < other.quality ? a : b;
    if (one.quality !== Quality.missing && other.quality !== Quality.missing) {
      const atMs = merged.startMs + first * stepMs;
      const relation = compareReadings(one, other, atMs, overlap, SAME_READING_KWH * parts);
      if (relation === 'conflicts') winner = prefer === 'earlier' ? a : b;
      else if (one.quality === other.quality) winner = fine;
    }
    for (let at = first; at < first + parts; at++) take(winner, at);
  }
  return merged;
}
