import type { Format } from '../../lib/format.ts';
import type { Column } from '../../ui/index.ts';

export type NumberKey<Row> = { [Key in keyof Row]: Row[Key] extends number ? Key : never }[keyof Row] &
  string;

export function energyColumn<Row>(key: NumberKey<Row>, label: string, digits = 1): Column<Row> {
  return { key, label, unit: 'kWh', digits, total: 'sum', value: (row) => row[key] as number };
}

/** A column of cents, shown in whole units of the currency. */
export function moneyColumn<Row>(format: Format, key: NumberKey<Row>, label: string): Column<Row> {
  const unit = format.currency.symbol;
  return { key, label, unit, digits: 2, total: 'sum', value: (row) => (row[key] as number) / 100 };
}

/** For single trades, whose amounts are fractions of a cent. */
export function centColumn<Row>(format: Format, key: NumberKey<Row>, label: string): Column<Row> {
  const unit = format.currency.minorUnit;
  return { key, label, unit, digits: 3, total: 'sum', value: (row) => row[key] as number };
}
