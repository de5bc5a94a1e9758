// Works out how long each reading lasts. The step may change within a file, and a gap is not a long reading.
import { HOUR_MS, type Clock } from '../../../../core/readings/clock.ts';
import { MINUTE_MS } from '../../../../core/readings/series.ts';
import type { Track } from '../track.ts';

/** So many equal steps in a row are a new interval length. Fewer are gaps that happen to be alike. */
const STEADY_STEPS = 8;

/** A track's readings in order of time. */
export interface Intervals {
  /** Indexes into the track. */
  order: Int32Array;
  startMs: Float64Array;
  endMs: Float64Array;
  /** The commonest length. */
  usualMs: number;
}

export function chronological(utcMs: Float64Array): Int32Array {
  const order = new Int32Array(utcMs.length);
  let [count, sorted] = [0, true];
  for (let at = 0; at < utcMs.length; at++) {
    if (Number.isNaN(utcMs[at])) continue;
    if (count > 0 && utcMs[at] < utcMs[order[count - 1]]) sorted = false;
    order[count++] = at;
  }
  return sorted
    ? order.subarray(0, count)
    : order.subarray(0, count).sort((a, b) => utcMs[a] - utcMs[b] || a - b);
}

/** Loggers stamp a few seconds off. */
function rounded(ms: number): number {
  return ms < 50_000 ? Math.round(ms / 1000) * 1000 : Math.round(ms / MINUTE_MS) * MINUTE_MS;
}

/** The commonest of the positive `lengthAt(0..count)`, the shortest on a tie. */
export function commonestMs(count: number, lengthAt: (index: number) => number): number | undefined {
  const tally = new Map<number, number>();
  for (let at = 0; at < count;) {
    const [first, ms] = [at, lengthAt(at)];
    do at++;
    while (at < count && lengthAt(at) === ms);
    if (rounded(ms) > 0) tally.set(rounded(ms), (tally.get(rounded(ms)) ?? 0) + at - first);
  }
  return [...tally].sort((a, b) => b[1] - a[1] || a[0] - b[0])[0]?.[0];
}

export function usualStepMs(utcMs: Float64Array, order: Int32Array): number | undefined {
  return commonestMs(order.length - 1, (at) => utcMs[order[at + 1]] - utcMs[order[at]]);
}

/** The stamps in order, those within a minute of a whole step moved onto it. */
function snapped(utcMs: Float64Array, order: Int32Array, usualMs: number): Float64Array {
  const gridMs = Math.min(usualMs, 15 * MINUTE_MS);
  const slackMs = Math.min(MINUTE_MS, gridMs / 10);
  const stamps = new Float64Array(order.length);
  for (let at = 0; at < order.length; at++) {
    const ms = utcMs[order[at]];
    const whole = Math.round(ms / gridMs) * gridMs;
    stamps[at] = Math.abs(ms - whole) <= slackMs ? whole : ms;
  }
  return stamps;
}

/** For each of `stamps`, the step of the steady run that it is in, or the shorter of those on either side. */
function steadySteps(stamps: Float64Array, usualMs: number): Float64Array {
  const steps = new Float64Array(stamps.length);
  for (let first = 0, end = 0; first < steps.length - 1; first = end) {
    const stepMs = rounded(stamps[first + 1] - stamps[first]);
    while (end < steps.length - 1 && rounded(stamps[end + 1] - stamps[end]) === stepMs) end++;
    const steady = end - first >= (stepMs < usualMs ? 3 : STEADY_STEPS) && stepMs <= HOUR_MS;
    if (steady) steps.fill(stepMs, first, end);
  }
  for (let first = steps.indexOf(0); first >= 0; first = steps.indexOf(0, first)) {
    let end = first;
    while (steps[end] === 0) end++;
    const aroundMs = Math.min(steps[first - 1] ?? Infinity, steps[end] ?? Infinity);
    steps.fill(aroundMs < Infinity ? aroundMs : usualMs, first, end);
  }
  return steps;
}

/** A reading lasts until its neighbour, unless that is clearly further off than the step around it. */
export function intervalsFromStamps(
  utcMs: Float64Array,
  order: Int32Array,
  usualMs: number,
  marksEnd: boolean,
): Intervals {
  const stamps = snapped(utcMs, order, usualMs);
  // Mirrored, end stamps are start stamps.
  const sign = marksEnd ? -1 : 1;
  const place = (at: number): number => (marksEnd ? stamps.length - 1 - at : at);
  const all = new Float64Array(stamps.length);
  let count = 0;
  for (let at = 0; at < stamps.length; at++) {
    if (count === 0 || sign * stamps[place(at)] !== all[count - 1]) all[count++] = sign * stamps[place(at)];
  }
  const distinct = all.subarray(0, count);
  const steps = steadySteps(distinct, usualMs);
  const others = new Float64Array(stamps.length);

  for (let at = 0, index = 0; at < stamps.length; at++) {
    if (sign * stamps[place(at)] !== distinct[index]) index++;
    const stepMs = steps[index];
    const toNextMs = index + 1 < count ? distinct[index + 1] - distinct[index] : Infinity;
    others[place(at)] = stamps[place(at)] + sign * (toNextMs < 1.5 * stepMs ? toNextMs : stepMs);
  }
  return { order, startMs: marksEnd ? others : stamps, endMs: marksEnd ? stamps : others, usualMs };
}

/** For rows that give both ends. Across a clock change, the two are an hour too near or too far. */
export function intervalsFromExtents(
  { extents, wallMs }: Track,
  utcMs: Float64Array,
  order: Int32Array,
  usualMs: number,
  clock: Clock,
): Intervals {
  const startMs = snapped(utcMs, order, usualMs);
  const endMs = startMs.map((ms, at) => {
    const lengthMs = extents[order[at]] * 1000;
    if (lengthMs === usualMs) return ms + lengthMs;
    const { beforeMs, afterMs } = clock.changeNear(wallMs[order[at]]);
    const shiftedMs = lengthMs - (afterMs - beforeMs);
    const spansChange = clock.wallMs(ms + shiftedMs) - clock.wallMs(ms) === lengthMs;
    return ms + (shiftedMs > 0 && (spansChange || lengthMs <= 0) ? shiftedMs : lengthMs);
  });
  return { order, startMs, endMs, usualMs };
}
