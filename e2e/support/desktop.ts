import { readFileSync } from 'node:fs';
import { registerHooks } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Page } from '@playwright/test';
import type { MenuItemConstructorOptions } from 'electron';
import { packageRoot } from '../../src/main/paths.ts';
import { CHANNELS } from '../../src/preload/bridge.ts';
import { NO_DWAVE_ACCOUNT } from '../../test/support/dwave/no-account.ts';
import { createStandIn } from './electron-stand-in.ts';

export const APP_ORIGIN = 'app://fairfeeder';
/** Chromium knows no `app:`. Requests for this address never leave Playwright. */
const PAGE_ORIGIN = 'http://localhost';
const FAULT_EVENTS = ['uncaughtException', 'unhandledRejection'];

let loads = 0;

/** Runs the built main bundle afresh, with `electron` as the module of that name. */
async function importMain(electron: object, home: string, args: string[]) {
  const key = `electronStandIn${++loads}`;
  Object.assign(globalThis, { [key]: electron });
  const source = `export const { ${Object.keys(electron).join()} } = globalThis.${key};`;
  const hooks = registerHooks({
    resolve: (specifier, context, next) =>
      specifier === 'electron'
        ? { url: `data:text/javascript,${source}`, shortCircuit: true }
        : next(specifier, context),
  });
  const emitter: NodeJS.EventEmitter = process;
  const [argv, listeners] = [process.argv, FAULT_EVENTS.map((name) => emitter.listeners(name))];
  Object.assign(process.env, NO_DWAVE_ACCOUNT, { FAIRFEEDER_HOME: home });
  process.argv = ['electron', ...args];
  try {
    await import(`${pathToFileURL(join(packageRoot, 'out/main/electron.js'))}?${key}`);
  } finally {
    hooks.deregister();
    process.argv = argv;
    // The app's own handlers must not swallow a fault of the test run.
    FAULT_EVENTS.forEach((name, at) => {
      for (const added of emitter.listeners(name).slice(listeners[at].length))
        emitter.off(name, added as () => void);
    });
  }
}

/** The built desktop app on the stand-in for Electron. */
export async function startDesktop(
  folder: string,
  { args = [] as string[], hasLock = true, early = (_app: NodeJS.EventEmitter) => {} } = {},
) {
  const { electron, seen, becomeReady, exited } = createStandIn({ hasLock, documents: folder });
  await importMain(electron, join(folder, 'home'), args);
  early(electron.app);
  await becomeReady();
  const [window] = seen.windows;
  const ownPage = { sender: window?.webContents, senderFrame: { parent: null, origin: APP_ORIGIN } };
  const invoke = async (channel: string, message?: unknown, event: object = ownPage) =>
    seen.channels.get(channel)?.(event, message);
  const serve = (url: string) =>
    seen.schemes.get('app')?.(new Request(url)) ?? Promise.reject(new Error('No handler'));

  async function call(name: string, input?: unknown) {
    return JSON.parse((await invoke(CHANNELS.call, { name, inputJson: JSON.stringify(input) })) as string);
  }

  function menuItem(label: string) {
    const flatten = (items: MenuItemConstructorOptions[]): MenuItemConstructorOptions[] =>
      items.flatMap((item) => [item, ...flatten((item.submenu ?? []) as MenuItemConstructorOptions[])]);
    return flatten(seen.menu).find((item) => item.label === label) as MenuItemConstructorOptions & {
      click(): void;
    };
  }

  /** Makes `page` the window: the built preload script, which may require only `electron`, then the interface. */
  async function showIn(page: Page) {
    await page.exposeFunction('invokeMain', invoke);
    await page.addInitScript(`(function (require) { ${readFileSync(String(window.options.webPreferences?.preload))} })((name) => ({
      electron: {
        contextBridge: { exposeInMainWorld: (key, api) => (globalThis[key] = api) },
        ipcRenderer: {
          invoke: invokeMain,
          on: (channel, listener) => addEventListener(channel, (event) => listener({}, event.detail)),
        },
      },
    })[name]);`);
    window.on('sent', (channel: string, detail: unknown) => {
      page
        .evaluate((sent) => dispatchEvent(new CustomEvent(sent.channel, sent)), { channel, detail })
        .catch(() => {});
    });
    await page.route('**', async (route) => {
      const response = await serve(route.request().url().replace(PAGE_ORIGIN, APP_ORIGIN));
      const body = Buffer.from(await response.arrayBuffer());
      await route.fulfill({ status: response.status, headers: Object.fromEntries(response.headers), body });
    });
    await page.goto(window.state.url.replace(APP_ORIGIN, PAGE_ORIGIN));
  }

  function quit() {
    seen.messageChoice = 1;
    window.close();
    return exited;
  }

  return { electron, seen, window, exited, ownPage, invoke, serve, call, menuItem, showIn, quit };
}
