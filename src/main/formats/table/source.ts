import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { InputError } from '../../../core/findings.ts';

export const MAX_FILE_BYTES = 2 ** 30;
export const CHUNK_BYTES = 2 ** 16;

/** Bytes that can be read any number of times, a piece at a time: a file, or a member of a ZIP. */
export interface Source {
  /** For messages: `grid.csv`, or `downloads.zip/may/12.csv`. */
  name: string;
  size: number;
  chunks(): Iterable<Uint8Array>;
}

const CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file.',
  ENOTDIR: 'There is no such file.',
  EACCES: 'You do not have permission to use this file.',
  EPERM: 'You do not have permission to use this file.',
  EISDIR: 'This is a folder, not a file.',
  EBUSY: 'Another program has this file open. Close it there and try again.',
  ENOSPC: 'The disk is full.',
  EROFS: 'This disk cannot be written to.',
  ELOOP: 'This link leads back to itself.',
  ENAMETOOLONG: 'This name is too long for a file.',
};

/** Runs a file operation, and turns the failures that a user can mend into an `InputError`. */
export function withFileErrors<T>(path: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''];
    throw cause ? new InputError(cause, { file: path }) : error;
  }
}

export function fileSource(path: string): Source {
  const stats = withFileErrors(path, () => statSync(path));
  if (!stats.isFile()) {
    throw new InputError(stats.isDirectory() ? CAUSES.EISDIR : 'This is not a plain file.', { file: path });
  }
  if (stats.size > MAX_FILE_BYTES) {
    throw new InputError('This file is larger than the limit of 1 GB. Split it up.', { file: path });
  }
  return {
    name: basename(path),
    size: stats.size,
    *chunks() {
      const handle = withFileErrors(path, () => openSync(path, 'r'));
      try {
        for (;;) {
          const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
          const length = withFileErrors(path, () => readSync(handle, chunk));
          if (length === 0) return;
          yield chunk.subarray(0, length);
        }
      } finally {
        closeSync(handle);
      }
    },
  };
}

export function bytesSource(name: string, content: Uint8Array | string): Source {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  return {
    name,
    size: bytes.length,
    *chunks() {
      for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
    },
  };
}

export function readBytes(source: Source): Buffer {
  return Buffer.concat([...source.chunks()]);
}

export function firstBytes(source: Source): Buffer {
  for (const chunk of source.chunks()) if (chunk.length > 0) return Buffer.from(chunk);
  return Buffer.alloc(0);
}
