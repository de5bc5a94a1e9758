import { displayName } from '../../../../core/customer.ts';
import { reactanceOhm, UNRATED_BASE_KVA } from '../../../../core/grid/electrical.ts';
import type { Branch, Grid, Impedance, Line, Transformer } from '../../../../core/grid/model.ts';
import { busLabels } from '../bus-labels.ts';
import type { GridLoad } from '../types.ts';
import { UNLIMITED_KA } from './branches.ts';

type Row = Record<string, string | number | boolean | null>;

/** pandapower upgrades older nets, so this is a version that both 2.x and 3.x open. */
const FORMAT_VERSION = '2.14.0';
/** pandapower divides by the reactance, so a branch with none gets this much. */
const TINY = 1e-6;
const TEXT_COLUMNS = new Set(['name', 'std_type', 'type', 'zone', 'et', 'tap_side', 'coords']);
const INTEGER_COLUMN = /(^|_)bus$|^element$|^parallel$/;

/** The indices that the ids came from, if all did; else a count from 0. */
function indicesOf(things: { id: string }[], prefix: string): number[] {
  const indices = things.map(({ id }) => Number(id.slice(prefix.length)));
  const isKept = indices.every((index, at) => index === index >>> 0 && things[at].id === `${prefix}${index}`);
  return isKept ? indices : things.map((_, at) => at);
}

function dtypeOf(column: string, value: Row[string]): string {
  if (TEXT_COLUMNS.has(column)) return 'object';
  if (typeof value === 'boolean') return 'bool';
  return INTEGER_COLUMN.test(column) ? 'uint32' : 'float64';
}

function frame(rows: Row[], index: number[] = rows.map((_, at) => at)): object | undefined {
  if (rows.length === 0) return undefined;
  const columns = Object.keys(rows[0]);
  return {
    _module: 'pandas.core.frame',
    _class: 'DataFrame',
    _object: JSON.stringify({
      columns,
      index,
      data: rows.map((row) => columns.map((column) => row[column])),
    }),
    orient: 'split',
    dtype: Object.fromEntries(columns.map((column) => [column, dtypeOf(column, rows[0][column])])),
  };
}

interface Buses {
  index(id: string): number;
  kv(id: string): number;
}

function lineRow(line: Line, buses: Buses): Row {
  return {
    name: displayName(line),
    std_type: line.cable,
    from_bus: buses.index(line.from),
    to_bus: buses.index(line.to),
    length_km: line.lengthM / 1000 || TINY,
    r_ohm_per_km: 0,
    x_ohm_per_km: line.xOhmPerKm || TINY,
    c_nf_per_km: 0,
    g_us_per_km: 0,
    max_i_ka: line.maxCurrentA === null ? UNLIMITED_KA : line.maxCurrentA / 1000,
    df: 1,
    parallel: line.parallel,
    type: 'cs',
    in_service: line.inService,
  };
}

function perUnit(branch: Impedance, buses: Buses): number {
  const voltageKv = buses.kv(branch.from);
  return (reactanceOhm(branch, voltageKv) * (branch.ratingKva ?? UNRATED_BASE_KVA)) / (1000 * voltageKv ** 2);
}

/** Only a transformer can turn the phase in pandapower. */
function asTransformer(branch: Transformer | Impedance, buses: Buses): Transformer {
  if (branch.kind === 'transformer') return branch;
  return {
    ...branch,
    kind: 'transformer',
    xPercent: 100 * perUnit(branch, buses),
    ratio: 1,
    parallel: 1,
    type: null,
  };
}

function transformerRow(branch: Transformer, buses: Buses): Row {
  return {
    name: displayName(branch),
    std_type: branch.type,
    hv_bus: buses.index(branch.from),
    lv_bus: buses.index(branch.to),
    sn_mva: (branch.ratingKva ?? UNRATED_BASE_KVA) / 1000,
    vn_hv_kv: buses.kv(branch.from) * branch.ratio,
    vn_lv_kv: buses.kv(branch.to),
    vk_percent: branch.xPercent || TINY,
    ...{ vkr_percent: 0, pfe_kw: 0, i0_percent: 0, shift_degree: branch.shiftDegrees },
    ...{ tap_side: null, tap_neutral: null, tap_min: null, tap_max: null, tap_pos: null },
    ...{ tap_step_percent: null, tap_step_degree: null, tap_phase_shifter: false },
    parallel: branch.parallel,
    df: 1,
    in_service: branch.inService,
    unrated: branch.ratingKva === null,
  };
}

