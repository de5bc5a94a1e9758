import { sum } from '../numbers.ts';
import { commonTimeline } from './channel.ts';
import {
  countQuality,
  type MeterKind,
  type MeterSeries,
  MINUTE_MS,
  Quality,
  type Timeline,
} from './series.ts';

export interface MeterTotals extends Timeline {
  id: string;
  kind: MeterKind;
  importKwh: number;
  exportKwh: number;
  missingIntervals: number;
  estimatedIntervals: number;
}

export function meterTotals(meter: MeterSeries): MeterTotals {
  const { id, kind, startMs, intervalMinutes, count } = meter;
  return {
    ...{ id, kind, startMs, intervalMinutes, count },
    importKwh: sum(meter.importKwh),
    exportKwh: sum(meter.exportKwh),
    missingIntervals: countQuality(meter, Quality.missing),
    estimatedIntervals: countQuality(meter, Quality.estimated),
  };
}

export interface JointTotals extends Timeline {
  /** Intervals for which no meter has a reading. */
  missingIntervals: number;
  /** What is left once each meter's two directions are netted within each interval. */
  nettedImportKwh: number;
  nettedExportKwh: number;
  /** The smaller of all surplus and all demand in each interval, summed. */
  shareableKwh: number;
}

/** At the shortest interval among `meters`. */
export function jointTotals(meters: MeterSeries[]): JointTotals {
  const timeline = commonTimeline(meters);
  const [demand, surplus] = [new Float64Array(timeline.count), new Float64Array(timeline.count)];
  const read = new Uint8Array(timeline.count);
  for (const meter of meters) {
    const parts = meter.intervalMinutes / timeline.intervalMinutes;
    let at = (meter.startMs - timeline.startMs) / MINUTE_MS / timeline.intervalMinutes;
    for (let interval = 0; interval < meter.count; interval++) {
      const netKwh = (meter.importKwh[interval] - meter.exportKwh[interval]) / parts;
      for (const end = at + parts; at < end; at++) {
        if (netKwh > 0) demand[at] += netKwh;
        else surplus[at] -= netKwh;
        if (meter.quality[interval] !== Quality.missing) read[at] = 1;
      }
    }
  }
  return {
    ...timeline,
    missingIntervals: timeline.count - sum(read),
    nettedImportKwh: sum(demand),
    nettedExportKwh: sum(surplus),
    shareableKwh: sum(demand.map((kwh, at) => Math.min(kwh, surplus[at]))),
  };
}
