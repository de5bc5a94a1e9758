import { displayName } from '../../../core/customer.ts';
import { InputError } from '../../../core/findings.ts';
import type { GridEdit } from '../../../core/grid/editing/edit.ts';
import type { Branch, Bus } from '../../../core/grid/model.ts';
import type { Format } from '../../lib/format.ts';
import { type CellValue, type Column, type Editor, searchable } from '../../ui/table/columns.ts';
import { type NewRow, parseCell, parseClipboard } from '../../ui/table/editing.ts';
import { FIELDS, type FieldSpec, type Kind } from './fields.ts';

export type Part = Bus | Branch;

function editorOf(field: FieldSpec): Editor {
  if (field.type === 'number')
    return { type: 'number', required: !field.optional, min: field.min ?? field.above };
  return { type: field.type === 'boolean' ? 'boolean' : 'text' };
}

/** The columns that can be edited, in the order in which rows are pasted. */
export function editableColumns(kind: Kind, buses: Bus[]): Column<Part>[] {
  const names = new Map(buses.map((bus) => [bus.id, displayName(bus)]));
  const columns = FIELDS[kind].map((field): Column<Part> => {
    const { key, label, help, type } = field;
    const value = (part: Part): CellValue => Reflect.get(part, key);
    return {
      ...{ key, label, help, edit: editorOf(field), unit: 'unit' in field ? field.unit : undefined },
      value: type === 'bus' ? (part) => names.get(String(value(part))) : value,
    };
  });
  const coordinates = (['x', 'y'] as const).map((key): Column<Part> => ({
    key,
    label: key === 'x' ? 'East' : 'North',
    help: 'Its place on the map. Leave both blank to have it placed for you.',
    digits: 1,
    edit: { type: 'number' },
    value: (part) => ('position' in part ? part.position?.[key] : null),
  }));
  return kind === 'bus' ? [...columns, ...coordinates] : columns;
}

/** Says in the table's words what the backend would refuse in its own. */
function checkCell(field: FieldSpec | undefined, value: CellValue): void {
  const refuse = (problem: string): never => {
    throw new InputError(problem, { place: field?.label });
  };
  if (field?.type === 'bus' && value === '') refuse('Name the bus at this end.');
  if (field?.type !== 'number' || typeof value !== 'number') return;
  if (field.integer && !Number.isInteger(value)) refuse(`It must be a whole number, not ${value}.`);
  if (value === field.above) refuse(`It must be more than ${field.above}.`);
}

/** In a new row, a blank cell leaves the usual value. */
export function rowsEdit(kind: Kind, changed: Map<string, NewRow>, added: NewRow[]): GridEdit {
  const filled = added.map((row) =>
    Object.fromEntries(Object.entries(row).filter(([, value]) => value !== '' && value !== null)),
  );
  const rows = [
    ...[...changed].map(([id, changes]) => ({ id, changes })),
    ...filled.filter((changes) => Object.keys(changes).length > 0).map((changes) => ({ id: null, changes })),
  ];
  for (const { changes } of rows) {
    for (const [key, value] of Object.entries(changes))
      checkCell(
        FIELDS[kind].find((field) => field.key === key),
        value,
      );
    for (const key of ['cable', 'type']) if (changes[key] === '') changes[key] = null;
  }
  return kind === 'bus' ? { type: 'busRows', rows } : { type: 'branchRows', kind, rows };
}

const headerKey = (text: string): string => searchable(text).replace(/[^\p{L}\p{N}]/gu, '');

/** A heading may be the column's label, with or without its unit, or its name in a grid file. */
function columnHeaded(heading: string, columns: Column<Part>[]): Column<Part> | undefined {
  return columns.find(({ key, label, unit = '' }) =>
    [key, label, label + unit].map(headerKey).includes(headerKey(heading)),
  );
}

/** Rows as they are pasted from a spreadsheet or typed with semicolons. A header puts the columns in any order. */
export function parseRows(text: string, columns: Column<Part>[], format: Format): NewRow[] {
  const lines = parseClipboard(text.includes('\t') ? text : text.replaceAll(';', '\t'));
  const headed = lines[0].map((heading) => columnHeaded(heading, columns));
  const hasHeader = headed.filter(Boolean).length >= Math.min(2, headed.length) && lines.length > 1;
  const unknown = hasHeader && lines[0].find((heading, at) => heading !== '' && !headed[at]);
  if (unknown) {
    const known = columns.map(({ label, unit }) => (unit ? `${label} (${unit})` : label)).join(', ');
    throw new InputError(`There is no column "${unknown}". The columns are: ${known}.`);
  }
  const order = hasHeader ? headed : columns;
  return lines.slice(Number(hasHeader)).map((cells, down) => {
    const row = `row ${down + 1}`;
    const entries = cells.flatMap((cell, across) => {
      const column = order[across];
      if (cell === '') return [];
      if (!column?.edit) throw new InputError(`"${cell}" is in no column.`, { place: row });
      return [[column.key, parseCell(cell, column.edit, format, `${column.label}, ${row}`)]];
    });
    return Object.fromEntries(entries);
  });
}
