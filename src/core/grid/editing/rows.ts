import { displayName } from '../../customer.ts';
import { InputError, listNames } from '../../findings.ts';
import { busFinder, looseName } from '../find-bus.ts';
import type { Branch, Bus } from '../model.ts';
import type { GridDraft } from './draft.ts';
import { fittingBranch } from './drawing.ts';
import type { BranchChanges, EditOf } from './edit.ts';
import { changeBranch, checkEnds } from './equipment.ts';

/** Works through all rows, so that one paste reports all its faults at once. */
function forEachRow<Row>(rows: Row[], work: (row: Row) => void): void {
  const findings = rows.flatMap((row, number) => {
    try {
      work(row);
      return [];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return error.findings.map((finding) => (rows.length > 1 ? { ...finding, row: number + 1 } : finding));
    }
  });
  if (findings.length > 0) throw new InputError(findings);
}

export function applyBusRows(draft: GridDraft, { rows }: EditOf<'busRows'>): void {
  // A coordinate on its own needs the other, and the other buses, as they are drawn.
  if (rows.some(({ id, changes: { x, y } }) => id !== null && (x != null) !== (y != null))) draft.pinLayout();
  forEachRow(rows, ({ id, changes: { x, y, ...changes } }) => {
    const bus = id === null ? draft.addBus(changes) : Object.assign(draft.bus(id), changes);
    if (x == null && y == null) {
      if (x === null || y === null) bus.position = null;
      return;
    }
    const [east, north] = [x ?? bus.position?.x, y ?? bus.position?.y];
    if (east === undefined || north === undefined) throw new InputError('A position needs both x and y.');
    bus.position = { x: east, y: north };
  });
}

/** Finds buses by name or id, and makes those that a new row is the first to name. */
function busNamer(draft: GridDraft): (reference: string, make?: Partial<Bus>) => Bus {
  const findExisting = busFinder(draft.result.grid);
  const made = new Map<string, Bus>();
  return (reference, make) => {
    const key = looseName(reference);
    try {
      return made.get(key) ?? findExisting(reference);
    } catch (error) {
      const isUnknown = error instanceof InputError && !error.findings[0].busIds && key !== '';
      if (!isUnknown || !make) throw error;
      const bus = draft.addBus({ ...make, name: reference.trim() });
      made.set(key, bus);
      return bus;
    }
  };
}

export function applyBranchRows(draft: GridDraft, { kind, rows }: EditOf<'branchRows'>): void {
  const busNamed = busNamer(draft);

  const add = ({ from, to, lengthM }: BranchChanges): Branch => {
    if (from === undefined || to === undefined)
      throw new InputError(`A new ${kind} needs a bus at each end.`);
    if (kind === 'line' && lengthM === undefined) throw new InputError('A new line needs a length.');
    const known = draft.buses.size;
    const start = busNamed(from, {});
    const startIsNew = draft.buses.size > known;
    const end = busNamed(to, { voltageKv: start.voltageKv });
    if (startIsNew) start.voltageKv = end.voltageKv;
    return draft.addBranch(fittingBranch(draft, kind, start, end));
  };

  forEachRow(rows, ({ id, changes }) => {
    const { from, to, ...figures } = changes;
    const branch = id === null ? add(changes) : draft.branch(id);
    if (id !== null) {
      if (from !== undefined) branch.from = busNamed(from).id;
      if (to !== undefined) branch.to = busNamed(to).id;
    }
    if (from !== undefined || to !== undefined) checkEnds(branch);
    changeBranch(branch, figures);
  });

  const names = draft.created.busIds.map((id) => displayName(draft.bus(id)));
  if (names.length > 0)
    draft.notes.push(`Added ${names.length === 1 ? 'bus' : 'buses'} ${listNames(names)}.`);
}
