import { clockOf, DAY_MS, isWeekend } from './clock.ts';
import { resample } from './resample.ts';
import { intervalStartMs, MINUTE_MS, Quality, type Series } from './series.ts';

/** Further away than this, the season differs too much. */
const FILL_REACH_DAYS = 28;
const SIMILAR_DAYS = 4;

/**
 * Fills each missing interval with the mean at that time of day on the four nearest days of the same type
 * (working day or weekend) that have a reading then, or else on days of the other type.
 * An interval with no such day within reach stays missing.
 */
export function fillGaps(series: Series, timeZone: string): Series {
  const filled = resample(series, series);
  const clock = clockOf(timeZone);
  const intervalMs = series.intervalMinutes * MINUTE_MS;

  const similarIntervals = (wallMs: number, weekend: boolean): number[] => {
    const found: number[] = [];
    for (let away = 1; away <= FILL_REACH_DAYS && found.length < SIMILAR_DAYS; away++) {
      for (const otherMs of [wallMs - away * DAY_MS, wallMs + away * DAY_MS]) {
        if (isWeekend(Math.floor(otherMs / DAY_MS)) !== weekend) continue;
        const other = Math.floor((clock.utcMs(otherMs) - series.startMs) / intervalMs);
        if (series.quality[other] <= Quality.estimated) found.push(other);
      }
    }
    return found.slice(0, SIMILAR_DAYS);
  };

  for (let interval = 0; interval < series.count; interval++) {
    if (series.quality[interval] !== Quality.missing) continue;
    const wallMs = clock.wallMs(intervalStartMs(series, interval));
    const weekend = isWeekend(Math.floor(wallMs / DAY_MS));
    let similar = similarIntervals(wallMs, weekend);
    if (similar.length === 0) similar = similarIntervals(wallMs, !weekend);
    for (const other of similar) {
      filled.importKwh[interval] += series.importKwh[other] / similar.length;
      filled.exportKwh[interval] += series.exportKwh[other] / similar.length;
      filled.quality[interval] = Quality.filled;
    }
  }
  return filled;
}
