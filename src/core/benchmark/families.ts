import type { ProblemData } from '../matching/problem.ts';

/** The paper's families, and `radial33`, which is its case33 with the ties open. */
export const PUBLISHED_FAMILIES = [
  'case9',
  'case14',
  'case24',
  'case33',
  'radial33',
  'case39',
  'case57',
] as const;
/** Random grids of that many buses, with the paper's kind of demand. */
const GENERATED_FAMILIES = ['radial120', 'meshed120', 'radial250', 'meshed250'] as const;
export const FAMILIES = [...PUBLISHED_FAMILIES, ...GENERATED_FAMILIES] as const;

export type PublishedFamily = (typeof PUBLISHED_FAMILIES)[number];
export type Family = (typeof FAMILIES)[number];

export const SEEDS_PER_FAMILY = 20;

export function instanceName(family: Family, seed: number): string {
  return `${family}-${String(seed).padStart(2, '0')}`;
}

export function parseInstanceName(name: string): { family: Family; seed: number } | null {
  const [, prefix, digits] = /^(\w+)-(\d\d?)$/.exec(name) ?? [];
  const family = FAMILIES.find((candidate) => candidate === prefix);
  return family && Number(digits) < SEEDS_PER_FAMILY ? { family, seed: Number(digits) } : null;
}

/** The rule behind the paper's Table 1: a second for every 20 pairs. */
export function paperTimeLimitS({ producerCount, consumerCount }: ProblemData): number {
  return (producerCount * consumerCount) / 20;
}
