import { z } from 'zod';
import type { Customer } from '../../customer.ts';
import {
  busSchema,
  type Grid,
  impedanceSchema,
  lineSchema,
  switchSchema,
  transformerSchema,
} from '../model.ts';

const id = z.string().min(1);
const ids = z.array(id);
const point = z.object({ x: z.number(), y: z.number() });
const drawnKind = z.enum(['line', 'transformer', 'switch']);

/** Joins the bus that an edit makes to one that exists. */
const link = z.object({ from: id, kind: drawnKind }).optional();

const busChanges = busSchema.omit({ id: true, position: true }).partial();

/** The fields of all kinds of branch. Each branch takes those that its kind has. */
const branchChanges = z
  .object({
    ...lineSchema.shape,
    ...transformerSchema.shape,
    ...impedanceSchema.shape,
    ...switchSchema.shape,
  })
  .omit({ id: true, kind: true })
  .partial();

const rowsOf = <Changes extends z.ZodType>(
  changes: Changes,
): z.ZodArray<z.ZodObject<{ id: z.ZodNullable<typeof id>; changes: Changes }>> =>
  z.array(z.object({ id: id.nullable(), changes }));

/** One action of a user, and so one step to undo. */
export const gridEditSchema = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('addBus'),
    /** Without one, the layout finds a place. */
    position: point.nullable(),
    link,
  }),
  z.object({ type: z.literal('move'), moves: z.array(z.object({ id, position: point })) }),
  z.object({ type: z.literal('connect'), from: id, to: id, kind: drawnKind }),
  z.object({ type: z.literal('split'), branchId: id, fraction: z.number().gt(0).lt(1), link }),
  z.object({ type: z.literal('delete'), busIds: ids, branchIds: ids }),
  z.object({ type: z.literal('changeBuses'), ids, changes: busChanges }),
  z.object({ type: z.literal('changeBranches'), ids, changes: branchChanges }),
  z.object({ type: z.literal('setConnection'), busId: id }),
  z.object({ type: z.literal('attach'), customerIds: ids, busId: id.nullable() }),
  z.object({ type: z.literal('addCustomer'), busId: id, name: z.string().trim().default('') }),
  z.object({ type: z.literal('tidy') }),
  // In rows of a table, no id means a new element, and `from` and `to` are names as a user types them.
  z.object({
    type: z.literal('busRows'),
    rows: rowsOf(busChanges.extend({ x: z.number().nullish(), y: z.number().nullish() })),
  }),
  z.object({
    type: z.literal('branchRows'),
    kind: z.enum([...drawnKind.options, 'impedance']),
    rows: rowsOf(branchChanges),
  }),
]);

export type GridEdit = z.output<typeof gridEditSchema>;
export type EditOf<Type extends GridEdit['type']> = Extract<GridEdit, { type: Type }>;
export type DrawnKind = z.output<typeof drawnKind>;
export type BusChanges = z.output<typeof busChanges>;
export type BranchChanges = z.output<typeof branchChanges>;

/** What an edit works on. */
export interface Neighbourhood {
  grid: Grid;
  customers: Customer[];
}

/** Some elements of a grid. A `Finding` names its own in the same way. */
export interface ElementIds {
  busIds: string[];
  branchIds: string[];
}

export interface EditOutcome {
  /** Follows "Undo". It names nobody, since it outlives an erasure. */
  label: string;
  created: ElementIds;
  /** What else happened, that the user might not expect. */
  notes: string[];
}
