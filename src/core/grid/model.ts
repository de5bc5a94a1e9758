import { z } from 'zod';

const id = z.string().min(1);

export const busSchema = z.object({
  /** The file's index or node id, as text. */
  id,
  name: z.string(),
  voltageKv: z.number().positive(),
  inService: z.boolean(),
  /** Drawing position, in metres where the file is geographic; x runs east and y north. */
  position: z.object({ x: z.number(), y: z.number() }).nullable(),
});

/** Ids are distinct across all kinds of branch. Flow is positive from `from` to `to`. */
const branchBase = { id, name: z.string(), from: id, to: id, inService: z.boolean() };

export const lineSchema = z.object({
  ...branchBase,
  kind: z.literal('line'),
  lengthM: z.number().nonnegative(),
  xOhmPerKm: z.number(),
  /** Of one of the `parallel` cables, after derating. */
  maxCurrentA: z.number().positive().nullable(),
  parallel: z.number().int().positive(),
  /** A label: the numbers are what count. */
  cable: z.string().nullable(),
});

/** Runs from high to low voltage. */
export const transformerSchema = z.object({
  ...branchBase,
  kind: z.literal('transformer'),
  ratingKva: z.number().positive().nullable(),
  /** Series reactance on its own rating. */
  xPercent: z.number(),
  /** Off-nominal ratio, taps included. */
  ratio: z.number().positive(),
  shiftDegrees: z.number(),
  parallel: z.number().int().positive(),
  type: z.string().nullable(),
});

/** A branch with no length, known only by its reactance, in ohms at the voltage of `from`. */
export const impedanceSchema = z.object({
  ...branchBase,
  kind: z.literal('impedance'),
  xOhm: z.number(),
  ratingKva: z.number().positive().nullable(),
  shiftDegrees: z.number(),
});

/** Closed, it makes its two buses one. */
export const switchSchema = z.object({ ...branchBase, kind: z.literal('switch'), closed: z.boolean() });

export const branchSchema = z.discriminatedUnion('kind', [
  lineSchema,
  transformerSchema,
  impedanceSchema,
  switchSchema,
]);

export const gridSchema = z.object({
  buses: z.array(busSchema),
  branches: z.array(branchSchema),
  /** The bus at which the neighbourhood meets the wider grid. */
  connection: id.nullable(),
});

export type Bus = z.infer<typeof busSchema>;
export type Line = z.infer<typeof lineSchema>;
export type Transformer = z.infer<typeof transformerSchema>;
export type Impedance = z.infer<typeof impedanceSchema>;
export type Switch = z.infer<typeof switchSchema>;
export type Branch = z.infer<typeof branchSchema>;
export type Grid = z.infer<typeof gridSchema>;

/** Out of service, or an open switch. */
export function isOpen(branch: Branch): boolean {
  return !branch.inService || (branch.kind === 'switch' && !branch.closed);
}
