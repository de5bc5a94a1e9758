import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import type { Preferences } from './account/account.ts';
import type { LeapClient } from './leap/client.ts';
import { type Job, runJob } from './leap/job.ts';
import type { SolverDefinition } from './leap/replies.ts';
import { fingerprint, keep, readKept } from './local-files.ts';
import type { Compute } from './work.ts';

/** All that is needed to use one of D-Wave's solvers. */
export interface Session {
  client: LeapClient;
  solver: SolverDefinition;
  preferences: Preferences;
  folder: string;
  compute: Compute;
}

/**
 * Runs a job with its receipt filed under `content`, which says what is asked. If the connection or the program
 * fails meanwhile, asking the same again collects that job instead of paying for another.
 */
export function runOnce(
  { client, solver, folder }: Session,
  content: unknown,
  job: Omit<Job, 'receipt'>,
  signal?: AbortSignal,
): Promise<unknown> {
  const file = join(folder, 'open-jobs', `${fingerprint([client.endpoint, solver.identity, content])}.json`);
  const receipt = {
    read: () => readKept(file, z.object({ label: z.string() }))?.label,
    write: (label: string) => keep(file, { label }),
    discard: () => rmSync(file, { force: true }),
  };
  return runJob(client, { ...job, receipt }, signal);
}
