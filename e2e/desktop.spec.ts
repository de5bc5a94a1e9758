// The built main and preload bundles, on a stand-in for Electron.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { CHANNELS } from '../src/preload/bridge.ts';
import { APP_ORIGIN, startDesktop } from './support/desktop.ts';
import { isPrevented } from './support/electron-stand-in.ts';

const test = base.extend<{ folder: string; desktop: Awaited<ReturnType<typeof startDesktop>> }>({
  // eslint-disable-next-line no-empty-pattern
  async folder({}, use, { outputDir }) {
    mkdirSync(outputDir, { recursive: true });
    await use(outputDir);
  },
  async desktop({ folder }, use) {
    const desktop = await startDesktop(folder);
    await use(desktop);
    await desktop.quit();
    expect(existsSync(join(folder, 'home/errors.log'))).toBe(false);
  },
});

test('the window is sandboxed, and can neither leave nor open another', async ({
  desktop: { window, seen },
}) => {
  const { webContents, options, state } = window;
  expect(options.webPreferences).toEqual({
    preload: expect.stringMatching(/index\.cjs$/),
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webviewTag: false,
    spellcheck: false,
  });
  expect(webContents.openWindow()).toEqual({ action: 'deny' });
  expect(isPrevented(webContents, 'will-attach-webview')).toBe(true);
  for (const url of ['https://example.org/', 'file:///a.html', `${APP_ORIGIN}/assets/a.js`]) {
    expect(isPrevented(webContents, 'will-frame-navigate', { url, isMainFrame: true })).toBe(true);
  }
  expect(isPrevented(webContents, 'will-frame-navigate', { url: state.url, isMainFrame: true })).toBe(false);
  expect(await new Promise((decide) => seen.permissions.request(webContents, 'media', decide))).toBe(false);
  expect(seen.permissions.check()).toBe(false);
});

test('the app scheme serves the interface under a strict policy, and nothing else', async ({ desktop }) => {
  const page = await desktop.serve(desktop.window.state.url);
  expect(await page.text()).toContain('<title>Fairfeeder</title>');
  expect(page.headers.get('Content-Security-Policy')).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(page.headers.get('Content-Security-Policy')).not.toContain('unsafe');
  for (const url of [
    'app://other/',
    `${APP_ORIGIN}/../main/cli.js`,
    `${APP_ORIGIN}/assets/..%2f..%2fmain%2fcli.js`,
  ]) {
    expect((await desktop.serve(url)).status).toBe(404);
  }
});

test('every channel checks the sender and the shape', async ({
  desktop: { seen, invoke, ownPage, call },
}) => {
  const strangers = [
    { ...ownPage, sender: {} },
    { ...ownPage, senderFrame: null },
    { ...ownPage, senderFrame: { parent: {}, origin: APP_ORIGIN } },
    { ...ownPage, senderFrame: { parent: null, origin: `${APP_ORIGIN}.example` } },
  ];
  expect(seen.channels.size).toBe(Object.keys(CHANNELS).length - [CHANNELS.event, CHANNELS.command].length);
  for (const channel of seen.channels.keys()) {
    for (const stranger of strangers)
      await expect(invoke(channel, undefined, stranger)).rejects.toThrow('sender');
    await expect(invoke(channel, { name: 5 })).rejects.toThrow('invalid_type');
  }
  expect(await call('project.open', { path: 5 })).toMatchObject({ ok: false, failure: { kind: 'input' } });
  expect(await call('project.status')).toEqual({ ok: true, output: null });
});

test('a save dialog that gives no extension replaces no file unasked', async ({ desktop, folder }) => {
  const request = { mode: 'save', title: 'New', filters: [{ name: 'Projects', extensions: ['fairfeeder'] }] };
  writeFileSync(join(folder, 'old.fairfeeder'), '');
  desktop.seen.picks.push([join(folder, 'old')], [join(folder, 'new')]);
  expect(await desktop.invoke(CHANNELS.pickPaths, request)).toEqual([join(folder, 'new.fairfeeder')]);
  expect(desktop.seen.dialogs[1].defaultPath).toBe(join(folder, 'old.fairfeeder'));
  expect(await desktop.invoke(CHANNELS.pickPaths, request)).toEqual([]);
});

