import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { newCustomer, type Customer } from '../../core/customer.ts';
import { InputError, listNames } from '../../core/findings.ts';
import type { Grid } from '../../core/grid/model.ts';
import { emptySeries, Quality, type MeterKind, type MeterSeries } from '../../core/readings/series.ts';
import { resolveSettings, type Settings } from '../../core/settlement/settings.ts';
import { resourcePath } from '../paths.ts';
import { readGridFile } from './grid/index.ts';

/** The first is the default. */
export const EXAMPLES = [
  {
    id: 'village',
    title: 'Lindenfeld village',
    description: 'An invented village of 23 neighbours, eight with solar panels, and a year of readings.',
  },
  {
    id: 'case14',
    title: "The paper's case14",
    description: 'One hour on a meshed grid of 14 buses, settled as in the published method.',
  },
] as const;

export type ExampleId = (typeof EXAMPLES)[number]['id'];

export interface Example {
  name: string;
  grid: Grid;
  customers: Customer[];
  meters: MeterSeries[];
  settings: Settings;
}

/** As scripts/make-examples.py writes them. */
interface StoredCommunity {
  name: string;
  settings: Partial<Settings>;
  start: string;
  intervalMinutes: number;
  meterKind: MeterKind;
  source: string;
  customers: Parameters<typeof newCustomer>[0][];
}
type StoredReadings = Record<string, { importWh: number[]; exportWh?: number[] }>;

export async function loadExample(id: string = EXAMPLES[0].id): Promise<Example> {
  const ids: string[] = EXAMPLES.map((example) => example.id);
  if (!ids.includes(id)) throw new InputError(`There is no example "${id}". There are ${listNames(ids)}.`);
  const path = (name: string): string => resourcePath('examples', id, name);
  const community: StoredCommunity = JSON.parse(readFileSync(path('community.json'), 'utf8'));
  const readings: StoredReadings = JSON.parse(gunzipSync(readFileSync(path('readings.json.gz'))).toString());
  const { intervalMinutes, meterKind: kind, source } = community;
  const startMs = Date.parse(community.start);
  const meters = Object.entries(readings).map(([meterId, { importWh, exportWh }]): MeterSeries => {
    const series = emptySeries({ startMs, intervalMinutes, count: importWh.length }, Quality.measured);
    importWh.forEach((wh, interval) => (series.importKwh[interval] = wh / 1000));
    exportWh?.forEach((wh, interval) => (series.exportKwh[interval] = wh / 1000));
    return { ...series, id: meterId, kind, source };
  });
  return {
    name: community.name,
    grid: (await readGridFile(path('grid.csv'))).grid,
    customers: community.customers.map(newCustomer),
    meters,
    settings: resolveSettings(community.settings),
  };
}
