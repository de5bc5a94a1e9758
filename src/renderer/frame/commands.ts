import type { Command } from '../../preload/bridge.ts';
import { call } from '../lib/api.ts';
import type { App } from '../lib/app.svelte.ts';
import { startImport } from '../lib/imports.ts';
import { closeProject, newProject, openProject, saveCopy } from '../lib/project-files.ts';
import { availableScreens } from './screens.ts';

/** Text that has been typed and not yet committed, which undo must take back before any edit of the project. */
function isTyping(): boolean {
  return (
    document.activeElement?.matches(
      'textarea, input:not([type="checkbox"], [type="radio"], [type="range"])',
    ) ?? false
  );
}

export async function stepHistory(app: App, direction: 'undo' | 'redo'): Promise<void> {
  await app.refresh();
  const label = app.project?.[`${direction}Label`];
  if (!label) return;
  await app.attempt(async () => {
    await call(`project.${direction}`);
    app.toast(`${direction === 'undo' ? 'Undone' : 'Redone'}: ${label}`);
  });
}

export async function runCommand(app: App, command: Command): Promise<void> {
  if ((command.name === 'undo' || command.name === 'redo') && isTyping()) {
    return void document.execCommand(command.name);
  }
  if (command.name === 'openPath') return openProject(app, command.path);
  // A dialog is modal for the menus too.
  if (document.querySelector('dialog[open]')) return;
  switch (command.name) {
    case 'new':
      return newProject(app);
    case 'open':
      return openProject(app);
    case 'saveCopy':
      return saveCopy(app);
    case 'close':
      return closeProject(app);
    case 'importGrid':
      return startImport(app, 'grid');
    case 'importReadings':
      return startImport(app, 'readings');
    case 'undo':
    case 'redo':
      return stepHistory(app, command.name);
    case 'about':
      app.showingAbout = true;
      return;
    case 'navigate': {
      const screen = availableScreens(Boolean(app.project))[command.position];
      if (screen) app.navigate(screen.id);
    }
  }
}

/** The shortcuts of the browser host. In the desktop app the menus hold them. */
export function commandForKey(event: KeyboardEvent): Command | undefined {
  const command = event.ctrlKey || event.metaKey;
  if (event.defaultPrevented || (command && event.altKey)) return undefined;
  if (event.altKey && /^Digit[1-9]$/.test(event.code) && !isTyping()) {
    return { name: 'navigate', position: Number(event.code.at(-1)) - 1 };
  }
  const key = command ? `${event.shiftKey ? 'shift+' : ''}${event.key.toLowerCase()}` : '';
  if (key === 'o') return { name: 'open' };
  if (key === 'shift+s') return { name: 'saveCopy' };
  if (isTyping()) return undefined;
  if (key === 'z') return { name: 'undo' };
  return key === 'y' || key === 'shift+z' ? { name: 'redo' } : undefined;
}
