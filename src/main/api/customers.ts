import { z } from 'zod';
import { customerSchema, displayName, newCustomer, type Customer } from '../../core/customer.ts';
import { InputError } from '../../core/findings.ts';
import { putCustomer } from '../../core/readings/assign.ts';
import { readCustomersInto } from '../readings/customer-file.ts';
import { customersPart, gridPart, metersPart, settingsPart } from '../store/parts.ts';
import { handler } from './handler.ts';

type Fields = Partial<Omit<Customer, 'id'>>;

/** Without the defaults, which would reset every field that a change leaves out. */
const fieldsSchema = z.strictObject(
  Object.fromEntries(
    Object.entries(customerSchema.omit({ id: true }).shape).map(([key, field]) => [
      key,
      field.unwrap().optional(),
    ]),
  ),
) as z.ZodType<Fields, Fields>;

function check(customer: Customer, fields: Fields, busIds: Set<string>): Customer {
  const { id, memberFrom, memberUntil } = customer;
  const refuse = (problem: string): InputError =>
    new InputError(problem, { place: displayName(customer), customerIds: [id] });
  if (fields.busId && !busIds.has(fields.busId)) throw refuse(`The grid has no bus "${fields.busId}".`);
  if (memberFrom && memberUntil && memberUntil < memberFrom)
    throw refuse('Membership cannot end before it starts.');
  return { ...customer, meterIds: [...new Set(customer.meterIds)] };
}

export const customerHandlers = {
  'customers.get': handler(z.void(), (_, { project: { inputs } }) => {
    const { buses } = inputs.get(gridPart);
    const sameName = Map.groupBy(buses, displayName);
    return {
      customers: inputs.get(customersPart),
      meters: inputs.get(metersPart),
      gaps: inputs.get(settingsPart).gaps,
      buses: buses.map((bus) => {
        const name = displayName(bus);
        return { value: bus.id, label: sameName.get(name)?.length === 1 ? name : `${name} (${bus.id})` };
      }),
    };
  }),

  /** Returns the ids of the customers that were added. */
  'customers.edit': handler(
    z.object({
      changes: z.array(z.object({ id: z.string(), fields: fieldsSchema })).default([]),
      added: z.array(fieldsSchema).default([]),
    }),
    ({ changes, added }, { project }) => {
      const busIds = new Set(project.get(gridPart).buses.map(({ id }) => id));
      let customers = project.get(customersPart);
      for (const { id, fields } of changes) {
        const known = customers.find((customer) => customer.id === id);
        if (!known) throw new InputError(`There is no customer "${id}".`);
        customers = putCustomer(customers, check({ ...known, ...fields }, fields, busIds));
      }
      // Counting on from the highest keeps a newcomer from inheriting the id of somebody in the middle who left.
      let number = Math.max(
        customers.length,
        ...customers.map(({ id }) => Number(/^C(\d{1,9})$/.exec(id)?.[1] ?? 0)),
      );
      const addedIds = added.map((fields) => {
        const customer = check(newCustomer({ ...fields, id: `C${++number}` }), fields, busIds);
        customers = putCustomer(customers, customer);
        return customer.id;
      });
      project.edit(changes.length > 0 ? 'Edit customers' : 'Add customers', (draft) =>
        draft.set(customersPart, customers),
      );
      return addedIds;
    },
  ),

  /** Real meters stay, unassigned, unless `withMeters` is set. Synthetic ones always go. */
  'customers.remove': handler(
    z.object({ ids: z.array(z.string()), withMeters: z.boolean().default(false) }),
    ({ ids, withMeters }, { project }) =>
      project.edit('Delete customers', (draft) => {
        const customers = draft.get(customersPart);
        const theirs = new Set(customers.flatMap(({ id, meterIds }) => (ids.includes(id) ? meterIds : [])));
        draft.set(
          customersPart,
          customers.filter(({ id }) => !ids.includes(id)),
        );
        draft.set(
          metersPart,
          draft
            .get(metersPart)
            .filter((meter) => !theirs.has(meter.id) || (!withMeters && meter.syntheticIntervals === 0)),
        );
      }),
  ),

  'customers.importFile': handler(z.object({ path: z.string().min(1) }), async ({ path }, { project }) => {
    const { customers, findings, inFile } = await readCustomersInto(project, path);
    const added = customers.length - project.get(customersPart).length;
    project.edit('Import customers', (draft) => draft.set(customersPart, customers));
    return { added, updated: inFile - added, findings };
  }),
};
