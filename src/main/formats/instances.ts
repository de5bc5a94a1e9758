import { existsSync, readFileSync } from 'node:fs';
import { type Family, parseInstanceName } from '../../core/benchmark/families.ts';
import { generateInstance } from '../../core/benchmark/generate.ts';
import { type Instance, instanceSchema, poseInstance } from '../../core/benchmark/instance.ts';
import { InputError } from '../../core/findings.ts';
import type { NamedProblem } from '../../core/matching/problem.ts';
import { resourcePath } from '../paths.ts';
import { parseJson } from './grid/json.ts';
import { fileSource, readText } from './table/index.ts';

type StoredFamilies = Partial<Record<Family, Omit<Instance, 'demandKwh'> & { demandsKwh: number[][] }>>;

export interface BestKnown {
  objective: number;
  /** As `[producer bus, consumer bus]`. */
  pairs: number[][];
  /** Whether `exact` has shown that nothing is better. */
  proven?: boolean;
}

const MOST_COMPLAINTS = 5;
export const bestKnownPath: string = resourcePath('benchmark', 'best-known.json');

export function publishedInstance(family: Family, seed: number): Instance {
  const stored = (
    JSON.parse(readFileSync(resourcePath('benchmark', 'families.json'), 'utf8')) as StoredFamilies
  )[family];
  if (!stored) {
    return generateInstance(
      Number(family.replace(/\D/g, '')),
      family.startsWith('radial') ? 'radial' : 'meshed',
      seed,
    );
  }
  const { demandsKwh, ...common } = stored;
  return { ...common, demandKwh: demandsKwh[seed] };
}

/** By the name of the instance. */
export function readBestKnown(): Record<string, BestKnown | undefined> {
  return JSON.parse(readFileSync(bestKnownPath, 'utf8'));
}

function readInstance(file: string): Instance {
  const parsed = instanceSchema.safeParse(parseJson(readText(fileSource(file)), { file }));
  if (parsed.success) return parsed.data;
  throw new InputError(
    parsed.error.issues.slice(0, MOST_COMPLAINTS).map(({ path, message }) => ({
      severity: 'error',
      file,
      place: path.map((key) => (typeof key === 'number' ? `[${key}]` : String(key))).join(''),
      message: `This is not a benchmark instance: ${message.replace(/^Invalid input: /, '')}.`,
    })),
  );
}

/** Takes a file, or a name such as `case33-07`. */
export function openInstance(pathOrName: string): NamedProblem {
  const named = existsSync(pathOrName) ? null : parseInstanceName(pathOrName);
  const instance = named ? publishedInstance(named.family, named.seed) : readInstance(pathOrName);
  try {
    return poseInstance(instance);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.findings.map((finding) => ({ ...finding, file: pathOrName })));
  }
}
