import type { Customer } from '../../core/customer.ts';
import type { Grid } from '../../core/grid/model.ts';
import type { Meter } from '../../core/readings/series.ts';
import type { PriceSeries } from '../../core/settlement/prices.ts';
import { PRESETS, type Settings } from '../../core/settlement/settings.ts';
import type { Part } from './documents.ts';

export const namePart: Part<string> = { name: 'name', empty: '' };

export const gridPart: Part<Grid> = { name: 'grid', empty: { buses: [], branches: [], connection: null } };

export const customersPart: Part<Customer[]> = { name: 'customers', empty: [] };

export const metersPart: Part<Meter[]> = {
  name: 'meters',
  empty: [],
  links: (meters) => ({ seriesIds: meters.map((meter) => meter.seriesId) }),
};

export const settingsPart: Part<Settings> = { name: 'settings', empty: PRESETS.community };

export const pricesPart: Part<PriceSeries | null> = { name: 'prices', empty: null };
