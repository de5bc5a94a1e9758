import type { FileFilter } from '../../preload/bridge.ts';
import type { App, ImportRequest } from './app.svelte.ts';

const TITLES: Record<ImportRequest['kind'], string> = { grid: 'Import a grid', readings: 'Import readings' };
const ALL_FILES: FileFilter[] = [{ name: 'All files', extensions: ['*'] }];

/** Asks for files, and opens the dialog that imports them. */
export async function startImport(app: App, kind: ImportRequest['kind']): Promise<void> {
  const paths = await app.host.pickFiles({ title: TITLES[kind], filters: ALL_FILES });
  if (paths.length > 0) app.importing = { kind, paths };
}
