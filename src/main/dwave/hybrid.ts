import { InputError } from '../../core/findings.ts';
import { MAX_DENSE_VARIABLES } from '../../core/matching/qubo.ts';
import type { Submission } from './leap/job.ts';
import { hybridPropertiesSchema, parseReply } from './leap/replies.ts';
import { uploadProblem } from './leap/upload.ts';
import { interpolate } from './parameters.ts';
import type { Machine, RemoteJob } from './remote-solver.ts';
import { runOnce, type SolverSession } from './session.ts';

export function openHybrid(session: SolverSession): Machine {
  const { client, solver, preferences, pool } = session;
  const properties = parseReply(hybridPropertiesSchema, solver.properties);
  // A dense problem of n variables has n(n + 1)/2 biases.
  const limitByBiases = Math.floor((Math.sqrt(1 + 8 * properties.maximum_number_of_biases) - 1) / 2);

  const plan = ({
    variables,
    seconds = preferences.hybridSeconds,
  }: RemoteJob): { solverSeconds: number; notice?: string } => {
    const minimum = interpolate(properties.minimum_time_limit, variables);
    const maximum = 3600 * properties.maximum_time_limit_hrs;
    if (seconds === undefined) return { solverSeconds: minimum };
    if (!(seconds > 0 && seconds <= maximum)) {
      throw new InputError(
        `The hybrid solver takes a time limit above 0 and up to ${maximum} s, not ${seconds}.`,
      );
    }
    if (seconds >= minimum) return { solverSeconds: seconds };
    return {
      solverSeconds: minimum,
      notice: 'Time limits below the hybrid solver’s minimum are raised to it.',
    };
  };

  return {
    maxVariables: Math.min(properties.maximum_number_of_variables, limitByBiases, MAX_DENSE_VARIABLES),
    quotaConversionRate: properties.quota_conversion_rate,
    estimate: async (job) => plan(job),
    async solve(problem, job, signal) {
      const { solverSeconds } = plan(job);
      const { file, digest } = await pool.run('dwave.encodeForHybrid', { problem }, { signal });
      const prepare = async (): Promise<Submission> => ({
        solver: solver.identity,
        type: 'bqm',
        data: { format: 'ref', data: await uploadProblem(client, file, signal) },
        params: { time_limit: solverSeconds },
      });
      const answer = await runOnce(session, [digest, solverSeconds], { prepare, solverSeconds }, signal);
      return pool.run('dwave.scoreHybridAnswer', { problem, variables: job.variables, answer });
    },
  };
}
