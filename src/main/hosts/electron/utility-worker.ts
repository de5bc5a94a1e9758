import { utilityProcess } from 'electron';
import type { WorkerProcess } from '../../jobs/protocol.ts';
import { workerScript } from '../../paths.ts';

/** In place of `fork`, which needs the RunAsNode fuse that the packaged app turns off. */
export function spawnUtilityWorker(): WorkerProcess {
  const child = utilityProcess.fork(workerScript, [], {
    serviceName: 'Fairfeeder worker',
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  // `exit` follows a fatal error, and is what the pool acts on. Unheard, this event would throw.
  child.on('error', () => {});
  return {
    send: (request) => child.postMessage(request),
    onMessage: (listener) => void child.on('message', listener),
    onExit: (listener) => void child.once('exit', (status) => listener(`exit status ${status}`)),
    kill(): void {
      // Until it has spawned, there is no process to kill.
      if (child.pid === undefined) child.once('spawn', () => child.kill());
      else child.kill();
    },
  };
}
