// Which meters belong to which customers.
import { newCustomer, type Customer } from '../customer.ts';

/** A meter's owner, who may be a new customer, as the import dialog settles it. */
export interface Assignment {
  meterId: string;
  customerId: string | null;
  name: string;
  busId: string | null;
}

const loosely = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toLowerCase();

/** `wanted`, with a number after it if that is taken. */
export function freeId(wanted: string, taken: { has(id: string): boolean }): string {
  let id = wanted;
  for (let number = 2; taken.has(id); number++) id = `${wanted} ${number}`;
  return id;
}

/** Gives `customer` its place in the list, or the last, and takes its meters from whoever had them. */
export function putCustomer(customers: Customer[], customer: Customer): Customer[] {
  const mine = new Set(customer.meterIds);
  const others = customers.map((other) => {
    if (other.id === customer.id) return customer;
    return other.meterIds.some((id) => mine.has(id))
      ? { ...other, meterIds: other.meterIds.filter((id) => !mine.has(id)) }
      : other;
  });
  return others.includes(customer) ? others : [...others, customer];
}

/**
 * Lays a customer file over the customers. What it leaves blank stays as it is. A row that names no customer
 * goes to whoever has its meter, or else to the one customer on its bus who has none yet.
 */
export function mergeCustomers(
  customers: Customer[],
  fromFile: Customer[],
  stated: Map<string, Partial<Customer>>,
): Customer[] {
  const claimed = new Set(fromFile.map(({ id }) => id));
  return fromFile.reduce((all, incoming) => {
    const unclaimed = customers.filter(({ id }) => !claimed.has(id));
    const waiting = unclaimed.filter(
      ({ busId, meterIds }) => busId && busId === incoming.busId && meterIds.length === 0,
    );
    const unnamed = incoming.meterIds[0] === incoming.id;
    const holder = unclaimed.find(({ meterIds }) => meterIds.includes(incoming.id));
    const id =
      all.some((one) => one.id === incoming.id) || !unnamed
        ? incoming.id
        : (holder ?? (waiting.length === 1 ? waiting[0] : incoming)).id;
    if (!holder) claimed.add(id);
    const known = all.find((one) => one.id === id);
    const meterIds = [...new Set([...(known?.meterIds ?? []), ...incoming.meterIds])];
    return putCustomer(all, { ...(known ?? incoming), ...stated.get(incoming.id), id, meterIds });
  }, customers);
}

/**
 * For each meter, the customer who has it, or who goes by its name or its owner's, or else a new one.
 * A new customer gets the bus of the same name, if there is one.
 */
export function suggestAssignments(
  meterIds: string[],
  owners: Record<string, string>,
  customers: Customer[],
  buses: { id: string; name: string }[],
): Assignment[] {
  const holders = new Map(
    customers.flatMap((customer) => customer.meterIds.map((id) => [id, customer] as const)),
  );
  const byName = Map.groupBy(customers, ({ name }) => loosely(name));
  const byId = Map.groupBy(customers, ({ id }) => loosely(id));
  const busesByName = Map.groupBy(buses, ({ name }) => loosely(name));
  const only = <T>(groups: Map<string, T[]>, name: string): T | undefined => {
    const found = loosely(name) ? groups.get(loosely(name)) : undefined;
    return found?.length === 1 ? found[0] : undefined;
  };
  const taken = new Set(customers.map(({ id }) => id));
  const created = new Map<string, Customer>();
  return meterIds.map((meterId) => {
    const owner = Object.hasOwn(owners, meterId) ? owners[meterId] : '';
    let customer =
      holders.get(meterId) ??
      only(byName, owner) ??
      only(byId, meterId) ??
      only(byName, meterId) ??
      created.get(owner);
    if (!customer) {
      const busId = (only(busesByName, meterId) ?? only(busesByName, owner))?.id ?? null;
      customer = newCustomer({ id: freeId(meterId, taken), name: owner, busId });
      taken.add(customer.id);
      if (owner) created.set(owner, customer);
    }
    return { meterId, customerId: customer.id, name: customer.name, busId: customer.busId };
  });
}

export function applyAssignments(customers: Customer[], assignments: Assignment[]): Customer[] {
  return assignments.reduce((all, { meterId, customerId, name, busId }) => {
    if (customerId === null) return withoutMeters(all, [meterId]);
    const known = all.find(({ id }) => id === customerId) ?? newCustomer({ id: customerId });
    return putCustomer(all, { ...known, name, busId, meterIds: [...new Set([...known.meterIds, meterId])] });
  }, customers);
}

export function withoutMeters(customers: Customer[], meterIds: string[]): Customer[] {
  const gone = new Set(meterIds);
  return customers.map((customer) => ({
    ...customer,
    meterIds: customer.meterIds.filter((id) => !gone.has(id)),
  }));
}
