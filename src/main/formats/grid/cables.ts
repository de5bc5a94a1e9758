import { DEFAULT_CABLE, findCable } from '../../../core/grid/catalogue.ts';
import type { Line } from '../../../core/grid/model.ts';
import { isBlank } from '../table/index.ts';
import { count, flag, rating, type Cells } from './cells.ts';
import type { GridDraft } from './draft.ts';
import type { GridReadOptions } from './types.ts';

/** What a table's columns and a GeoJSON route's properties may be called. */
export const CABLE_COLUMNS = {
  id: ['line id', 'cable id', 'nr', 'no', 'number', 'nummer'],
  name: ['line name', 'line', 'label', 'bezeichnung', 'leitung', 'nom', 'naam', 'nombre', 'nome'],
  length_m: [
    'length in m',
    'length metres',
    'length meters',
    'metres',
    'meters',
    'länge m',
    'länge in m',
    'longueur m',
    'lengte m',
    'longitud m',
    'lunghezza m',
  ],
  length_km: [
    'length in km',
    'km',
    'länge km',
    'länge in km',
    'longueur km',
    'lengte km',
    'longitud km',
    'lunghezza km',
  ],
  x_ohm_per_km: [
    'x ohm km',
    'x Ω km',
    'x per km',
    'reactance ohm per km',
    'reactance ohm km',
    'reactance Ω km',
    'reaktanz ohm km',
    'reaktanz Ω km',
  ],
  max_current_a: [
    'max current',
    'max i a',
    'i max a',
    'imax',
    'rating a',
    'current a',
    'rated current a',
    'ampacity',
    'ampacity a',
    'amps',
    'nennstrom',
    'nennstrom a',
    'strom a',
    'belastbarkeit a',
    'courant max a',
    'stroom a',
    'corriente a',
    'portata a',
  ],
  max_current_ka: ['max i ka', 'i max ka'],
  cable: [
    'cable type',
    'std type',
    'line type',
    'kabel',
    'kabeltyp',
    'kabeltype',
    'leitungstyp',
    'type de câble',
    'tipo de cable',
    'cavo',
    'tipo di cavo',
    'type',
    'typ',
    'tipo',
  ],
  voltage_kv: ['vn kv', 'kv', 'spannung kv', 'tension kv', 'spanning kv', 'tensione kv'],
  voltage_v: ['spannung v', 'tension v', 'spanning v', 'tensione v'],
  parallel: ['parallel cables', 'systems', 'systeme'],
  in_service: ['active', 'in betrieb', 'en service'],
};

export type CableCells = Cells<keyof typeof CABLE_COLUMNS>;

export function voltageKvOf(cells: CableCells): number | null {
  const volts = rating(cells, 'voltage_v');
  const voltageKv = rating(cells, 'voltage_kv');
  // Whoever writes 400 here means volts: a grid at 400 kV has no neighbours to settle.
  if (voltageKv === 400 || voltageKv === 230)
    throw cells.error('voltage_kv', 'looks like volts. Write 0.4 for 400 V');
  return voltageKv ?? (volts && volts / 1000);
}

/** The figures of a line: its own, else those of its standard type. */
export function cableOf(
  cells: CableCells,
  name: string,
  draft: GridDraft,
  options: GridReadOptions,
): Pick<Line, 'kind' | 'inService' | 'xOhmPerKm' | 'maxCurrentA' | 'parallel' | 'cable'> {
  const cable = isBlank(cells.text('cable')) ? null : cells.text('cable');
  const type = cable === null ? undefined : findCable(cable);
  const currentKa = rating(cells, 'max_current_ka');
  const hasOwnRating = currentKa !== null || cells.number('max_current_a') !== null;
  const ownCurrentA = rating(cells, 'max_current_a') ?? (currentKa && currentKa * 1000);
  const maxCurrentA = hasOwnRating ? ownCurrentA : (type?.maxCurrentA ?? null);
  const xOhmPerKm = cells.number('x_ohm_per_km') ?? type?.xOhmPerKm;
  if (cable !== null && !type && !hasOwnRating) {
    if (!options.allowUnknownCables) {
      const advice = `Name one such as "${DEFAULT_CABLE.name}", or give x_ohm_per_km and max_current_a`;
      throw cells.error('cable', `is not a standard cable type. ${advice}`);
    }
    draft.warn('These cable types are unknown, so their lines have no rating:', cable, cells.place);
  }
  if (xOhmPerKm === undefined) {
    const assumed = `A reactance of ${DEFAULT_CABLE.xOhmPerKm} Ω/km is assumed, which matters only in a loop, for`;
    draft.note(assumed, name, cells.place);
  } else if (xOhmPerKm < 0) draft.warn('Only a capacitor has a negative reactance. Check', name, cells.place);
  return {
    kind: 'line',
    inService: flag(cells, 'in_service', true),
    xOhmPerKm: xOhmPerKm ?? DEFAULT_CABLE.xOhmPerKm,
    maxCurrentA,
    parallel: count(cells, 'parallel'),
    cable,
  };
}
