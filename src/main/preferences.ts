import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { partialPathOf } from './atomic-file.ts';

export const themeSchema = z.enum(['system', 'light', 'dark']);

/** Whatever is missing or damaged falls back to its default. */
const preferencesSchema = z.object({
  theme: themeSchema.catch('system'),
  recentProjects: z.array(z.object({ path: z.string(), name: z.string(), openedAt: z.string() })).catch([]),
  window: z
    .object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), maximized: z.boolean() })
    .nullable()
    .catch(null),
});

export type Preferences = z.infer<typeof preferencesSchema>;

const fileIn = (folder: string): string => join(folder, 'preferences.json');

export function readPreferences(folder: string): Preferences {
  try {
    return preferencesSchema.parse(JSON.parse(readFileSync(fileIn(folder), 'utf8')));
  } catch {
    return preferencesSchema.parse({});
  }
}

/** Synchronous, so that it also works while the app quits. */
export function updatePreferences(folder: string, changes: Partial<Preferences>): void {
  const partialFile = partialPathOf(fileIn(folder));
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(partialFile, JSON.stringify({ ...readPreferences(folder), ...changes }, null, 2));
    renameSync(partialFile, fileIn(folder));
  } catch {
    // A home folder that cannot be written to must not keep anybody from working.
  }
}
