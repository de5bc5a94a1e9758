import { DAY_MS, dayText, type Clock } from './clock.ts';
import { findSpikes } from './flaws.ts';
import { intervalStartMs, MINUTE_MS, Quality, timelineEndMs, type Series } from './series.ts';

/** One local day of one or more meters. The counts are of intervals, over all the meters. */
export interface DaySummary {
  /** Such as `2025-06-01`. */
  day: string;
  importKwh: number;
  exportKwh: number;
  intervals: number;
  missing: number;
  estimated: number;
  synthetic: number;
  spikes: number;
}

/** Every day from the first reading to the last, also those between two meters' readings. */
export function summariseDays(meters: Series[], clock: Clock): DaySummary[] {
  if (meters.length === 0) return [];
  const first = clock.day(Math.min(...meters.map(({ startMs }) => startMs)));
  const last = clock.day(Math.max(...meters.map(timelineEndMs)) - 1);
  const zeros = {
    importKwh: 0,
    exportKwh: 0,
    intervals: 0,
    missing: 0,
    estimated: 0,
    synthetic: 0,
    spikes: 0,
  };
  const days = Array.from({ length: last - first + 1 }, (_, at) => ({ day: dayText(first + at), ...zeros }));
  for (const meter of meters) {
    const dayOf = (interval: number): DaySummary => days[clock.day(intervalStartMs(meter, interval)) - first];
    for (let interval = 0; interval < meter.count; interval++) {
      const day = dayOf(interval);
      day.importKwh += meter.importKwh[interval];
      day.exportKwh += meter.exportKwh[interval];
      day.intervals++;
      if (meter.quality[interval] === Quality.missing) day.missing++;
      else if (meter.quality[interval] === Quality.synthetic) day.synthetic++;
      else if (meter.quality[interval] !== Quality.measured) day.estimated++;
    }
    for (const interval of findSpikes(meter)) dayOf(interval).spikes++;
  }
  return days;
}

/** Mean power over one interval; `null` where a reading is missing. */
export interface PowerPoint {
  startMs: number;
  endMs: number;
  importKw: number | null;
  exportKw: number | null;
}

/** The sum of `meters` over some days, at their shortest interval. A meter counts while it has readings. */
export function powerCurve(meters: Series[], firstDay: string, days: number, clock: Clock): PowerPoint[] {
  const midnightMs = (later: number): number => clock.utcMs(Date.parse(firstDay) + later * DAY_MS);
  const fromMs = Math.max(midnightMs(0), Math.min(...meters.map(({ startMs }) => startMs)));
  const untilMs = Math.min(midnightMs(days), Math.max(...meters.map(timelineEndMs)));
  const stepMs = Math.min(60, ...meters.map(({ intervalMinutes }) => intervalMinutes)) * MINUTE_MS;
  return Array.from({ length: Math.ceil((untilMs - fromMs) / stepMs) }, (_, at) => {
    const startMs = fromMs + at * stepMs;
    let [importKw, exportKw, read, missing] = [0, 0, false, false];
    for (const meter of meters) {
      const interval = Math.floor((startMs - meter.startMs) / (meter.intervalMinutes * MINUTE_MS));
      if (interval < 0 || interval >= meter.count) continue;
      importKw += (meter.importKwh[interval] * 60) / meter.intervalMinutes;
      exportKw += (meter.exportKwh[interval] * 60) / meter.intervalMinutes;
      missing ||= meter.quality[interval] === Quality.missing;
      read = true;
    }
    const known = read && !missing;
    return {
      startMs,
      endMs: startMs + stepMs,
      importKw: known ? importKw : null,
      exportKw: known ? exportKw : null,
    };
  });
}
