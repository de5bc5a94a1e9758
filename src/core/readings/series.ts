export const MINUTE_MS = 60_000;

/** Equal intervals, one after another. */
export interface Timeline {
  /** Start of the first interval, in milliseconds since 1970 UTC. */
  startMs: number;
  intervalMinutes: number;
  count: number;
}

export function intervalStartMs(timeline: Timeline, interval: number): number {
  return timeline.startMs + interval * timeline.intervalMinutes * MINUTE_MS;
}

export function timelineEndMs(timeline: Timeline): number {
  return intervalStartMs(timeline, timeline.count);
}

export function sliceTimeline(timeline: Timeline, first: number, count: number): Timeline {
  return { startMs: intervalStartMs(timeline, first), intervalMinutes: timeline.intervalMinutes, count };
}

/** From best to worst, so that the quality of a sum is the maximum of its parts. Stored in project files. */
export const Quality = { measured: 0, estimated: 1, filled: 2, synthetic: 3, missing: 4 } as const;

/** Energy per interval. Where `quality` is `missing`, both values are 0 and mean nothing. */
export interface Series extends Timeline {
  importKwh: Float64Array;
  exportKwh: Float64Array;
  quality: Uint8Array;
}

export function emptySeries({ startMs, intervalMinutes, count }: Timeline, quality: number): Series {
  return {
    startMs,
    intervalMinutes,
    count,
    importKwh: new Float64Array(count),
    exportKwh: new Float64Array(count),
    quality: new Uint8Array(count).fill(quality),
  };
}

/** `gross` readings are consumption and generation, and show own use; `net` ones are import and export. */
export type MeterKind = 'gross' | 'net';

/** A meter's readings, from its first to its last. */
export interface MeterSeries extends Series {
  id: string;
  kind: MeterKind;
  /** File names, or the description of a synthetic profile. */
  source: string;
}

/** What a project knows about a meter without loading its readings. */
export interface Meter extends Timeline {
  id: string;
  kind: MeterKind;
  source: string;
  /** Key of the readings in the project file. */
  seriesId: number;
  totalImportKwh: number;
  totalExportKwh: number;
  missingIntervals: number;
  estimatedIntervals: number;
  syntheticIntervals: number;
}

export function countQuality({ quality }: Series, wanted: number): number {
  let count = 0;
  for (let at = 0; at < quality.length; at++) if (quality[at] === wanted) count++;
  return count;
}
