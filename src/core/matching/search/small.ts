import { matchingOf } from '../objective.ts';
import type { Matching, MatchingProblem } from '../problem.ts';
import { quboTerms } from '../qubo.ts';

export const MAX_SMALL_PAIRS = 16;
const RELAXATION_SWEEPS = 12;

// Shared between calls: a year has tens of thousands, and allocating would cost more than solving.
const curvature = new Float64Array(MAX_SMALL_PAIRS ** 2);
const centre = new Float64Array(MAX_SMALL_PAIRS);
const slope = new Float64Array(MAX_SMALL_PAIRS);
const offset = new Float64Array(MAX_SMALL_PAIRS);

/** Coordinate descent towards the optimum over the unit box. Any point is valid; a good one prunes more. */
function relax(size: number): void {
  centre.fill(0);
  for (let sweep = 0; sweep < RELAXATION_SWEEPS; sweep++) {
    for (let i = 0; i < size; i++) {
      const own = curvature[i * size + i];
      const wanted = own > 0 ? centre[i] - slope[i] / (2 * own) : Number(slope[i] < 0);
      const step = Math.min(1, Math.max(0, wanted)) - centre[i];
      if (step === 0) continue;
      centre[i] += step;
      for (let j = 0; j < size; j++) slope[j] += 2 * step * curvature[i * size + j];
    }
  }
}

/** In place, to `Σ diagonal[i] · (y[i] + Σ row[i][j]·y[j])²` over `j < i`. Singular directions get 0. */
function completeSquares(size: number): void {
  let largest = 0;
  for (let i = 0; i < size; i++) largest = Math.max(largest, curvature[i * size + i]);
  for (let i = size - 1; i >= 0; i--) {
    const row = i * size;
    const pivot = curvature[row + i];
    if (pivot <= 1e-13 * largest) {
      curvature.fill(0, row, row + size);
      continue;
    }
    for (let j = i - 1; j >= 0; j--) {
      const factor = curvature[row + j] / pivot;
      for (let k = 0; k <= j; k++) curvature[j * size + k] -= factor * curvature[row + k];
      curvature[row + j] = factor;
    }
  }
}

/**
 * The optimum of a problem with few allowed pairs. Around the relaxed optimum the objective is a sum of
 * terms that are never negative, the i-th of which needs only the first i choices, so most subsets are cut early.
 */
export function solveSmall(problem: MatchingProblem): Matching {
  const { pairs, linear, coupling } = quboTerms(problem);
  const size = pairs.length;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) curvature[i * size + j] = curvature[j * size + i] = coupling(i, j) / 2;
    slope[i] = linear[i] - curvature[i * size + i];
  }
  relax(size);
  completeSquares(size);

  let bestCost = Infinity;
  let bestChoices = 0;
  const descend = (i: number, cost: number, choices: number): void => {
    if (cost >= bestCost) return;
    if (i === size) {
      bestCost = cost;
      bestChoices = choices;
      return;
    }
    let miss = -centre[i];
    for (let j = 0; j < i; j++) miss += curvature[i * size + j] * offset[j];
    const without = curvature[i * size + i] * miss * miss + Math.max(0, -slope[i]);
    const withIt = curvature[i * size + i] * (miss + 1) * (miss + 1) + Math.max(0, slope[i]);
    for (let turn = 0, choice = Number(withIt < without); turn < 2; turn++, choice ^= 1) {
      offset[i] = choice - centre[i];
      descend(i + 1, cost + (choice ? withIt : without), choices | (choice << i));
    }
  };
  descend(0, 0, 0);

  const matching = matchingOf(
    problem,
    pairs.filter((_, i) => bestChoices & (1 << i)),
  );
  return { ...matching, lowerBound: matching.objective, optimal: true };
}
