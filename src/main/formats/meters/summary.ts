import type { Finding } from '../../../core/findings.ts';
import { sumOf } from '../../../core/numbers.ts';
import { commonTimeline } from '../../../core/readings/channel.ts';
import { utcText } from '../../../core/readings/clock.ts';
import type { Mapping } from '../../../core/readings/mapping.ts';
import {
  intervalStartMs,
  Quality,
  timelineEndMs,
  type MeterKind,
  type MeterSeries,
  type Timeline,
} from '../../../core/readings/series.ts';
import { jointTotals, meterTotals } from '../../../core/readings/totals.ts';
import type { MeterFiles } from './index.ts';
import { IntervalBudget } from './limits.ts';
import { countWritten, type WrittenIntervals, type WrittenStamps } from './time/written.ts';

interface Energy {
  importKwh: number;
  exportKwh: number;
}

interface Span {
  firstIntervalStartUtc: string;
  lastIntervalEndUtc: string;
  intervalMinutes: number;
  intervals: number;
  missingIntervals: number;
}

interface MeterSummary extends Energy, Span {
  kind: MeterKind;
  estimatedIntervals: number;
  /** Missing intervals are left out. */
  series?: (Energy & { start: string; estimated?: true })[];
}

/** What `fairfeeder meters --json` prints. */
export interface MetersSummary extends Energy, Span {
  timeZone: string;
  /** A list where the files differ. */
  stamps: WrittenStamps | WrittenStamps[];
  asWritten: WrittenIntervals;
  meters: number;
  afterSelfConsumption?: Energy;
  sharedKwh: number;
  perMeter: Record<string, MeterSummary>;
  files: { file: string; sheet?: string; format: string; readAs: Mapping }[];
  findings: Finding[];
}

/** Without the noise of adding binary fractions. */
function energy(importKwh: number, exportKwh: number): Energy {
  return { importKwh: Number(importKwh.toPrecision(12)), exportKwh: Number(exportKwh.toPrecision(12)) };
}

function span(timeline: Timeline & { missingIntervals: number }): Span {
  const { startMs, intervalMinutes, count, missingIntervals } = timeline;
  const ends = {
    firstIntervalStartUtc: utcText(startMs),
    lastIntervalEndUtc: utcText(timelineEndMs(timeline)),
  };
  return { ...ends, intervalMinutes, intervals: count, missingIntervals };
}

function summariseMeter(meter: MeterSeries, withSeries: boolean): MeterSummary {
  const totals = meterTotals(meter);
  const { kind, estimatedIntervals } = totals;
  const summary = {
    ...energy(totals.importKwh, totals.exportKwh),
    kind,
    ...span(totals),
    estimatedIntervals,
  };
  if (!withSeries) return summary;
  const read = [...meter.quality.keys()].filter((at) => meter.quality[at] !== Quality.missing);
  const series = read.map((at) => ({
    start: utcText(intervalStartMs(meter, at)),
    ...energy(meter.importKwh[at], meter.exportKwh[at]),
    ...(meter.quality[at] === Quality.estimated && { estimated: true as const }),
  }));
  return { ...summary, series };
}

export function summariseMeters(
  { meters, findings, timeZone, tables, written }: MeterFiles,
  withSeries: boolean,
): MetersSummary {
  IntervalBudget.check(commonTimeline(meters), { file: tables[0].file });
  const joint = jointTotals(meters);
  const perMeter = meters.map((meter) => [meter.id, summariseMeter(meter, withSeries)] as const);
  const total = (key: keyof Energy): number => sumOf(perMeter, ([, meter]) => meter[key]);
  const gross = meters.some(({ kind }) => kind === 'gross');
  return {
    ...span(joint),
    timeZone,
    stamps: written.stamps.length > 1 ? written.stamps : written.stamps[0],
    asWritten: countWritten(written.stretches, joint),
    meters: meters.length,
    ...energy(total('importKwh'), total('exportKwh')),
    ...(gross && { afterSelfConsumption: energy(joint.nettedImportKwh, joint.nettedExportKwh) }),
    sharedKwh: Number(joint.shareableKwh.toPrecision(12)),
    perMeter: Object.fromEntries(perMeter),
    files: tables.map(({ file, sheet, format, used }) => ({ file, sheet, format, readAs: used })),
    findings,
  };
}
