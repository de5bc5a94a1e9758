import { call } from './api.ts';
import type { App } from './app.svelte.ts';

export const PROJECT_EXTENSION = 'fairfeeder';
const filters = [{ name: 'Fairfeeder projects', extensions: [PROJECT_EXTENSION] }];

export function pickProjectPath(app: App, title: string, name: string): Promise<string | null> {
  return app.host.pickSavePath({ title, filters, defaultName: `${name}.${PROJECT_EXTENSION}` });
}

/** Replaces the open project through `change`, asking first if that would stop work under way. */
export async function switchProject(app: App, change: () => Promise<unknown>): Promise<void> {
  const mayStop =
    app.jobs.length === 0 ||
    (await app.confirm({
      title: 'Stop the work under way?',
      message: `"${app.jobs[0].label}" has not finished, and stops when this project closes.`,
      action: 'Stop and continue',
      danger: true,
    }));
  if (!mayStop) return;
  await app.attempt(async () => {
    await change();
    await app.refresh();
    app.navigate(app.project ? 'project' : 'start');
  });
}

export async function newProject(app: App): Promise<void> {
  const path = await pickProjectPath(app, 'New project', 'My community');
  if (path) await switchProject(app, () => call('project.create', { path, overwrite: true }));
}

export async function openProject(app: App, known?: string): Promise<void> {
  const path = known ?? (await app.host.pickFile({ title: 'Open a project', filters }));
  if (path && path !== app.project?.path) await switchProject(app, () => call('project.open', { path }));
}

export function closeProject(app: App): Promise<void> {
  return switchProject(app, () => call('project.close'));
}

export async function saveCopy(app: App): Promise<void> {
  const path = app.project && (await pickProjectPath(app, 'Save a copy', `${app.project.name} copy`));
  if (!path) return;
  await app.attempt(async () => {
    await call('project.saveCopy', { path, overwrite: true });
    app.toast('The copy is saved.', { label: 'Show', run: () => app.host.reveal(path) });
  });
}
