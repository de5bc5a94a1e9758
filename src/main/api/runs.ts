import { z } from 'zod';
import { type Finding, InputError, type InputName } from '../../core/findings.ts';
import type { Timeline } from '../../core/readings/series.ts';
import type { Settings } from '../../core/settlement/settings.ts';
import { prepareSettlement } from '../../core/settlement/settlement.ts';
import { resumeRun, type RunOptions, startRun } from '../runs/execute.ts';
import type { Job } from '../jobs/job.ts';
import { estimateRemoteRun, remoteRunOptions } from '../runs/remote.ts';
import { sourceOf } from '../runs/source.ts';
import { changedInputs } from '../runs/staleness.ts';
import { correctsPart } from '../store/billing-parts.ts';
import { ClosedPeriods } from '../store/closed-periods.ts';
import type { Inputs } from '../store/documents.ts';
import { settingsPart } from '../store/parts.ts';
import type { Project } from '../store/project.ts';
import type { RunRecord } from '../store/run-store.ts';
import { dwaveOf } from './dwave.ts';
import { handler } from './handler.ts';
import { refuseWhileSettling, runAsJob } from './run-calls.ts';
import type { Session } from './session.ts';

export interface RunListing extends Omit<RunRecord, 'snapshot' | 'matchRho'> {
  settings: Settings;
  closed: boolean;
  /** What has been edited since. Always empty for a scenario's run. */
  changed: InputName[];
}

export interface RunCheck {
  /** The period that would be settled; `null` while errors stand in the way. */
  timeline: Timeline | null;
  findings: Finding[];
}

function inputsOf(project: Project, runId?: number): Inputs {
  return runId === undefined ? project.inputs : project.documents.inputs(project.runs.get(runId).snapshot);
}

function listRuns(project: Project): RunListing[] {
  const now = project.inputs;
  const periods = new ClosedPeriods(project);
  return project.runs.list().map(({ snapshot, matchRho, ...record }) => {
    const then = project.documents.inputs(snapshot);
    const closed = Boolean(periods.ofRun(record.id));
    // The settings move on from a closed period, and a correction keeps the old ones on purpose.
    const keepsSettings = closed || then.get(correctsPart) !== null;
    const changed = record.scenarioId === null ? changedInputs(then, now) : [];
    return {
      ...record,
      settings: then.get(settingsPart),
      closed,
      changed: changed.filter((name) => name !== 'settings' || !keepsSettings),
    };
  });
}

function checkRun(project: Project): RunCheck {
  try {
    const { timeline, findings } = prepareSettlement(sourceOf(project));
    return { timeline, findings };
  } catch (error) {
    if (error instanceof InputError) return { timeline: null, findings: error.findings };
    throw error;
  }
}

const runId = z.object({ id: z.number().int() });
/** Whether the user has agreed to what `runs.estimate` showed. */
const confirmedRemote = z.boolean().default(false);

function solverOptions(session: Session, job: Job, confirmed: boolean, id?: number): Promise<RunOptions> {
  return remoteRunOptions(inputsOf(session.project, id).get(settingsPart), job, () => {
    if (!confirmed) throw new InputError('This solver runs at D-Wave. Confirm what is sent there first.');
    return dwaveOf(session);
  });
}

export const runHandlers = {
  'runs.list': handler(z.void(), (_, { project }) => listRuns(project)),

  'runs.check': handler(z.void(), (_, { project }) => checkRun(project)),

  /** What a new or resumed run would send to D-Wave; `null` for a local solver. */
  'runs.estimate': handler(runId.partial(), ({ id }, session) =>
    session.jobs.run('estimate', 'Asking D-Wave', (job) => {
      const { project } = session;
      const settlement = prepareSettlement(sourceOf(project, inputsOf(project, id)));
      return estimateRemoteRun(
        settlement,
        id === undefined ? [] : project.runs.spans(id),
        dwaveOf(session),
        job,
      );
    }),
  ),

  'runs.start': handler(z.object({ label: z.string().default(''), confirmedRemote }), (input, session) =>
    runAsJob(session, 'Settling', async (job) =>
      startRun(session.project, session.pool, job, {
        label: input.label,
        ...(await solverOptions(session, job, input.confirmedRemote)),
      }),
    ),
  ),

  'runs.resume': handler(runId.extend({ confirmedRemote }), (input, session) =>
    runAsJob(session, 'Settling', async (job) =>
      resumeRun(
        session.project,
        input.id,
        session.pool,
        job,
        await solverOptions(session, job, input.confirmedRemote, input.id),
      ),
    ),
  ),

  'runs.rename': handler(runId.extend({ label: z.string() }), ({ id, label }, session) => {
    session.project.runs.rename(id, label);
    session.changed();
  }),

  'runs.remove': handler(runId, ({ id }, session) => {
    if (!session.project.runs.get(id).headline) refuseWhileSettling(session);
    session.project.removeRun(id);
    session.changed();
  }),
};
