import { afterAll, onTestFinished } from 'vitest';
import { instanceName } from '../../../src/core/benchmark/families.ts';
import { poseInstance } from '../../../src/core/benchmark/instance.ts';
import { Dwave, type DwaveOptions } from '../../../src/main/dwave/service.ts';
import { type BestKnown, publishedInstance, readBestKnown } from '../../../src/main/formats/instances.ts';
import { WorkerPool } from '../../../src/main/jobs/pool.ts';
import { scratch } from '../files.ts';
import type { Solver } from './solvers.ts';
import { startStandIn } from './stand-in.ts';

const pool = new WorkerPool({ size: 1 });
afterAll(() => pool.close());

const patience = { retryPausesMs: [1, 1], pollMs: 1 };

/** A stand-in, and a client that is aimed at it, both gone when the test ends. */
export async function setUpDwave({
  solvers,
  ...options
}: Partial<DwaveOptions> & { solvers?: Solver[] } = {}) {
  const leap = await startStandIn({ solvers });
  onTestFinished(() => leap.close());
  const folder = scratch();
  /** As after a restart of the program. */
  const reopen = (changes: Partial<DwaveOptions> = options) =>
    new Dwave({
      folder,
      pool,
      ...changes,
      environment: { ...leap.environment, ...changes.environment },
      patience: { ...patience, ...changes.patience },
    });
  return { leap, folder, pool, dwave: reopen(), reopen };
}

export function benchmarkCase(family: Parameters<typeof publishedInstance>[0], seed = 0) {
  const { objective } = readBestKnown()[instanceName(family, seed)] as BestKnown;
  return { problem: poseInstance(publishedInstance(family, seed)).problem, bestKnown: objective };
}
