import { IANAZone } from 'luxon';
import { MINUTE_MS } from './series.ts';

export const HOUR_MS = 3_600_000;
export const DAY_MS = 86_400_000;

/** The moment at which clocks move, and their offsets from UTC on either side of it. */
export interface ClockChange {
  atMs: number;
  beforeMs: number;
  afterMs: number;
}

/**
 * Converts between instants and wall times, fast enough for millions of readings.
 * A wall time is what the clock shows, counted in milliseconds as if it were UTC.
 */
export class Clock {
  readonly #offsetAt: (utcMs: number) => number;
  readonly #days = new Map<number, ClockChange>();

  constructor(offsetAt: (utcMs: number) => number) {
    this.#offsetAt = offsetAt;
  }

  /** The change within a day or so of `ms`, an instant or a wall time. With none, both offsets are equal. */
  changeNear(ms: number): ClockChange {
    const day = Math.floor(ms / DAY_MS);
    let change = this.#days.get(day);
    if (!change) {
      let [low, high] = [(day - 1) * DAY_MS, (day + 2) * DAY_MS];
      const [beforeMs, afterMs] = [this.#offsetAt(low), this.#offsetAt(high)];
      while (beforeMs !== afterMs && high - low > MINUTE_MS) {
        const middle = low + Math.floor((high - low) / MINUTE_MS / 2) * MINUTE_MS;
        if (this.#offsetAt(middle) === beforeMs) low = middle;
        else high = middle;
      }
      this.#days.set(day, (change = { atMs: high, beforeMs, afterMs }));
    }
    return change;
  }

  wallMs(utcMs: number): number {
    const { atMs, beforeMs, afterMs } = this.changeNear(utcMs);
    return utcMs + (utcMs < atMs ? beforeMs : afterMs);
  }

  /** A wall time that is repeated or skipped is read by the clock as it ran before the change. */
  utcMs(wallMs: number): number {
    const { atMs, beforeMs, afterMs } = this.changeNear(wallMs);
    return wallMs - (wallMs < atMs + Math.max(beforeMs, afterMs) ? beforeMs : afterMs);
  }

  /** Days since 1970 on the local calendar. */
  day(utcMs: number): number {
    return Math.floor(this.wallMs(utcMs) / DAY_MS);
  }

  /** From 0 to 24, with fractions. */
  hour(utcMs: number): number {
    return (this.wallMs(utcMs) % DAY_MS) / HOUR_MS;
  }

  /** This clock without summer time. */
  standard(): Clock {
    return new Clock((utcMs) => {
      const year = new Date(utcMs).getUTCFullYear();
      return Math.min(this.#offsetAt(Date.UTC(year, 0)), this.#offsetAt(Date.UTC(year, 6)));
    });
  }
}

const clocks = new Map<string, Clock>();

export function clockOf(timeZone: string): Clock {
  let clock = clocks.get(timeZone);
  if (!clock) {
    const zone = IANAZone.create(timeZone);
    if (!zone.isValid) throw new RangeError(`Unknown time zone ${timeZone}`);
    clocks.set(timeZone, (clock = new Clock((utcMs) => zone.offset(utcMs) * MINUTE_MS)));
  }
  return clock;
}

/** `2024-10-27 02:15`, for messages. */
export function wallText(wallMs: number): string {
  return new Date(wallMs).toISOString().slice(0, 16).replace('T', ' ');
}

/** `2024-10-27T00:15:00Z`, for output that programs read. */
export function utcText(utcMs: number): string {
  return new Date(utcMs).toISOString().replace('.000Z', 'Z');
}

export function dayText(day: number): string {
  return wallText(day * DAY_MS).slice(0, 10);
}

export function isWeekend(day: number): boolean {
  return (day + 3) % 7 >= 5;
}
