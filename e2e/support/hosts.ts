import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { _electron, type Browser, expect, type Page } from '@playwright/test';
import { packageRoot } from '../../src/main/paths.ts';

type Trigger = () => Promise<unknown>;

/** What a spec does differently in a browser and in the desktop app. */
export interface RunningHost {
  page: Page;
  /** Runs `trigger`, and answers the file dialog that it opens. Several paths must share a folder. */
  choose(paths: string[], trigger: Trigger): Promise<void>;
  /** Runs `trigger`, and gives the file that the window saves. */
  download(trigger: Trigger): Promise<{ name: string; content: Buffer }>;
  stop(): Promise<void>;
}

async function answerChooser(page: Page, paths: string[]) {
  const field = page.getByLabel(/^(File|Folder) name or path$/);
  const chooser = page.getByRole('dialog').filter({ has: field }).last();
  await field.fill(paths.length === 1 ? paths[0] : dirname(paths[0]));
  await field.press('Enter');
  if (paths.length === 1) return;
  for (const path of paths) {
    await chooser.getByText(basename(path), { exact: true }).click({ modifiers: ['ControlOrMeta'] });
  }
  await chooser.getByRole('button', { name: 'Open', exact: true }).click();
}

export async function startInBrowser(browser: Browser, env: NodeJS.ProcessEnv): Promise<RunningHost> {
  const server = spawn(process.execPath, [join(packageRoot, 'bin/fairfeeder.js'), 'serve', '--no-open'], {
    env,
  });
  let errors = '';
  server.stderr.on('data', (text) => (errors += text));
  const exited = once(server, 'exit');
  const [url] = await Promise.race([once(createInterface(server.stdout), 'line'), exited]);
  if (typeof url !== 'string') throw new Error(`The app did not start. Has it been built?\n${errors}`);
  const context = await browser.newContext({ permissions: ['clipboard-read', 'clipboard-write'] });
  const page = await context.newPage();
  await page.goto(url);
  return {
    page,
    async choose(paths, trigger) {
      await trigger();
      await answerChooser(page, paths);
    },
    async download(trigger) {
      const [download] = await Promise.all([page.waitForEvent('download'), trigger()]);
      return { name: download.suggestedFilename(), content: readFileSync(await download.path()) };
    },
    async stop() {
      server.kill();
      await Promise.all([context.close(), exited]);
    },
  };
}

export async function startInElectron(folder: string, env: NodeJS.ProcessEnv): Promise<RunningHost> {
  const electron = await _electron.launch({
    args: [packageRoot],
    env: env as Record<string, string>,
  });
  const page = await electron.firstWindow();
  await page.setViewportSize({ width: 1280, height: 720 });
  // Playwright cannot reach native dialogs, so they are replaced.
  const answerDialogs = (paths: string[]) =>
    electron.evaluate(({ dialog }, filePaths) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths });
      dialog.showSaveDialog = async (...args: unknown[]) => {
        const name = String((args.at(-1) as { defaultPath?: string }).defaultPath).replace(/.*[/\\]/, '');
        return { canceled: false, filePath: filePaths[0].replace('*', name) };
      };
    }, paths);
  return {
    page,
    async choose(paths, trigger) {
      await answerDialogs(paths);
      await trigger();
    },
    async download(trigger) {
      const downloads = mkdtempSync(join(folder, 'download-'));
      const saved = () => readdirSync(downloads).filter((name) => !name.startsWith('.'));
      await answerDialogs([join(downloads, '*')]);
      await trigger();
      await expect.poll(saved).toHaveLength(1);
      return { name: saved()[0], content: readFileSync(join(downloads, saved()[0])) };
    },
    async stop() {
      await electron.evaluate(({ dialog }) => void (dialog.showMessageBoxSync = () => 1));
      await electron.close();
    },
  };
}