function impedanceRow(branch: Impedance, buses: Buses): Row {
  const x = perUnit(branch, buses) || TINY ** 2;
  return {
    name: displayName(branch),
    from_bus: buses.index(branch.from),
    to_bus: buses.index(branch.to),
    ...{ rft_pu: 0, xft_pu: x, rtf_pu: 0, xtf_pu: x },
    sn_mva: (branch.ratingKva ?? UNRATED_BASE_KVA) / 1000,
    in_service: branch.inService,
    unrated: branch.ratingKva === null,
  };
}

function loadTables(loads: GridLoad[], buses: Buses): Record<string, object | undefined> {
  const table = (generates: boolean, more: Row): object | undefined =>
    frame(
      loads
        .filter(({ kind }) => (kind === 'generator') === generates)
        .map((load) => ({
          name: displayName(load),
          bus: buses.index(load.busId),
          p_mw: load.kw / (generates ? -1000 : 1000),
          ...{ q_mvar: 0, sn_mva: null, scaling: 1, in_service: true, type: 'wye', ...more },
        })),
    );
  return {
    load: table(false, { const_z_percent: 0, const_i_percent: 0 }),
    sgen: table(true, { current_source: true }),
  };
}

/** A net on which pandapower's `rundcpp` gives our flows. It has no resistances, so it is not for AC studies. */
export function toPandapowerJson(grid: Grid, loads: GridLoad[], name: string): string {
  const busIndices = indicesOf(grid.buses, '');
  const labels = busLabels(grid.buses);
  const numbers = new Map(grid.buses.map((bus, at) => [bus.id, at]));
  const buses: Buses = {
    index: (id) => busIndices[numbers.get(id) ?? -1],
    kv: (id) => grid.buses[numbers.get(id) ?? -1].voltageKv,
  };
  const table = <Kind extends Branch>(
    prefix: string,
    members: Kind[],
    row: (branch: Kind, buses: Buses) => Row,
  ): object | undefined =>
    frame(
      members.map((branch) => row(branch, buses)),
      indicesOf(members, prefix),
    );
  const lines = grid.branches.filter((branch) => branch.kind === 'line');
  const switches = grid.branches.filter((branch) => branch.kind === 'switch');
  const impedances = grid.branches.filter((branch) => branch.kind === 'impedance');
  const transformers = [
    ...grid.branches.filter((branch) => branch.kind === 'transformer'),
    ...impedances.filter((branch) => branch.shiftDegrees !== 0),
  ].map((branch) => asTransformer(branch, buses));
  const placed = grid.buses.flatMap(({ id, position }) => (position ? [{ id, ...position }] : []));
  const source = { name: 'Grid connection', vm_pu: 1, va_degree: 0, slack_weight: 1, in_service: true };

  const net = {
    bus: frame(
      grid.buses.map((bus) => ({
        name: labels.get(bus.id) ?? null,
        vn_kv: bus.voltageKv,
        type: 'b',
        zone: null,
        in_service: bus.inService,
      })),
      busIndices,
    ),
    bus_geodata: frame(
      placed.map(({ x, y }) => ({ x, y, coords: null })),
      placed.map(({ id }) => buses.index(id)),
    ),
    ext_grid: frame(grid.connection === null ? [] : [{ ...source, bus: buses.index(grid.connection) }]),
    line: table('line ', lines, lineRow),
    trafo: table('trafo ', transformers, transformerRow),
    impedance: table(
      'impedance ',
      impedances.filter((branch) => branch.shiftDegrees === 0),
      impedanceRow,
    ),
    switch: table('switch ', switches, (branch) => ({
      ...{ bus: buses.index(branch.from), element: buses.index(branch.to), et: 'b', type: null },
      ...{ closed: branch.closed && branch.inService, name: displayName(branch), z_ohm: 0, in_ka: null },
    })),
    ...loadTables(loads, buses),
    ...{ version: FORMAT_VERSION, format_version: FORMAT_VERSION, name, f_hz: 50, sn_mva: 1 },
  };
  return `${JSON.stringify({ _module: 'pandapower.auxiliary', _class: 'pandapowerNet', _object: net }, null, 2)}\n`;
}
