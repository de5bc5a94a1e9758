import { join } from 'node:path';
import { z } from 'zod';
import { REMOTE_SOLVERS } from '../../core/settlement/settings.ts';
import { ProjectIntervals } from '../benchmark/project-intervals.ts';
import { preferencesSchema } from '../dwave/account/account.ts';
import { Dwave } from '../dwave/service.ts';
import { type Comparison, estimateTrial, runTrial, type Trial } from '../dwave/trial.ts';
import type { Job } from '../jobs/job.ts';
import type { Project } from '../store/project.ts';
import { handler } from './handler.ts';
import type { Session } from './session.ts';

const createDwave = ({ dataFolder, pool }: Session): Dwave =>
  new Dwave({ folder: join(dataFolder, 'dwave'), pool });

export const dwaveOf = (session: Session): Dwave => session.service(createDwave);

const createComparisons = (): WeakMap<Project, Comparison[]> => new WeakMap();

/** They last for as long as the project is open. */
function comparisonsOf(session: Session): Comparison[] {
  const byProject = session.service(createComparisons);
  const comparisons = byProject.get(session.project) ?? [];
  byProject.set(session.project, comparisons);
  return comparisons;
}

const trialSchema = z.object({ solver: z.enum(REMOTE_SOLVERS), startsMs: z.array(z.number()).min(1) });

async function openTrial(
  { solver, startsMs }: z.infer<typeof trialSchema>,
  session: Session,
  job: Job,
): Promise<Trial> {
  const intervals = new ProjectIntervals(session.project);
  return { intervals, startsMs, remote: await dwaveOf(session).open(solver, job.signal) };
}

export const dwaveHandlers = {
  'dwave.account': handler(z.void(), (_, session) => dwaveOf(session).account.status()),
  'dwave.signIn': handler(z.object({ token: z.string() }), ({ token }, session) =>
    dwaveOf(session).signIn(token),
  ),
  'dwave.signOut': handler(z.void(), (_, session) => dwaveOf(session).account.removeToken()),
  'dwave.regions': handler(z.void(), (_, session) => dwaveOf(session).regions()),
  'dwave.offer': handler(z.void(), (_, session) => dwaveOf(session).offer()),
  'dwave.savePreferences': handler(preferencesSchema, (preferences, session) =>
    dwaveOf(session).account.savePreferences(preferences),
  ),

  'dwave.estimate': handler(trialSchema, (input, session) =>
    session.jobs.run('dwave', 'Asking D-Wave', async (job) =>
      estimateTrial(await openTrial(input, session, job), job),
    ),
  ),
  'dwave.compare': handler(trialSchema.extend({ confirmedRemote: z.literal(true) }), (input, session) =>
    session.jobs.run('dwave', 'Comparing with D-Wave', async (job) => {
      for await (const comparison of runTrial(await openTrial(input, session, job), session.pool, job)) {
        comparisonsOf(session).push(comparison);
        session.changed();
      }
    }),
  ),
  'dwave.comparisons': handler(z.void(), (_, session) => comparisonsOf(session)),
};
