// Turns the numbers of a column into kWh per interval.
import { SAME_READING_KWH } from '../../../../core/readings/channel.ts';
import { clockOf, DAY_MS, HOUR_MS } from '../../../../core/readings/clock.ts';
import type { Unit } from '../../../../core/readings/mapping.ts';
import { Quality } from '../../../../core/readings/series.ts';
import { counted } from '../../../../core/wording.ts';
import type { Inquiry } from '../inquiry.ts';
import type { Intervals } from '../time/intervals.ts';
import type { Meaning } from '../meaning.ts';
import type { Readings } from './place.ts';
import type { Track } from '../track.ts';
import { isPower } from '../vocabulary.ts';

const KILO: Record<Unit, number> = { kWh: 1, Wh: 1000, MWh: 0.001, kW: 1, W: 1000, MW: 0.001 };

/** No interval of a neighbourhood's meter holds this much, but nearly every register does. */
const REGISTER_KWH = 100;

const CONVINCING_RISES = 40;

/** `ramp` rises from little in equal steps, which made-up readings of either kind do, and real ones never. */
export type Trend = 'rising' | 'ramp' | 'unclear' | 'varying';

function mayStraddleMidnight(oneMs: number, otherMs: number): boolean {
  return Math.ceil(Math.min(oneMs, otherMs) / DAY_MS) * DAY_MS <= Math.max(oneMs, otherMs);
}

/** How a column's values move from row to row, over all of `tracks`. A register that stands still is `rising`. */
export function trend(tracks: Track[], column: number, { cumulative, unit }: Meaning): Trend {
  let [rises, unevenRises, falls, overnightFalls, high] = [0, 0, 0, 0, false];
  for (const { values, wallMs, count } of tracks) {
    const numbers = values[column];
    let [previous, lastRise, lowest, highest] = [-1, 0, Infinity, 0];
    for (let at = 0; at < Math.min(count, 50_000); at++) {
      const value = numbers[at];
      if (!value) continue;
      [lowest, highest] = [Math.min(lowest, value), Math.max(highest, value)];
      const change =
        previous < 0 ? 0 : (value - numbers[previous]) * Math.sign(wallMs[at] - wallMs[previous]);
      if (change < 0 && mayStraddleMidnight(wallMs[previous], wallMs[at])) overnightFalls++;
      previous = at;
      if (change < 0) falls++;
      if (change <= 0) continue;
      rises++;
      if (Math.abs(change - lastRise) > 1e-6) unevenRises++;
      lastRise = change;
    }
    const large =
      lowest / KILO[unit ?? 'Wh'] >= REGISTER_KWH || (!unit && lowest >= REGISTER_KWH && lowest % 1 > 0);
    high ||= count > 1 && large && highest > 0 && (highest - lowest < lowest / 10 || rises >= 12);
  }
  // A total of the day so far falls every night, and only then.
  if (falls === overnightFalls && rises >= Math.max(12, 4 * falls) && falls > 1 && unevenRises > rises / 2)
    return 'rising';
  // A header's word excuses a few falls, but many only in the large numbers of a real register.
  const excused = cumulative && (high || falls - overnightFalls <= 3);
  if (falls > rises / (excused ? 4 : 12)) return 'varying';
  if (high || (cumulative && rises > 0)) return 'rising';
  if (rises < CONVINCING_RISES) return 'unclear';
  return unevenRises > rises / 4 ? 'rising' : falls === 0 ? 'ramp' : 'varying';
}

export function intervalEnergy(track: Track, column: number, intervals: Intervals, unit: Unit): Readings {
  const { order, startMs, endMs, usualMs } = intervals;
  const [kwh, quality] = [new Float64Array(order.length), new Uint8Array(order.length)];
  const [values, qualities, power, kilo] = [
    track.values[column],
    track.qualities[column],
    isPower(unit),
    KILO[unit],
  ];
  for (let at = 0; at < order.length; at++) {
    kwh[at] = (values[order[at]] / kilo) * (power ? (endMs[at] - startMs[at]) / HOUR_MS : 1);
    quality[at] = qualities[order[at]];
  }
  return { startMs, endMs, kwh, quality, usualMs };
}

/** The differences of a running total, read at the end of each of `intervals`. `name` is for messages. */
export function registerEnergy(
  track: Track,
  column: number,
  intervals: Intervals,
  unit: Unit,
  name: string,
  inquiry: Inquiry,
): Readings {
  const totals = intervalEnergy(track, column, intervals, unit);
  const read = [...totals.kwh.keys()].filter((at) => !Number.isNaN(totals.kwh[at]));
  const result = {
    ...totals,
    startMs: totals.startMs.slice(),
    kwh: new Float64Array(totals.kwh.length).fill(NaN),
  };
  const [bridged, resets, clashes]: number[][] = [[], [], []];
  const clock = clockOf(inquiry.given.timeZone ?? 'UTC');
  const overnight = (from: number, until: number): boolean =>
    mayStraddleMidnight(clock.wallMs(totals.endMs[from]), clock.wallMs(totals.endMs[until]));
  const falls = read.flatMap((at, index) =>
    index > 0 && totals.kwh[at] < totals.kwh[read[index - 1]] ? [overnight(read[index - 1], at)] : [],
  );
  const restartsDaily = falls.length > 1 && falls.every(Boolean);
  let last = read[0];
  read.slice(1).forEach((at, index) => {
    let kwh = Number((totals.kwh[at] - totals.kwh[last]).toFixed(9));
    if (totals.endMs[at] === totals.endMs[last]) {
      if (Math.abs(kwh) > SAME_READING_KWH) clashes.push(at);
      return;
    }
    if (kwh < 0 && restartsDaily) {
      // What was added between the last reading and midnight is lost, unless the total stood still by then.
      const lost = clock.wallMs(totals.endMs[last]) % DAY_MS !== 0 && result.kwh[last] !== 0;
      kwh = lost ? NaN : totals.kwh[at];
    }
    // A logger that misses a reading may write 0 and then go on as before.
    if (kwh < 0 && read.slice(index + 2, index + 10).some((next) => totals.kwh[next] >= totals.kwh[last]))
      return;
    if (kwh < 0) resets.push(at);
    else result.kwh[at] = kwh;
    if (kwh > 0 && totals.startMs[at] - totals.endMs[last] >= totals.usualMs / 2) {
      bridged.push(at);
      result.quality[at] = Quality.estimated;
    }
    result.startMs[at] = totals.endMs[last];
    last = at;
  });
  const warn = (places: number[], text: string): void => {
    if (places.length === 0) return;
    const row = track.rows[intervals.order[places[0]]];
    inquiry.tell(
      'warning',
      `The running total of ${name} ${text.replace('#', counted(places.length, 'time'))}`,
      undefined,
      row,
    );
  };
  warn(
    bridged,
    'has a gap #, first before this row. The energy of a gap was spread evenly and marked as estimated.',
  );
  warn(resets, 'falls #, first here, as when a meter is replaced. Those intervals are missing.');
  warn(clashes, 'has two different values for one moment #, first here. The earlier row counts.');
  return result;
}
