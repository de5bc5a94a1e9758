import { matchingOf } from '../objective.ts';
import type { Matching, ProblemData } from '../problem.ts';
import { quboTerms } from '../qubo.ts';

const MAX_SMALL_PAIRS = 16;
const RELAXATION_SWEEPS = 12;
/** Costs this close, relative to the largest coefficient, are tied. */
const TIE = 1e-11;

// Shared between calls: a year has tens of thousands, and allocating would cost more than solving.
const curvature = new Float64Array(MAX_SMALL_PAIRS ** 2);
const centre = new Float64Array(MAX_SMALL_PAIRS);
const slope = new Float64Array(MAX_SMALL_PAIRS);
const offset = new Float64Array(MAX_SMALL_PAIRS);

export function isSmall({ allowed }: ProblemData): boolean {
  let count = 0;
  for (let pair = 0; pair < allowed.length && count <= MAX_SMALL_PAIRS; pair++) if (allowed[pair]) count++;
  return count <= MAX_SMALL_PAIRS;
}

/** Coordinate descent towards the optimum over the unit box. Any point is valid; a good one prunes more. */
function relax(size: number): void {
  centre.fill(0);
  for (let sweep = 0; sweep < RELAXATION_SWEEPS; sweep++) {
    for (let i = 0; i < size; i++) {
      const wanted = centre[i] - slope[i] / (2 * curvature[i * size + i]);
      const step = Math.min(1, Math.max(0, wanted)) - centre[i];
      if (step === 0) continue;
      centre[i] += step;
      for (let j = 0; j < size; j++) slope[j] += 2 * step * curvature[i * size + j];
    }
  }
}

/** In place, to `Σ diagonal[i] · (y[i] + Σ row[i][j]·y[j])²` over `j < i`. */
function completeSquares(size: number): void {
  for (let i = size - 1; i >= 0; i--) {
    const row = i * size;
    for (let j = i - 1; j >= 0; j--) {
      const factor = curvature[row + j] / curvature[row + i];
      for (let k = 0; k <= j; k++) curvature[j * size + k] -= factor * curvature[row + k];
      curvature[row + j] = factor;
    }
  }
}

function tradeCount(choices: number): number {
  return choices === 0 ? 0 : 1 + tradeCount(choices & (choices - 1));
}

/** Ties go to the fewest trades and then the earliest pairs, so that rounding noise decides nothing. */
function winsTie(choices: number, others: number): boolean {
  return (tradeCount(choices) - tradeCount(others) || choices - others) < 0;
}

/**
 * The optimum of a problem with few allowed pairs. Around the relaxed optimum the objective is a sum of
 * terms that are never negative, the i-th of which needs only the first i choices, so most subsets are cut early.
 */
export function solveSmall(problem: ProblemData): Matching {
  const { pairs, linear, coupling } = quboTerms(problem);
  const size = pairs.length;
  let largest = 0;
  for (let i = 0; i < size; i++) largest = Math.max(largest, Math.abs(linear[i]), coupling(i, i));
  const tie = TIE * largest;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) curvature[i * size + j] = curvature[j * size + i] = coupling(i, j) / 2;
    // As x² = x, curvature can be moved over from the slope. A little keeps every pivot positive.
    curvature[i * size + i] += 1e-8 * largest || 1;
    slope[i] = linear[i] - curvature[i * size + i];
  }
  relax(size);
  completeSquares(size);

  let bestCost = Infinity;
  let bestChoices = 0;
  const descend = (i: number, cost: number, choices: number): void => {
    if (cost > bestCost + tie) return;
    if (i === size) {
      if (cost < bestCost - tie || winsTie(choices, bestChoices)) bestChoices = choices;
      bestCost = Math.min(bestCost, cost);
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
