import { DAY_MS } from '../../../../core/readings/clock.ts';
import { MINUTE_MS } from '../../../../core/readings/series.ts';
import { detached } from '../../table/index.ts';
import type { Column } from '../layout/columns.ts';
import type { Layout } from '../layout/layout.ts';
import { midnightMs, parseOffset, parseStamp, type Stamp } from './stamps.ts';
import { positionIn } from '../layout/time-columns.ts';
import { NO_OFFSET, type RowTime } from '../track.ts';

const MOST_REMEMBERED = 120_000;

/** A cell's stamp in numbers. `dayMs` and `timeMs` are NaN where it has no such part. */
interface Moment {
  dayMs: number;
  timeMs: number;
  offsetMinutes: number;
  end: Moment | undefined;
}

/** Kept from one table to the next, as a portal's files all have the same stamps. */
let remembered: { convention: string; moments: Map<string, Moment | null> } | undefined;

/** Reads when a row's reading was taken. Every meter repeats the same stamps, so each is parsed once. */
export class RowTimeReader {
  /** Overwritten by each `read`. */
  readonly time: RowTime = { wallMs: 0, offsetMinutes: NO_OFFSET, extent: 0 };
  sawTimes = false;
  sawEnds = false;
  readonly #layout: Layout;
  readonly #moments: Map<string, Moment | null>;
  #lastDate: Moment | null = null;

  constructor(layout: Layout) {
    this.#layout = layout;
    const convention = `${layout.dateOrder} ${layout.time.dashIsRange}`;
    if (remembered?.convention !== convention) remembered = { convention, moments: new Map() };
    this.#moments = remembered.moments;
  }

  #toMoment({ date, timeMs, offsetMinutes, end }: Stamp): Moment | null {
    const dayMs = date ? midnightMs(date, this.#layout.dateOrder) : NaN;
    const last = end && this.#toMoment(end);
    if ((date && Number.isNaN(dayMs)) || last === null) return null;
    return { dayMs, timeMs: timeMs ?? NaN, offsetMinutes: offsetMinutes ?? NO_OFFSET, end: last };
  }

  #moment(cell: string): Moment | null {
    let moment = this.#moments.get(cell);
    if (moment === undefined) {
      const stamp = parseStamp(
        /^\d{1,3}$/.test(cell) ? cell.padStart(4, '0') : cell,
        this.#layout.time.dashIsRange,
      );
      moment = stamp ? this.#toMoment(stamp) : null;
      if (this.#moments.size >= MOST_REMEMBERED) this.#moments.clear();
      this.#moments.set(detached(cell), moment);
    }
    return moment;
  }

  /** Sets `time`, or returns the column that cannot be read. */
  read(cells: string[]): Column | undefined {
    const { date, time, position } = this.#layout.time;
    const dateCell = cells[date.index] ?? '';
    const carried = dateCell === '' && cells[(time ?? position ?? date).index];
    const day = carried ? this.#lastDate : this.#moment(dateCell);
    if (!day || Number.isNaN(day.dayMs)) return date;
    this.#lastDate = day;

    const result = this.time;
    if (position) {
      const cell = cells[position.index] ?? '';
      result.wallMs = day.dayMs;
      result.extent = positionIn(cell) - (this.#layout.numbering?.first ?? 1) + 1;
      this.sawTimes = true;
      const hours = ((result.extent * (this.#layout.numbering?.stepMs ?? 0)) / DAY_MS) * 24;
      return Number.isInteger(result.extent) && hours > 0 && hours <= 25 ? undefined : position;
    }
    const clock = time ? this.#moment(cells[time.index] ?? '') : day;
    if (!clock || (time && Number.isNaN(clock.timeMs))) return time;
    this.sawTimes ||= !Number.isNaN(clock.timeMs);
    result.wallMs = day.dayMs + (clock.timeMs || 0);
    result.offsetMinutes =
      clock.offsetMinutes === NO_OFFSET ? (clock.end ?? day).offsetMinutes : clock.offsetMinutes;
    result.extent = 0;
    const unreadable = this.#readEnd(cells, clock);
    if (result.offsetMinutes !== NO_OFFSET) return unreadable;
    const { offset, offsetMinutes } = this.#layout.time;
    result.offsetMinutes = (offset ? parseOffset(cells[offset.index] ?? '') : offsetMinutes) ?? NO_OFFSET;
    return unreadable;
  }

  #readEnd(cells: string[], start: Moment): Column | undefined {
    const { endDate, endTime } = this.#layout.time;
    const day = endDate ? this.#moment(cells[endDate.index] ?? '') : start.end;
    const clock = endTime ? this.#moment(cells[endTime.index] ?? '') : day;
    if (day === null) return endDate;
    if (clock === null) return endTime;
    if (!clock) return undefined;

    const { time } = this;
    let lengthMs = (day?.dayMs ?? NaN) + (clock.timeMs || 0) - time.wallMs;
    if (Number.isNaN(lengthMs)) lengthMs = clock.timeMs - (time.wallMs % DAY_MS);
    if (lengthMs < -DAY_MS / 2) lengthMs += DAY_MS;
    if (clock.offsetMinutes !== NO_OFFSET && time.offsetMinutes !== NO_OFFSET) {
      lengthMs -= (clock.offsetMinutes - time.offsetMinutes) * MINUTE_MS;
    }
    // An interval may be written as ending on its last second or minute: 00:14:59, or 23:59.
    const minutes = Math.round(lengthMs / MINUTE_MS);
    if (!(Math.abs(minutes) < 1e6)) return endDate ?? endTime ?? this.#layout.time.date;
    time.extent =
      lengthMs > 0 && lengthMs < MINUTE_MS / 2
        ? lengthMs / 1000
        : 60 * (minutes % 5 === 4 && minutes > 4 ? minutes + 1 : minutes);
    this.sawEnds = true;
    return undefined;
  }
}
