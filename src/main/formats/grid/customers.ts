import { type Customer, displayName, newCustomer } from '../../../core/customer.ts';
import type { GridLoad } from './types.ts';

/** A customer, as yet with no meter, for each load, generator and storage. */
export function customersOfLoads(loads: GridLoad[]): Customer[] {
  return loads
    .filter(({ kind }) => kind !== 'equipment')
    .map((load) => newCustomer({ id: load.id, name: displayName(load), busId: load.busId }));
}
