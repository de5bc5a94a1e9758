import { type Job, type JobProgress, trackJob } from './job.ts';

export interface JobStatus extends JobProgress {
  id: number;
  /** Lets a screen find the job that it started, such as `run`. */
  kind: string;
  label: string;
}

/** The long work that is under way in the app. */
export class JobList {
  readonly #running = new Map<
    number,
    { status: JobStatus; controller: AbortController; ended: Promise<unknown> }
  >();
  readonly #onChange: (jobs: JobStatus[]) => void;
  #lastId = 0;

  constructor(onChange: (jobs: JobStatus[]) => void) {
    this.#onChange = onChange;
  }

  async run<T>(kind: string, label: string, work: (job: Job) => Promise<T>): Promise<T> {
    const status: JobStatus = { id: ++this.#lastId, kind, label, stage: '', fraction: 0, secondsLeft: null };
    const controller = new AbortController();
    const ended = Promise.withResolvers<undefined>();
    this.#running.set(status.id, { status, controller, ended: ended.promise });
    this.#onChange(this.list());
    try {
      return await work(
        trackJob(controller.signal, (progress) => {
          Object.assign(status, progress);
          this.#onChange(this.list());
        }),
      );
    } finally {
      this.#running.delete(status.id);
      this.#onChange(this.list());
      ended.resolve(undefined);
    }
  }

  list(): JobStatus[] {
    return [...this.#running.values()].map(({ status }) => ({ ...status }));
  }

  cancel(id: number): void {
    this.#running.get(id)?.controller.abort();
  }

  /** Resolves once every job has stopped, so that the project can be closed under none of them. */
  async cancelAll(): Promise<void> {
    const jobs = [...this.#running.values()];
    for (const { controller } of jobs) controller.abort();
    await Promise.all(jobs.map(({ ended }) => ended));
  }
}
