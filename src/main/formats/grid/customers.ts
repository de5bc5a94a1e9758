import { newCustomer, type Customer } from '../../../core/customer.ts';
import type { GridLoad } from './types.ts';

/** A customer, as yet with no meter, for each load, generator and storage. */
export function customersOfLoads(loads: GridLoad[]): Customer[] {
  return loads
    .filter(({ kind }) => kind !== 'equipment')
    .map(({ id, name, busId }) => newCustomer({ id, name: name || id, busId }));
}
