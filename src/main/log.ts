import { appendFileSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { programVersion } from './paths.ts';

const LARGEST_LOG_BYTES = 1_000_000;

export function logFileIn(folder: string): string {
  return join(folder, 'errors.log');
}

/** Appends an unexpected error to the local log. Returns the log's path, or `null` if it cannot be written. */
export function logError(folder: string, error: unknown): string | null {
  const file = logFileIn(folder);
  const details = error instanceof Error ? (error.stack ?? error.message) : String(error);
  try {
    mkdirSync(folder, { recursive: true });
    if ((statSync(file, { throwIfNoEntry: false })?.size ?? 0) > LARGEST_LOG_BYTES)
      renameSync(file, `${file}.old`);
    appendFileSync(
      file,
      `${new Date().toISOString()} Fairfeeder ${programVersion} ${process.platform}\n${details}\n\n`,
    );
    return file;
  } catch {
    return null;
  }
}