test('the window comes back where it was, unless that screen is gone', async ({ folder }) => {
  const first = await startDesktop(folder);
  first.window.maximize();
  await first.quit();
  const second = await startDesktop(folder);
  expect(second.window.options).toMatchObject(first.window.bounds);
  expect(second.window.isMaximized()).toBe(true);
  second.window.bounds.x = 2500;
  await second.quit();
  const third = await startDesktop(folder);
  expect(third.window.options.x).toBeUndefined();
  await third.quit();
});

test('a file reaches the one instance, however the system names it', async ({ folder }) => {
  const [a, b, c] = ['a', 'b', 'c'].map((name) => join(folder, `${name}.fairfeeder`));
  const first = await startDesktop(folder, {
    args: ['--flag', a],
    early: (app) => void isPrevented(app as never, 'open-file', {}, b),
  });
  const sent: unknown[] = [];
  first.window.on('sent', (_channel, command) => sent.push(command));
  const second = await startDesktop(folder, { args: [c], hasLock: false });
  await second.exited;
  expect(second.seen.windows).toEqual([]);

  first.electron.app.emit('second-instance', {}, [], '', second.seen.lockData);
  expect(first.window.state.focused).toBe(true);
  expect(sent).toEqual([]);
  await first.invoke(CHANNELS.ready);
  expect(sent).toEqual([a, b, c].map((path) => ({ name: 'openPath', path })));
  await first.quit();
});

test('quitting during a run asks first, then leaves one file and no worker', async ({ desktop, folder }) => {
  await desktop.call('project.openExample', { path: join(folder, 'p.fairfeeder') });
  await desktop.call('settings.update', { effort: 10_000 });
  const run = desktop.call('runs.start', {});
  await expect.poll(() => desktop.seen.workers.length).toBeGreaterThan(0);
  desktop.window.close();
  expect(desktop.window.isDestroyed()).toBe(false);
  await desktop.quit();
  expect(await run).toMatchObject({ failure: { kind: 'cancelled' } });
  await expect.poll(() => desktop.seen.workers.every((worker) => worker.signalCode !== null)).toBe(true);
  expect(readdirSync(folder).sort()).toEqual(['home', 'p.fairfeeder']);
});

test('menus, native dialogs and utility processes drive the interface', async ({ desktop, folder, page }) => {
  const { seen, menuItem } = desktop;
  await desktop.showIn(page);
  expect(menuItem('Save a Copy…').enabled).toBe(false);
  await page.getByRole('button', { name: /case14/ }).click();
  await expect.poll(() => menuItem('Settle')?.accelerator).toBe('CmdOrCtrl+4');
  menuItem('Settle').click();

  // The stand-in's region is Austria.
  const price = page.getByLabel('Buying from the grid');
  await price.fill('31,5');
  await price.blur();
  await expect(page.getByLabel('Between neighbours')).toHaveAttribute('placeholder', '19,75');
  menuItem('Undo').click();
  await expect(price).toHaveValue('30');

  await page.getByRole('button', { name: 'Run the settlement' }).click();
  await page.getByRole('tab', { name: 'Customers' }).click();
  expect(seen.workers.length).toBeGreaterThan(0);
  seen.picks.push([join(folder, 'table.csv')], [join(folder, 'copy')]);
  await page
    .getByRole('button', { name: /as CSV$/ })
    .first()
    .click();
  await expect.poll(() => existsSync(join(folder, 'table.csv'))).toBe(true);
  expect(readFileSync(join(folder, 'table.csv'), 'utf8')).toMatch(/;-?\d+,\d+;/);

  menuItem('Save a Copy…').click();
  await expect(page.getByText('The copy is saved.')).toBeVisible();
  expect(existsSync(join(folder, 'copy.fairfeeder'))).toBe(true);
  menuItem('Open the Error Log').click();
  await expect.poll(() => seen.dialogs.at(-1)?.message).toContain('The log is empty');
});
