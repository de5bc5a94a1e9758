// Just enough of Electron for the built main bundle to run in plain Node. It follows Electron's type
// definitions and docs; only the `electron` project shows how the real one behaves.
import { fork } from 'node:child_process';
import { EventEmitter } from 'node:events';
import type { BrowserWindowConstructorOptions, MenuItemConstructorOptions, Rectangle } from 'electron';

const PARENT_PORT = `process.parentPort = {
  postMessage: (data) => process.send(data),
  on: (_, listener) => process.on('message', (data) => listener({ data })),
};`;

/** Emits an event as Electron does, and tells whether a listener prevented it. */
export function isPrevented(emitter: EventEmitter, name: string, details = {}, ...rest: unknown[]) {
  let prevented = false;
  emitter.emit(name, { ...details, preventDefault: () => (prevented = true) }, ...rest);
  return prevented;
}

function forkUtility(script: string) {
  const execArgv = ['--import', `data:text/javascript,${encodeURIComponent(PARENT_PORT)}`];
  const child = fork(script, { serialization: 'advanced', execArgv });
  return Object.assign(child, { postMessage: (data: object) => child.send(data, () => {}) });
}

export function createStandIn({ hasLock = true, documents = '' }) {
  const ready = Promise.withResolvers<undefined>();
  const exited = Promise.withResolvers<undefined>();
  const seen = {
    isReady: false,
    windows: [] as BrowserWindow[],
    menu: [] as MenuItemConstructorOptions[],
    channels: new Map<string, (event: object, message: unknown) => unknown>(),
    schemes: new Map<string, (request: Request) => Promise<Response>>(),
    privileged: [] as unknown[],
    lockData: undefined as unknown,
    workers: [] as ReturnType<typeof forkUtility>[],
    dialogs: [] as Record<string, unknown>[],
    /** What the user picks in the next file dialogs. None left means Cancel. */
    picks: [] as string[][],
    messageChoice: 0,
    permissions: {} as { request(...args: unknown[]): void; check(): boolean },
  };
  const when =
    <Args extends unknown[], T>(mustBeReady: boolean, work: (...args: Args) => T) =>
    (...args: Args) => {
      if (seen.isReady !== mustBeReady)
        throw new Error(`This may be called only ${mustBeReady ? 'after' : 'before'} ready.`);
      return work(...args);
    };
  const pick = (options: Record<string, unknown>) => (seen.dialogs.push(options), seen.picks.shift() ?? []);

  const app = Object.assign(new EventEmitter(), {
    isPackaged: true,
    setPath: when(false, () => {}),
    setDesktopName: when(false, () => {}),
    setAppUserModelId: () => {},
    getPath: () => documents,
    getSystemLocale: when(true, () => 'de-AT'),
    requestSingleInstanceLock: (data: unknown) => ((seen.lockData = data), hasLock),
    whenReady: () => ready.promise,
    quit: () => void (isPrevented(app, 'will-quit') || app.exit()),
    exit: () => exited.resolve(undefined),
  });

  class BrowserWindow extends EventEmitter {
    options: BrowserWindowConstructorOptions;
    bounds: Rectangle = { x: 40, y: 50, width: 1100, height: 700 };
    state = { url: '', maximized: false, focused: false, destroyed: false };
    webContents = Object.assign(new EventEmitter(), {
      openWindow: () => ({ action: 'allow' }),
      setWindowOpenHandler: (handler: () => { action: string }): unknown =>
        (this.webContents.openWindow = handler),
      getURL: () => this.state.url,
      send: (channel: string, message: unknown): unknown =>
        this.emit('sent', channel, structuredClone(message)),
    });

    constructor(options: BrowserWindowConstructorOptions) {
      super();
      this.options = options;
      when(true, () => seen.windows.push(this))();
      app.emit('web-contents-created', {}, this.webContents);
    }

    loadURL = async (url: string) => void (this.state.url = url);
    maximize = () => (this.state.maximized = true);
    focus = () => (this.state.focused = true);
    isMaximized = () => this.state.maximized;
    isMinimized = () => false;
    isDestroyed = () => this.state.destroyed;
    getNormalBounds = () => this.bounds;
    setProgressBar = () => {};
    setRepresentedFilename = () => {};

    close() {
      if (this.state.destroyed || isPrevented(this, 'close')) return;
      this.state.destroyed = true;
      app.emit('window-all-closed');
    }
  }

  const display = { workArea: { x: 0, y: 0, width: 1920, height: 1040 } };
  const electron = {
    app,
    BrowserWindow,
    nativeTheme: { themeSource: 'system', shouldUseDarkColors: false },
    shell: { showItemInFolder: () => {} },
    screen: { getAllDisplays: when(true, () => [display]), getPrimaryDisplay: when(true, () => display) },
    Menu: {
      buildFromTemplate: (template: MenuItemConstructorOptions[]) => template,
      setApplicationMenu: (menu: MenuItemConstructorOptions[]) => (seen.menu = menu),
    },
    ipcMain: { handle: seen.channels.set.bind(seen.channels) },
    protocol: {
      registerSchemesAsPrivileged: when(false, (schemes: unknown[]) => (seen.privileged = schemes)),
      handle: when(true, seen.schemes.set.bind(seen.schemes)),
    },
    session: {
      defaultSession: {
        setPermissionRequestHandler: when(
          true,
          (handler: () => void) => (seen.permissions.request = handler),
        ),
        setPermissionCheckHandler: when(true, (handler: () => boolean) => (seen.permissions.check = handler)),
        setSpellCheckerEnabled: () => {},
        setSpellCheckerLanguages: () => {},
      },
    },
    utilityProcess: {
      fork: when(true, (script: string) => seen.workers[seen.workers.push(forkUtility(script)) - 1]),
    },
    dialog: {
      async showOpenDialog(_window: unknown, options: Record<string, unknown>) {
        const filePaths = pick(options);
        return { canceled: filePaths.length === 0, filePaths };
      },
      async showSaveDialog(_window: unknown, options: Record<string, unknown>) {
        const [filePath = ''] = pick(options);
        return { canceled: !filePath, filePath };
      },
      showMessageBox: async (options: Record<string, unknown>) => void seen.dialogs.push(options),
      showMessageBoxSync: (_window: unknown, options: Record<string, unknown>) => (
        seen.dialogs.push(options),
        seen.messageChoice
      ),
      showErrorBox: (title: string, content: string) => void seen.dialogs.push({ title, content }),
    },
  };

  async function becomeReady() {
    seen.isReady = true;
    ready.resolve(undefined);
    await new Promise(setImmediate);
  }

  return { electron, seen, becomeReady, exited: exited.promise };
}
