import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { explainSystemError } from './system-errors.ts';

/** Lets `write` fill a hidden file beside `path`, then renames it: a final name never holds half a file. */
export async function replaceFile(
  path: string,
  write: (partialPath: string) => Promise<unknown> | unknown,
): Promise<void> {
  const partialPath = join(dirname(path), `.${basename(path)}.partial`);
  try {
    await mkdir(dirname(path), { recursive: true });
    await rm(partialPath, { force: true });
    await write(partialPath);
    await rename(partialPath, path);
  } catch (error) {
    await rm(partialPath, { force: true }).catch(() => {});
    throw explainSystemError(error, path);
  }
}

export function writeFileAtomically(path: string, content: Parameters<typeof writeFile>[1]): Promise<void> {
  return replaceFile(path, (partialPath) => writeFile(partialPath, content, { flush: true }));
}
