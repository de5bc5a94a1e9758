import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const INSTALL_TIMEOUT_MS = 180_000;

export const playwrightCli = createRequire(import.meta.url).resolve('@playwright/test/cli');

function installedBrowsers() {
  const { PATH = '', PROGRAMFILES, LOCALAPPDATA } = process.env;
  const windowsFolders = [PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA].filter(
    (folder) => folder !== undefined,
  );
  return [
    chromium.executablePath(),
    ...NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name))),
    '/opt/google/chrome/chrome',
    ...['Google Chrome', 'Chromium', 'Microsoft Edge'].map(
      (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
    ),
    ...windowsFolders.flatMap((folder) => [
      join(folder, 'Google/Chrome/Application/chrome.exe'),
      join(folder, 'Microsoft/Edge/Application/msedge.exe'),
    ]),
  ].filter((path) => existsSync(path));
}

/** A Chromium for Linux that comes inside an npm package, with the system libraries that it needs. */
async function unpackedBrowser() {
  if (process.platform !== 'linux' || process.arch !== 'x64') return [];
  // The package unpacks its libraries and fonts, and points the environment to them, only if it sees this.
  process.env.AWS_EXECUTION_ENV = 'AWS_Lambda_nodejs24.x';
  const { default: packaged } = await import('@sparticuz/chromium');
  const path = await packaged.executablePath();
  delete process.env.AWS_EXECUTION_ENV;
  return [path];
}

function downloadedBrowser() {
  spawnSync(process.execPath, [playwrightCli, 'install', '--no-shell', 'chromium'], {
    stdio: 'inherit',
    timeout: INSTALL_TIMEOUT_MS,
  });
  return [chromium.executablePath()];
}

/** A file may be there and still not start, as a stub for a snap does. */
async function starts(executablePath: string) {
  const browser = await chromium.launch({ executablePath, timeout: 60_000 }).catch(() => null);
  await browser?.close();
  return browser !== null;
}

/** The first that starts: one that is installed, else the packaged one, else Playwright's download. */
export async function findBrowser() {
  if (process.env.FAIRFEEDER_BROWSER) return process.env.FAIRFEEDER_BROWSER;
  for (const source of [installedBrowsers, unpackedBrowser, downloadedBrowser]) {
    for (const path of await source()) if (await starts(path)) return path;
  }
  throw new Error(
    'No Chromium starts here. Install Chrome, Chromium or Edge, or name one in FAIRFEEDER_BROWSER.',
  );
}
