import type { Row } from '../../../core/csv.ts';
import { InputError, listNames, type FindingSubject } from '../../../core/findings.ts';
import { detectDecimalMark, parseNumber, type DecimalMark } from './numbers.ts';
import { firstRows, placeIn, type Table } from './table.ts';

const MAX_TITLE_ROWS = 50;

/** Lower case without accents, with one space between words: `Länge_[m]` and `LängeM` give `lange m`. */
export function headerWords(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/(\p{Ll}{2})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .replaceAll('ß', 'ss')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}

/** Equal for all spellings of a header: case, accents, spaces and punctuation do not count. */
export function headerKey(text: string): string {
  return headerWords(text)
    .replaceAll(' ', '')
    .replace(/([aou])e/g, '$1');
}

export interface ColumnSpec<Column extends string> {
  /** Each column's other names, best first. Its own key always counts. */
  columns: Record<Column, readonly string[]>;
  required: readonly NoInfer<Column>[];
}

export interface Header<Column extends string> {
  table: Table;
  row: Row;
  indexOf: Partial<Record<Column, number>>;
}

/** Without its cent sign, `price ¢/kWh` would be the same as `price €/kWh`. */
const columnKey = (name: string): string => headerKey(name.replaceAll('¢', 'c'));

function matchColumns<Column extends string>(
  { cells }: Row,
  { columns }: ColumnSpec<Column>,
): Partial<Record<Column, number>> {
  const keys = cells.map(columnKey);
  const indexOf: Partial<Record<Column, number>> = {};
  for (const column of Object.keys(columns) as Column[]) {
    const indices = [column, ...columns[column]].map((name) => keys.indexOf(columnKey(name)));
    const index = indices.find((found) => found >= 0 && !Object.values(indexOf).includes(found));
    if (index !== undefined) indexOf[column] = index;
  }
  return indexOf;
}

function candidateHeaders<Column extends string>(
  tables: Table[],
  spec: ColumnSpec<Column>,
): Header<Column>[] {
  return tables.flatMap((table) =>
    firstRows(table, MAX_TITLE_ROWS).map((row) => ({ table, row, indexOf: matchColumns(row, spec) })),
  );
}

/** The first row, in any of `tables`, that names all required columns. Title rows above it are passed over. */
export function findHeader<Column extends string>(
  tables: Table[],
  spec: ColumnSpec<Column>,
): Header<Column> | undefined {
  return candidateHeaders(tables, spec).find(({ indexOf }) => spec.required.every((key) => key in indexOf));
}

function missingColumns<Column extends string>(tables: Table[], spec: ColumnSpec<Column>): InputError {
  const score = ({ indexOf, row }: Header<Column>): number =>
    Object.keys(indexOf).length + (row.cells.filter(Boolean).length > 1 ? 0.5 : 0);
  const [nearest] = candidateHeaders(tables, spec).sort((a, b) => score(b) - score(a));
  if (!nearest) return new InputError('There is no table in this file.', { file: tables[0]?.file });
  const missing = spec.required.filter((key) => !(key in nearest.indexOf));
  const found = listNames(
    nearest.row.cells.filter(Boolean).map((cell) => cell.slice(0, 40)),
    10,
  );
  return new InputError(
    `The ${missing.length > 1 ? 'columns' : 'column'} ${listNames(missing)} ` +
      `${missing.length > 1 ? 'are' : 'is'} missing. The header has ${found}.`,
    placeIn(nearest.table, nearest.row.number),
  );
}

/** A row whose cells go by the names of their columns. */
export class TableRecord<Column extends string> {
  readonly #header: Header<Column>;
  readonly #decimal: () => { mark: DecimalMark; doubt?: string };
  readonly row: Row;

  constructor(header: Header<Column>, row: Row, decimal: () => { mark: DecimalMark; doubt?: string }) {
    this.#header = header;
    this.#decimal = decimal;
    this.row = row;
  }

  /** File, sheet and row, for a finding. */
  get place(): FindingSubject {
    return placeIn(this.#header.table, this.row.number);
  }

  /** Empty where the cell or the whole column is. */
  text(column: Column): string {
    return this.row.cells[this.#header.indexOf[column] ?? -1] ?? '';
  }

  /** Null for an empty cell. Throws an `InputError` for anything else that is not plainly one number. */
  number(column: Column): number | null {
    const text = this.text(column);
    if (isBlank(text)) return null;
    const { mark, doubt } = this.#decimal();
    const value = parseNumber(text, mark);
    if (Number.isNaN(value)) throw this.error(column, 'is not a number');
    if (doubt !== undefined && text.includes(mark === '.' ? ',' : '.')) {
      const whole = text.replace(/[.,]/g, '');
      throw this.error(column, `could be a decimal or thousands. Write it as ${text}0 or as ${whole}`);
    }
    return value;
  }

  /** `complaint` goes on from the cell and its column: "is not a date". */
  error(column: Column, complaint: string): InputError {
    const name = this.#header.row.cells[this.#header.indexOf[column] ?? -1] ?? column;
    return new InputError(
      `"${this.text(column).slice(0, 60)}" in column "${name}" ${complaint}.`,
      this.place,
    );
  }
}

/** Empty, or one of the ways in which people and programs write "nothing". */
export function isBlank(cell: string): boolean {
  return cell === '' || /^(-+|–|—|\?|#?n\/?a|n\.a\.|#nv|nan|null|none|nil)$/i.test(cell);
}

export interface Records<Column extends string> extends Header<Column> {
  /** Streams the rows under the header, without `#` comments and repeats of the header. */
  records(): Generator<TableRecord<Column>>;
}

/** A table with known columns, in any order and spelling. Throws an `InputError` that names those missing. */
export function readRecords<Column extends string>(
  tables: Table[],
  spec: ColumnSpec<Column>,
): Records<Column> {
  const header = findHeader(tables, spec);
  if (!header) throw missingColumns(tables, spec);
  const { table, row: names } = header;
  const indices = Object.values<number | undefined>(header.indexOf).filter((index) => index !== undefined);
  const twice = indices.find((index) => names.cells.lastIndexOf(names.cells[index]) !== index);
  if (twice !== undefined) {
    throw new InputError(`There are two columns "${names.cells[twice]}".`, placeIn(table, names.number));
  }
  function* body(): Generator<Row> {
    for (const row of table.rows()) {
      if (row.number <= names.number || /^#(\s|$)/.test(row.cells[0])) continue;
      if (!names.cells.every((name, index) => name === (row.cells[index] ?? ''))) yield row;
    }
  }
  let detected: { mark: DecimalMark; doubt?: string } | undefined;
  const decimal = (): { mark: DecimalMark; doubt?: string } =>
    (detected ??= detectDecimalMark(
      table,
      body()
        .take(50_000)
        .flatMap(({ cells }) => indices.map((index) => cells[index] ?? '')),
    ));
  return {
    ...header,
    *records() {
      for (const row of body()) {
        rejectExtraCells(table, row, names.cells.length);
        yield new TableRecord(header, row, decimal);
      }
    },
  };
}

/** An unquoted separator within a cell, such as a decimal comma, shifts all later cells to the wrong column. */
export function rejectExtraCells(table: Table, { cells, number }: Row, width: number): void {
  if (cells.length <= width || table.separator === undefined || !cells.slice(width).some(Boolean)) return;
  throw new InputError(
    `This row has ${cells.length} cells but the header has ${width}. ` +
      `Put quotation marks around any cell that contains "${table.separator}".`,
    placeIn(table, number),
  );
}
