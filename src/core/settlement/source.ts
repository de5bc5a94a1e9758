import type { Customer } from '../customer.ts';
import type { Grid } from '../grid/model.ts';
import { resample } from '../readings/resample.ts';
import {
  emptySeries,
  type MeterKind,
  type MeterSeries,
  MINUTE_MS,
  Quality,
  type Series,
  type Timeline,
} from '../readings/series.ts';
import type { PriceSeries } from './prices.ts';
import type { Settings } from './settings.ts';

/** A meter whose readings are fetched a window at a time. Its timeline is the span in which it is in service. */
export interface MeterSource extends Timeline {
  id: string;
  kind: MeterKind;
  read(onto: Timeline): Series;
}

/** All that a settlement depends on. */
export interface SettlementSource {
  grid: Grid;
  customers: Customer[];
  meters: MeterSource[];
  settings: Settings;
  prices: PriceSeries | null;
}

/**
 * Unlike `resample`, this keeps all the energy that was read: that of an interval in which the meter starts or
 * ends, and what is left of one with a gap, which stays marked as missing.
 */
export function readingsOnto(series: Series, onto: Timeline): Series {
  const [stepMs, ontoMs] = [series, onto].map(({ intervalMinutes }) => intervalMinutes * MINUTE_MS);
  const leadMs = onto.startMs - series.startMs;
  if (stepMs === ontoMs && leadMs % stepMs === 0) return resample(series, onto);
  const result = emptySeries(onto, Quality.missing);
  for (let interval = 0; interval < onto.count; interval++) {
    const from = Math.max(0, (leadMs + interval * ontoMs) / stepMs);
    const to = Math.min(series.count, (leadMs + (interval + 1) * ontoMs) / stepMs);
    if (from >= to) continue;
    result.quality[interval] = Quality.measured;
    for (let step = Math.floor(from); step < to; step++) {
      const share = Math.min(to, step + 1) - Math.max(from, step);
      result.importKwh[interval] += share * series.importKwh[step];
      result.exportKwh[interval] += share * series.exportKwh[step];
      result.quality[interval] = Math.max(result.quality[interval], series.quality[step]);
    }
  }
  return result;
}

export function meterInMemory(series: MeterSeries): MeterSource {
  const { id, kind, startMs, intervalMinutes, count } = series;
  return { id, kind, startMs, intervalMinutes, count, read: (onto) => readingsOnto(series, onto) };
}
