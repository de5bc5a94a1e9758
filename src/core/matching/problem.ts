/**
 * One interval's matching. Participants are numbered with the producers first. Pair `p * consumerCount + c`
 * joins producer `p` and participant `producerCount + c`, who trade the smaller of their amounts or nothing.
 *
 * Minimise `alpha · eᵀ·gram·e + Σ volume·fee`, where `e` is `demandKwh` less what each participant trades.
 */
export interface MatchingProblem {
  producerCount: number;
  consumerCount: number;
  /** Per participant; negative for producers, and never 0. */
  demandKwh: Float64Array;
  /** `Hᵀ·diag(weights)·H`, participants by participants, row after row. */
  gram: Float64Array;
  alpha: number;
  /** Per pair; negative only where counterflow is reimbursed. */
  feeCtPerKwh: Float64Array;
  /** Per pair; 0 where a bid or a price forbids the trade. */
  allowed: Uint8Array;
  /** The factors of `gram`, worked out on demand since few solvers need them. */
  lines(): ProblemLines;
}

/** All that a solver needs, and what can be sent to another process. */
export type ProblemData = Omit<MatchingProblem, 'lines'>;

export function dataOf({ lines, ...data }: MatchingProblem): ProblemData {
  return data;
}

export interface ProblemLines {
  weights: Float64Array;
  /** Per line, its flow per kWh injected by each participant. */
  shiftFactors: Float64Array[];
}

export interface Matching {
  /** Indices of the pairs that trade, ascending. */
  pairs: number[];
  objective: number;
  lowerBound?: number;
  optimal?: boolean;
}

/**
 * `effort` scales a solver's own budget of work and is repeatable; `seconds` is not.
 * `clock` reads seconds, and lets a benchmark count processor time instead of wall time.
 */
export type Budget = { effort: number } | { seconds: number; clock?: () => number };

export interface SolveOptions {
  seed: number;
  budget: Budget;
  /** A solver's own knobs, for sweeps. */
  parameters?: Record<string, number>;
}

export type Solver = (problem: ProblemData, options: SolveOptions) => Matching;

/** A problem whose participants can be named in a file or on a screen. */
export interface NamedProblem {
  problem: MatchingProblem;
  /** Per participant. */
  names: string[];
}
