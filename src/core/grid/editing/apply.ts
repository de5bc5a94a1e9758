import { displayName, newCustomer } from '../../customer.ts';
import { GridDraft, numbering } from './draft.ts';
import { addBus, connect, remove, split } from './drawing.ts';
import type { EditOf, EditOutcome, GridEdit, Neighbourhood } from './edit.ts';
import { changeBranch, checkEnds } from './equipment.ts';
import { applyBranchRows, applyBusRows } from './rows.ts';

const counted = (count: number, one: string, many: string): string =>
  count === 1 ? `a ${one}` : `${count} ${many}`;

function addCustomer(draft: GridDraft, { busId, name }: EditOf<'addCustomer'>): void {
  const customers = [...draft.customers.values()];
  const id = numbering('customer-', draft.customers.keys())();
  const fields = { id, name: name || numbering('Customer ', customers.map(displayName))() };
  draft.customers.set(id, newCustomer({ ...fields, busId: draft.bus(busId).id }));
}

function changeBranches(draft: GridDraft, { ids, changes }: EditOf<'changeBranches'>): void {
  const ends = [changes.from, changes.to].filter((id) => id !== undefined).map((id) => draft.bus(id));
  if (ends.length > 0 || 'closed' in changes || 'inService' in changes) draft.pinLayout();
  for (const id of ids) {
    changeBranch(draft.branch(id), changes);
    if (ends.length > 0) checkEnds(draft.branch(id));
  }
}

/** Returns the label of the step. */
function perform(draft: GridDraft, edit: GridEdit): string {
  switch (edit.type) {
    case 'addBus':
      addBus(draft, edit);
      return `Add a ${edit.link?.kind ?? 'bus'}`;
    case 'connect':
      connect(draft, edit);
      return `Add a ${edit.kind}`;
    case 'split':
      split(draft, edit);
      return edit.link ? `Add a ${edit.link.kind}` : 'Split a line';
    case 'move':
      draft.pinLayout();
      for (const { id, position } of edit.moves) draft.bus(id).position = position;
      return `Move ${counted(edit.moves.length, 'bus', 'buses')}`;
    case 'delete':
      remove(draft, edit);
      return `Delete ${counted(edit.busIds.length + edit.branchIds.length, 'part of the grid', 'parts of the grid')}`;
    case 'changeBuses':
      for (const id of edit.ids) Object.assign(draft.bus(id), edit.changes);
      return `Change ${counted(edit.ids.length, 'bus', 'buses')}`;
    case 'changeBranches':
      changeBranches(draft, edit);
      return `Change ${counted(edit.ids.length, 'branch', 'branches')}`;
    case 'setConnection':
      draft.pinLayout();
      draft.connection = draft.bus(edit.busId).id;
      return 'Set the grid connection';
    case 'attach':
      for (const id of edit.customerIds) draft.customer(id).busId = edit.busId && draft.bus(edit.busId).id;
      return `${edit.busId ? 'Attach' : 'Detach'} ${counted(edit.customerIds.length, 'customer', 'customers')}`;
    case 'addCustomer':
      addCustomer(draft, edit);
      return 'Add a customer';
    case 'tidy':
      for (const bus of draft.buses.values()) bus.position = null;
      return 'Tidy the layout';
    case 'busRows':
      applyBusRows(draft, edit);
      return `Edit ${counted(edit.rows.length, 'bus', 'buses')}`;
    case 'branchRows':
      applyBranchRows(draft, edit);
      return `Edit ${counted(edit.rows.length, 'branch', 'branches')}`;
  }
}

/** Leaves `before` as it is. An edit that cannot be made in full throws an `InputError`. */
export function applyEdit(before: Neighbourhood, edit: GridEdit): Neighbourhood & EditOutcome {
  const draft = new GridDraft(before);
  const label = perform(draft, edit);
  return { ...draft.result, label, created: draft.created, notes: draft.notes };
}
