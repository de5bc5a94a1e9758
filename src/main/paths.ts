import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

function findPackageRoot(folder: string): string {
  if (existsSync(join(folder, 'package.json'))) return folder;
  if (dirname(folder) === folder) throw new Error('Fairfeeder cannot find its own package.json.');
  return findPackageRoot(dirname(folder));
}

/** The same folder whether the source, the build or the packaged app is running. */
export const packageRoot: string = findPackageRoot(import.meta.dirname);

export const programVersion: string = (
  JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8')) as { version: string }
).version;

export const workerScript: string = import.meta.filename.endsWith('.ts')
  ? join(packageRoot, 'src/main/jobs/worker.ts')
  : join(packageRoot, 'out/main/worker.js');

export function resourcePath(...parts: string[]): string {
  return join(packageRoot, 'resources', ...parts);
}
