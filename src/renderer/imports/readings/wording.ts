import type { ColumnRole, Mapping } from '../../../core/readings/mapping.ts';
import type { Option } from '../../ui/index.ts';

function options<Value extends string>(labels: Record<Value, string>): Option<Value>[] {
  return (Object.keys(labels) as Value[]).map((value) => ({ value, label: labels[value] }));
}

export const ROLE_OPTIONS = options<ColumnRole>({
  ignore: 'Not read',
  import: 'Energy taken',
  export: 'Energy fed in',
  value: 'Readings',
  meter: 'Meter',
  date: 'Date',
  time: 'Time of day',
  position: 'Interval number',
  endDate: 'End date',
  endTime: 'End time',
  offset: 'Offset from UTC',
  register: 'Direction or tariff',
  unit: 'Unit',
  quality: 'Quality',
});

export const REGISTER_OPTIONS = options({
  import: 'Energy taken',
  export: 'Energy fed in',
  ignore: 'Not read',
});

export const KIND_OPTIONS = options({ net: 'Net', gross: 'Gross' });

export const KIND_HELP =
  'Net readings are import from and export to the grid. Gross readings are all consumption and all generation, and so show own use.';

export const BUS_HELP = 'The point of the grid at which the customer is connected. Type to choose one.';

export interface Setting {
  key: keyof Mapping;
  label: string;
  options: Option<string>[];
}

/** Each is shown where it applied to the file. */
export const SETTINGS: Setting[] = [
  {
    key: 'unit',
    label: 'Unit',
    options: options({ kWh: 'kWh', Wh: 'Wh', MWh: 'MWh', kW: 'Mean kW', W: 'Mean W', MW: 'Mean MW' }),
  },
  {
    key: 'values',
    label: 'Values are',
    options: options({ interval: 'Per interval', cumulative: 'Running totals' }),
  },
  {
    key: 'stamps',
    label: 'Times mark',
    options: options({ start: 'The interval’s start', end: 'The interval’s end' }),
  },
  {
    key: 'direction',
    label: 'Direction',
    options: options({
      import: 'Taken from the grid',
      export: 'Fed in',
      signed: 'Negative is fed in',
      reversed: 'Negative is taken',
    }),
  },
  {
    key: 'clock',
    label: 'Clock',
    options: options({ local: 'With summer time', standard: 'Winter time all year', utc: 'UTC' }),
  },
  {
    key: 'dateOrder',
    label: 'Dates',
    options: options({ dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' }),
  },
  {
    key: 'decimalMark',
    label: 'Decimal mark',
    options: options({ point: 'Point (1.5)', comma: 'Comma (1,5)' }),
  },
  {
    key: 'meters',
    label: 'Columns of values',
    options: options({ one: 'Belong to one meter', perColumn: 'Are a meter each' }),
  },
];
