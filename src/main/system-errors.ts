import { InputError } from '../core/findings.ts';

const DISK_FULL = 'The disk is full. Free some space and try again; nothing that was saved is lost.';
const READ_ONLY =
  'The file or its folder is read-only, or you lack permission. Use a folder that you can write to.';
export const DAMAGED =
  'The project file is damaged, and was left as it is. Open a backup or an earlier copy of it.';
export const NOT_A_PROJECT =
  'This is not a Fairfeeder project, or its start is damaged. It was left as it is.';

/** By prefix, since SQLite adds details to its codes. */
const CAUSES: Record<string, string> = {
  ENOSPC: DISK_FULL,
  EDQUOT: DISK_FULL,
  EFBIG: DISK_FULL,
  SQLITE_FULL: DISK_FULL,
  EROFS: READ_ONLY,
  EACCES: READ_ONLY,
  EPERM: READ_ONLY,
  SQLITE_READONLY: READ_ONLY,
  SQLITE_CANTOPEN: READ_ONLY,
  ENOENT: 'There is no such file or folder.',
  EISDIR: 'This is a folder, where a file is needed.',
  ENOTDIR: 'Part of this path is a file, where a folder is needed.',
  EEXIST: 'There is already a file with this name.',
  ENAMETOOLONG: 'The name is too long for this disk.',
  EBUSY: 'The file is open in another program. Close it there and try again.',
  SQLITE_BUSY: 'The project is open in another Fairfeeder window or command. Close it there and try again.',
  SQLITE_NOTADB: NOT_A_PROJECT,
  SQLITE_CORRUPT: DAMAGED,
  SQLITE_IOERR: 'The disk refused to read or write the project. It may be full or disconnected.',
};

/** SQLite's errors name no file, so they get that of the project; any other names its own. */
export function explainProjectError(error: unknown, projectPath?: string | null): unknown {
  const fromSqlite = error instanceof Error && error.name === 'SqliteError';
  return explainSystemError(error, (fromSqlite && projectPath) || undefined);
}

/** Turns trouble with a disk or a file into a message for the user, and returns any other error as it is. */
export function explainSystemError(error: unknown, file?: string): unknown {
  const { code, path } = (error ?? {}) as NodeJS.ErrnoException;
  const known = typeof code === 'string' && Object.keys(CAUSES).find((prefix) => code.startsWith(prefix));
  return known ? new InputError(CAUSES[known], { file: file ?? path }) : error;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
