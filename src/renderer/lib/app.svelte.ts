import { createContext } from 'svelte';
import type { PathRequest } from '../../preload/bridge.ts';
import { bridge, call, type CallOutput, type JobStatus, listen, toCallError } from './api.ts';
import { Format } from './format.ts';
import { desktopHost } from './host/desktop.ts';
import type { Host } from './host/host.ts';
import { webHost } from './host/web.ts';
import { Question } from './question.svelte.ts';
import { parseRoute, type Route, routeHash } from './route.ts';
import { Theme } from './theme.svelte.ts';
import { type Toast, Toasts } from './toasts.svelte.ts';

export type ProjectStatus = NonNullable<CallOutput<'project.status'>>;
export type Run = CallOutput<'runs.list'>[number];

/** What a project needs before it can be settled, in words. */
export function missingInputs({ counts }: ProjectStatus): string[] {
  const present = { 'a grid': counts.buses, 'meter readings': counts.meters, customers: counts.customers };
  return Object.entries(present).flatMap(([input, count]) => (count === 0 ? [input] : []));
}

export function runName({ id, label }: Run): string {
  return label || `Run ${id}`;
}

export interface Confirmation {
  title: string;
  message: string;
  /** The button that goes ahead, as a verb. */
  action: string;
  danger?: boolean;
}

export interface ImportRequest {
  kind: 'grid' | 'readings';
  paths: string[];
}

/** What all screens share. */
export class App {
  /** `undefined` until the backend has first answered. */
  project = $state.raw<ProjectStatus | null>();
  runs = $state.raw<Run[]>([]);
  jobs = $state.raw<JobStatus[]>([]);
  connected = $state(true);
  /** Goes up after every change in the backend. */
  revision = $state(0);
  /** The import dialog that is open. */
  importing = $state.raw<ImportRequest>();
  showingAbout = $state(false);

  readonly theme = new Theme();
  readonly toasts = new Toasts();
  readonly confirmation = new Question<Confirmation, boolean>(false);
  readonly chooser = new Question<PathRequest, string[]>([]);
  readonly host: Host = bridge ? desktopHost(bridge) : webHost((request) => this.chooser.ask(request));
  readonly format: Format = new Format(
    this.host.locale,
    () => this.timeZone,
    () => this.currency,
  );

  readonly timeZone = $derived(this.project?.timeZone);
  readonly currency = $derived(this.project?.currency);
  /** The finished runs of the project's own inputs, newest first. */
  readonly finishedRuns = $derived(
    this.runs.filter((run) => run.headline && !run.scenarioId).sort((a, b) => b.id - a.id),
  );
  #chosenRunId = $state<number>();
  /** The run that Results, Planning and Statements show: the chosen one, else the newest. */
  readonly run: Run | undefined = $derived(
    this.runs.find(({ id, headline }) => headline && id === this.#chosenRunId) ?? this.finishedRuns[0],
  );
  /** Unlike `run`, this changes only when another run is shown. */
  readonly runId = $derived(this.run?.id);

  #route = $state.raw(parseRoute(location.hash));
  #refreshed: Promise<void> = Promise.resolve();
  #refreshWaiting = false;

  constructor() {
    addEventListener('hashchange', () => (this.#route = parseRoute(location.hash)));
    listen(
      (event) => (event.type === 'jobs' ? (this.jobs = event.jobs) : this.refresh()),
      (connected) => {
        this.connected = connected;
        if (!connected) return;
        void this.refresh();
        void this.attempt(async () => (this.jobs = await call('jobs.list')));
      },
    );
  }

  get screen(): string {
    return this.#route.screen;
  }

  get params(): Route['params'] {
    return this.#route.params;
  }

  navigate(screen: string, params: Route['params'] = {}): void {
    this.#route = { screen, params };
    history.pushState(null, '', routeHash(this.#route));
  }

  /** Changes some parameters of the current screen, such as its tab. */
  setParams(changes: Route['params']): void {
    this.#route = { screen: this.screen, params: { ...this.params, ...changes } };
    history.replaceState(null, '', routeHash(this.#route));
  }

  selectRun(id: number): void {
    this.#chosenRunId = id;
  }

  job(kind: string): JobStatus | undefined {
    return this.jobs.find((job) => job.kind === kind);
  }

  toast(message: string, action?: Toast['action']): void {
    this.toasts.show({ message, action });
  }

  confirm(confirmation: Confirmation): Promise<boolean> {
    return this.confirmation.ask(confirmation);
  }

  report(thrown: unknown): void {
    const { kind, message } = toCallError(thrown);
    if (kind === 'cancelled') return;
    const explained =
      kind === 'input' ? message : `Something went wrong, and is noted in the log: ${message}`;
    this.toasts.show({ message: explained, tone: 'error' });
  }

  /** Shows a failure as a toast, and then resolves to `undefined`. */
  async attempt<T>(work: () => Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (thrown) {
      this.report(thrown);
    }
  }

  /** Resolves once `project` and `runs` reflect every call that has been answered. */
  refresh(): Promise<void> {
    if (!this.#refreshWaiting) {
      this.#refreshWaiting = true;
      this.#refreshed = this.#refreshed.then(() => {
        this.#refreshWaiting = false;
        return this.attempt(() => this.#load());
      });
    }
    return this.#refreshed;
  }

  // Resources reload only after this, so that none asks for a project or a run that has just gone.
  async #load(): Promise<void> {
    const [project, preferences, runs] = await Promise.all([
      call('project.status'),
      call('preferences.get'),
      call('runs.list').catch(toCallError),
    ]);
    const switched = project?.path !== this.project?.path;
    if (switched) this.#chosenRunId = undefined;
    if (switched || project?.name !== this.project?.name) await call('preferences.rememberProject');
    if (project && !Array.isArray(runs)) this.report(runs);
    this.theme.apply(preferences.theme);
    this.project = project;
    this.runs = Array.isArray(runs) ? runs : [];
    this.revision++;
  }
}

export const [useApp, provideApp] = createContext<App>();
