import { z } from 'zod';
import { openPeriods } from '../closing/calendar.ts';
import { checklistOf } from '../closing/checklist.ts';
import { closeRun, nextNumbers } from '../closing/close.ts';
import { startCorrection } from '../closing/correct.ts';
import { verifyRun } from '../closing/verify.ts';
import { unwatchedJob } from '../jobs/job.ts';
import { draftStatements } from '../reports/statement-set.ts';
import { openRun } from '../runs/run.ts';
import { billingPart } from '../store/billing-parts.ts';
import { ClosedPeriods } from '../store/closed-periods.ts';
import { settingsPart } from '../store/parts.ts';
import { handler } from './handler.ts';
import { ofRun, runAsJob } from './run-calls.ts';

export const periodHandlers = {
  'periods.list': handler(z.void(), (_, { project }) => {
    const periods = new ClosedPeriods(project);
    return {
      cycle: project.get(billingPart).cycle,
      /** `null` while each run is calibrated. */
      fixedRho: project.get(settingsPart).rho,
      open: openPeriods(project),
      closed: periods.list().map((period) => ({
        ...period,
        rho: project.runs.get(period.runId).headline?.rho ?? 0,
        numbers: periods.numbers(period.id).map(({ number }) => number),
      })),
    };
  }),

  'periods.checklist': handler(ofRun, async ({ runId }, { project, pool }) => {
    const run = openRun(project, runId);
    const set = await draftStatements(run, unwatchedJob);
    return {
      items: await checklistOf(run, set, pool),
      numbers: nextNumbers(run, set).map(({ number }) => number),
      rho: run.result.rho,
      /** Whether later periods would each get a rate of their own. */
      calibrating: project.get(settingsPart).rho === null,
    };
  }),

  'periods.close': handler(ofRun.extend({ acceptWarnings: z.boolean().default(false) }), (input, session) =>
    session.jobs.run('close', 'Closing the period', async (job) => {
      const closed = await closeRun(openRun(session.project, input.runId), input, session.pool, job);
      session.changed();
      return closed;
    }),
  ),

  'periods.verify': handler(ofRun, ({ runId }, { project, jobs }) =>
    jobs.run('verify', 'Verifying', (job) => verifyRun(project, runId, job)),
  ),

  'periods.correct': handler(ofRun, ({ runId }, session) =>
    runAsJob(session, 'Correcting', (job) => startCorrection(session.project, runId, session.pool, job)),
  ),

  /** Makes a run's rate the tariff of the periods to come. */
  'periods.fixRho': handler(ofRun, ({ runId }, { project }) => {
    const { rho } = project.runs.result(runId);
    project.edit('Fix the fee rate', (draft) => draft.set(settingsPart, { ...draft.get(settingsPart), rho }));
  }),
};
