import { existsSync } from 'node:fs';
import { mkdir, readdir, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, extname, join, resolve, sep } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../core/findings.ts';
import { logFileIn } from '../log.ts';
import { handler } from './handler.ts';

export interface FileEntry {
  name: string;
  path: string;
  isFolder: boolean;
  bytes: number;
  modifiedMs: number;
}

/** Opening anything else with the system's own program might run it. */
const DOCUMENT_EXTENSIONS = ['.pdf', '.csv', '.xlsx'];

const pathInput = z.object({ path: z.string().min(1) });

/** A path as a user types it: relative to `folder`, with `~` for home, perhaps in quotation marks. */
function expand(typed: string, folder = '.'): string {
  const path = typed.trim().replace(/^"(.*)"$/, '$1');
  return /^~($|[/\\])/.test(path) ? join(homedir(), path.slice(1)) : resolve(folder, path);
}

async function describe(folder: string, name: string): Promise<FileEntry[]> {
  const path = join(folder, name);
  const stats = await stat(path).catch(() => null);
  if (!stats) return [];
  return [{ name, path, isFolder: stats.isDirectory(), bytes: stats.size, modifiedMs: stats.mtimeMs }];
}

function places(): { name: string; path: string }[] {
  const drives = process.platform === 'win32' ? [...'CDEFGHIJKLMNOPQRSTUVWXYZ'].map((x) => `${x}:\\`) : [];
  return [
    { name: 'Home', path: homedir() },
    ...['Documents', 'Downloads', 'Desktop'].map((name) => ({ name, path: join(homedir(), name) })),
    { name: 'Working folder', path: process.cwd() },
    ...drives.map((path) => ({ name: path, path })),
  ].filter(({ path }, at, all) => existsSync(path) && all.findIndex((other) => other.path === path) === at);
}

async function openWithSystem(path: string): Promise<void> {
  await stat(path);
  const { default: open } = await import('open');
  await open(path);
}

export const fileHandlers = {
  /** Without a folder: that of the open project, else Documents, else home. */
  'files.list': handler(z.object({ folder: z.string().optional() }), async (input, session) => {
    const projectPath = session.hasProject ? session.project.path : null;
    const usual = [join(homedir(), 'Documents'), homedir()].find(existsSync) ?? '.';
    const folder = expand(input.folder ?? (projectPath ? dirname(projectPath) : usual));
    const names = (await readdir(folder)).filter((name) => !name.startsWith('.'));
    const entries = (await Promise.all(names.map((name) => describe(folder, name)))).flat();
    const { compare } = new Intl.Collator(undefined, { numeric: true });
    entries.sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || compare(a.name, b.name));
    return { folder, parent: dirname(folder) === folder ? null : dirname(folder), entries, places: places() };
  }),

  'files.resolve': handler(z.object({ folder: z.string(), name: z.string() }), async ({ folder, name }) => {
    const path = expand(name, folder);
    const stats = await stat(path).catch(() => null);
    return { path, kind: stats ? (stats.isDirectory() ? ('folder' as const) : ('file' as const)) : null };
  }),

  'files.createFolder': handler(pathInput, async ({ path }) => void (await mkdir(path, { recursive: true }))),

  /** Shows a folder, or the one that holds a file, in the system's file manager. */
  'files.reveal': handler(pathInput, async ({ path }) => {
    let folder = (await stat(path)).isDirectory() ? resolve(path) : dirname(resolve(path));
    // macOS would start a folder such as `Mail.app`.
    while (process.platform === 'darwin' && extname(folder)) folder = dirname(folder);
    await openWithSystem(join(folder, sep));
  }),

  'files.open': handler(pathInput, ({ path }) => {
    if (!DOCUMENT_EXTENSIONS.includes(extname(path).toLowerCase())) {
      throw new InputError('Only PDF files and spreadsheets can be opened from here.', { file: path });
    }
    return openWithSystem(resolve(path));
  }),

  'files.openLog': handler(z.void(), (_, { dataFolder }) => {
    const file = logFileIn(dataFolder);
    if (!existsSync(file)) throw new InputError('The log is empty: nothing unexpected has happened.');
    return openWithSystem(file);
  }),
};
