import type { Snippet } from 'svelte';
import { toCsv } from '../../../core/csv.ts';
import type { Format } from '../../lib/format.ts';

export type CellValue = string | number | boolean | null;

export type Editor =
  | { type: 'text' | 'boolean' | 'date' }
  /** A blank gives `null`, unless it is `required`. */
  | { type: 'number'; required?: boolean; min?: number }
  /** Typing suggests labels; a label or a value is accepted. A blank gives `null`, unless it is `required`. */
  | { type: 'select'; required?: boolean; options: readonly { value: string; label: string }[] };

export interface Column<Row> {
  key: string;
  label: string;
  /** Shown in the header, and added to it in the CSV file. */
  unit?: string;
  /** The header's tooltip. */
  help?: string;
  /** What is sorted, summed, edited and exported. */
  value(row: Row): CellValue | undefined;
  /** Decimals of a number on screen. */
  digits?: number;
  /** What is shown and filtered, if not the value itself. */
  text?(row: Row): string;
  cell?: Snippet<[Row]>;
  /** The sum of the rows shown, or a value worked out from them. */
  total?: 'sum' | ((rows: Row[]) => CellValue);
  edit?: Editor;
  /** Whether this row's cell can be edited. By default all can. */
  canEdit?(row: Row): boolean;
  /** In the CSV file only. */
  hidden?: boolean;
}

export interface Sort {
  key: string;
  descending?: boolean;
}

export function valueText<Row>(column: Column<Row>, value: CellValue | undefined, format: Format): string {
  if (value == null || value === '') return '';
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (typeof value === 'number') return format.number(value, column.digits);
  const { edit } = column;
  if (edit?.type === 'select') return edit.options.find((option) => option.value === value)?.label ?? value;
  return value;
}

export function cellText<Row>(column: Column<Row>, row: Row, format: Format): string {
  return column.text?.(row) ?? valueText(column, column.value(row), format).replaceAll('\n', ', ');
}

export function totalOf<Row>({ total, value }: Column<Row>, rows: Row[]): CellValue | undefined {
  return total === 'sum' ? rows.reduce((sum, row) => sum + Number(value(row) ?? 0), 0) : total?.(rows);
}

/** Numbers within names count as numbers, and blanks come last either way. */
export function sortRows<Row>(
  rows: Row[],
  columns: Column<Row>[],
  sort: Sort | undefined,
  locale: string,
): Row[] {
  const column = columns.find(({ key }) => key === sort?.key);
  if (!column) return rows;
  const { compare } = new Intl.Collator(locale, { numeric: true });
  const sign = sort?.descending ? -1 : 1;
  const keyed = rows.map((row) => ({ row, value: column.value(row) ?? '' }));
  keyed.sort(({ value: a }, { value: b }) => {
    if (a === '' || b === '') return Number(a === '') - Number(b === '');
    return (
      sign *
      (typeof a === 'string' || typeof b === 'string' ? compare(`${a}`, `${b}`) : Number(a) - Number(b))
    );
  });
  return keyed.map(({ row }) => row);
}

/** Without case and accents, so that `muller` finds `Müller`. */
export function searchable(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

export function tableCsv<Row>(rows: Row[], columns: Column<Row>[], decimalMark: '.' | ','): string {
  const header = columns.map(({ label, unit }) => (unit ? `${label} (${unit})` : label));
  const body = rows.map((row) => columns.map((column) => column.value(row)));
  return toCsv([header, ...body], { separator: decimalMark === ',' ? ';' : ',', byteOrderMark: true });
}
