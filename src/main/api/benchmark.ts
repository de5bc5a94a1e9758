import { z } from 'zod';
import { type Plan, planSchema, STUDIES, type Study } from '../../core/benchmark/plan.ts';
import { relativeError } from '../../core/benchmark/statistics.ts';
import { InputError } from '../../core/findings.ts';
import { objectiveParts, pairEnds, pairVolumeKwh } from '../../core/matching/objective.ts';
import { isRemote } from '../../core/matching/parameters.ts';
import { dataOf } from '../../core/matching/problem.ts';
import { writeFileAtomically } from '../atomic-file.ts';
import { Benchmark } from '../benchmark/benchmark.ts';
import { casesOf } from '../benchmark/cases.ts';
import { ProjectIntervals } from '../benchmark/project-intervals.ts';
import { readSolution } from '../formats/lp/solution.ts';
import { LP_FORMS, lpFile } from '../formats/lp/write.ts';
import type { Job } from '../jobs/job.ts';
import { dwaveOf } from './dwave.ts';
import { handler } from './handler.ts';
import type { Session } from './session.ts';

/** How long `exact` gets to find something to hold another solver's answer against. */
const YARDSTICK_SECONDS = 2;

const createLatest = (): Map<Study, Benchmark> => new Map();

async function prepare(plan: Plan, session: Session, job: Job): Promise<Benchmark> {
  const cases = await casesOf(plan, () => session.project, job);
  return Benchmark.prepare(plan, cases, (name) => dwaveOf(session).open(name, job.signal));
}

const intervalFile = z.object({ startMs: z.number(), path: z.string().min(1) });

export const benchmarkHandlers = {
  /** How long a plan may take, and what it would send to D-Wave. */
  'benchmark.estimate': handler(planSchema, (plan, session) =>
    session.jobs.run('benchmark', 'Preparing the benchmark', async (job) => {
      const benchmark = await prepare(plan, session, job);
      return { longestSeconds: benchmark.longestSeconds, remote: await benchmark.estimates(job.signal) };
    }),
  ),

  'benchmark.run': handler(
    planSchema.extend({ confirmedRemote: z.boolean().default(false) }),
    ({ confirmedRemote, ...plan }, session) => {
      if (plan.solvers.some(isRemote) && !confirmedRemote) {
        throw new InputError('This benchmark uses D-Wave. Confirm what is sent there first.');
      }
      return session.jobs.run('benchmark', 'Running the benchmark', async (job) => {
        const benchmark = await prepare(plan, session, job);
        await benchmark.run(session.pool, job).finally(() => {
          if (benchmark.report.measurements.length > 0)
            session.service(createLatest).set(plan.study, benchmark);
          session.changed();
        });
      });
    },
  ),

  /** The latest of each study is kept until the program ends. */
  'benchmark.report': handler(
    z.object({ study: z.enum(STUDIES) }),
    ({ study }, session) => session.service(createLatest).get(study)?.report ?? null,
  ),

  'benchmark.day': handler(z.object({ day: z.string().optional() }), ({ day }, { project }) =>
    new ProjectIntervals(project).day(day),
  ),

  'benchmark.exportInterval': handler(
    intervalFile.extend({ form: z.enum(LP_FORMS) }),
    ({ startMs, path, form }, { project }) =>
      writeFileAtomically(path, lpFile(new ProjectIntervals(project).at(startMs), form)),
  ),

  'benchmark.scoreSolution': handler(intervalFile, ({ startMs, path }, session) =>
    session.jobs.run('score', 'Scoring the solution', async ({ signal }) => {
      const interval = new ProjectIntervals(session.project).at(startMs);
      const { problem, names } = interval;
      const { matching, findings } = readSolution(interval, path);
      const options = { seed: 1, budget: { seconds: YARDSTICK_SECONDS } };
      const own = await session.pool.run(
        'solvers.solve',
        { problem: dataOf(problem), solver: 'exact', options },
        { signal },
      );
      const trades = matching.pairs.map((pair) => {
        const [seller, buyer] = pairEnds(problem, pair).map((participant) => names[participant]);
        return { pair, seller, buyer, kwh: pairVolumeKwh(problem, pair), inOurs: own.pairs.includes(pair) };
      });
      return {
        objective: matching.objective,
        ...objectiveParts(problem, matching.pairs),
        trades,
        findings,
        own: { objective: own.objective, optimal: own.optimal === true },
        error: relativeError(matching.objective, own.objective),
      };
    }),
  ),
};
