import { readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, posix, relative, resolve, sep } from 'node:path';
import { InputError, type FindingSubject } from '../../../core/findings.ts';
import {
  checkFolderSize,
  fileSource,
  isSystemFile,
  isZip,
  type Source,
  textChunks,
  unpack,
  withFileErrors,
} from '../table/index.ts';

const HEAD_CHARACTERS = 20_000;

/** A file within the folder or ZIP that it may not leave. */
export interface GridFile extends Source {
  /** From the top of that folder, with forward slashes. */
  path: string;
  /** A file that this one refers to. As on Windows, letter case and the kind of slash do not count. */
  neighbour(reference: string, where?: FindingSubject): GridFile | undefined;
}

export interface GridFiles {
  name: string;
  /** Whether the user pointed at just this file, rather than at a folder, a ZIP or several files. */
  single: boolean;
  files: GridFile[];
}

type Lookup = (path: string, where: FindingSubject) => GridFile | undefined;

function outsideFolder(reference: string, where: FindingSubject): InputError {
  return new InputError(
    `"${reference}" lies outside the grid's own folder, so it is not read. Copy it into that folder.`,
    where,
  );
}

function gridFile(source: Source, path: string, lookup: Lookup): GridFile {
  return {
    name: source.name,
    size: source.size,
    chunks: () => source.chunks(),
    path,
    neighbour(reference, where = { file: source.name }) {
      const slashed = reference.replaceAll('\\', '/');
      const target = posix.join(posix.dirname(path), slashed);
      if (/^(\/|[a-z]:)/i.test(slashed) || /^\.\.(\/|$)/.test(target)) throw outsideFolder(reference, where);
      return lookup(target, where);
    },
  };
}

function folderLookup(root: string): Lookup {
  const listings = new Map<string, string[]>();
  const list = (folder: string): string[] => {
    const names = listings.get(folder) ?? (statSync(folder).isDirectory() ? readdirSync(folder) : []);
    listings.set(folder, names);
    return names;
  };
  const lookup: Lookup = (path, where) =>
    withFileErrors(path, () => {
      const realRoot = realpathSync(root);
      let found = realRoot;
      for (const part of path.split('/')) {
        const names = list(found);
        const name = names.includes(part)
          ? part
          : names.find((it) => it.toLowerCase() === part.toLowerCase());
        if (name === undefined) return undefined;
        found = realpathSync(join(found, name));
        const way = relative(realRoot, found);
        if (way.split(sep)[0] === '..' || isAbsolute(way)) throw outsideFolder(path, where);
      }
      if (!statSync(found).isFile()) return undefined;
      return gridFile({ ...fileSource(found), name: path }, path, lookup);
    });
  return lookup;
}

/** The files at the top of a folder, or else those one level down, where unpacking a ZIP often leaves them. */
function folderFiles(root: string, inner = ''): string[] {
  const entries = withFileErrors(root, () => readdirSync(join(root, inner), { withFileTypes: true })).filter(
    ({ name }) => !isSystemFile(name) && !name.startsWith('.') && name !== '__MACOSX',
  );
  checkFolderSize(entries.length, root);
  if (inner === '' && entries.length === 1 && entries[0].isDirectory())
    return folderFiles(root, entries[0].name);
  return entries.filter((entry) => !entry.isDirectory()).map(({ name }) => posix.join(inner, name));
}

/** Files that know only of each other, as the members of a ZIP do. */
export function packedFiles(name: string, sources: Source[]): GridFiles {
  const byPath = new Map<string, GridFile>();
  for (const source of sources) {
    const path = source.name.startsWith(`${name}/`) ? source.name.slice(name.length + 1) : source.name;
    const file = gridFile(source, path, (wanted) => byPath.get(wanted.toLowerCase()));
    byPath.set(posix.normalize(path).toLowerCase(), file);
  }
  return { name, single: sources.length === 1, files: [...byPath.values()] };
}

export function openGridFiles(paths: string[]): GridFiles {
  if (paths.length === 0) throw new InputError('No grid file is named.');
  if (paths.length > 1) return packedFiles(`${paths.length} files`, paths.map(fileSource));
  const [path] = paths;
  const name = basename(resolve(path));
  if (withFileErrors(path, () => statSync(path)).isDirectory()) {
    const lookup = folderLookup(path);
    const files = folderFiles(path).flatMap((inner) => lookup(inner, { file: name }) ?? []);
    return { name, single: false, files };
  }
  const source = fileSource(path);
  const members = unpack(source);
  if (members[0] !== source) return packedFiles(name, members);
  return { name, single: true, files: [gridFile(source, name, folderLookup(dirname(path)))] };
}

/** The beginning of a text file, by which its format is known; empty for a workbook. */
export function headOf(file: Source): string {
  let head = '';
  if (isZip(file)) return head;
  for (const chunk of textChunks(file)) if ((head += chunk).length >= HEAD_CHARACTERS) break;
  return head.slice(0, HEAD_CHARACTERS);
}
