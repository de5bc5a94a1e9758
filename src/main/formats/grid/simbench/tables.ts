import { InputError } from '../../../../core/findings.ts';
import { isBlank, openTables, readRecords, type TableRecord } from '../../table/index.ts';
import { MAX_LOADS, refuseBeyond } from '../draft.ts';
import type { GridFile } from '../files.ts';

/** The rows of one of the CSV files beside `entry`; none if it is absent. */
export function recordsOf<const Column extends string>(
  entry: GridFile,
  table: string,
  required: readonly Column[],
  optional: readonly Column[] = [],
): TableRecord<Column>[] {
  const file = entry.neighbour(`${table}.csv`);
  if (!file) return [];
  const columns = Object.fromEntries([...required, ...optional].map((column) => [column, [] as string[]]));
  const records = readRecords(openTables(file), { columns: columns as Record<Column, string[]>, required });
  const rows = [...records.records().take(MAX_LOADS + 1)];
  refuseBeyond(MAX_LOADS, rows.length, 'rows in a table', { file: file.name });
  return rows;
}

export function idOf(record: TableRecord<'id'>): string {
  if (isBlank(record.text('id'))) throw new InputError('This row has no id.', record.place);
  return record.text('id');
}

/** Finds the row of `table` that another row names as its `type`. */
export function typeFinder<const Column extends string>(
  entry: GridFile,
  table: string,
  required: readonly Column[],
  optional: readonly Column[] = [],
): (record: TableRecord<'type'>) => TableRecord<Column> {
  const types = new Map(
    recordsOf(entry, table, ['id', ...required], optional).map((type) => [type.text('id'), type]),
  );
  return (record) => {
    const type = types.get(record.text('type'));
    if (!type) throw record.error('type', `is not in ${table}.csv`);
    return type;
  };
}
