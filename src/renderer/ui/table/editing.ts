import { splitLine, splitRows, toCsv } from '../../../core/csv.ts';
import { InputError } from '../../../core/findings.ts';
import { parseYesNo } from '../../../core/yes-no.ts';
import type { Format } from '../../lib/format.ts';
import { type CellValue, type Column, type Editor, searchable, valueText } from './columns.ts';

export interface CellEdit<Row> {
  row: Row;
  /** The column's key. */
  key: string;
  value: CellValue;
}

/** A pasted row beyond the last one, by column key. Blank cells are left out. */
export type NewRow = Record<string, CellValue>;

export function isEditable<Row>(column: Column<Row>, row: Row): boolean {
  return column.edit !== undefined && (column.canEdit?.(row) ?? true);
}

/** Text that `parseCell` turns back into the same value. */
export function editText<Row>(column: Column<Row>, row: Row, format: Format): string {
  const value = column.value(row);
  return typeof value === 'number' ? format.editable(value) : valueText(column, value, format);
}

/** `2025-06-01`, or day, month and year in the order of the locale. */
function parseDay(text: string, locale: string): string | undefined {
  const parts = /^(\d{1,4})[-./] ?(\d{1,2})[-./] ?(\d{1,4})\.?$/.exec(text)?.slice(1);
  if (!parts) return undefined;
  const monthFirst =
    !text.includes('.') && new Intl.DateTimeFormat(locale).formatToParts(0)[0].type === 'month';
  const order = parts[0].length === 4 ? [0, 1, 2] : monthFirst ? [2, 0, 1] : [2, 1, 0];
  const day = order.map((at) => parts[at].padStart(2, '0')).join('-');
  return /^\d{4}-\d\d-\d\d$/.test(day) && new Date(day).toJSON()?.startsWith(day) ? day : undefined;
}

export function parseCell(typed: string, editor: Editor, format: Format, place: string): CellValue {
  const text = typed.trim();
  const refuse = (problem: string): never => {
    throw new InputError(problem, { place });
  };
  if (text === '' && 'required' in editor && editor.required) refuse('This cannot be left blank.');
  if (editor.type === 'text') return text;
  if (editor.type === 'boolean')
    return text !== '' && (parseYesNo(text) ?? refuse(`"${text}" is neither yes nor no.`));
  if (text === '') return null;
  if (editor.type === 'number') {
    const value = format.parse(text) ?? NaN;
    if (Number.isNaN(value)) refuse(`"${text}" is not a number.`);
    return value < (editor.min ?? -Infinity)
      ? refuse(`It must be ${format.number(editor.min)} or more.`)
      : value;
  }
  if (editor.type !== 'select') {
    return parseDay(text, format.locale) ?? refuse(`"${text}" is not a date such as 2025-06-30.`);
  }
  const matches = [
    editor.options.filter(({ label }) => label === text),
    editor.options.filter(({ value }) => value === text),
    editor.options.filter(({ label }) => searchable(label) === searchable(text)),
  ].find((found) => found.length > 0);
  if (!matches) return refuse(`"${text}" is not one of the choices.`);
  return matches.length === 1
    ? matches[0].value
    : refuse(`"${text}" fits several choices. Give them names of their own.`);
}

/** Cells as a spreadsheet puts them on the clipboard. Blank rows keep their place. */
export function parseClipboard(text: string): string[][] {
  const lines: string[][] = [];
  try {
    for (const { number, cells } of splitRows([text], '\t')) lines[number - 1] = cells;
  } catch {
    // A lone quotation mark is only a character.
    return text
      .trimEnd()
      .split(/\r?\n/)
      .map((line) => splitLine(line, '\t') ?? line.split('\t'));
  }
  const blank = lines.find(Boolean)?.map(() => '') ?? [''];
  // The last line end closes a row; each further one is a blank row.
  const ends = text.slice(text.trimEnd().length).match(/\n/g)?.length ?? 0;
  const length = Math.max(1, lines.length === 0 ? ends : lines.length + Math.max(0, ends - 1));
  return Array.from({ length }, (_, at) => lines[at] ?? blank);
}

export function clipboardText<Row>(rows: Row[], columns: Column<Row>[], format: Format): string {
  // Numbers go as the user's spreadsheet expects them, and text can never become a formula.
  const cell = (column: Column<Row>, row: Row): string => {
    const text = editText(column, row, format);
    return typeof column.value(row) === 'number' ? text : toCsv([[text]], { separator: '\t' }).slice(0, -1);
  };
  return rows.map((row) => columns.map((column) => cell(column, row)).join('\t')).join('\n');
}

/** Lays `lines` over `rows` and `columns`, which start at the first cell to fill. One bad cell refuses all. */
export function planPaste<Row>(
  lines: string[][],
  rows: Row[],
  columns: Column<Row>[],
  format: Format,
): { edits: CellEdit<Row>[]; added: NewRow[] } {
  const isHeader =
    lines.length > 1 &&
    lines[0].every((text, at) => columns[at] && text.replace(/ \(.*\)$/, '') === columns[at].label);
  const edits: CellEdit<Row>[] = [];
  const added: NewRow[] = [];
  lines.slice(isHeader ? 1 : 0).forEach((cells, down) => {
    if (cells.slice(columns.length).some(Boolean)) {
      throw new InputError('The pasted cells are wider than the table from here on. Nothing was changed.');
    }
    const row = rows.at(down);
    const fresh: NewRow = {};
    columns.slice(0, cells.length).forEach((column, across) => {
      if (!column.edit || (row !== undefined && !isEditable(column, row))) return;
      if (row === undefined && cells[across] === '') return;
      const place =
        lines.length > 1 ? `${column.label}, pasted row ${down + (isHeader ? 2 : 1)}` : column.label;
      const value = parseCell(cells[across], column.edit, format, place);
      if (row === undefined) fresh[column.key] = value;
      else if (value !== (column.value(row) ?? null)) edits.push({ row, key: column.key, value });
    });
    if (Object.keys(fresh).length > 0) added.push(fresh);
  });
  return { edits, added };
}
