import { readdirSync, rmSync } from 'node:fs';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { explainSystemError } from './system-errors.ts';

/** The hidden file that this process fills before it gives it the name `path`. */
export function partialPathOf(path: string): string {
  return join(dirname(path), `.${basename(path)}.${process.pid}.partial`);
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Removes what this process or a killed one has half written, but not what another is writing now. */
export function discardPartials(path: string): void {
  for (const file of readdirSync(dirname(path))) {
    const [, name, pid] = /^\.(.*)\.(\d+)\.partial(?:-journal)?$/.exec(file) ?? [];
    if (name === basename(path) && (Number(pid) === process.pid || !isRunning(Number(pid))))
      rmSync(join(dirname(path), file), { force: true });
  }
}

/** Fills a hidden file beside `path`, then renames it: a final name never holds half a file. */
export async function writeFileAtomically(
  path: string,
  content: Parameters<typeof writeFile>[1],
): Promise<void> {
  const partialPath = partialPathOf(path);
  try {
    await mkdir(dirname(path), { recursive: true });
    await rm(partialPath, { force: true });
    await writeFile(partialPath, content, { flush: true });
    await rename(partialPath, path);
  } catch (error) {
    throw explainSystemError(error, path);
  } finally {
    try {
      discardPartials(path);
    } catch {
      // A folder that cannot be listed, or somebody else's leftover, is no reason to fail.
    }
  }
}
