import { UNRATED_BASE_KVA } from './electrical.ts';
import type { Branch, Grid } from './model.ts';

export interface DefaultRatings {
  lineCurrentA?: number;
  /** For transformers and other branches that have no length. */
  otherKva?: number;
}

function rated(branch: Branch, { lineCurrentA, otherKva }: DefaultRatings): Branch {
  if (branch.kind === 'line') return { ...branch, maxCurrentA: branch.maxCurrentA ?? lineCurrentA ?? null };
  if (branch.kind === 'switch' || branch.ratingKva !== null || !otherKva) return branch;
  if (branch.kind === 'impedance') return { ...branch, ratingKva: otherKva };
  return { ...branch, ratingKva: otherKva, xPercent: (branch.xPercent * otherKva) / UNRATED_BASE_KVA };
}

/** Rates the branches that have no rating. No flow changes. */
export function withDefaultRatings(grid: Grid, ratings: DefaultRatings): Grid {
  return { ...grid, branches: grid.branches.map((branch) => rated(branch, ratings)) };
}
