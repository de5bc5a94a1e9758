import { displayName } from '../../../../core/customer.ts';
import { currentToKw } from '../../../../core/grid/electrical.ts';
import type { Branch } from '../../../../core/grid/model.ts';
import { count, flag, notNegative, positive, rating, required } from '../cells.ts';
import type { GridDraft } from '../draft.ts';
import {
  addStar,
  equivalentTransformer,
  fromShortCircuit,
  SIDES,
  withTap,
  type Nameplate,
  type Tap,
} from '../transformers.ts';
import type { FileElement } from '../types.ts';
import { kiloColumn, type FrameRow, type Frames } from './frames.ts';

/** pandapower's stand-ins for "no limit" start here. */
export const UNLIMITED_KA = 9999;
/** pandapower splits a switch's impedance as R = 2X. */
const SWITCH_REACTANCE_SHARE = 1 / Math.sqrt(5);
const SWITCHED_TABLES = new Map([
  ['l', 'line'],
  ['t', 'trafo'],
  ['t3', 'trafo3w'],
]);

function labelOf(row: FrameRow, table: string): Pick<Branch, 'id' | 'name' | 'inService'> {
  return { id: `${table} ${row.index}`, name: row.text('name'), inService: flag(row, 'in_service', true) };
}

function kva(row: FrameRow, name: string): number {
  const { column, factor } = kiloColumn(row, name);
  return positive(row, column) * factor;
}

function reported(row: FrameRow, from: string, to: string): Partial<FileElement> {
  return { index: row.index, name: row.text('name') || null, fromBus: Number(from), toBus: Number(to) };
}

function add(draft: GridDraft, row: FrameRow, table: string, branch: Branch): void {
  draft.addBranch(branch, row.place);
  draft.report(branch, table, reported(row, branch.from, branch.to));
}

function lineOf(row: FrameRow, draft: GridDraft): Branch {
  const currentKa = rating(row, 'max_i_ka');
  return {
    ...labelOf(row, 'line'),
    kind: 'line',
    from: draft.busIn(row, 'from_bus').id,
    to: draft.busIn(row, 'to_bus').id,
    lengthM: notNegative(row, 'length_km') * 1000,
    xOhmPerKm: required(row, 'x_ohm_per_km'),
    maxCurrentA: currentKa && currentKa < UNLIMITED_KA ? currentKa * 1000 * positive(row, 'df', 1) : null,
    parallel: count(row, 'parallel'),
    cable: row.text('std_type') || null,
  };
}

/** `prefix` is `tap`, or `tap2` for a second tap changer. */
function tapOf(row: FrameRow, prefix: string, draft: GridDraft): Omit<Tap, 'side'> {
  const hasType = row.value(`${prefix}_changer_type`) !== undefined;
  const oldType = flag(row, `${prefix}_phase_shifter`, false) ? 'ideal' : 'ratio';
  const type = hasType ? row.text(`${prefix}_changer_type`).toLowerCase() : oldType;
  if (flag(row, 'tap_dependency_table', false) || flag(row, 'tap_dependent_impedance', false)) {
    const name = row.text('name') || `trafo ${row.index}`;
    draft.warn(
      'Tables of tap characteristics are ignored, which matters only in a loop, for',
      name,
      row.place,
    );
  }
  const steps = (row.number(`${prefix}_pos`) ?? NaN) - (row.number(`${prefix}_neutral`) ?? NaN);
  return {
    steps: ['ratio', 'symmetrical', 'ideal'].includes(type) ? steps || 0 : 0,
    stepPercent: row.number(`${prefix}_step_percent`) ?? 0,
    stepDegrees: row.number(`${prefix}_step_degree`) ?? 0,
    ideal: type === 'ideal',
  };
}

function coreOf(row: FrameRow, ratingKva: number): Nameplate['core'] {
  return {
    lossShare: (row.number('pfe_kw') ?? 0) / ratingKva,
    currentShare: (row.number('i0_percent') ?? 0) / 100,
  };
}

function transformerOf(row: FrameRow, draft: GridDraft): Branch {
  const ratingKva = kva(row, 'sn_mva');
  let plate: Nameplate = {
    high: { bus: draft.busIn(row, 'hv_bus'), voltageKv: positive(row, 'vn_hv_kv') },
    low: { bus: draft.busIn(row, 'lv_bus'), voltageKv: positive(row, 'vn_lv_kv') },
    ratingKva,
    impedance: fromShortCircuit(required(row, 'vk_percent'), row.number('vkr_percent') ?? 0, row.place),
    shiftDegrees: row.number('shift_degree') ?? 0,
    core: coreOf(row, ratingKva),
  };
  for (const prefix of ['tap', 'tap2']) {
    const side = row.text(`${prefix}_side`).toLowerCase();
    if (side !== 'hv' && side !== 'lv') continue;
    plate = withTap(plate, { ...tapOf(row, prefix, draft), side: side === 'hv' ? 'high' : 'low' });
  }
  const branch = equivalentTransformer(
    { ...labelOf(row, 'trafo'), type: row.text('std_type') || null },
    plate,
  );
  // Derating lowers the base of the percentage with it, so that the reactance in ohms stays.
  const derating = positive(row, 'df', 1);
  return {
    ...branch,
    ratingKva: flag(row, 'unrated', false) ? null : ratingKva * derating,
    xPercent: branch.xPercent * derating,
    parallel: count(row, 'parallel'),
  };
}

