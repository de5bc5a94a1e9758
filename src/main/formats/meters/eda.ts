// The report that Austria's energy data exchange (EDA) makes for an energy community.
import { headerKey, type Row, type Table } from '../table/index.ts';
import { describeColumns, type Column } from './layout/columns.ts';
import { readGeneral } from './general.ts';
import { isCountedDate, type Heading } from './layout/header.ts';
import { NoReadingsError, type Inquiry } from './inquiry.ts';
import { findLayout } from './layout/layout.ts';
import type { IntervalBudget } from './limits.ts';
import type { TableContent } from './values/piece.ts';
import type { ValueColumn } from './layout/value-columns.ts';

/** All other columns are shares that the operator works out from these two. */
const METER_CODES = [
  [/^gesamtverbrauch/, 'import'],
  [/^gesamtegemeinschaftlicheerzeugung/, 'export'],
] as const;

function rowNamed(rows: Row[], name: string): Row | undefined {
  return rows.slice(0, 40).find(({ cells }) => headerKey(cells[0]) === headerKey(name));
}

export function isEdaReport(rows: Row[]): boolean {
  return rowNamed(rows, 'MeteringpointID') !== undefined && rowNamed(rows, 'Metercode') !== undefined;
}

export function edaHeading(rows: Row[], inquiry: Inquiry): Heading {
  const header = ['MeteringpointID', 'Metercode'].flatMap((name) => rowNamed(rows, name) ?? []);
  const first = rows.findIndex(({ cells, number }) => number > header[1].number && isCountedDate(cells[0]));
  if (first < 0) throw new NoReadingsError('This EDA report has no rows of readings.', inquiry.place);
  const width = Math.max(...[...header, rows[first]].map(({ cells }) => cells.length));
  const labels = Array.from({ length: width }, (_, column) =>
    column === 0
      ? 'Start'
      : header
          .map(({ cells }) => cells[column] ?? '')
          .join(' ')
          .trim(),
  );
  return { above: [], header, labels, sample: rows.slice(first) };
}

export function edaColumns(heading: Heading, inquiry: Inquiry): Column[] {
  const [ids, codes] = heading.header.map(({ cells }) => cells);
  const columns = describeColumns(heading, inquiry);
  for (const column of columns.slice(1)) {
    const [id, code] = [ids[column.index] ?? '', codes[column.index] ?? ''];
    const direction = METER_CODES.find(([pattern]) => pattern.test(headerKey(code)))?.[1];
    if (id.toUpperCase() === 'MM' || code.toUpperCase() === 'MM') column.role ??= 'quality';
    column.role ??= direction && id && id.toUpperCase() !== 'TOTAL' ? direction : 'ignore';
  }
  return columns;
}

export function readEdaReport(
  table: Table,
  rows: Row[],
  heading: Heading,
  columns: Column[],
  inquiry: Inquiry,
  budget: IntervalBudget,
): TableContent {
  const ids = heading.header[0].cells;
  const values = columns.flatMap(({ index, role, meaning }): ValueColumn[] => {
    if (role !== 'import' && role !== 'export') return [];
    const qualityIndexes = columns[index + 1]?.role === 'quality' ? [index + 1] : [];
    const stated = { direction: role, gross: false, unit: meaning.unit ?? 'kWh', rest: '' };
    return [{ index, name: `meter "${ids[index]}"`, meterId: ids[index], meaning: stated, qualityIndexes }];
  });
  if (values.length === 0) {
    throw inquiry.error(
      'This EDA report has no column "Gesamtverbrauch" or "Gesamte gemeinschaftliche Erzeugung".',
    );
  }
  const content = readGeneral(findLayout(table, heading, columns, inquiry, values), inquiry, budget);
  const names = rowNamed(rows, 'Name')?.cells ?? [];
  const owners = Object.fromEntries(
    values.flatMap(({ index }) => (names[index] ? [[ids[index], names[index]]] : [])),
  );
  return { ...content, format: 'EDA report', owners };
}
