import type { Screen } from '../lib/screen.ts';

export interface ListedScreen extends Screen {
  id: string;
}

const found = import.meta.glob<Screen>('../screens/*/screen.ts', { eager: true, import: 'default' });

const screens: ListedScreen[] = Object.entries(found)
  .map(([path, screen]) => ({ ...screen, id: path.split('/')[2] }))
  .sort((a, b) => a.order - b.order);

/** The start screen stands in for a project's screens while none is open. */
export function availableScreens(hasProject: boolean): ListedScreen[] {
  return screens.filter(({ id, tool }) => tool || hasProject === (id !== 'start'));
}
