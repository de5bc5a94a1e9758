import { InputError } from '../../../../core/findings.ts';
import { headerKey, openTables, placeIn, readText, type Source, type Table } from '../../table/index.ts';
import { MAX_LOADS, refuseBeyond } from '../draft.ts';
import { isObject, parseJson, ValueCells, type JsonObject } from '../json.ts';

export class FrameRow extends ValueCells {
  index = 0;
}

/** The tables of a pandapower net. Rows come in the order of their index. */
export interface Frames {
  names: string[];
  rows(table: string): FrameRow[];
}

const OLD_PREFIXES: [now: RegExp, before: string][] = [
  [/^vk(?=r?_)/, 'vsc'],
  [/^tap_neutral/, 'tp_mid'],
  [/^tap_step/, 'tp_st'],
  [/^tap_/, 'tp_'],
  [/^max_i_ka/, 'imax_ka'],
];

/** Finds a column under its name of 2.x and 3.x, or else under that of 1.x. */
function columnFinder(columns: unknown[]): (column: string) => number {
  const keys = columns.map((column) => (typeof column === 'string' ? headerKey(column) : ''));
  const found = new Map<string, number>();
  return (column) => {
    let position = found.get(column);
    if (position === undefined) {
      const names = [column, ...OLD_PREFIXES.map(([now, before]) => column.replace(now, before))];
      position = names.map((name) => keys.indexOf(headerKey(name))).find((at) => at >= 0) ?? -1;
      found.set(column, position);
    }
    return position;
  };
}

function inIndexOrder(rows: FrameRow[]): FrameRow[] {
  for (const row of rows) {
    const index = row.number('index');
    if (index === null || !Number.isInteger(index)) throw row.error('index', 'must be a whole number');
    row.index = index;
  }
  return rows.sort((a, b) => a.index - b.index);
}

/** Takes off the wrappers and the layers of JSON within JSON. */
function unwrap(value: unknown, where: { file: string; place?: string }): unknown {
  for (let layer = 0; layer < 4; layer++) {
    if (isObject(value) && '_object' in value) value = value._object;
    else if (typeof value === 'string' && /^\s*\{/.test(value)) value = parseJson(value, where);
  }
  return value;
}

/** Before 1.6, a table was an object of columns, each keyed by the index. */
function splitColumns(frame: JsonObject): JsonObject {
  const cells = Object.values(frame).map((column) => (isObject(column) ? column : {}));
  const index = Object.keys(cells[0] ?? {});
  return { columns: Object.keys(frame), index, data: index.map((key) => cells.map((column) => column[key])) };
}

function jsonRows(stored: unknown, table: string, file: string): FrameRow[] {
  const where = { file, place: `table "${table}"` };
  const frame = unwrap(stored, where);
  if (frame == null) return [];
  const damaged = new InputError('This table is damaged.', where);
  if (!isObject(frame)) throw damaged;
  const { columns, index, data } = Object.values(frame).every(isObject) ? splitColumns(frame) : frame;
  if (!Array.isArray(columns) || !Array.isArray(index) || !Array.isArray(data)) throw damaged;
  if (index.length !== data.length) throw damaged;
  refuseBeyond(MAX_LOADS, data.length, 'rows in a table', where);
  const positionOf = columnFinder(columns);
  return inIndexOrder(
    data.map((cells: unknown, at) => {
      if (!Array.isArray(cells) || cells.length !== columns.length || isObject(index[at])) throw damaged;
      const place = `${where.place}, index ${Number.isInteger(Number(index[at])) ? index[at] : '?'}`;
      return new FrameRow({ file, place }, (column) =>
        column === 'index' ? index[at] : cells[positionOf(column)],
      );
    }),
  );
}

function holdsRows(stored: unknown): boolean {
  return isObject(stored) && stored._class === 'DataFrame' && !/"data":\s*\[\]/.test(`${stored._object}`);
}

export function jsonFrames(source: Source): Frames {
  const file = source.name;
  const net = unwrap(parseJson(readText(source), { file }), { file });
  if (!isObject(net) || !net.bus)
    throw new InputError('This is not a pandapower net: it has no table "bus".', { file });
  return {
    names: Object.keys(net).filter((name) => holdsRows(net[name])),
    rows: (table) => jsonRows(net[table], table, file),
  };
}

function sheetRows(table: Table): FrameRow[] {
  const all = [...Iterator.from(table.rows()).take(MAX_LOADS + 1)];
  refuseBeyond(MAX_LOADS, all.length, 'rows in a table', placeIn(table));
  const headerAt = all.findIndex(({ cells }) => cells.filter(Boolean).length > 1);
  if (headerAt < 0) return [];
  const [{ cells: header }, ...body] = all.slice(headerAt);
  const positionOf = columnFinder(header);
  // The index is the column that has values but no header.
  const indexAt = body[0]?.cells.findIndex(
    (cell, at) => cell && /^(|index|unnamed: 0)$/i.test(header[at] ?? ''),
  );
  return inIndexOrder(
    body.map(
      ({ number, cells }) =>
        new FrameRow(placeIn(table, number), (column) => {
          const at = column === 'index' ? indexAt : positionOf(column);
          return at < 0 ? undefined : (cells[at] ?? '');
        }),
    ),
  );
}

export function excelFrames(source: Source): Frames {
  const sheets = new Map(openTables(source).map((table) => [table.sheet?.trim().toLowerCase() ?? '', table]));
  return {
    names: [...sheets.keys()],
    rows(table) {
      const sheet = sheets.get(table);
      return sheet ? sheetRows(sheet) : [];
    },
  };
}

/** A power that 2.x gives in MW or MVA, in kW or kVA as 1.x gives it. `name` ends in `_mw` or `_mva`. */
export function kiloColumn(row: FrameRow, name: string): { column: string; factor: number } {
  const old = name.replace(/_m(w|va)$/, '_k$1');
  const isOld = row.value(name) === undefined && row.value(old) !== undefined;
  return isOld ? { column: old, factor: 1 } : { column: name, factor: 1000 };
}
