import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  openSync,
  readdirSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { dirname, join, parse } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { InputError } from '../../core/findings.ts';
import { discardPartials, partialPathOf } from '../atomic-file.ts';
import { DAMAGED, explainSystemError, NOT_A_PROJECT } from '../system-errors.ts';
import { type Migration, MIGRATIONS } from './migrations.ts';

/** "FFdr", in the header of every project file. */
const APPLICATION_ID = 0x46466472;
const APPLICATION_ID_OFFSET = 68;
const SQLITE_MAGIC = 'SQLite format 3\0';
const LOCK_WAIT_MS = 500;

export interface OpenOptions {
  /** For looking only: other readers may have the file open, and its folder may be read-only. */
  readOnly?: boolean;
  migrations?: Migration[];
}

function configure(db: Database): Database {
  db.pragma('foreign_keys = ON');
  // What is deleted must not linger in free pages of a file that gets mailed.
  db.pragma('secure_delete = ON');
  db.pragma('trusted_schema = OFF');
  return db;
}

function formatVersion(db: Database): number {
  return db.pragma('user_version', { simple: true }) as number;
}

/** All steps or none: a kill in between leaves the old format. */
function migrate(db: Database, migrations: Migration[]): Database {
  db.transaction(() => {
    for (const migration of migrations.slice(formatVersion(db))) migration(db);
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${migrations.length}`);
  })();
  return db;
}

function initialise(path: string): Database {
  const db = configure(new Sqlite(path));
  db.pragma('auto_vacuum = INCREMENTAL');
  return migrate(db, MIGRATIONS);
}

/** Whoever has a replaced file open would go on saving into one that no longer has a name. */
function refuseIfInUse(path: string): void {
  if (!existsSync(path)) return;
  refuseIfOpenHere(path);
  let db: Database | undefined;
  try {
    db = new Sqlite(path, { fileMustExist: true, timeout: LOCK_WAIT_MS });
    db.exec('BEGIN EXCLUSIVE; ROLLBACK');
  } catch (error) {
    // Any other failure means that it is no working database, and so in nobody's use.
    if ((error as { code?: string }).code?.startsWith('SQLITE_BUSY')) throw error;
  } finally {
    db?.close();
  }
}

/** Writes a database under a hidden name first, so that `path` never holds half of one. */
function writeWhole(path: string, write: (partialPath: string) => void): void {
  const existed = existsSync(path);
  const partialPath = partialPathOf(path);
  try {
    accessSync(dirname(path), constants.W_OK);
  } catch (error) {
    throw explainSystemError(error, dirname(path));
  }
  try {
    discardPartials(path);
    write(partialPath);
    const descriptor = openSync(partialPath, 'r+');
    fsyncSync(descriptor);
    closeSync(descriptor);
    if (!existed && existsSync(path))
      throw new InputError('Another program has just made a file with this name. Try again.', { file: path });
    refuseIfInUse(path);
    // A journal left by an earlier file of this name would be played back into the new one.
    rmSync(`${path}-journal`, { force: true });
    renameSync(partialPath, path);
  } catch (error) {
    discardPartials(path);
    throw explainSystemError(error, path);
  }
}

export function createDatabaseFile(path: string): void {
  writeWhole(path, (partialPath) => initialise(partialPath).close());
}

export function copyDatabase(db: Database, path: string): void {
  writeWhole(path, (partialPath) => db.prepare('VACUUM INTO ?').run(partialPath));
}

/** A database that spills to disk as it grows, and vanishes when it is closed. */
export function temporaryDatabase(): Database {
  return initialise('');
}

/** The copies that migrations of `path` have left beside it. */
export function backupsOf(path: string): string[] {
  const { dir, name, ext } = parse(path);
  return readdirSync(dir || '.')
    .filter((file) => file.startsWith(`${name}.backup-format-`) && file.endsWith(ext))
    .map((file) => join(dir, file));
}

function freeBackupPath(path: string, version: number): string {
  const { dir, name, ext } = parse(path);
  for (let copy = 1; ; copy++) {
    const candidate = join(dir, `${name}.backup-format-${version}${copy > 1 ? `-${copy}` : ''}${ext}`);
    if (!existsSync(candidate)) return candidate;
  }
}

/** Looks without SQLite, which may write to a database of another program just by opening it. */
function checkHeader(path: string): void {
  const header = Buffer.alloc(100);
  const descriptor = openSync(path, 'r');
  try {
    readSync(descriptor, header);
  } finally {
    closeSync(descriptor);
  }
  if (header.toString('latin1', 0, SQLITE_MAGIC.length) !== SQLITE_MAGIC) {
    throw new InputError(NOT_A_PROJECT, { file: path });
  }
  if (header.readUInt32BE(APPLICATION_ID_OFFSET) !== APPLICATION_ID) {
    throw new InputError(
      'This is a database of another program, not a Fairfeeder project. It was left as it is.',
      { file: path },
    );
  }
}

/** Files that this process has open. On POSIX, reading the header of one would drop SQLite's lock on it. */
const openFiles = new Map<string, Database>();

function fileKey(path: string): string {
  const { dev, ino } = statSync(path, { bigint: true });
  return `${dev}:${ino}`;
}

function refuseIfOpenHere(path: string): void {
  if (openFiles.get(fileKey(path))?.open)
    throw new InputError('This project is open already.', { file: path });
}

export function openDatabase(
  path: string,
  { readOnly = false, migrations = MIGRATIONS }: OpenOptions = {},
): Database {
  let db: Database | undefined;
  try {
    refuseIfOpenHere(path);
    checkHeader(path);
    const hadJournal = existsSync(`${path}-journal`);
    if (!readOnly) for (const target of [path, dirname(path)]) accessSync(target, constants.W_OK);
    // Not SQLite's read-only mode, which could not undo the half-finished write of a killed program.
    db = configure(new Sqlite(path, { fileMustExist: true, timeout: LOCK_WAIT_MS }));
    if (!readOnly) {
      db.pragma('locking_mode = EXCLUSIVE');
      // Under this lock the journal would otherwise keep old pages, erased names among them.
      db.pragma('journal_mode = TRUNCATE');
      db.exec('BEGIN EXCLUSIVE; COMMIT');
    }
    const version = formatVersion(db);
    if (version > migrations.length) {
      throw new InputError(
        `This project was saved by a newer Fairfeeder (format ${version}; this one reads up to ${migrations.length}). Update Fairfeeder to open it. It was left as it is.`,
        { file: path },
      );
    }
    if (version < 1 || db.pragma('quick_check(1)', { simple: true }) !== 'ok')
      throw new InputError(DAMAGED, { file: path });
    if (version < migrations.length) {
      copyDatabase(db, freeBackupPath(path, version));
      migrate(db, migrations);
    }
    // A killed program can leave a journal with nothing to undo. A write takes it over, so that closing removes it.
    if (!readOnly && hadJournal) db.pragma(`user_version = ${migrations.length}`);
    openFiles.set(fileKey(path), db);
    return db;
  } catch (error) {
    if (db) closeDatabase(db);
    throw explainSystemError(error, path);
  }
}

/** Leaves one file: going back to the default journal mode removes the journal. */
export function closeDatabase(db: Database): void {
  try {
    if (db.inTransaction) db.exec('ROLLBACK');
    db.pragma('journal_mode = DELETE');
  } catch {
    // A file that is damaged or locked by another instance has no journal of ours.
  }
  db.close();
}
