import { existsSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { Statement } from '../../core/billing/statement.ts';
import { InputError, listNames } from '../../core/findings.ts';

/** At four bytes a character, a whole name stays below the 255 bytes that disks allow. */
const MOST_CHARACTERS = { number: 20, name: 36 };

function safePart(text: string, most: number): string {
  const words = text.normalize('NFC').replace(/[^\p{L}\p{M}\p{N}]+/gu, '-');
  return [...words].slice(0, most).join('').replace(/^-|-$/g, '');
}

/** What a disk that ignores case and the way accents are composed would see. */
function folded(name: string): string {
  return name.normalize('NFKD').toLowerCase().toUpperCase();
}

/** Safe on Windows, macOS and Linux, and distinct. Pass a whole period, so that a name does not depend on the choice. */
export function statementFileNames(statements: Pick<Statement, 'number' | 'recipient'>[]): string[] {
  const taken = new Set<string>();
  return statements.map(({ number, recipient }) => {
    // Never the name alone, which could be one that Windows reserves, such as CON.
    const stem = `${safePart(number ?? 'Draft', MOST_CHARACTERS.number)}_${safePart(recipient.name, MOST_CHARACTERS.name) || 'customer'}`;
    let name = stem;
    for (let copy = 2; taken.has(folded(name)); copy++) name = `${stem}_${copy}`;
    taken.add(folded(name));
    return `${name}.pdf`;
  });
}

export class WouldOverwriteError extends InputError {
  readonly files: string[];

  constructor(paths: string[]) {
    const files = paths.map((path) => basename(path));
    super(
      `An earlier export would be overwritten: ${listNames(files, 3)}. Choose another place, or allow overwriting.`,
      {
        file: dirname(paths[0]),
      },
    );
    this.files = files;
  }
}

export function refuseToOverwrite(paths: string[]): void {
  const existing = paths.filter((path) => existsSync(path));
  if (existing.length > 0) throw new WouldOverwriteError(existing);
}
