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
export type PublishedFamily = (typeof PUBLISHED_FAMILIES)[number];

export const SEEDS_PER_FAMILY = 20;

export function instanceName(family: string, seed: number): string {
  return `${family}-${String(seed).padStart(2, '0')}`;
}
