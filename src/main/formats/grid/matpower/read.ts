import { InputError } from '../../../../core/findings.ts';
import { UNRATED_BASE_KVA } from '../../../../core/grid/electrical.ts';
import type { Branch } from '../../../../core/grid/model.ts';
import { readText } from '../../table/index.ts';
import { notNegative, rating, required, type Cells } from '../cells.ts';
import type { GridDraft } from '../draft.ts';
import { ValueCells } from '../json.ts';
import type { GridReader } from '../reader.ts';
import { COLUMNS, parseCaseFile, type CaseFile } from './case-file.ts';

const SLACK = 3;
const ISOLATED = 4;
const ASSUMED_KV = 1;

/** Version 1 of the format has plain variables where version 2 has fields of `mpc`. */
function nameIn(found: CaseFile, field: string, file: string): string {
  const name = [`mpc.${field}`, field].find((candidate) => found.matrices.has(candidate));
  if (!name) throw new InputError(`mpc.${field} is missing: the case is incomplete.`, { file });
  return name;
}

function rowsOf(found: CaseFile, field: keyof typeof COLUMNS, file: string): Cells[] {
  const name = nameIn(found, field, file);
  return (found.matrices.get(name) ?? []).map((values, at) => {
    const place = { file, place: name, row: found.lines.get(name)?.[at] };
    return new ValueCells(place, (column) => values[COLUMNS[field].indexOf(column)]);
  });
}

function addBuses(rows: Cells[], names: string[], draft: GridDraft): void {
  rows.forEach((row, at) => {
    const id = String(required(row, 'BUS_I'));
    const voltageKv = notNegative(row, 'BASE_KV');
    if (voltageKv === 0)
      draft.note(`Buses with no base voltage are shown at ${ASSUMED_KV} kV, which changes no flow.`);
    const name = (names.length === rows.length && names[at].replace(/\s+/g, ' ')) || id;
    const inService = required(row, 'BUS_TYPE') !== ISOLATED;
    draft.addBus({ id, name, voltageKv: voltageKv || ASSUMED_KV, inService }, row.place);
    for (const [column, word, kind] of [
      ['PD', 'Load', 'load'],
      ['GS', 'Shunt', 'equipment'],
    ] as const) {
      const kw = required(row, column) * 1000;
      if (!inService || (kw === 0 && (column === 'GS' || !row.number('QD')))) continue;
      draft.addLoad({ id: `${kind} ${id}`, name: `${word} at bus ${id}`, busId: id, kind, kw }, row.place);
    }
  });
}

function addBranch(row: Cells, index: number, baseKva: number, draft: GridDraft): void {
  const [from, to] = [draft.busIn(row, 'F_BUS'), draft.busIn(row, 'T_BUS')];
  const tap = notNegative(row, 'TAP');
  const shiftDegrees = required(row, 'SHIFT');
  const ratingMva = rating(row, 'RATE_A');
  const ratingKva = ratingMva && ratingMva * 1000;
  const perKva = required(row, 'BR_X') / baseKva;
  const inService = required(row, 'BR_STATUS') > 0;
  const common = {
    id: `branch ${index}`,
    name: `${from.id}–${to.id}`,
    from: from.id,
    to: to.id,
    inService,
    ratingKva,
  };
  let branch: Branch = {
    ...common,
    kind: 'impedance',
    xOhm: perKva * 1000 * from.voltageKv ** 2,
    shiftDegrees,
  };
  if (tap !== 0 || from.voltageKv !== to.voltageKv) {
    const ratio = tap || 1;
    const xPercent = 100 * perKva * (ratingKva ?? UNRATED_BASE_KVA);
    // Ours run from high to low voltage, and the tap moves across with the turn.
    const figures =
      from.voltageKv >= to.voltageKv
        ? { xPercent, ratio, shiftDegrees }
        : {
            from: to.id,
            to: from.id,
            xPercent: xPercent * ratio ** 2,
            ratio: 1 / ratio,
            shiftDegrees: 0 - shiftDegrees,
          };
    branch = { ...common, kind: 'transformer', parallel: 1, type: null, ...figures };
  }
  draft.addBranch(branch, row.place);
  const reported = { index, name: null, fromBus: Number(from.id), toBus: Number(to.id) };
  draft.report(branch, branch.kind === 'transformer' ? 'trafo' : 'line', reported);
}

export const matpowerReader: GridReader = {
  format: 'matpower',
  title: 'MATPOWER case',
  recognises: (file, head) => /\.m$/i.test(file.name) || /^mpc\.baseMVA\s*=/m.test(head),
  read(source, draft) {
    const file = source.name;
    const found = parseCaseFile(readText(source), file);
    const baseMva = found.matrices.get(nameIn(found, 'baseMVA', file))?.[0]?.[0] ?? 0;
    if (!(baseMva > 0)) throw new InputError('mpc.baseMVA must be above 0.', { file });
    const buses = rowsOf(found, 'bus', file);
    addBuses(buses, found.busNames, draft);
    rowsOf(found, 'branch', file).forEach((row, index) => addBranch(row, index, baseMva * 1000, draft));

    const slacks = buses
      .filter((row) => row.number('BUS_TYPE') === SLACK)
      .map((row) => ({ bus: draft.busIn(row, 'BUS_I'), angleDegrees: row.number('VA') }));
    const slackBuses = new Set(slacks.map(({ bus }) => bus));
    draft.setSources(slacks);
    rowsOf(found, 'gen', file).forEach((row, index) => {
      const bus = draft.busIn(row, 'GEN_BUS');
      if (required(row, 'GEN_STATUS') <= 0 || !bus.inService || slackBuses.has(bus)) return;
      const label = { id: `gen ${index}`, name: `Generator ${index + 1} at bus ${bus.id}` };
      draft.addLoad(
        { ...label, busId: bus.id, kind: 'generator', kw: -1000 * required(row, 'PG') },
        row.place,
      );
    });

    draft.note(
      'A MATPOWER case has no lengths, so in a settlement each branch weighs as much as 100 m of line.',
    );
    if (found.conversions.length > 0) {
      draft.note(`The file's own conversions were applied, from row ${found.conversions[0]} on.`);
    }
    for (const name of found.ignored) {
      if (name === 'mpc.dcline') draft.warn('The DC lines in mpc.dcline are left out.');
      else draft.note('These fields are ignored:', name);
    }
  },
};
