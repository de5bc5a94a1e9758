import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { InputError } from '../../../core/findings.ts';
import { fileSource, readText } from '../../formats/table/index.ts';

export type Environment = Record<string, string | undefined>;

/** One source's say on how to reach D-Wave. */
export interface ConnectionSettings {
  token?: string;
  region?: string;
  endpoint?: string;
  metadataEndpoint?: string;
  solver?: string;
  proxy?: string;
}

type Sections = Map<string, Map<string, string>>;

function settingsFrom(lookUp: (fileKey: string, variable: string) => string | undefined): ConnectionSettings {
  const settings = {
    token: lookUp('token', 'DWAVE_API_TOKEN'),
    region: lookUp('region', 'DWAVE_API_REGION'),
    endpoint: lookUp('endpoint', 'DWAVE_API_ENDPOINT'),
    metadataEndpoint: lookUp('metadata_api_endpoint', 'DWAVE_METADATA_API_ENDPOINT'),
    solver: lookUp('solver', 'DWAVE_API_SOLVER'),
    proxy: lookUp('proxy', 'DWAVE_API_PROXY'),
  };
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value));
}

export function environmentSettings(environment: Environment): ConnectionSettings {
  return settingsFrom((_, variable) => environment[variable]?.trim());
}

/** Later sources win. One that names a region or an endpoint replaces both. */
export function mergeSettings(...sources: ConnectionSettings[]): ConnectionSettings {
  return sources.reduce((merged, source) => {
    const { region, endpoint, ...rest } = merged;
    return { ...(source.region || source.endpoint ? rest : merged), ...source };
  }, {});
}

/** Unlike Ocean's, the search leaves out the working folder, where a stray file could divert the token. */
function configFiles(environment: Environment): string[] {
  const home = environment.HOME || homedir();
  if (environment.DWAVE_CONFIG_FILE)
    return [environment.DWAVE_CONFIG_FILE.replace(/^~(?=[/\\])/, () => home)];
  const folders: Partial<Record<NodeJS.Platform, string[]>> = {
    win32: [environment.PROGRAMDATA, environment.LOCALAPPDATA].flatMap((base) =>
      base ? [join(base, 'dwavesystem')] : [],
    ),
    darwin: ['/Library/Application Support', join(home, 'Library/Application Support')],
  };
  const freedesktop = [
    ...(environment.XDG_CONFIG_DIRS || '/etc/xdg').split(delimiter).filter(Boolean),
    environment.XDG_CONFIG_HOME || join(home, '.config'),
  ];
  return (folders[process.platform] ?? freedesktop)
    .map((folder) => join(folder, 'dwave/dwave.conf'))
    .filter(existsSync);
}

/** Python's dialect of INI. A message never quotes a line, since it may hold the token. */
function readIni(file: string, sections: Sections): void {
  let section: Map<string, string> | undefined;
  let last: { key: string; indent: number } | undefined;
  for (const [index, line] of readText(fileSource(file))
    .split(/\r\n?|\n/)
    .entries()) {
    const text = line.trim();
    if (text === '' || /^[#;]/.test(text)) continue;
    const indent = line.search(/\S/);
    const heading = /^\[(.+)]/.exec(text)?.[1];
    const entry = /^([^=:]+?)\s*[=:]\s*(.*)$/.exec(text);
    if (section && last && indent > last.indent) {
      section.set(last.key, `${section.get(last.key)}\n${text}`.trim());
    } else if (heading !== undefined) {
      section = sections.get(heading) ?? new Map();
      sections.set(heading, section);
      last = undefined;
    } else if (section && entry) {
      last = { key: entry[1].toLowerCase(), indent };
      section.set(last.key, entry[2]);
    } else {
      const expected = section ? 'a line such as "region = eu-central-1"' : 'a heading such as [defaults]';
      throw new InputError(`Expected ${expected}.`, { file, row: index + 1 });
    }
  }
}

/** The chosen profile of Ocean's `dwave.conf` files. */
export function fileSettings(environment: Environment): ConnectionSettings {
  const files = configFiles(environment);
  const sections: Sections = new Map();
  for (const file of files) readIni(file, sections);
  const defaults = sections.get('defaults');
  const profile =
    environment.DWAVE_PROFILE ||
    defaults?.get('profile') ||
    [...sections.keys()].find((name) => name !== 'defaults');
  if (profile && !sections.has(profile)) {
    throw new InputError(`There is no D-Wave profile "${profile}".`, { file: files.at(-1) });
  }
  const own = profile ? sections.get(profile) : undefined;
  return settingsFrom((key) => (own?.get(key) ?? defaults?.get(key))?.replaceAll('%%', '%'));
}
