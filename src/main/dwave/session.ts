import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import type { Preferences } from './account/account.ts';
import type { LeapClient } from './leap/client.ts';
import { type LeapJob, runJob } from './leap/job.ts';
import type { SolverDefinition } from './leap/replies.ts';
import { fingerprint, keep, readKept } from './local-files.ts';
import type { WorkerPool } from '../jobs/pool.ts';

/** All that is needed to use one of D-Wave's solvers. */
export interface SolverSession {
  client: LeapClient;
  solver: SolverDefinition;
  preferences: Preferences;
  folder: string;
  pool: WorkerPool;
}

const receiptsInUse = new Set<string>();

/**
 * Runs a job with its receipt filed under `content`, which says what is asked. If the connection or the program
 * fails meanwhile, asking the same again collects that job instead of paying for another.
 */
export async function runOnce(
  { client, solver, folder }: SolverSession,
  content: unknown,
  job: Omit<LeapJob, 'receipt'>,
  signal?: AbortSignal,
): Promise<unknown> {
  const name = fingerprint([client.endpoint, solver.identity, content]);
  // Equal jobs that run side by side are repeats that were asked for, so each has its own receipt.
  let copy = 1;
  while (receiptsInUse.has(`${name}-${copy}`)) copy++;
  const file = join(folder, 'open-jobs', `${name}-${copy}.json`);
  const receipt = {
    read: () => readKept(file, z.object({ label: z.string() }))?.label,
    write: (label: string) => keep(file, { label }),
    discard: () => rmSync(file, { force: true }),
  };
  receiptsInUse.add(`${name}-${copy}`);
  try {
    return await runJob(client, { ...job, receipt }, signal);
  } finally {
    receiptsInUse.delete(`${name}-${copy}`);
  }
}
