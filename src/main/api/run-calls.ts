import { z } from 'zod';
import { InputError } from '../../core/findings.ts';
import type { Job } from '../jobs/job.ts';
import { openRun } from '../runs/run.ts';
import type { Session } from './session.ts';

/** The input of a call about one run. */
export const ofRun = z.object({ runId: z.number().int() });

export function refuseWhileSettling({ jobs }: Session): void {
  if (jobs.list().some(({ kind }) => kind === 'run'))
    throw new InputError('A settlement is running. Wait for it, or cancel it first.');
}

/** Runs `settle` as the one job of kind `run`, and readies the result for the screens. */
export async function runAsJob(
  session: Session,
  label: string,
  settle: (job: Job) => Promise<number>,
): Promise<{ id: number }> {
  refuseWhileSettling(session);
  const { project } = session;
  try {
    return await session.jobs.run('run', label, async (job) => {
      const id = await settle(job);
      job.progress(0, 'Following the fees to the cables');
      await openRun(project, id).breakdown(job);
      return { id };
    });
  } finally {
    session.changed();
  }
}
