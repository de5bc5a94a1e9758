import { z } from 'zod';
import { InputError } from '../../core/findings.ts';

export const qpuParametersSchema = z.object({
  /** Multiplies the chain strength that uniform torque compensation gives. */
  chainStrengthFactor: z.number().positive(),
  annealingTimeUs: z.number().positive(),
  reads: z.number().int().positive(),
});
export type QpuParameters = z.infer<typeof qpuParametersSchema>;

/** Joins `points` with straight lines, and stays level beyond the ends. */
export function interpolate(points: [number, number][], x: number): number {
  const after = points.findIndex(([position]) => position > x);
  if (after <= 0) return points[after === 0 ? 0 : points.length - 1][1];
  const [[x0, y0], [x1, y1]] = [points[after - 1], points[after]];
  return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
}

const CASE9_VARIABLES = 20;

/** Table 2 of the paper, by the number of variables of case9, case14 and case24. */
const PAPER_CHAIN_STRENGTH_FACTORS: [number, number][] = [
  [CASE9_VARIABLES, 0.3],
  [49, 0.4],
  [144, 0.9],
];

/** What the paper found best for a problem of this size, unless `chosen` says otherwise. Later choices win. */
export function qpuParameters(
  variables: number,
  ...chosen: (Partial<QpuParameters> | undefined)[]
): QpuParameters {
  const given = chosen
    .flatMap((choice) => Object.entries(choice ?? {}))
    .filter(([, value]) => value !== undefined);
  const parsed = qpuParametersSchema.safeParse({
    chainStrengthFactor: interpolate(PAPER_CHAIN_STRENGTH_FACTORS, variables),
    annealingTimeUs: variables <= CASE9_VARIABLES ? 10 : 20,
    reads: 1000,
    ...Object.fromEntries(given),
  });
  if (parsed.success) return parsed.data;
  throw new InputError(
    'The chain strength factor and the annealing time must be above 0, and the reads a whole number above 0.',
  );
}
