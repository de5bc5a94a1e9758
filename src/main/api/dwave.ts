import { join } from 'node:path';
import { z } from 'zod';
import { REMOTE_SOLVERS } from '../../core/settlement/settings.ts';
import { preferencesSchema } from '../dwave/account/account.ts';
import { Dwave } from '../dwave/service.ts';
import { type Comparison, Trial } from '../dwave/trial.ts';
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

  'dwave.day': handler(z.object({ day: z.string().optional() }), ({ day }, { project }) =>
    new Trial(project).day(day),
  ),
  'dwave.estimate': handler(trialSchema, ({ solver, startsMs }, session) =>
    session.jobs.run('dwave', 'Asking D-Wave', async (job) =>
      new Trial(session.project).estimate(startsMs, await dwaveOf(session).open(solver, job.signal), job),
    ),
  ),
  'dwave.compare': handler(
    trialSchema.extend({ confirmedRemote: z.literal(true) }),
    ({ solver, startsMs }, session) =>
      session.jobs.run('dwave', 'Comparing with D-Wave', async (job) => {
        const trial = new Trial(session.project);
        const remote = await dwaveOf(session).open(solver, job.signal);
        for await (const comparison of trial.compare(startsMs, remote, session.pool, job)) {
          comparisonsOf(session).push(comparison);
          session.changed();
        }
      }),
  ),
  'dwave.comparisons': handler(z.void(), (_, session) => comparisonsOf(session)),
};