function addThreeWindings(row: FrameRow, draft: GridDraft): void {
  const windings = SIDES.map((side) => ({
    bus: draft.busIn(row, `${side}_bus`),
    voltageKv: positive(row, `vn_${side}_kv`),
    ratingKva: kva(row, `sn_${side}_mva`),
    shiftDegrees: row.number(`shift_${side}_degree`) ?? 0,
  }));
  const between = SIDES.map((side, at) => {
    const scale = windings[0].ratingKva / Math.min(windings[at].ratingKva, windings[(at + 1) % 3].ratingKva);
    const vkr = row.number(`vkr_${side}_percent`) ?? 0;
    return fromShortCircuit(required(row, `vk_${side}_percent`) * scale, vkr * scale, row.place);
  });
  const tapped = (plate: Nameplate, side: number): Nameplate => {
    if (row.text('tap_side').toLowerCase() !== SIDES[side]) return plate;
    const inverse = flag(row, 'tap_at_star_point', false);
    return withTap(plate, {
      ...tapOf(row, 'tap', draft),
      side: (side === 0) !== inverse ? 'high' : 'low',
      inverse,
    });
  };
  const label = { ...labelOf(row, 'trafo3w'), type: row.text('std_type') || null };
  const core = coreOf(row, windings[0].ratingKva);
  const [high, medium, low] = addStar(draft, label, { windings, between, core, tapped }, row.place);
  draft.report(high, 'trafo3w', {
    ...reported(row, high.from, low.to),
    star: { mvBus: Number(medium.to), mvBranchId: medium.id, lvBranchId: low.id },
  });
}

function impedanceOf(row: FrameRow, draft: GridDraft): Branch {
  const from = draft.busIn(row, 'from_bus');
  const ratingKva = kva(row, 'sn_mva');
  return {
    ...labelOf(row, 'impedance'),
    kind: 'impedance',
    from: from.id,
    to: draft.busIn(row, 'to_bus').id,
    xOhm: (required(row, 'xft_pu') * 1000 * from.voltageKv ** 2) / ratingKva,
    ratingKva: flag(row, 'unrated', false) ? null : ratingKva,
    shiftDegrees: 0,
  };
}

function addBusSwitch(row: FrameRow, draft: GridDraft): void {
  const [from, to] = [draft.busIn(row, 'bus'), draft.busIn(row, 'element')];
  const ends = { ...labelOf(row, 'switch'), from: from.id, to: to.id };
  const closed = flag(row, 'closed', true);
  const ohm = row.number('z_ohm') ?? 0;
  if (!closed || ohm <= 0) return draft.addBranch({ ...ends, kind: 'switch', closed }, row.place);
  const currentKa = rating(row, 'in_ka');
  add(draft, row, 'switch', {
    ...ends,
    kind: 'impedance',
    xOhm: ohm * SWITCH_REACTANCE_SHARE,
    ratingKva: currentKa && currentToKw(currentKa * 1000, from.voltageKv),
    shiftDegrees: 0,
  });
}

function applySwitches(rows: FrameRow[], draft: GridDraft): void {
  const branches = new Map(draft.grid.branches.map((branch) => [branch.id, branch]));
  for (const row of rows) {
    const type = row.text('et').toLowerCase();
    if (type === 'b') {
      addBusSwitch(row, draft);
      continue;
    }
    const table = SWITCHED_TABLES.get(type);
    if (!table) throw row.error('et', 'must be b, l, t or t3');
    if (flag(row, 'closed', true)) continue;
    const id = `${table} ${row.text('element')}`;
    const busId = draft.busIn(row, 'bus').id;
    const branch = [id, ...SIDES.map((side) => `${id} ${side}`)]
      .map((candidate) => branches.get(candidate))
      .find((found) => found?.from === busId || found?.to === busId);
    if (!branch) throw row.error('element', `is not a ${table} at bus ${busId}`);
    branch.inService = false;
    draft.note('An open switch takes these out of service:', displayName(branch));
  }
}

export function addBranches(frames: Frames, draft: GridDraft): void {
  for (const row of frames.rows('line')) add(draft, row, 'line', lineOf(row, draft));
  for (const row of frames.rows('trafo')) add(draft, row, 'trafo', transformerOf(row, draft));
  for (const row of frames.rows('impedance')) add(draft, row, 'impedance', impedanceOf(row, draft));
  for (const row of frames.rows('trafo3w')) addThreeWindings(row, draft);
  applySwitches(frames.rows('switch'), draft);
}
