import { createWriteStream } from 'node:fs';
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { InputError } from '../../../core/findings.ts';

/** A browser does not tell where a dropped file lies, so it sends a copy, which lives as long as the host. */
export class Uploads {
  #folder?: Promise<string>;

  /** `parts` are the folders and the name to store it under. Returns the path of the copy. */
  async store(parts: string[], content: Readable): Promise<string> {
    const plain = (part: string): boolean => !/^\.{0,2}$|[/\\\0]/.test(part);
    if (parts.length === 0 || !parts.every(plain)) {
      throw new InputError('This name cannot be used for a file.', { file: parts.join('/') });
    }
    this.#folder ??= mkdtemp(join(tmpdir(), 'fairfeeder-dropped-'));
    const path = join(await this.#folder, ...parts);
    await mkdir(dirname(path), { recursive: true });
    await pipeline(content, createWriteStream(path));
    return path;
  }

  async removeAll(): Promise<void> {
    if (this.#folder) await rm(await this.#folder, { recursive: true, force: true });
  }
}
