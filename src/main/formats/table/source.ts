import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { InputError } from '../../../core/findings.ts';
import { explainSystemError } from '../../system-errors.ts';

export const MAX_FILE_BYTES = 2 ** 30;
export const CHUNK_BYTES = 2 ** 16;

/** Bytes that can be read any number of times, a piece at a time: a file, or a member of a ZIP. */
export interface Source {
  /** For messages: `grid.csv`, or `downloads.zip/may/12.csv`. */
  name: string;
  size: number;
  chunks(): Iterable<Uint8Array>;
}

/** Runs a file operation, and turns the failures that a user can mend into an `InputError`. */
export function withFileErrors<T>(path: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ELOOP') throw new InputError('This link leads back to itself.', { file: path });
    if (code === 'EACCES' || code === 'EPERM')
      throw new InputError('You do not have permission to use this file.', { file: path });
    throw explainSystemError(error, path);
  }
}

export function fileSource(path: string): Source {
  const stats = withFileErrors(path, () => statSync(path));
  if (!stats.isFile()) {
    throw new InputError(
      stats.isDirectory() ? 'This is a folder, not a file.' : 'This is not a plain file.',
      { file: path },
    );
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
