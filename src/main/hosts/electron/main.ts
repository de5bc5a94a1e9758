import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { app, type BrowserWindow, dialog, Menu, nativeTheme } from 'electron';
import { CHANNELS, type Command } from '../../../preload/bridge.ts';
import { type Backend, createBackend } from '../../api/backend.ts';
import { logError } from '../../log.ts';
import { readPreferences } from '../../preferences.ts';
import { dataFolder } from '../../user-data.ts';
import { answerWindow } from './ipc.ts';
import { buildMenu } from './menu.ts';
import { registerAppScheme, secureSession } from './security.ts';
import { spawnUtilityWorker } from './utility-worker.ts';
import { createWindow } from './window.ts';

const home = dataFolder();
let window: BrowserWindow | undefined;
/** Commands that came before the window listened; `null` once it does. */
let heldCommands: Command[] | null = [];

function send(channel: string, message: unknown): void {
  if (window && !window.isDestroyed()) window.webContents.send(channel, message);
}

function sendCommand(command: Command): void {
  if (heldCommands) heldCommands.push(command);
  else send(CHANNELS.command, command);
}

function bringForward(path: unknown): void {
  if (typeof path === 'string') sendCommand({ name: 'openPath', path });
  if (!window || window.isDestroyed()) return;
  if (window.isMinimized()) window.restore();
  window.focus();
}

function reportFault(error: unknown): void {
  const logFile = logError(home, error);
  dialog.showErrorBox(
    'Something went wrong',
    `${String(error)}${logFile ? `\n\nDetails are in ${logFile}` : ''}`,
  );
}

/** Forwards the backend's events, shows progress on the taskbar, and asks before work is cut short. */
function followBackend(backend: Backend, shown: BrowserWindow): void {
  let runningLabel: string | undefined;
  backend.subscribe((event) => {
    send(CHANNELS.event, JSON.stringify(event));
    if (event.type === 'changed') nativeTheme.themeSource = readPreferences(home).theme;
    else if (!shown.isDestroyed()) {
      runningLabel = event.jobs.at(0)?.label;
      shown.setProgressBar(event.jobs.at(0)?.fraction ?? -1);
    }
  });
  shown.on('close', (event) => {
    if (runningLabel === undefined) return;
    const choice = dialog.showMessageBoxSync(shown, {
      type: 'question',
      message: `"${runningLabel}" has not finished.`,
      detail: 'If you quit, it stops. A settlement can be resumed later.',
      buttons: ['Keep working', 'Quit'],
      defaultId: 0,
      cancelId: 0,
    });
    if (choice === 0) event.preventDefault();
  });
}

function start(): void {
  const backend = createBackend({ spawnWorker: spawnUtilityWorker, dataFolder: home });
  app.once('will-quit', (event) => {
    // Closing the project is what leaves it as one file.
    event.preventDefault();
    void backend
      .close()
      .catch(reportFault)
      .then(() => app.exit());
  });

  nativeTheme.themeSource = readPreferences(home).theme;
  secureSession();
  Menu.setApplicationMenu(buildMenu({ screens: [], projectPath: null }, home, backend, sendCommand));
  const shown = (window = createWindow(home));
  followBackend(backend, shown);
  answerWindow(shown, backend, {
    onReady() {
      for (const command of heldCommands ?? []) send(CHANNELS.command, command);
      heldCommands = null;
    },
    onState(state) {
      Menu.setApplicationMenu(buildMenu(state, home, backend, sendCommand));
      if (process.platform === 'darwin') shown.setRepresentedFilename(state.projectPath ?? '');
    },
  });
}

process.on('uncaughtException', reportFault);
process.on('unhandledRejection', reportFault);

// The lock belongs to this folder, so it is set first. Chromium's own files stay apart from ours.
mkdirSync(join(home, 'Chromium'), { recursive: true });
app.setPath('userData', join(home, 'Chromium'));

const named = process.argv.slice(1).findLast((argument) => /^[^-].*\.fairfeeder$/i.test(argument));
const projectPath = named ? resolve(named) : null;

if (app.requestSingleInstanceLock({ projectPath })) {
  registerAppScheme();
  if (process.platform === 'linux') app.setDesktopName('org.fairfeeder.app.desktop');
  if (process.platform === 'win32') app.setAppUserModelId('org.fairfeeder.app');
  bringForward(projectPath);
  app.on('second-instance', (_event, _argv, _folder, data) =>
    bringForward((data as { projectPath?: unknown } | null)?.projectPath),
  );
  // macOS names a double-clicked file by this event, which may come before `ready`.
  app.on('open-file', (event, path) => {
    event.preventDefault();
    bringForward(path);
  });
  app.on('window-all-closed', () => app.quit());
  // Not awaited: Electron gets ready only once this module has finished loading.
  app
    .whenReady()
    .then(start)
    .catch((error: unknown) => {
      reportFault(error);
      app.exit(1);
    });
} else app.quit();
