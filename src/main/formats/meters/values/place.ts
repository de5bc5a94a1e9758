import { greatestCommonDivisor } from '../../../../core/numbers.ts';
import {
  compareReadings,
  emptyChannel,
  type Channel,
  type Overlap,
} from '../../../../core/readings/channel.ts';
import { MINUTE_MS, Quality, type Timeline } from '../../../../core/readings/series.ts';

const REGULAR_MINUTES = [1, 2, 3, 5, 10, 15, 20, 30, 60];
const SHORTEST_DAY_MS = 23 * 60 * MINUTE_MS;

/** Energy between instants, in order of their start. `kwh` is NaN where there is no reading. */
export interface Readings {
  startMs: Float64Array;
  endMs: Float64Array;
  kwh: Float64Array;
  quality: Uint8Array;
  usualMs: number;
}

/** Drops each total of a day or more that has short readings within it. One without is an estimate of them. */
export function dropTotals({ startMs, endMs, kwh, quality, usualMs }: Readings): number {
  const isTotal = (at: number): boolean => endMs[at] - startMs[at] >= Math.max(SHORTEST_DAY_MS, 2 * usualMs);
  let dropped = 0;
  for (let at = 0; at < kwh.length; at++) {
    if (!isTotal(at) || Number.isNaN(kwh[at])) continue;
    let inner = at;
    while (inner > 0 && startMs[inner - 1] === startMs[at]) inner--;
    while (startMs[inner] < endMs[at] && (isTotal(inner) || Number.isNaN(kwh[inner]))) inner++;
    quality[at] = Quality.estimated;
    if (!(startMs[inner] < endMs[at])) continue;
    kwh[at] = NaN;
    dropped++;
  }
  return dropped;
}

/** The longest intervals into which all readings divide. Irregular ones get regular intervals near their own. */
export function timelineFor({ startMs, endMs, kwh, usualMs }: Readings): Timeline | undefined {
  let [firstMs, lastMs, stepMs] = [NaN, -Infinity, 0];
  for (let at = 0; at < kwh.length; at++) {
    if (Number.isNaN(kwh[at])) continue;
    if (Number.isNaN(firstMs)) firstMs = startMs[at];
    const lengthMs = endMs[at] - startMs[at];
    if (lengthMs !== stepMs) stepMs = greatestCommonDivisor(lengthMs, stepMs);
    if (startMs[at] !== lastMs) stepMs = greatestCommonDivisor(startMs[at] - firstMs, stepMs);
    lastMs = Math.max(lastMs, endMs[at]);
  }
  if (Number.isNaN(firstMs)) return undefined;
  stepMs = greatestCommonDivisor(stepMs, usualMs);
  if (stepMs % MINUTE_MS !== 0 || firstMs % MINUTE_MS !== 0 || stepMs < Math.min(usualMs, 5 * MINUTE_MS)) {
    const minutes =
      usualMs < MINUTE_MS ? 15 : (REGULAR_MINUTES.find((one) => one * MINUTE_MS >= usualMs) ?? 60);
    stepMs = minutes * MINUTE_MS;
    firstMs = Math.floor(firstMs / stepMs) * stepMs;
  }
  return {
    startMs: firstMs,
    intervalMinutes: stepMs / MINUTE_MS,
    count: Math.ceil((lastMs - firstMs) / stepMs),
  };
}

/** Of readings for the same interval only the best is left, and of equally good ones the last. */
function dropRepeats({ startMs, endMs, kwh, quality }: Readings, overlap: Overlap): number {
  let [kept, firstConflict] = [-1, -1];
  for (let at = 0; at < kwh.length; at++) {
    if (Number.isNaN(kwh[at])) continue;
    if (kept >= 0 && startMs[at] < endMs[kept]) {
      const share = (endMs[at] - startMs[at]) / (endMs[kept] - startMs[kept]);
      const earlier = { kwh: kwh[kept] * share, quality: quality[kept] };
      const relation = compareReadings(earlier, { kwh: kwh[at], quality: quality[at] }, startMs[at], overlap);
      if (relation === 'conflicts' && firstConflict < 0) firstConflict = at;
      const loses = quality[at] > quality[kept] || share < 1 || startMs[at] > startMs[kept];
      kwh[loses ? at : kept] = NaN;
      if (loses) continue;
    }
    kept = at;
  }
  return firstConflict;
}

/** Spreads each reading over the intervals that it covers. One that is only partly covered is an estimate. */
export function place(
  readings: Readings,
  timeline: Timeline,
  overlap: Overlap,
): { channel: Channel; firstConflict: number } {
  const firstConflict = dropRepeats(readings, overlap);
  const channel = emptyChannel(timeline);
  const stepMs = timeline.intervalMinutes * MINUTE_MS;
  const coveredMs = new Int32Array(timeline.count);
  for (let at = 0; at < readings.kwh.length; at++) {
    if (Number.isNaN(readings.kwh[at])) continue;
    const fromMs = readings.startMs[at] - timeline.startMs;
    const untilMs = readings.endMs[at] - timeline.startMs;
    for (let interval = Math.floor(fromMs / stepMs); interval * stepMs < untilMs; interval++) {
      const sharedMs = Math.min(untilMs, (interval + 1) * stepMs) - Math.max(fromMs, interval * stepMs);
      channel.kwh[interval] += readings.kwh[at] * (sharedMs / (untilMs - fromMs));
      channel.quality[interval] = Math.max(readings.quality[at], channel.quality[interval] % Quality.missing);
      coveredMs[interval] += sharedMs;
    }
  }
  for (let interval = 0; interval < timeline.count; interval++) {
    if (coveredMs[interval] > 0 && coveredMs[interval] < stepMs)
      channel.quality[interval] = Quality.estimated;
  }
  return { channel, firstConflict };
}
