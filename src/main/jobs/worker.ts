import { Worker } from 'node:worker_threads';
import { explainSystemError } from '../system-errors.ts';
import { type TaskContext, type TaskMessage, type TaskRequest, toFailure } from './protocol.ts';
import { taskModules } from './tasks/index.ts';

interface UtilityPort {
  postMessage(message: TaskMessage): void;
  on(event: 'message', listener: (event: { data: TaskRequest }) => void): void;
}
type TaskModule = Record<string, (input: unknown, context: TaskContext) => unknown>;

const utilityPort = (process as unknown as { parentPort?: UtilityPort }).parentPort;

function send(message: TaskMessage): void {
  if (utilityPort) utilityPort.postMessage(message);
  // If the parent has gone, the watchdog ends this process.
  else process.send?.(message, () => {});
}

async function runTask({ task, input }: TaskRequest): Promise<void> {
  try {
    const [moduleName, functionName] = task.split('.');
    const module = (await taskModules[moduleName as keyof typeof taskModules]()) as unknown as TaskModule;
    const output = await module[functionName](input, {
      progress: (fraction) => send({ type: 'progress', fraction }),
    });
    send({ type: 'done', output });
  } catch (error) {
    send({ type: 'failed', failure: toFailure(explainSystemError(error)) });
  }
}

// A solver blocks this thread, so another one has to notice that the parent was killed.
// POSIX gives an orphan a new parent; on Windows the old one just stops existing.
const WATCHDOG = `
  const parent = ${process.ppid};
  setInterval(() => {
    try {
      process.kill(parent, 0);
      if (process.ppid === parent) return;
    } catch (error) {
      if (error.code === 'EPERM') return;
    }
    process.kill(process.pid, 'SIGKILL');
  }, 250);`;
try {
  new Worker(WATCHDOG, { eval: true }).on('error', () => {}).unref();
} catch {
  // Where there are no threads, working unwatched is better than not working.
}

// Ctrl+C reaches the whole process group, and must not look like a crash to the pool.
process.on('SIGINT', () => {});

if (utilityPort) utilityPort.on('message', ({ data }) => void runTask(data));
else process.on('message', (request) => void runTask(request as TaskRequest));
