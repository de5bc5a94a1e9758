import { existsSync } from 'node:fs';
import { z } from 'zod';
import { logError, logFileIn } from '../log.ts';
import { programVersion } from '../paths.ts';
import { type Preferences, readPreferences, themeSchema, updatePreferences } from '../preferences.ts';
import { namePart } from '../store/parts.ts';
import { handler } from './handler.ts';

const RECENT_PROJECTS = 8;

function recentWithout(folder: string, path: string): Preferences['recentProjects'] {
  return readPreferences(folder).recentProjects.filter((recent) => recent.path !== path);
}

export const preferenceHandlers = {
  'preferences.get': handler(z.void(), (_, { dataFolder }) => {
    const { theme, recentProjects } = readPreferences(dataFolder);
    return {
      theme,
      recentProjects: recentProjects.map((recent) => ({ ...recent, exists: existsSync(recent.path) })),
      version: programVersion,
      logFile: logFileIn(dataFolder),
    };
  }),

  'preferences.setTheme': handler(z.object({ theme: themeSchema }), ({ theme }, session) => {
    updatePreferences(session.dataFolder, { theme });
    session.changed();
  }),

  /** Puts the open project first among the recent ones. */
  'preferences.rememberProject': handler(z.void(), (_, session) => {
    if (!session.hasProject || !session.project.path) return;
    const { path } = session.project;
    const opened = { path, name: session.project.get(namePart), openedAt: new Date().toISOString() };
    const recentProjects = [opened, ...recentWithout(session.dataFolder, path)].slice(0, RECENT_PROJECTS);
    updatePreferences(session.dataFolder, { recentProjects });
  }),

  'preferences.forgetProject': handler(z.object({ path: z.string() }), ({ path }, session) => {
    updatePreferences(session.dataFolder, { recentProjects: recentWithout(session.dataFolder, path) });
    session.changed();
  }),

  'log.error': handler(z.object({ details: z.string().max(20_000) }), ({ details }, { dataFolder }) => {
    logError(dataFolder, `In the window: ${details}`);
  }),
};
