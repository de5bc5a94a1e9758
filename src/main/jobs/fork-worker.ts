import { fork } from 'node:child_process';
import { workerScript } from '../paths.ts';
import type { TaskMessage, WorkerProcess } from './protocol.ts';

export function forkWorker(): WorkerProcess {
  // Standard output belongs to `--json`, so a solver's chatter must not reach it.
  const child = fork(workerScript, {
    serialization: 'advanced',
    execArgv: [],
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  return {
    // A send can only fail if the child has died, which `onExit` reports.
    send: (request) => void child.send(request, () => {}),
    onMessage: (listener) => void child.on('message', (message) => listener(message as TaskMessage)),
    onExit: (listener) => {
      child.once('exit', (code, signal) => listener(signal ?? `exit status ${code}`));
      child.on('error', (error) => listener(error.message));
    },
    kill: () => void child.kill('SIGKILL'),
  };
}
