import type { Format } from '../../lib/format.ts';
import type { Column } from '../../ui/index.ts';

type Amount<Row> = (row: Row) => number | null | undefined;

export function nameColumn<Row extends { name: string }>(label: string): Column<Row> {
  return { key: 'name', label, value: ({ name }) => name };
}

export function moneyColumn<Row>(format: Format, label: string, amountCt: Amount<Row>): Column<Row> {
  const value = (row: Row): number | null => {
    const ct = amountCt(row);
    return ct == null ? null : ct / 100;
  };
  return { key: label, label, unit: format.currency.symbol, digits: 2, total: 'sum', value };
}

export function energyColumn<Row>(label: string, value: Amount<Row>): Column<Row> {
  return { key: label, label, unit: 'kWh', digits: 1, total: 'sum', value };
}

export function tariffColumn<Row>(
  format: Format,
  label: string,
  value: Amount<Row>,
  digits = 2,
): Column<Row> {
  return { key: label, label, unit: format.tariffUnit, digits, value };
}

export function percentColumn<Row>(label: string, fraction: Amount<Row>): Column<Row> {
  const value = (row: Row): number | null => {
    const part = fraction(row);
    return part == null ? null : 100 * part;
  };
  return { key: label, label, unit: '%', digits: 1, value };
}
