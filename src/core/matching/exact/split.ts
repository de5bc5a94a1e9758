import type { Model } from './model.ts';
import { copyOf, FREE, type Region } from './region.ts';
import type { Relaxation } from './relaxation.ts';

/** Fixing an edge mostly moves the relaxation to a swap that costs the same, so it is the last resort. */
const EDGE_HANDICAP = 0.01;

/** Halves a region where the relaxation is least decided: by how much a participant trades, or else by an edge. */
export function split({ volumes }: Model, region: Region, relaxation: Relaxation): Region[] {
  const { endShares, variances, means, centres } = relaxation;
  let widest = -1;
  let narrow: (half: Region, side: number) => void;

  for (const edge of relaxation.freeEdges) {
    const share = (endShares[2 * edge] + endShares[2 * edge + 1]) / 2;
    const spread = EDGE_HANDICAP * (share * (1 - share) + 1e-6) * volumes[edge] ** 2;
    if (region.states[edge] !== FREE || spread <= widest) continue;
    widest = spread;
    narrow = (half, side): void => void (half.states[edge] = side);
  }
  region.choices.forEach((choices, participant) => {
    if (!choices || variances[participant] <= widest) return;
    const meanLeft = centres[participant] + means[participant];
    const sides = [true, false].map((below) => choices.filter(({ left }) => left < meanLeft === below));
    if (sides.some((side) => side.length === 0)) return;
    widest = variances[participant];
    narrow = (half, side): void => void (half.choices[participant] = sides[side]);
  });

  return [0, 1].map((side) => {
    const half = copyOf(region);
    narrow(half, side);
    return half;
  });
}
