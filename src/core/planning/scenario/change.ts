import { z } from 'zod';

const id = z.string().min(1);
const annualKwh = z.number().positive().max(1e8);

/** One change of a scenario. Stored in project files. */
export const changeSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('addPv'), customerId: id, kwp: z.number().positive().max(1e5) }),
  z.object({ type: z.literal('resizePv'), customerId: id, factor: z.number().nonnegative().max(1000) }),
  z.object({ type: z.enum(['heatPump', 'carCharging']), customerId: id, annualKwh }),
  z.object({
    type: z.literal('addHousehold'),
    /** Of the new customer, so that later changes can name it. */
    customerId: id,
    name: z.string().trim().min(1),
    busId: id,
    annualKwh,
  }),
  z.object({
    type: z.literal('battery'),
    customerId: id,
    capacityKwh: z.number().positive().max(1e6),
    powerKw: z.number().positive().max(1e6),
    /** Of a round trip. */
    efficiency: z.number().positive().max(1),
  }),
  /** `date` is the first day of membership, or the last. */
  z.object({ type: z.enum(['join', 'leave']), customerId: id, date: z.iso.date() }),
  /** With no `cable` to replace it by, one more of the same is laid beside it. */
  z.object({ type: z.literal('reinforce'), branchId: id, cable: id.nullable() }),
  z.object({ type: z.literal('closeTie'), branchId: id }),
  z.object({
    type: z.literal('newTie'),
    from: id,
    to: id,
    lengthM: z.number().positive().max(1e6),
    cable: id,
  }),
  z.object({
    type: z.literal('prices'),
    buyCt: z.number(),
    sellCt: z.number(),
    communityCt: z.number().nullable(),
  }),
  z.object({
    type: z.literal('supplier'),
    customerId: id,
    buyCt: z.number().nullable(),
    sellCt: z.number().nullable(),
  }),
]);

/** The prices themselves are a document of their own, so that editing a scenario does not copy them. */
export interface PriceFileChange {
  type: 'priceFile';
  source: string;
  snapshot: Record<string, number>;
}

export type EnteredChange = z.output<typeof changeSchema>;
export type Change = EnteredChange | PriceFileChange;
export type ChangeOf<Type extends Change['type']> = Change & { type: Type };

/** Those that alter readings. All others show in a scenario's grid, customers, settings or prices. */
export function altersReadings({ type }: Change): boolean {
  return ['addPv', 'resizePv', 'heatPump', 'carCharging', 'addHousehold', 'battery'].includes(type);
}
