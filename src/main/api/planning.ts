import { z } from 'zod';
import type { FeeStudy } from '../../core/planning/fee-study.ts';
import { billsOf, billsWithoutCommunity } from '../../core/planning/methods/split.ts';
import { writeFileAtomically } from '../atomic-file.ts';
import type { Job } from '../jobs/job.ts';
import { compareMethods } from '../planning/compare-methods.ts';
import { compareRuns, placedCustomers } from '../planning/compare-runs.ts';
import { studyFees, type StudyRequest } from '../planning/fee-study.ts';
import { measureSeedSpread } from '../planning/seed-spread.ts';
import { gatherMeetingContent } from '../reports/meeting/gather.ts';
import { openRun, type Run } from '../runs/run.ts';
import { customersPart, gridPart, metersPart, pricesPart, settingsPart } from '../store/parts.ts';
import type { Project } from '../store/project.ts';
import { handler } from './handler.ts';
import { ofRun } from './run-calls.ts';
import type { Session } from './session.ts';

const { runId } = ofRun.shape;

/** The last study of each open project, so that leaving the screen does not lose it. */
const studies = new WeakMap<Project, { request: StudyRequest; study: FeeStudy; inputs: string }>();

/** All that a study depends on. Adopting one of its points changes ρ and α, and leaves it as true as it was. */
function studiedInputs({ inputs }: Project): string {
  const { rho, alpha, recoveryTarget, ...settings } = inputs.get(settingsPart);
  return JSON.stringify([
    settings,
    inputs.get(gridPart),
    inputs.get(customersPart),
    inputs.get(metersPart),
    inputs.get(pricesPart),
  ]);
}

/** A job for each run and kind at a time: a screen that is opened again waits for the one under way. */
function runJobs(
  session: Session,
): <T>(kind: string, label: string, key: unknown, work: (job: Job) => Promise<T>) => Promise<T> {
  const underWay = new Map<string, Promise<unknown>>();
  return <T>(kind: string, label: string, key: unknown, work: (job: Job) => Promise<T>): Promise<T> => {
    const name = JSON.stringify([kind, key]);
    if (!underWay.has(name))
      underWay.set(
        name,
        session.jobs.run(kind, label, work).finally(() => underWay.delete(name)),
      );
    return underWay.get(name) as Promise<T>;
  };
}

function methodsOf(run: Run, session: Session): ReturnType<typeof compareMethods> {
  return session.service(runJobs)('methods', 'Comparing methods', run.id, (job) =>
    compareMethods(run, job, session.pool),
  );
}

export const planningHandlers = {
  'planning.studyFees': handler(
    z.object({
      alphas: z.array(z.number().positive().nullable()).min(1).max(5),
      highestRho: z.number().positive().max(1e9).nullable().default(null),
      wholePeriod: z.boolean().default(false),
    }),
    (request, session) =>
      session.jobs.run('feeStudy', 'Studying fees', async (job) => {
        const { project } = session;
        const inputs = studiedInputs(project);
        const study = await studyFees(project, request, session.pool, job);
        studies.set(project, { request, study, inputs });
        session.changed();
        return study;
      }),
  ),

  /** `null` if there has been none, or its inputs have been edited since. */
  'planning.lastStudy': handler(z.void(), (_, { project }) => {
    const kept = studies.get(project);
    return kept?.inputs === studiedInputs(project) ? { request: kept.request, study: kept.study } : null;
  }),

  'planning.methods': handler(ofRun, async (input, session) => {
    const run = openRun(session.project, input.runId);
    const alternatives = {
      ...(await methodsOf(run, session)),
      noCommunity: billsWithoutCommunity(run.result),
    };
    return {
      own: billsOf(run.result),
      alternatives,
      grid: run.settlement.grid,
      customers: placedCustomers(run),
    };
  }),

  'planning.seedSpread': handler(ofRun.extend({ seeds: z.number().int().min(2).max(20) }), (input, session) =>
    session.service(runJobs)('seeds', 'Settling with other seeds', input, async (job) => {
      const run = openRun(session.project, input.runId);
      return {
        ...(await measureSeedSpread(run, input.seeds, session.pool, job)),
        placed: placedCustomers(run),
      };
    }),
  ),

  'planning.compareRuns': handler(z.object({ first: runId, second: runId }), (input, session) =>
    session.service(runJobs)('compareRuns', 'Comparing runs', input, (job) =>
      compareRuns(openRun(session.project, input.first), openRun(session.project, input.second), job),
    ),
  ),

  'planning.meetingReport': handler(
    ofRun.extend({ path: z.string().min(1), names: z.boolean() }),
    async ({ path, names, ...input }, session) => {
      const run = openRun(session.project, input.runId);
      const content = await gatherMeetingContent(run, await methodsOf(run, session), names);
      await session.jobs.run('meetingReport', 'Writing the report', async ({ signal }) =>
        writeFileAtomically(path, await session.pool.run('planning.meetingReport', content, { signal })),
      );
      return { path };
    },
  ),
};
