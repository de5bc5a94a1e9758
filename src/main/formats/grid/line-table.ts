import { displayName } from '../../../core/customer.ts';
import { InputError } from '../../../core/findings.ts';
import { TRANSFORMERS } from '../../../core/grid/catalogue.ts';
import { DEFAULT_VOLTAGE_KV, USUAL_MEDIUM_VOLTAGE_KV } from '../../../core/grid/electrical.ts';
import type { Branch, Bus } from '../../../core/grid/model.ts';
import {
  findHeader,
  headerKey,
  isBlank,
  openTables,
  placeIn,
  readRecords,
  type Records,
  type TableRecord,
} from '../table/index.ts';
import { CABLE_COLUMNS, cableOf, voltageKvOf } from './cables.ts';
import { count, flag, notNegative, positive, rating, required } from './cells.ts';
import type { GridDraft } from './draft.ts';
import { spreadVoltages } from './levels.ts';
import { positionsToMetres } from './positions.ts';
import type { GridReader } from './reader.ts';
import type { GridReadOptions } from './types.ts';

const COLUMNS = {
  from: [
    'from bus',
    'from node',
    'bus 1',
    'node 1',
    'node a',
    'start',
    'start node',
    'source',
    'von',
    'von knoten',
    'anfang',
    'de',
    'départ',
    'van',
    'desde',
    'da',
  ],
  to: [
    'to bus',
    'to node',
    'bus 2',
    'node 2',
    'node b',
    'end',
    'end node',
    'target',
    'nach',
    'bis',
    'nach knoten',
    'ende',
    'vers',
    'arrivée',
    'naar',
    'tot',
    'hasta',
    'a',
  ],
  ...CABLE_COLUMNS,
  length: ['länge', 'longueur', 'lengte', 'longitud', 'lunghezza'],
  kind: ['element'],
  closed: [],
  to_voltage_kv: [],
  rating_kva: [],
  x_percent: [],
  ratio: [],
  shift_degrees: [],
  x_ohm: [],
  from_x: [],
  from_y: [],
  to_x: [],
  to_y: [],
  connection: [],
};
const SPEC = { columns: COLUMNS, required: ['from', 'to'] } as const;
const USUAL_TRANSFORMER_X_PERCENT = 4;

export type LineTableColumn = keyof typeof COLUMNS;
type LineRecord = TableRecord<LineTableColumn>;
type Ends = Pick<Branch, 'id' | 'name' | 'from' | 'to'>;

function lengthMOf(record: LineRecord, draft: GridDraft): number {
  if (record.number('length_m') === null) {
    if (record.number('length_km') !== null) return notNegative(record, 'length_km') * 1000;
    if (record.number('length') !== null) {
      draft.warn('The lengths have no unit and are taken as metres. Head the column length_m or length_km.');
      return notNegative(record, 'length');
    }
    throw new InputError('This line has no length. Give it in a column "length_m".', record.place);
  }
  return notNegative(record, 'length_m');
}

function transformerOf(record: LineRecord, ends: Ends, draft: GridDraft): Branch {
  const type = TRANSFORMERS.find(({ name }) => headerKey(name) === headerKey(record.text('cable')));
  const xPercent = record.number('x_percent') ?? type?.xPercent;
  if (xPercent === undefined) {
    draft.note(
      `A reactance of ${USUAL_TRANSFORMER_X_PERCENT}% is assumed for`,
      displayName(ends),
      record.place,
    );
  }
  return {
    ...ends,
    kind: 'transformer',
    inService: flag(record, 'in_service', true),
    ratingKva:
      record.number('rating_kva') === null ? (type?.ratingKva ?? null) : rating(record, 'rating_kva'),
    xPercent: xPercent ?? USUAL_TRANSFORMER_X_PERCENT,
    ratio: positive(record, 'ratio', 1),
    shiftDegrees: record.number('shift_degrees') ?? type?.shiftDegrees ?? 0,
    parallel: count(record, 'parallel'),
    type: record.text('cable') || null,
  };
}

function branchOf(record: LineRecord, ends: Ends, draft: GridDraft, options: GridReadOptions): Branch {
  const inService = flag(record, 'in_service', true);
  switch (record.text('kind').toLowerCase()) {
    case '':
    case 'line':
    case 'cable':
      return {
        ...ends,
        lengthM: lengthMOf(record, draft),
        ...cableOf(record, displayName(ends), draft, options),
      };
    case 'transformer':
    case 'trafo':
      return transformerOf(record, ends, draft);
    case 'switch':
      return { ...ends, kind: 'switch', inService, closed: flag(record, 'closed', true) };
    case 'impedance':
      return {
        ...ends,
        kind: 'impedance',
        inService,
        xOhm: required(record, 'x_ohm'),
        ratingKva: rating(record, 'rating_kva'),
        shiftDegrees: record.number('shift_degrees') ?? 0,
      };
    default:
      throw record.error('kind', 'must be line, transformer, switch or impedance');
  }
}

