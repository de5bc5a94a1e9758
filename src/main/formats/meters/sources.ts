import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../../../core/findings.ts';
import {
  checkFolderSize,
  fileSource,
  isSystemFile,
  type Source,
  unpack,
  withFileErrors,
} from '../table/index.ts';

export interface MeterSource extends Source {
  /** It came in a ZIP or a folder, where other things may lie among the readings. */
  bundled: boolean;
}

const NOT_TABLES = /\.(pdf|png|jpe?g|gif|docx?|odt|rtf|html?|md|json|xml|exe|sqlite|fairfeeder)$/i;
const byName = new Intl.Collator('en', { numeric: true }).compare;

export function mayBeTable({ name }: Source): boolean {
  return !NOT_TABLES.test(name);
}

/** A file, the files in a ZIP, or those directly in a folder. `name` stands for `path` in messages. */
export function sourcesAt(path: string, name: string): MeterSource[] {
  if (!withFileErrors(path, () => statSync(path)).isDirectory()) {
    const source = { ...fileSource(path), name };
    const members = unpack(source).sort((a, b) => byName(a.name, b.name));
    if (members.length === 0) throw new InputError('This ZIP is empty.', { file: name });
    return members.map((member) => ({ ...member, bundled: member !== source }));
  }
  const files = withFileErrors(path, () => readdirSync(path, { withFileTypes: true }))
    .filter((entry) => entry.isFile() && !isSystemFile(entry.name))
    .map((entry) => entry.name);
  if (files.length === 0) throw new InputError('This folder holds no files.', { file: name });
  checkFolderSize(files.length, name);
  return files
    .sort(byName)
    .flatMap((file) => sourcesAt(join(path, file), `${name}/${file}`))
    .map((source) => ({ ...source, bundled: true }));
}

/** Each path once, by its file's name, with as many folders as it takes to tell it from the others. */
export function namePaths(paths: string[]): { path: string; name: string }[] {
  const unique = [...new Map(paths.map((path) => [resolve(path), path]))];
  const sameName = Map.groupBy(unique, ([full]) => basename(full));
  return unique.map(([full, path]) => {
    const rivals = (sameName.get(basename(full)) ?? []).filter(([other]) => other !== full);
    let [name, folder] = [basename(full), dirname(full)];
    while (basename(folder) && rivals.some(([other]) => other.replaceAll('\\', '/').endsWith(`/${name}`))) {
      [name, folder] = [`${basename(folder)}/${name}`, dirname(folder)];
    }
    return { path, name };
  });
}

/** The meter ids that files give: their names, with their folders where two names are alike. */
export function idsFromNames(files: string[]): Map<string, string> {
  const stem = (file: string): string =>
    file.replace(/\.(csv|tsv|txt|dat|xls[xm]?|zip)(?=\/|$)/gi, '').normalize();
  const short = (file: string): string => stem(file).split('/').at(-1) || file;
  const sameStem = Map.groupBy(new Set(files.map(stem)), short);
  return new Map(
    files.map((file) => [file, sameStem.get(short(file))?.length === 1 ? short(file) : stem(file)]),
  );
}
