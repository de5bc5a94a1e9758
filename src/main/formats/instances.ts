import { readFileSync } from 'node:fs';
import type { PublishedFamily } from '../../core/benchmark/families.ts';
import { instanceSchema, type Instance } from '../../core/benchmark/instance.ts';
import { resourcePath } from '../paths.ts';
import { fileSource, readText } from './table/index.ts';

type StoredFamily = Omit<Instance, 'demandKwh'> & { timeLimitS: number; demandsKwh: number[][] };

export function publishedInstance(family: PublishedFamily, seed: number): Instance {
  const stored = JSON.parse(readFileSync(resourcePath('benchmark', 'families.json'), 'utf8'));
  const { timeLimitS, demandsKwh, ...common } = stored[family] as StoredFamily;
  return { ...common, demandKwh: demandsKwh[seed] };
}

export function readInstance(path: string): Instance {
  return instanceSchema.parse(JSON.parse(readText(fileSource(path))));
}
