import { displayName } from '../../customer.ts';
import { InputError } from '../../findings.ts';
import { median } from '../../numbers.ts';
import { DEFAULT_VOLTAGE_KV, HIGHEST_LOW_VOLTAGE_KV, USUAL_MEDIUM_VOLTAGE_KV } from '../electrical.ts';
import type { Branch, Bus, Transformer } from '../model.ts';
import type { GridDraft } from './draft.ts';
import type { DrawnKind, EditOf } from './edit.ts';
import { checkEnds, usualBranch } from './equipment.ts';
import { between, distance } from '../geometry.ts';

function drawnLength(draft: GridDraft, { from, to }: { from: string; to: string }): number {
  const [a, b] = [draft.bus(from).position, draft.bus(to).position];
  return a && b ? distance(a, b) : 0;
}

/** Positions may be in any unit, so the lines that exist give the scale. */
function metresPerUnit(draft: GridDraft): number {
  const ratios = [...draft.branches.values()].flatMap((branch) =>
    branch.kind === 'line' && branch.lengthM > 0 ? [branch.lengthM / drawnLength(draft, branch)] : [],
  );
  return median(ratios.filter(Number.isFinite)) ?? 1;
}

/** High side first. Where both ends are at one level, one that nothing else depends on takes the other level. */
function transformerEnds(draft: GridDraft, from: Bus, to: Bus): [high: Bus, low: Bus] {
  const isBare = ({ id }: Bus): boolean =>
    draft.branchesAt(id).length === 0 && ![...draft.customers.values()].some(({ busId }) => busId === id);
  if (from.voltageKv === to.voltageKv) {
    const isLow = from.voltageKv <= HIGHEST_LOW_VOLTAGE_KV;
    const free = (isLow && to.id !== draft.connection ? [from, to] : [to, from]).find(isBare);
    if (free) {
      free.voltageKv = isLow ? USUAL_MEDIUM_VOLTAGE_KV : DEFAULT_VOLTAGE_KV;
      draft.notes.push(`"${displayName(free)}" is now at ${free.voltageKv} kV, to suit the transformer.`);
    }
  }
  return to.voltageKv > from.voltageKv ? [to, from] : [from, to];
}

/** A new transformer shifts the phase as the others do, so that it can work in parallel with them. */
export function fittingBranch(draft: GridDraft, kind: Branch['kind'], from: Bus, to: Bus): Branch {
  if (kind !== 'transformer') return usualBranch(kind, from, to);
  const [high, low] = transformerEnds(draft, from, to);
  const peer = [...draft.branches.values()].find(
    (other): other is Transformer => other.kind === kind && draft.bus(other.to).voltageKv === low.voltageKv,
  );
  return { ...usualBranch(kind, high, low), ...(peer && { shiftDegrees: peer.shiftDegrees }) };
}

function join(draft: GridDraft, kind: DrawnKind, from: Bus, to: Bus): void {
  const branch = fittingBranch(draft, kind, from, to);
  checkEnds(branch);
  if (branch.kind === 'line') {
    branch.lengthM = Math.max(1, Math.round(drawnLength(draft, branch) * metresPerUnit(draft)));
    const previous = draft.branchesAt(from.id).findLast((other) => other.kind === 'line');
    if (previous?.maxCurrentA) {
      const { cable, xOhmPerKm, maxCurrentA } = previous;
      Object.assign(branch, { cable, xOhmPerKm, maxCurrentA });
    }
  }
  draft.addBranch(branch);
}

export function addBus(draft: GridDraft, { position, link }: EditOf<'addBus'>): void {
  if (position) draft.pinLayout();
  const from = link && draft.bus(link.from);
  const bus = draft.addBus({ position, voltageKv: from?.voltageKv ?? DEFAULT_VOLTAGE_KV });
  if (!link || !from) return;
  if (!position) {
    // The layout puts a bus beside its neighbour, so it must know of the link before the line has a length.
    draft.branches.set('', usualBranch('switch', from, bus));
    draft.pinLayout();
    draft.branches.delete('');
  }
  join(draft, link.kind, from, bus);
}

export function connect(draft: GridDraft, { from, to, kind }: EditOf<'connect'>): void {
  draft.pinLayout();
  join(draft, kind, draft.bus(from), draft.bus(to));
}

/** The two parts are together as long as the line was, so that no fee changes. */
export function split(draft: GridDraft, { branchId, fraction, link }: EditOf<'split'>): void {
  const line = draft.branch(branchId);
  if (line.kind !== 'line') throw new InputError('Only a line can be split.');
  if (line.lengthM === 0) {
    throw new InputError(
      'Give this line a length first: without one, each part would be charged as a whole line.',
    );
  }
  draft.pinLayout();
  const [from, to] = [draft.bus(line.from), draft.bus(line.to)];
  const position = from.position && to.position && between(from.position, to.position, fraction);
  const middle = draft.addBus({ position, voltageKv: from.voltageKv });
  const roundedM = Math.round(line.lengthM * fraction * 10) / 10;
  const firstM = roundedM > 0 && roundedM < line.lengthM ? roundedM : line.lengthM * fraction;
  draft.addBranch({ ...line, from: middle.id, lengthM: Number((line.lengthM - firstM).toPrecision(14)) });
  Object.assign(line, { to: middle.id, lengthM: firstM });
  if (link) join(draft, link.kind, draft.bus(link.from), middle);
}

/** A bus takes its branches with it. Its customers stay, with their readings, and wait for another bus. */
export function remove(draft: GridDraft, { busIds, branchIds }: EditOf<'delete'>): void {
  draft.pinLayout();
  const gone = new Set(busIds.map((id) => draft.bus(id).id));
  for (const id of new Set(branchIds)) draft.branches.delete(draft.branch(id).id);
  for (const id of gone) draft.buses.delete(id);
  for (const { id, from, to } of draft.branches.values()) {
    if (gone.has(from) || gone.has(to)) draft.branches.delete(id);
  }
  if (draft.connection !== null && gone.has(draft.connection)) draft.connection = null;
  const stranded = [...draft.customers.values()].filter(({ busId }) => busId !== null && gone.has(busId));
  for (const customer of stranded) customer.busId = null;
  if (stranded.length > 0) {
    const who =
      stranded.length === 1 ? `"${displayName(stranded[0])}" is` : `${stranded.length} customers are`;
    draft.notes.push(`${who} now on no bus. Their details and readings are kept.`);
  }
}
