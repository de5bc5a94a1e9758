import { type ChildProcess, spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { packageRoot } from '../../paths.ts';

const DOWNLOAD_TIMEOUT_MS = 300_000;
/** A failure this soon means that Electron cannot run here, as when a library or its sandbox is missing. */
const STARTUP_MS = 10_000;

// Not named `require`, which the bundler declares itself.
const load = createRequire(import.meta.url);

function exitOf(child: ChildProcess): Promise<number> {
  return new Promise((done) => child.on('error', () => done(1)).on('exit', (status) => done(status ?? 1)));
}

function electronFolder(): string | undefined {
  try {
    return dirname(load.resolve('electron'));
  } catch {
    return undefined;
  }
}

/** Electron's package fetches its binary on first use. Done here, a failure prints no stack trace. */
async function ensureBinary(folder: string): Promise<boolean> {
  if (process.env.ELECTRON_OVERRIDE_DIST_PATH) return true;
  if (!existsSync(join(folder, 'path.txt'))) console.error('Downloading Electron, for the first start only…');
  const installer = spawn(process.execPath, [join(folder, 'install.js')], {
    stdio: 'ignore',
    timeout: DOWNLOAD_TIMEOUT_MS,
  });
  return (await exitOf(installer)) === 0;
}

/** Runs the desktop app until it quits. Gives its exit status, or the reason why it cannot run here. */
export async function runDesktopApp(project?: string): Promise<{ status: number } | { obstacle: string }> {
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
  if (process.platform === 'linux' && !env.DISPLAY && !env.WAYLAND_DISPLAY)
    return { obstacle: 'there is no display' };
  const folder = electronFolder();
  if (!folder) return { obstacle: 'Electron is not installed' };
  if (!(await ensureBinary(folder))) return { obstacle: 'Electron could not be downloaded' };

  const startedMs = performance.now();
  const electron = spawn(load('electron') as string, [packageRoot, ...(project ? [resolve(project)] : [])], {
    stdio: 'inherit',
    env,
  });
  const stop = (): boolean => electron.kill();
  process.on('SIGINT', stop).on('SIGTERM', stop);
  const status = await exitOf(electron);
  process.off('SIGINT', stop).off('SIGTERM', stop);
  if (electron.killed) return { status: 0 };
  return status !== 0 && performance.now() - startedMs < STARTUP_MS
    ? { obstacle: 'Electron did not start' }
    : { status };
}
