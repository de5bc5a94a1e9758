import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { packageRoot } from '../../src/main/paths.ts';

export const fixture = (...parts: string[]) => join(packageRoot, 'test/fixtures', ...parts);

/** Reference material that may not be copied into the project. Use with `describe.skipIf(!hasShared)`. */
export const shared = (...parts: string[]) => join(packageRoot, '../shared', ...parts);
export const hasShared = existsSync(shared('README.md'));

/** A folder holding `files`, removed when the test ends. */
export function scratch(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'fairfeeder-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
