import { onTestFinished } from 'vitest';
import { unwatchedJob } from '../../src/main/jobs/job.ts';
import { WorkerPool } from '../../src/main/jobs/pool.ts';
import { startRun } from '../../src/main/runs/execute.ts';
import { openRun } from '../../src/main/runs/run.ts';
import { importCommunity } from '../../src/main/store/community.ts';
import { Project } from '../../src/main/store/project.ts';
import { taskModules } from '../../src/main/jobs/tasks/index.ts';
import { toFailure } from '../../src/main/jobs/protocol.ts';

/**
 * A worker inside this process, for tests that are not about processes.
 * As under Electron, a `Buffer` arrives as a `Uint8Array`.
 */
export function inlineWorker() {
  let listener = (_message) => {};
  return {
    async send({ task, input }) {
      const [module, name] = task.split('.');
      try {
        const output = await (
          await taskModules[module]()
        )[name](structuredClone(input), { progress: () => {} });
        listener({ type: 'done', output: structuredClone(output) });
      } catch (error) {
        listener({ type: 'failed', failure: toFailure(error) });
      }
    },
    onMessage: (next) => (listener = next),
    onExit: () => {},
    kill: () => {},
  };
}

export function testPool(options = { size: 1, spawn: inlineWorker }) {
  const pool = new WorkerPool(options);
  onTestFinished(() => pool.close());
  return pool;
}

export function projectOf(community) {
  const project = Project.temporary();
  onTestFinished(() => project.close());
  importCommunity(project, community);
  return project;
}

export async function runOf(community, pool = testPool()) {
  const project = projectOf(community);
  return openRun(project, await startRun(project, pool, unwatchedJob));
}
