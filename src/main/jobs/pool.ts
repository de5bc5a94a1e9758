import { availableParallelism } from 'node:os';
import { CancelledError } from '../../core/findings.ts';
import { forkWorker } from './fork-worker.ts';
import {
  fromFailure,
  type SpawnWorker,
  type TaskMessage,
  type TaskRequest,
  type WorkerProcess,
} from './protocol.ts';
import type { TaskInput, TaskName, TaskOutput } from './tasks/index.ts';

const MOST_WORKERS_BY_DEFAULT = 8;
const IDLE_LIFETIME_MS = 60_000;

export interface TaskOptions {
  signal?: AbortSignal;
  onProgress?: (fraction: number) => void;
  /** Whether to run the task once more if its worker dies. Turn it off where that would cost money. */
  retry?: boolean;
}

interface PendingTask extends TaskOptions {
  request: TaskRequest;
  deaths: number;
  resolve(output: unknown): void;
  reject(error: Error): void;
}

class WorkerDiedError extends Error {
  override readonly name = 'WorkerDiedError';
}

/** Runs tasks in child processes, which start on demand. A crash or a cancel costs one task. */
export class WorkerPool {
  readonly size: number;
  readonly #spawn: SpawnWorker;
  readonly #queue: PendingTask[] = [];
  /** Each live worker, with the task that it is running. */
  readonly #workers = new Map<WorkerProcess, PendingTask | null>();
  #idleTimer?: NodeJS.Timeout;

  constructor(options: { size?: number; spawn?: SpawnWorker } = {}) {
    this.size = options.size ?? Math.min(availableParallelism(), MOST_WORKERS_BY_DEFAULT);
    this.#spawn = options.spawn ?? forkWorker;
  }

  run<N extends TaskName>(task: N, input: TaskInput<N>, options: TaskOptions = {}): Promise<TaskOutput<N>> {
    const { signal } = options;
    if (signal?.aborted) return Promise.reject(new CancelledError());
    const { promise, resolve, reject } = Promise.withResolvers<TaskOutput<N>>();
    const pending: PendingTask = { ...options, request: { task, input }, deaths: 0, resolve, reject };
    const cancel = (): void => this.#cancel(pending);
    signal?.addEventListener('abort', cancel);
    this.#queue.push(pending);
    this.#dispatch();
    return promise.finally(() => signal?.removeEventListener('abort', cancel));
  }

  /** Cancels all tasks and ends all workers. */
  close(): void {
    clearTimeout(this.#idleTimer);
    for (const task of this.#queue.splice(0)) task.reject(new CancelledError());
    for (const [worker, task] of this.#workers) {
      this.#retire(worker);
      task?.reject(new CancelledError());
    }
  }

  #dispatch(): void {
    clearTimeout(this.#idleTimer);
    while (this.#queue.length > 0) {
      const worker =
        this.#workerRunning(null) ?? (this.#workers.size < this.size ? this.#start() : undefined);
      if (!worker) return;
      const [task] = this.#queue.splice(0, 1);
      this.#workers.set(worker, task);
      worker.send(task.request);
    }
    if ([...this.#workers.values()].every((task) => task === null)) {
      this.#idleTimer = setTimeout(() => this.close(), IDLE_LIFETIME_MS).unref();
    }
  }

  #workerRunning(wanted: PendingTask | null): WorkerProcess | undefined {
    return [...this.#workers].find(([, task]) => task === wanted)?.[0];
  }

  #start(): WorkerProcess {
    const worker = this.#spawn();
    this.#workers.set(worker, null);
    worker.onMessage((message) => this.#receive(worker, message));
    worker.onExit((cause) => this.#handleDeath(worker, cause));
    return worker;
  }

  #receive(worker: WorkerProcess, message: TaskMessage): void {
    const task = this.#workers.get(worker);
    if (!task) return;
    if (message.type === 'progress') return task.onProgress?.(message.fraction);
    this.#workers.set(worker, null);
    if (message.type === 'done') task.resolve(message.output);
    else task.reject(fromFailure(message.failure));
    this.#dispatch();
  }

  #handleDeath(worker: WorkerProcess, cause: string): void {
    const task = this.#workers.get(worker);
    if (!this.#workers.delete(worker) || !task) return;
    task.deaths++;
    if (task.deaths === 1 && task.retry !== false) this.#queue.unshift(task);
    else {
      const times = task.deaths > 1 ? 'twice on the same piece of work' : 'and its work was not repeated';
      task.reject(
        new WorkerDiedError(
          `A worker process died ${times} (${cause}). The computer may be short of memory.`,
        ),
      );
    }
    this.#dispatch();
  }

  #cancel(task: PendingTask): void {
    const worker = this.#workerRunning(task);
    if (worker) this.#retire(worker);
    else if (this.#queue.includes(task)) this.#queue.splice(this.#queue.indexOf(task), 1);
    task.reject(new CancelledError());
    // Tasks that share the signal are cancelled next, and need no new worker.
    queueMicrotask(() => this.#dispatch());
  }

  #retire(worker: WorkerProcess): void {
    this.#workers.delete(worker);
    worker.kill();
  }
}
