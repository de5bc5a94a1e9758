import type { Customer } from '../customer.ts';
import type { Grid } from './model.ts';

export interface CarriedCustomers {
  customers: Customer[];
  /** Those whose bus the new grid does not have. They keep all else, and wait for another bus. */
  displaced: Customer[];
}

/** Moves customers to the bus of the same name in a new grid. An index alone may mean another place there. */
export function carryCustomers(customers: Customer[], before: Grid, after: Grid): CarriedCustomers {
  const oldNames = new Map(before.buses.map((bus) => [bus.id, bus.name]));
  const namesakesBefore = Map.groupBy(before.buses, (bus) => bus.name);
  const namesakesAfter = Map.groupBy(after.buses, (bus) => bus.name);
  const newBusId = (id: string): string | null => {
    const name = oldNames.get(id) ?? id;
    const namesakes = namesakesAfter.get(name) ?? [];
    const isTelling = name !== '' && namesakes.length === 1 && (namesakesBefore.get(name)?.length ?? 1) === 1;
    return (isTelling ? namesakes[0] : namesakes.find((bus) => bus.id === id))?.id ?? null;
  };
  const carried = customers.map((customer) => ({
    ...customer,
    busId: customer.busId && newBusId(customer.busId),
  }));
  const displaced = carried.filter(({ busId }, at) => busId === null && customers[at].busId !== null);
  return { customers: carried, displaced };
}

/** Adds those of a grid file's customers who are not there yet, so that importing it again doubles nobody. */
export function addMissingCustomers(present: Customer[], fromFile: Customer[]): Customer[] {
  const merged = new Map(present.map((customer) => [customer.id, customer]));
  const takenMeters = new Set(present.flatMap((customer) => customer.meterIds));
  for (const customer of fromFile) {
    if (customer.meterIds.some((id) => takenMeters.has(id))) continue;
    let id = customer.id;
    for (let copy = 2; merged.has(id) && merged.get(id)?.busId !== customer.busId; copy++) {
      id = `${customer.id} (${copy})`;
    }
    const same = merged.get(id) ?? { ...customer, id, meterIds: [] };
    merged.set(id, { ...same, meterIds: [...same.meterIds, ...customer.meterIds] });
  }
  return [...merged.values()];
}
