import { InputError } from '../findings.ts';
import { allowedPairs, pairEnds, pairVolumeKwh, potentialsOf } from './objective.ts';
import type { ProblemData } from './problem.ts';

/** The expanded objective (Eq. 10), with its couplings worked out when asked for. */
export interface QuboTerms {
  /** The pair that each variable stands for: the allowed ones, in order of producer, then consumer. */
  pairs: number[];
  offset: number;
  linear: Float64Array;
  /** The coefficient of `x[i]·x[j]`. For `i = j` it is twice the part of `linear[i]` that came from `x[i]²`. */
  coupling(i: number, j: number): number;
}

/** `offset + Σ linear[i]·x[i] + Σ quadratic[i·n + j]·x[i]·x[j]` over `i < j`. */
export interface Qubo extends Omit<QuboTerms, 'coupling'> {
  /** Row after row and symmetric, with a zero diagonal: count each coupling once. */
  quadratic: Float64Array;
}

/** 200 MB of couplings. */
export const MAX_DENSE_VARIABLES = 5000;

export function requireDenseFit(variables: number): void {
  if (variables <= MAX_DENSE_VARIABLES) return;
  throw new InputError(
    `This problem has ${variables} possible trades, and its expanded form holds ${MAX_DENSE_VARIABLES} at most. The convex LP form has no such limit.`,
  );
}

export function quboTerms(problem: ProblemData): QuboTerms {
  const { gram, alpha, demandKwh, feeCtPerKwh } = problem;
  const count = demandKwh.length;
  const pairs = allowedPairs(problem);
  const ends = pairs.map((pair) => pairEnds(problem, pair));
  const volumes = pairs.map((pair) => pairVolumeKwh(problem, pair));
  const potentials = potentialsOf(problem, demandKwh);

  const coupling = (i: number, j: number): number => {
    const [producerRow, consumerRow] = [ends[i][0] * count, ends[i][1] * count];
    const [producer, consumer] = [ends[j][0], ends[j][1]];
    const overlap =
      gram[producerRow + producer] -
      gram[producerRow + consumer] -
      (gram[consumerRow + producer] - gram[consumerRow + consumer]);
    return 2 * alpha * volumes[i] * volumes[j] * overlap;
  };
  const linear = new Float64Array(pairs.length);
  for (let i = 0; i < pairs.length; i++) {
    const slope = 2 * (potentials[ends[i][0]] - potentials[ends[i][1]]);
    linear[i] = volumes[i] * (feeCtPerKwh[pairs[i]] + slope) + coupling(i, i) / 2;
  }
  const offset = potentials.reduce((sum, potential, index) => sum + potential * demandKwh[index], 0);
  return { pairs, offset, linear, coupling };
}

export function buildQubo(problem: ProblemData): Qubo {
  const { coupling, ...terms } = quboTerms(problem);
  const size = terms.pairs.length;
  requireDenseFit(size);
  const quadratic = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) quadratic[i * size + j] = quadratic[j * size + i] = coupling(i, j);
  }
  return { ...terms, quadratic };
}