function endOf(record: LineRecord, end: 'from' | 'to', draft: GridDraft): Bus {
  const id = record.text(end);
  if (id === '') throw new InputError(`This row has no "${end}" bus.`, record.place);
  const bus = draft.bus(id) ?? draft.addBus({ id, voltageKv: DEFAULT_VOLTAGE_KV }, record.place);
  const [x, y] = [record.number(`${end}_x`), record.number(`${end}_y`)];
  if (x !== null && y !== null && Math.abs(x) + Math.abs(y) < 1e9) bus.position ??= { x, y };
  return bus;
}

/** A bus has the voltage that a row states for it, else that of the buses to which lines join it. */
function setVoltages(draft: GridDraft, stated: Map<string, number>): void {
  const { buses, branches } = draft.grid;
  const statedKvOf = spreadVoltages(branches, [...stated]);
  const unstated = branches.filter(
    ({ kind, from }) => kind === 'transformer' && statedKvOf(from) === undefined,
  );
  for (const branch of unstated) {
    draft.note(`${USUAL_MEDIUM_VOLTAGE_KV} kV is assumed on the "from" side of`, displayName(branch));
  }
  const assumedKvOf = spreadVoltages(
    branches,
    unstated.map(({ from }) => [from, USUAL_MEDIUM_VOLTAGE_KV]),
  );
  for (const bus of buses) {
    bus.voltageKv = stated.get(bus.id) ?? statedKvOf(bus.id) ?? assumedKvOf(bus.id) ?? DEFAULT_VOLTAGE_KV;
  }
}

function stateVoltages(record: LineRecord, branch: Branch, stated: Map<string, number>): void {
  const fromKv = voltageKvOf(record);
  const toKv = rating(record, 'to_voltage_kv') ?? (branch.kind === 'transformer' ? null : fromKv);
  for (const [id, voltageKv] of [
    [branch.from, fromKv],
    [branch.to, toKv],
  ] as const) {
    if (voltageKv === null) continue;
    if ((stated.get(id) ?? voltageKv) !== voltageKv) {
      const message = `Bus "${id}" is at ${voltageKv} kV here, but at ${stated.get(id)} kV in an earlier row.`;
      throw new InputError(message, record.place);
    }
    stated.set(id, voltageKv);
  }
}

function remarkOnSpelling(header: Records<LineTableColumn>, draft: GridDraft): void {
  const { encoding = 'utf-8' } = header.table;
  if (!encoding.startsWith('utf'))
    draft.note(`The text is read as ${encoding}. If names look wrong, save it as UTF-8.`);
  const used = new Set(Object.values(header.indexOf));
  header.row.cells.forEach((name, at) => {
    if (name && !used.has(at)) draft.note('These columns are ignored:', name, placeIn(header.table));
  });
  const alike = Map.groupBy(draft.grid.buses, ({ id }) => id.normalize().toLowerCase().replace(/\s+/g, ''));
  for (const { id } of [...alike.values()].filter((buses) => buses.length > 1).flat()) {
    draft.warn('These count as different buses, though only letter case or spaces set them apart:', id);
  }
}

export const lineTableReader: GridReader = {
  format: 'table',
  title: 'Table of lines',
  recognises(file, head) {
    const columns =
      /^\s*[{[]/.test(head) || file.size === 0 ? undefined : findHeader(openTables(file), SPEC)?.indexOf;
    return columns !== undefined && Object.keys(columns).some((column) => column.startsWith('length'));
  },
  read(file, draft, options) {
    const table = readRecords(openTables(file), SPEC);
    const statedKv = new Map<string, number>();
    let namedConnection: LineRecord | undefined;
    for (const record of table.records()) {
      const [from, to] = [endOf(record, 'from', draft).id, endOf(record, 'to', draft).id];
      let id = record.text('id');
      for (let copy = 1; id === '' || (record.text('id') === '' && draft.hasBranch(id)); copy++) {
        id = copy === 1 ? `${from}–${to}` : `${from}–${to} (${draft.grid.branches.length + copy - 1})`;
      }
      const branch = branchOf(record, { id, name: record.text('name') || id, from, to }, draft, options);
      draft.addBranch(branch, record.place);
      if (branch.kind !== 'switch')
        draft.report(branch, branch.kind === 'transformer' ? 'trafo' : branch.kind);
      stateVoltages(record, branch, statedKv);
      if (!isBlank(record.text('connection'))) namedConnection ??= record;
    }
    draft.grid.connection = namedConnection
      ? draft.busIn(namedConnection, 'connection').id
      : (draft.grid.branches[0]?.from ?? null);
    setVoltages(draft, statedKv);
    positionsToMetres(draft.grid);
    remarkOnSpelling(table, draft);
  },
};
