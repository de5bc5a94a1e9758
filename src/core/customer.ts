import { z } from 'zod';

export const customerSchema = z.object({
  id: z.string().min(1),
  name: z.string().default(''),
  /** Lines are separated by a line break. */
  address: z.string().default(''),
  busId: z.string().nullable().default(null),
  meterIds: z.array(z.string()).default([]),
  /** A non-member loads the grid, but neither trades nor gets a statement. */
  member: z.boolean().default(true),
  /** First and last day of membership. On other days a member deals with the grid alone. */
  memberFrom: z.iso.date().nullable().default(null),
  memberUntil: z.iso.date().nullable().default(null),
  maxBuyCt: z.number().nullable().default(null),
  minSellCt: z.number().nullable().default(null),
  staticShare: z.number().nonnegative().nullable().default(null),
  /** The prices of the customer's own supplier, in place of the general ones. */
  buyCt: z.number().nullable().default(null),
  sellCt: z.number().nullable().default(null),
});

export type Customer = z.infer<typeof customerSchema>;

export function newCustomer(fields: z.input<typeof customerSchema>): Customer {
  return customerSchema.parse(fields);
}

export function displayName(named: { id: string; name: string }): string {
  return named.name || named.id;
}
