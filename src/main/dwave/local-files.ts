import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { z } from 'zod';
import { writeFileAtomically } from '../atomic-file.ts';

/** A file name that stands for `content`. */
export function fingerprint(content: unknown): string {
  return createHash('sha256').update(JSON.stringify(content)).digest('hex').slice(0, 32);
}

/** Nothing if the file is absent or damaged: all that is kept this way can be chosen or worked out again. */
export function readKept<T>(file: string, schema: z.ZodType<T>): T | undefined {
  try {
    return schema.parse(JSON.parse(readFileSync(file, 'utf8')));
  } catch {
    return undefined;
  }
}

export function keep(file: string, content: unknown): Promise<void> {
  return writeFileAtomically(file, JSON.stringify(content));
}
