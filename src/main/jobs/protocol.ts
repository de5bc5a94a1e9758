import { type Finding, InputError } from '../../core/findings.ts';

export interface TaskRequest {
  task: string;
  input: unknown;
}

export type TaskMessage =
  | { type: 'progress'; fraction: number }
  | { type: 'done'; output: unknown }
  | { type: 'failed'; failure: Failure };

/** An error in a form that crosses a process boundary. Only an `InputError` has findings. */
export interface Failure {
  message: string;
  stack?: string;
  findings?: Finding[];
}

export interface TaskContext {
  progress(fraction: number): void;
}

export function toFailure(error: unknown): Failure {
  if (error instanceof InputError) return { message: error.message, findings: error.findings };
  return error instanceof Error ? { message: error.message, stack: error.stack } : { message: String(error) };
}

export function fromFailure({ message, stack, findings }: Failure): Error {
  return findings ? new InputError(findings) : Object.assign(new Error(message), { stack });
}

/** A child process as the pool sees it, whichever way the host starts one. */
export interface WorkerProcess {
  send(request: TaskRequest): void;
  onMessage(listener: (message: TaskMessage) => void): void;
  onExit(listener: (cause: string) => void): void;
  kill(): void;
}

export type SpawnWorker = () => WorkerProcess;
