import { fork } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { workerScript } from '../paths.ts';

const threadsThat = (replacement: string) =>
  `--import=data:text/javascript,${encodeURIComponent(`
    import threads from 'node:worker_threads';
    import { syncBuiltinESMExports } from 'node:module';
    threads.Worker = class extends threads.Worker { constructor() { ${replacement} } };
    syncBuiltinESMExports();`)}`;

/** A worker whose threads are made by the constructor body `replacement`. */
function startWorker(replacement: string) {
  const child = fork(workerScript, { execArgv: [threadsThat(replacement)], stdio: 'ignore' });
  onTestFinished(() => void child.kill('SIGKILL'));
  const died = once(child, 'exit').then(() => ['died']);
  const next = async () => (await Promise.race([once(child, 'message'), died]))[0];
  const answer = async () => {
    child.send({ task: 'grids.read', input: { paths: [], options: {} } });
    return (await next()).failure?.message;
  };
  return { next, answer };
}

test('a worker answers although its watchdog cannot be started', async () => {
  const { answer } = startWorker('throw new Error("No threads.");');
  expect(await answer()).toBe('No grid file is named.');
});

test('a worker answers after its watchdog has failed', async () => {
  const { next, answer } = startWorker(
    `super('throw new Error("Broken.")', { eval: true }); this.on('exit', () => process.send('thread ended'));`,
  );
  expect(await next()).toBe('thread ended');
  expect(await answer()).toBe('No grid file is named.');
});
