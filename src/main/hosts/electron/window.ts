import { join } from 'node:path';
import { app, BrowserWindow, dialog, Menu, nativeTheme, type Rectangle, screen } from 'electron';
import { logError } from '../../log.ts';
import { packageRoot, resourcePath } from '../../paths.ts';
import { readPreferences, updatePreferences } from '../../preferences.ts';
import { appOrigin } from './security.ts';

const FIRST_SIZE = { width: 1360, height: 860 };
/** Enough of the title bar to take hold of. */
const GRIP = { width: 120, height: 30 };

/** False once the screen that the window was on has been unplugged. */
function isWithinReach({ x, y, width }: Rectangle): boolean {
  return screen
    .getAllDisplays()
    .some(
      ({ workArea: area }) =>
        Math.min(x + width, area.x + area.width) - Math.max(x, area.x) >= GRIP.width &&
        y + GRIP.height > area.y &&
        y + GRIP.height < area.y + area.height,
    );
}

function startingBounds(saved: Rectangle | null): Partial<Rectangle> {
  if (saved && isWithinReach(saved))
    return { x: saved.x, y: saved.y, width: saved.width, height: saved.height };
  const { width, height } = screen.getPrimaryDisplay().workArea;
  return { width: Math.min(FIRST_SIZE.width, width), height: Math.min(FIRST_SIZE.height, height) };
}

function offerReloadAfterCrash(window: BrowserWindow, home: string): void {
  window.webContents.on('render-process-gone', (_event, { reason, exitCode }) => {
    if (reason === 'clean-exit' || window.isDestroyed()) return;
    logError(home, `The window's process ended: ${reason}, status ${exitCode}`);
    void dialog
      .showMessageBox(window, {
        type: 'error',
        message: 'The window stopped working.',
        detail: 'All finished changes are saved.',
        buttons: ['Reload', 'Quit'],
      })
      .then(({ response }) => (response === 0 ? window.reload() : app.quit()));
  });
}

export function createWindow(home: string): BrowserWindow {
  const saved = readPreferences(home).window;
  const window = new BrowserWindow({
    ...startingBounds(saved),
    minWidth: 960,
    minHeight: 600,
    title: 'Fairfeeder',
    icon: resourcePath('icons', 'icon.png'),
    // The page's own colour, so that the window can show at once without a flash.
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#111918' : '#f5f5f0',
    webPreferences: {
      preload: join(packageRoot, 'out/preload/index.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false,
    },
  });
  if (saved?.maximized) window.maximize();
  window.on('close', () =>
    updatePreferences(home, { window: { ...window.getNormalBounds(), maximized: window.isMaximized() } }),
  );
  window.webContents.on('context-menu', (_event, { isEditable, selectionText }) => {
    const roles = isEditable ? (['cut', 'copy', 'paste', 'selectAll'] as const) : (['copy'] as const);
    if (isEditable || selectionText)
      Menu.buildFromTemplate(roles.map((role) => ({ role }))).popup({ window });
  });
  offerReloadAfterCrash(window, home);
  const locale = process.env.FAIRFEEDER_LOCALE ?? app.getSystemLocale();
  window
    .loadURL(`${appOrigin}/?${new URLSearchParams({ locale })}`)
    .catch((error: unknown) => logError(home, error));
  return window;
}
