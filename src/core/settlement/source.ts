import type { Customer } from '../customer.ts';
import type { Grid } from '../grid/model.ts';
import { resample } from '../readings/resample.ts';
import type { MeterKind, MeterSeries, Series, Timeline } from '../readings/series.ts';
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

export function meterInMemory(series: MeterSeries): MeterSource {
  const { id, kind, startMs, intervalMinutes, count } = series;
  return { id, kind, startMs, intervalMinutes, count, read: (onto) => resample(series, onto) };
}
