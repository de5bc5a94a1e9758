import { InputError } from '../../core/findings.ts';
import { JobList, type JobStatus } from '../jobs/job-list.ts';
import { WorkerPool } from '../jobs/pool.ts';
import type { SpawnWorker } from '../jobs/protocol.ts';
import type { Project } from '../store/project.ts';
import { dataFolder } from '../user-data.ts';

export type BackendEvent =
  /** The open project, its inputs or its runs changed: whatever a screen shows may be out of date. */
  { type: 'changed' } | { type: 'jobs'; jobs: JobStatus[] };

export interface SessionOptions {
  spawnWorker?: SpawnWorker;
  dataFolder?: string;
}

/** What the handlers share: the open project, the workers and the running jobs. */
export class Session {
  readonly dataFolder: string;
  readonly pool: WorkerPool;
  readonly jobs: JobList;
  readonly #emit: (event: BackendEvent) => void;
  readonly #services = new Map<unknown, unknown>();
  #project: Project | null = null;

  constructor(options: SessionOptions, emit: (event: BackendEvent) => void) {
    this.dataFolder = options.dataFolder ?? dataFolder();
    this.pool = new WorkerPool({ spawn: options.spawnWorker });
    this.jobs = new JobList((jobs) => emit({ type: 'jobs', jobs }));
    this.#emit = emit;
  }

  get hasProject(): boolean {
    return this.#project !== null;
  }

  get project(): Project {
    if (!this.#project) throw new InputError('No project is open.');
    return this.#project;
  }

  /** Stops all jobs and closes the open project, in favour of `project`. */
  async switchTo(project: Project | null): Promise<void> {
    await this.jobs.cancelAll();
    this.#project?.close();
    this.#project = project;
    if (project) project.onChange = (): void => this.changed();
    this.changed();
  }

  /** Edits of the inputs announce themselves; call this after any other change that a screen may show. */
  changed(): void {
    this.#emit({ type: 'changed' });
  }

  /** A feature's own state, made by `create` the first time that it is asked for. */
  service<T>(create: (session: Session) => T): T {
    if (!this.#services.has(create)) this.#services.set(create, create(this));
    return this.#services.get(create) as T;
  }
}
