// Turns what a file's clock showed into instants, across both clock changes.
import { DAY_MS, HOUR_MS, type Clock, type ClockChange } from '../../../../core/readings/clock.ts';
import { MINUTE_MS } from '../../../../core/readings/series.ts';
import { NO_OFFSET, type Track } from '../track.ts';

export interface StampRules {
  clock: Clock;
  marksEnd: boolean;
  /** Each day has the same columns, so the repeated hour of autumn is added into one set of them. */
  fixedDays: boolean;
}

export interface Instants {
  /** For each row of the track; NaN for one at a time that the clocks skipped. */
  utcMs: Float64Array;
  /** Rows with energy at a time that the clocks skipped. */
  skipped: number[];
  splitRepeatedHour: boolean;
}

function isNewestFirst({ wallMs, count }: Track): boolean {
  let balance = 0;
  for (let at = 1; at < count; at++) balance += Math.sign(wallMs[at] - wallMs[at - 1]);
  return balance < 0;
}

/** Some portals date the interval that ends at midnight to the day that it closes. */
export function mendMidnights(track: Track): void {
  const { wallMs, count } = track;
  const ahead = isNewestFirst(track) ? -1 : 1;
  for (let at = 0; at < count; at++) {
    if (wallMs[at] % DAY_MS !== 0) continue;
    const [before, after] = [at - ahead, at + ahead].map((other) =>
      other < count ? wallMs[other] : undefined,
    );
    const sinceMidnightMs = (before ?? NaN) - wallMs[at];
    if (!(sinceMidnightMs >= 23 * HOUR_MS && sinceMidnightMs < DAY_MS)) continue;
    if (after === undefined || after < wallMs[at] || after >= wallMs[at] + DAY_MS) wallMs[at] += DAY_MS;
  }
}

/**
 * Makes end stamps of numbered intervals. On the day of a change they count elapsed time, unless the day has
 * just as many as any other: then they follow the clock. Returns the row, if any, that gives an ordinary day a 25th hour.
 */
export function stampPositions(track: Track, stepMs: number, clock: Clock): number | undefined {
  const { wallMs, extents, offsetMinutes, count } = track;
  const highest = new Map<number, number>();
  for (let at = 0; at < count; at++)
    highest.set(wallMs[at], Math.max(highest.get(wallMs[at]) ?? 0, extents[at]));
  for (let at = 0; at < count; at++) {
    const midnightMs = wallMs[at];
    wallMs[at] += extents[at] * stepMs;
    const dayMs = clock.utcMs(midnightMs + DAY_MS) - clock.utcMs(midnightMs);
    if (dayMs === DAY_MS && extents[at] * stepMs > DAY_MS) {
      if (!track.isFiller(at)) return track.rows[at];
      for (const column of track.values) column[at] = NaN;
    } else if (dayMs !== DAY_MS && (highest.get(midnightMs) ?? 0) * stepMs !== DAY_MS) {
      offsetMinutes[at] = (midnightMs - clock.utcMs(midnightMs)) / MINUTE_MS;
    }
    extents[at] = 0;
  }
  return undefined;
}

/**
 * The end of the interval before a change is written by the old clock in some files and by the new one in
 * others. In spring, that is 02:00 or 03:00.
 */
function resolveSpring(
  track: Track,
  rows: number[],
  change: ClockChange,
  rules: StampRules,
  into: Instants,
): void {
  const [fromMs, untilMs] = [change.atMs + change.beforeMs, change.atMs + change.afterMs];
  const [opening, closing] = [fromMs, untilMs].map((ms) => rows.filter((row) => track.wallMs[row] === ms));
  const byOldClock = rules.marksEnd && opening.length > 0 && closing.every((row) => track.isFiller(row));
  for (const row of rows) {
    if (track.wallMs[row] === (byOldClock ? fromMs : untilMs)) continue;
    into.utcMs[row] = NaN;
    if (!track.isFiller(row)) into.skipped.push(row);
  }
}

