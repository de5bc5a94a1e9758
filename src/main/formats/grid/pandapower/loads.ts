import { displayName } from '../../../../core/customer.ts';
import type { Bus } from '../../../../core/grid/model.ts';
import { flag, positive, required } from '../cells.ts';
import type { GridDraft } from '../draft.ts';
import type { GridLoad } from '../types.ts';
import { kiloColumn, type FrameRow, type Frames } from './frames.ts';

function kw(row: FrameRow, name: string): number {
  const { column, factor } = kiloColumn(row, name);
  return required(row, column) * factor;
}

const consumedKw = (row: FrameRow): number => kw(row, 'p_mw');
const threePhaseKw = (row: FrameRow): number => kw(row, 'p_a_mw') + kw(row, 'p_b_mw') + kw(row, 'p_c_mw');
const wardKw = (row: FrameRow): number => kw(row, 'ps_mw') + kw(row, 'pz_mw');
/** 1.x, known by its kW, already counts generation as negative. */
const generatorKw = (row: FrameRow): number => (row.value('p_mw') === undefined ? 1 : -1) * kw(row, 'p_mw');
const motorKw = (row: FrameRow): number =>
  (kw(row, 'pn_mech_mw') * (row.number('loading_percent') ?? 100)) / positive(row, 'efficiency_percent', 100);
const shuntKw = (row: FrameRow, { voltageKv }: Bus): number =>
  kw(row, 'p_mw') * (row.number('step') ?? 1) * (voltageKv / positive(row, 'vn_kv', voltageKv)) ** 2;

export const LOAD_TABLES: Record<string, [GridLoad['kind'], (row: FrameRow, bus: Bus) => number]> = {
  load: ['load', consumedKw],
  asymmetric_load: ['load', threePhaseKw],
  motor: ['load', motorKw],
  sgen: ['generator', generatorKw],
  asymmetric_sgen: ['generator', (row) => -threePhaseKw(row)],
  gen: ['generator', generatorKw],
  storage: ['storage', consumedKw],
  shunt: ['equipment', shuntKw],
  ward: ['equipment', wardKw],
  xward: ['equipment', wardKw],
};

function addDcLine(row: FrameRow, draft: GridDraft): void {
  const id = `dcline ${row.index}`;
  const name = row.text('name');
  const sentKw = kw(row, 'p_mw');
  const arrivingKw = Math.abs(sentKw) * (1 - (row.number('loss_percent') ?? 0) / 100) - kw(row, 'loss_mw');
  const [sender, receiver] = sentKw >= 0 ? ['from_bus', 'to_bus'] : ['to_bus', 'from_bus'];
  for (const [end, endKw] of [
    [sender, Math.abs(sentKw)],
    [receiver, -arrivingKw],
  ] as const) {
    const busId = draft.busIn(row, end).id;
    draft.addLoad({ id: `${id} ${end}`, name, busId, kind: 'equipment', kw: endKw }, row.place);
  }
  draft.warn('DC lines count as a load and a generator, and carry no trades:', name || id, row.place);
}

export function addLoads(frames: Frames, draft: GridDraft): void {
  for (const [table, [kind, powerKw]] of Object.entries(LOAD_TABLES)) {
    for (const row of frames.rows(table)) {
      const bus = draft.busIn(row, 'bus');
      const label = { id: `${table} ${row.index}`, name: row.text('name') };
      if (!flag(row, 'in_service', true) || !bus.inService) {
        draft.note('Loads and generators that are out of service are left out:', displayName(label));
      } else if (!flag(row, 'slack', false)) {
        const loadKw = powerKw(row, bus) * (row.number('scaling') ?? 1);
        draft.addLoad({ ...label, busId: bus.id, kind, kw: loadKw }, row.place);
      }
    }
  }
  for (const row of frames.rows('dcline')) if (flag(row, 'in_service', true)) addDcLine(row, draft);
}
