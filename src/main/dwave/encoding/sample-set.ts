import { z } from 'zod';
import { DwaveError } from '../errors.ts';
import { parseReply } from '../leap/replies.ts';

export interface Sample {
  /** The variables that are 1, ascending. */
  ones: number[];
  count: number;
}

const answerSchema = z.object({
  format: z.literal('bq'),
  data: z.object({
    variable_labels: z.array(z.number().int().nonnegative()),
    sample_packed: z.boolean().default(true),
    sample_data: z.object({ data: z.array(z.array(z.union([z.number(), z.boolean()]))).min(1) }),
    vectors: z.object({ num_occurrences: z.object({ data: z.array(z.number()) }) }),
    info: z.object({ charge_time: z.number().optional(), run_time: z.number().optional() }).optional(),
  }),
});

/** Reads the hybrid solver's answer, a dimod sample set, to a problem of `variables` numbered variables. */
export function decodeSampleSet(
  reply: unknown,
  variables: number,
): { samples: Sample[]; solverSeconds: number } {
  const { data } = parseReply(answerSchema, reply);
  const { variable_labels: labels, sample_packed: packed, info } = data;
  const rows = data.sample_data.data;
  const counts = data.vectors.num_occurrences.data;
  const rowLength = packed ? Math.ceil(variables / 32) : variables;
  const complete =
    labels.length === variables &&
    labels.toSorted((a, b) => a - b).every((label, index) => label === index) &&
    counts.length === rows.length &&
    rows.every((row) => row.length === rowLength);
  if (!complete) throw new DwaveError('protocol', 'The answer does not cover the problem that was sent.');

  const samples = rows.map((row, index) => {
    // Packed rows have the least significant bit first, unlike those of the annealer.
    const isOne = (column: number): boolean =>
      packed ? ((Number(row[column >> 5]) >>> (column & 31)) & 1) === 1 : Number(row[column]) > 0;
    return { ones: labels.filter((_, column) => isOne(column)).sort((a, b) => a - b), count: counts[index] };
  });
  return { samples, solverSeconds: (info?.charge_time ?? info?.run_time ?? 0) / 1e6 };
}
