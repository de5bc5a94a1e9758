import { setImmediate } from 'node:timers/promises';
import { CancelledError } from '../../core/findings.ts';

/** What long work needs from whoever waits for it. */
export interface Job {
  signal: AbortSignal;
  /** `fraction` counts within `stage`, from 0 to 1. */
  progress(fraction: number, stage?: string): void;
}

export interface JobProgress {
  stage: string;
  fraction: number;
  secondsLeft: number | null;
}

const REPORT_EVERY_MS = 100;
const ESTIMATE_AFTER_MS = 1000;

/** A job that tells `report` of its progress and time left, a few times a second. */
export function trackJob(signal: AbortSignal, report: (progress: JobProgress) => void): Job {
  let stageStart: { stage: string; fraction: number; atMs: number } | undefined;
  let reportedAtMs = -Infinity;
  return {
    signal,
    progress(fraction, stage = stageStart?.stage ?? ''): void {
      const nowMs = performance.now();
      if (stageStart?.stage !== stage) stageStart = { stage, fraction, atMs: nowMs };
      else if (nowMs - reportedAtMs < REPORT_EVERY_MS) return;
      reportedAtMs = nowMs;
      const elapsedMs = nowMs - stageStart.atMs;
      const gained = fraction - stageStart.fraction;
      const known = elapsedMs >= ESTIMATE_AFTER_MS && gained > 0;
      report({ stage, fraction, secondsLeft: known ? ((elapsedMs / 1000) * (1 - fraction)) / gained : null });
    },
  };
}

/** For work that nobody watches or cancels. */
export const unwatchedJob: Job = { signal: new AbortController().signal, progress: () => {} };

/** Call between slices of work in the main process: it keeps the window alive and lets a cancel through. */
export async function breathe(job: Job): Promise<void> {
  await setImmediate();
  if (job.signal.aborted) throw new CancelledError();
}

/**
 * Works through `items`, `concurrency` at a time. The first failure aborts the signal that `work` is given,
 * and is thrown once all that had started has ended.
 */
export async function forEachConcurrently<T>(
  items: T[],
  concurrency: number,
  signal: AbortSignal,
  work: (item: T, signal: AbortSignal) => Promise<void>,
): Promise<void> {
  const failed = new AbortController();
  const remaining = items.values();
  const lane = async (): Promise<void> => {
    const laneSignal = AbortSignal.any([signal, failed.signal]);
    for (const item of remaining) {
      if (laneSignal.aborted) throw new CancelledError();
      await work(item, laneSignal);
    }
  };
  await Promise.all(
    Array.from({ length: concurrency }, () => lane().catch((error: unknown) => failed.abort(error))),
  );
  failed.signal.throwIfAborted();
}

/** Works on `items` side by side, but takes their answers in order, so that sums round alike. */
export async function takeInOrder<T, Answer>(
  items: T[],
  workers: number,
  job: Job,
  work: (item: T, signal: AbortSignal) => Promise<Answer>,
  take: (answer: Answer) => void,
): Promise<void> {
  let previous = Promise.resolve();
  let taken = 0;
  // Twice the workers, so that none idles while an answer is being taken.
  await forEachConcurrently(items, 2 * workers, job.signal, (item, signal) => {
    previous = Promise.all([work(item, signal), previous]).then(([answer]) => {
      take(answer);
      job.progress(++taken / items.length);
    });
    return previous;
  });
}

/** Part `part` of `parts` equal parts of a job. */
export function partOf(job: Job, part: number, parts: number): Job {
  return { signal: job.signal, progress: (fraction) => job.progress((part + fraction) / parts) };
}
