import { z } from 'zod';
import { DwaveError } from '../errors.ts';

/** The error names the field at fault and never its value, since a reply can hold the token. */
export function parseReply<T>(schema: z.ZodType<T>, reply: unknown): T {
  const parsed = schema.safeParse(reply);
  if (parsed.success) return parsed.data;
  const field = parsed.error.issues[0].path.join('.');
  throw new DwaveError('protocol', field && `The field “${field}” is missing or unexpected.`, true);
}

export const refusalSchema = z.object({ error_code: z.number(), error_msg: z.string() });

export const jobStatusSchema = z.object({
  id: z.string(),
  status: z.enum(['PENDING', 'IN_PROGRESS', 'COMPLETED', 'FAILED', 'CANCELLED']),
  label: z.string().nullish(),
  error_message: z.string().nullish(),
  answer: z.unknown().optional(),
});
export type JobStatus = z.infer<typeof jobStatusSchema>;

export const regionsSchema = z.array(z.object({ code: z.string(), name: z.string(), endpoint: z.string() }));
export type Region = z.infer<typeof regionsSchema>[number];

/** It goes back with each job unchanged, unknown keys included. */
const identitySchema = z.looseObject({
  name: z.string(),
  version: z.looseObject({ graph_id: z.string().nullish() }).nullish(),
});
export type SolverIdentity = z.infer<typeof identitySchema>;

export const solverSchema = z.object({
  identity: identitySchema,
  status: z.string(),
  description: z.string().nullish(),
  properties: z.record(z.string(), z.unknown()),
});
export type SolverDefinition = z.infer<typeof solverSchema>;

const range = z.tuple([z.number(), z.number()]);
const size = z.number().int().positive();

export const topologySchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('pegasus'), shape: z.tuple([size.min(2).max(42)]) }),
  z.object({ type: z.literal('zephyr'), shape: z.tuple([size.max(127), size.max(8)]) }),
]);

export const qpuPropertiesSchema = z.object({
  topology: topologySchema,
  qubits: z.array(z.number()),
  couplers: z.array(range),
  num_reads_range: range,
  annealing_time_range: range,
  problem_run_duration_range: range.optional(),
  quota_conversion_rate: z.number().positive().default(1),
  problem_timing_data: z
    .object({
      typical_programming_time: z.number(),
      default_programming_thermalization: z.number(),
      default_readout_thermalization: z.number(),
      qpu_delay_time_per_sample: z.number(),
      readout_time_model: z.enum(['pwl_log_log', 'pwl_linear']),
      readout_time_model_parameters: z.array(z.number()).min(2),
    })
    .optional()
    // A timing model of a later kind costs the precise estimate, not the solver.
    .catch(undefined),
});
export type QpuProperties = z.infer<typeof qpuPropertiesSchema>;

export const hybridPropertiesSchema = z.object({
  minimum_time_limit: z.array(range).min(1),
  maximum_time_limit_hrs: z.number().default(Infinity),
  maximum_number_of_variables: z.number().default(Infinity),
  maximum_number_of_biases: z.number().default(Infinity),
  quota_conversion_rate: z.number().positive().default(1),
});
export type HybridProperties = z.infer<typeof hybridPropertiesSchema>;
