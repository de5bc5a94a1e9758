import { type Customer, displayName, newCustomer } from '../../customer.ts';
import { InputError } from '../../findings.ts';
import { cableFields, type CableType, findCable } from '../../grid/catalogue.ts';
import type { Branch, Grid, Line } from '../../grid/model.ts';
import type { PriceSeries } from '../../settlement/prices.ts';
import type { SettlementSource } from '../../settlement/source.ts';
import type { Change, ChangeOf, PriceFileChange } from './change.ts';

/** The inputs of a settlement, but for its readings. */
export type Structure = Omit<SettlementSource, 'meters'>;

function changeOne<T extends { id: string }>(all: T[], id: string, what: string, change: (one: T) => T): T[] {
  if (!all.some((one) => one.id === id))
    throw new InputError(`The scenario changes the ${what} "${id}", which its inputs do not have.`);
  return all.map((one) => (one.id === id ? change(one) : one));
}

function knownCable(name: string): CableType {
  const cable = findCable(name);
  if (!cable) throw new InputError(`There is no cable type "${name}".`);
  return cable;
}

function reinforced(branch: Branch, cable: string | null): Branch {
  if (branch.kind === 'line' && cable !== null) return { ...branch, ...cableFields(knownCable(cable)) };
  if ('parallel' in branch && cable === null) return { ...branch, parallel: branch.parallel + 1 };
  throw new InputError(`"${displayName(branch)}" is not a cable.`, { branchIds: [branch.id] });
}

function closed(branch: Branch): Branch {
  return { ...branch, inService: true, ...(branch.kind === 'switch' && { closed: true }) };
}

function withTie(grid: Grid, { from, to, lengthM, cable }: ChangeOf<'newTie'>): Grid {
  if (from === to) throw new InputError('A tie needs two different buses.');
  const voltages = new Set(
    grid.buses.filter(({ id }) => id === from || id === to).map(({ voltageKv }) => voltageKv),
  );
  if (voltages.size > 1)
    throw new InputError('A tie needs two buses of the same voltage.', { busIds: [from, to] });
  let number = 1;
  while (grid.branches.some(({ id }) => id === `New tie ${number}`)) number++;
  const id = `New tie ${number}`;
  const tie: Line = {
    ...cableFields(knownCable(cable)),
    kind: 'line',
    id,
    name: id,
    from,
    to,
    lengthM,
    parallel: 1,
    inService: true,
  };
  return { ...grid, branches: [...grid.branches, tie] };
}

function joined(customer: Customer, date: string): Customer {
  const leftBefore = !customer.member || (customer.memberUntil !== null && customer.memberUntil < date);
  return {
    ...customer,
    member: true,
    memberFrom: date,
    memberUntil: leftBefore ? null : customer.memberUntil,
  };
}

function left(customer: Customer, date: string): Customer {
  if (!customer.member)
    throw new InputError(`"${displayName(customer)}" is not a member, and so cannot leave.`);
  return { ...customer, memberUntil: date };
}

function applyChange(
  structure: Structure,
  change: Change,
  pricesOf: (change: PriceFileChange) => PriceSeries | null,
): Partial<Structure> {
  const { grid, customers, settings } = structure;
  const customer = (id: string, alter: (one: Customer) => Customer): Partial<Structure> => ({
    customers: changeOne(customers, id, 'customer', alter),
  });
  const branch = (id: string, alter: (one: Branch) => Branch): Partial<Structure> => ({
    grid: { ...grid, branches: changeOne(grid.branches, id, 'line', alter) },
  });
  switch (change.type) {
    case 'addHousehold': {
      const { customerId: id, name, busId } = change;
      if (customers.some((other) => other.id === id))
        throw new InputError(`There is a customer "${id}" already.`);
      return { customers: [...customers, newCustomer({ id, name, busId })] };
    }
    case 'join':
      return customer(change.customerId, (one) => joined(one, change.date));
    case 'leave':
      return customer(change.customerId, (one) => left(one, change.date));
    case 'supplier':
      return customer(change.customerId, (one) => ({ ...one, buyCt: change.buyCt, sellCt: change.sellCt }));
    case 'reinforce':
      return branch(change.branchId, (one) => reinforced(one, change.cable));
    case 'closeTie':
      return branch(change.branchId, closed);
    case 'newTie':
      return { grid: withTie(grid, change) };
    case 'prices': {
      const { buyCt, sellCt, communityCt } = change;
      return { settings: { ...settings, buyCt, sellCt, communityCt }, prices: null };
    }
    case 'priceFile':
      return { prices: pricesOf(change) };
    case 'addPv':
    case 'resizePv':
    case 'heatPump':
    case 'carCharging':
    case 'battery':
      return customer(change.customerId, (one) => one);
  }
}

export function changeStructure(
  base: Structure,
  changes: Change[],
  pricesOf: (change: PriceFileChange) => PriceSeries | null,
): Structure {
  return changes.reduce(
    (structure, change) => ({ ...structure, ...applyChange(structure, change, pricesOf) }),
    base,
  );
}
