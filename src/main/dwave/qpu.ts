import { InputError } from '../../core/findings.ts';
import { EmbeddingCache } from './embedding/cache.ts';
import type { Chains } from './embedding/clique.ts';
import { parseReply, type QpuProperties, qpuPropertiesSchema } from './leap/replies.ts';
import { interpolate, type QpuParameters, qpuParameters } from './parameters.ts';
import type { Machine, RemoteJob } from './remote-solver.ts';
import { runOnce, type SolverSession } from './session.ts';

type Timing = NonNullable<QpuProperties['problem_timing_data']>;

/** In µs, rounded from an Advantage chip, for one that publishes no timing model that we know. */
const TYPICAL_TIMING: Timing = {
  typical_programming_time: 14_000,
  default_programming_thermalization: 1000,
  default_readout_thermalization: 0,
  qpu_delay_time_per_sample: 21,
  readout_time_model: 'pwl_linear',
  readout_time_model_parameters: [1, 235],
};

function readoutUs(timing: Timing, qubits: number): number {
  const model = timing.readout_time_model_parameters;
  const half = model.length >> 1;
  const points = model.slice(0, half).map((x, index): [number, number] => [x, model[half + index]]);
  const logarithmic = timing.readout_time_model === 'pwl_log_log';
  const readout = logarithmic ? 10 ** interpolate(points, Math.log10(qubits)) : interpolate(points, qubits);
  return readout + timing.default_readout_thermalization;
}

/** The time that D-Wave bills for a job on `qubits` qubits. Refuses parameters that the chip would refuse. */
export function accessSeconds(
  properties: QpuProperties,
  qubits: number,
  { reads, annealingTimeUs }: QpuParameters,
): number {
  const timing = properties.problem_timing_data ?? TYPICAL_TIMING;
  const [shortestUs, longestUs] = properties.annealing_time_range;
  if (annealingTimeUs < shortestUs || annealingTimeUs > longestUs) {
    throw new InputError(
      `This annealer takes an annealing time from ${shortestUs} to ${longestUs} µs, not ${annealingTimeUs}.`,
    );
  }
  const readUs = annealingTimeUs + readoutUs(timing, qubits);
  const allowedUs =
    (properties.problem_run_duration_range?.[1] ?? Infinity) - timing.default_programming_thermalization;
  const mostReads = Math.min(properties.num_reads_range[1], Math.floor(allowedUs / readUs));
  if (reads > mostReads) {
    throw new InputError(
      `This annealer takes at most ${mostReads} reads of ${annealingTimeUs} µs for a problem of this size, not ${reads}.`,
    );
  }
  const programmingUs = timing.typical_programming_time + timing.default_programming_thermalization;
  return (programmingUs + reads * (readUs + timing.qpu_delay_time_per_sample)) / 1e6;
}

export async function openQpu(session: SolverSession, openSignal?: AbortSignal): Promise<Machine> {
  const { solver, preferences, folder, pool } = session;
  const properties = parseReply(qpuPropertiesSchema, solver.properties);
  const chip = { topology: properties.topology, qubits: properties.qubits, couplers: properties.couplers };
  const embeddings = new EmbeddingCache(chip, folder, pool);

  const plan = async (
    job: RemoteJob,
    signal?: AbortSignal,
  ): Promise<QpuParameters & { chains: Chains; solverSeconds: number }> => {
    const parameters = qpuParameters(job.variables, preferences.qpuParameters, job.parameters);
    const chains = await embeddings.forVariables(job.variables, signal);
    return {
      ...parameters,
      chains,
      solverSeconds: accessSeconds(properties, chains.flat().length, parameters),
    };
  };

  return {
    maxVariables: (await embeddings.largest(openSignal)).length,
    quotaConversionRate: properties.quota_conversion_rate,
    estimate: plan,
    async solve(problem, job, signal) {
      const { chains, solverSeconds, chainStrengthFactor, reads, annealingTimeUs } = await plan(job, signal);
      const submission = {
        solver: solver.identity,
        type: 'ising' as const,
        data: await pool.run(
          'dwave.encodeForQpu',
          { problem, chip, chains, chainStrengthFactor },
          { signal },
        ),
        // The service scales biases and couplings, chains included, into the chip's ranges.
        params: { num_reads: reads, annealing_time: annealingTimeUs, auto_scale: true },
      };
      const answer = await runOnce(
        session,
        submission,
        { prepare: async () => submission, solverSeconds },
        signal,
      );
      // The answer is paid for, so a cancel no longer stops it from being read.
      const matching = await pool.run('dwave.scoreQpuAnswer', { problem, chains, answer });
      return { ...matching, parameters: { chainStrengthFactor, annealingTimeUs, reads } };
    },
  };
}