/** `rows` are in order of time, or else sorted by the clock with summer time first. */
function resolveAutumn(
  track: Track,
  rows: number[],
  change: ClockChange,
  rules: StampRules,
  into: Instants,
): number[] {
  const { wallMs } = track;
  const [fromMs, untilMs] = [change.atMs + change.afterMs, change.atMs + change.beforeMs];
  const times = (ms: number): number => rows.filter((row) => wallMs[row] === ms).length;
  const byOldClock =
    rules.marksEnd && (times(untilMs) > times(fromMs) || (rules.fixedDays && times(fromMs) < 2));
  const repeated = rows.filter((row) => wallMs[row] !== (byOldClock ? fromMs : untilMs));
  const byStamp = Map.groupBy(repeated, (row) => wallMs[row]);
  const goesBack = repeated.some((row, at) => at > 0 && wallMs[row] < wallMs[repeated[at - 1]]);
  const seen = new Map<number, number>();
  let secondPass = false;
  repeated.forEach((row, at) => {
    if (at > 0 && wallMs[row] < wallMs[repeated[at - 1]]) secondPass = !secondPass;
    const earlier = seen.get(wallMs[row]) ?? 0;
    seen.set(wallMs[row], earlier + 1);
    const later = byStamp.get(wallMs[row])?.length === 2 || !goesBack ? earlier % 2 === 1 : secondPass;
    into.utcMs[row] = wallMs[row] - (later ? change.afterMs : change.beforeMs);
  });
  return rules.fixedDays && byStamp.size === repeated.length ? repeated : [];
}

/** Gives half of each of `rows` to the second pass of the repeated hour. */
function splitRows(track: Track, rows: number[], shiftMs: number, into: Instants): void {
  const utcMs = new Float64Array(track.count + rows.length);
  utcMs.set(into.utcMs);
  for (const row of rows) {
    const twin = track.add(track.rows[row], {
      wallMs: track.wallMs[row],
      offsetMinutes: NO_OFFSET,
      extent: 0,
    });
    track.values.forEach((column) => (column[twin] = column[row] /= 2));
    track.qualities.forEach((column) => (column[twin] = column[row]));
    utcMs[twin] = utcMs[row] + shiftMs;
  }
  into.utcMs = utcMs;
  into.splitRepeatedHour = true;
}

export function resolveInstants(track: Track, rules: StampRules): Instants {
  const result: Instants = { utcMs: new Float64Array(track.count), skipped: [], splitRepeatedHour: false };
  const doubtful = new Map<number, { change: ClockChange; rows: number[] }>();
  for (let at = 0; at < track.count; at++) {
    const wallMs = track.wallMs[at];
    if (track.offsetMinutes[at] !== NO_OFFSET) {
      result.utcMs[at] = wallMs - track.offsetMinutes[at] * MINUTE_MS;
    } else {
      result.utcMs[at] = rules.clock.utcMs(wallMs);
      const change = rules.clock.changeNear(wallMs);
      const { atMs, beforeMs, afterMs } = change;
      if (beforeMs === afterMs || (wallMs - atMs - beforeMs) * (wallMs - atMs - afterMs) > 0) continue;
      if (!doubtful.has(atMs)) doubtful.set(atMs, { change, rows: [] });
      doubtful.get(atMs)?.rows.push(at);
    }
  }
  const newestFirst = doubtful.size > 0 && isNewestFirst(track);
  for (const { change, rows } of doubtful.values()) {
    if (change.afterMs > change.beforeMs) {
      resolveSpring(track, rows, change, rules, result);
      continue;
    }
    const merged = resolveAutumn(track, newestFirst ? rows.reverse() : rows, change, rules, result);
    if (merged.length > 0) splitRows(track, merged, change.beforeMs - change.afterMs, result);
  }
  return result;
}
