import { app, dialog, Menu, type MenuItemConstructorOptions as Item } from 'electron';
import type { Command, WindowState } from '../../../preload/bridge.ts';
import type { Backend } from '../../api/backend.ts';
import { readPreferences } from '../../preferences.ts';

const separator: Item = { type: 'separator' };

async function openLog(backend: Backend): Promise<void> {
  const reply = await backend.call('files.openLog', undefined);
  if (!reply.ok) await dialog.showMessageBox({ message: reply.failure.message });
}

export function buildMenu(
  { screens, projectPath }: WindowState,
  home: string,
  backend: Backend,
  send: (command: Command) => void,
): Menu {
  const isMac = process.platform === 'darwin';
  const item = (label: string, command: Command, accelerator?: string, enabled = true): Item => ({
    label,
    accelerator,
    enabled,
    click: () => send(command),
  });
  const hasProject = projectPath !== null;
  // A lone ampersand would mark an access key.
  const recent = readPreferences(home).recentProjects.map(({ path }) =>
    item(path.replaceAll('&', '&&'), { name: 'openPath', path }),
  );

  const file: Item[] = [
    item('New Project…', { name: 'new' }, 'CmdOrCtrl+N'),
    item('Open…', { name: 'open' }, 'CmdOrCtrl+O'),
    { label: 'Open Recent', submenu: recent, enabled: recent.length > 0 },
    item('Save a Copy…', { name: 'saveCopy' }, 'CmdOrCtrl+Shift+S', hasProject),
    separator,
    item('Import a Grid…', { name: 'importGrid' }, 'CmdOrCtrl+G', hasProject),
    item('Import Readings…', { name: 'importReadings' }, 'CmdOrCtrl+I', hasProject),
    separator,
    item('Close Project', { name: 'close' }, 'CmdOrCtrl+W', hasProject),
    ...(isMac ? [] : [{ role: 'quit' } as const]),
  ];
  // The window decides whether undo means the text being typed or the project.
  const edit: Item[] = [
    item('Undo', { name: 'undo' }, 'CmdOrCtrl+Z'),
    item('Redo', { name: 'redo' }, process.platform === 'win32' ? 'Ctrl+Y' : 'CmdOrCtrl+Shift+Z'),
    separator,
    ...(['cut', 'copy', 'paste', 'selectAll'] as const).map((role) => ({ role })),
  ];
  const view: Item[] = [
    ...screens.map((title, position) =>
      item(title, { name: 'navigate', position }, position < 9 ? `CmdOrCtrl+${position + 1}` : undefined),
    ),
    separator,
    ...(['zoomIn', 'zoomOut', 'resetZoom', 'togglefullscreen'] as const).map((role) => ({ role })),
    ...(app.isPackaged ? [] : [{ role: 'toggleDevTools' } as const]),
  ];
  const help: Item[] = [
    item('About and Shortcuts', { name: 'about' }, 'F1'),
    { label: 'Open the Error Log', click: () => void openLog(backend) },
  ];

  return Menu.buildFromTemplate([
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    { label: '&File', submenu: file },
    { label: '&Edit', submenu: edit },
    { label: '&View', submenu: view },
    ...(isMac ? [{ role: 'windowMenu' } as const] : []),
    { label: '&Help', role: 'help', submenu: help },
  ]);
}
