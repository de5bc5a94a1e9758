import { mean } from '../../numbers.ts';
import { allowedPairs, pairEnds, pairVolumeKwh } from '../objective.ts';
import type { ProblemData } from '../problem.ts';

/** Makes the matrix definite where participants share a bus. The bound gives back what it adds. */
export const RIDGE = 1e-10;

/**
 * The problem in terms of what each participant has `left`, its amount less its trades:
 * `offset + leftᵀ·matrix·left + Σ fees`, in units that make amounts and the matrix about 1.
 * An *edge* is an allowed pair, and edge `k` has the *ends* `2k`, its producer, and `2k + 1`, its consumer.
 */
export interface Model {
  count: number;
  amounts: Float64Array;
  matrix: Float64Array;
  offset: number;
  /** The negative fees together: no matching costs less. */
  floor: number;
  unitCt: number;
  pairs: number[];
  volumes: Float64Array;
  fees: Float64Array;
  participantAt: Int32Array;
  /** Each participant's ends. */
  endsOf: number[][];
}

export function modelOf(problem: ProblemData): Model {
  const { demandKwh, gram, alpha } = problem;
  const count = demandKwh.length;
  const pairs = allowedPairs(problem);
  const unitKwh = mean(demandKwh.map(Math.abs));
  const demands = demandKwh.map((kwh) => kwh / unitKwh);
  const imbalance = mean(demands) * count;

  // No trade changes the sum of the residuals. So the gram matrix can be centred, for terms that are linear
  // in the trades, and then be stiffened along that sum, which leaves more room for its diagonal.
  const rowMeans = demands.map((_, row) => mean(gram.subarray(row * count, (row + 1) * count)));
  const overall = mean(rowMeans);
  const centred = (i: number, j: number): number => gram[i * count + j] - rowMeans[i] - rowMeans[j] + overall;
  const weight = alpha * unitKwh * unitKwh;
  const feesCt = pairs.map((pair) => pairVolumeKwh(problem, pair) * problem.feeCtPerKwh[pair]);
  const spread = mean(demands.map((_, i) => centred(i, i)));
  const unitCt = Math.max(weight * Math.max(spread, 1e-4 * overall), 1e-4 * mean(feesCt.map(Math.abs))) || 1;
  const scale = weight / unitCt;

  const matrix = new Float64Array(count * count);
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < count; j++) {
      matrix[i * count + j] = Math.sign(demands[i] * demands[j]) * (scale * centred(i, j) + 1);
    }
  }
  const pull = rowMeans.map((rowMean) => 2 * scale * imbalance * rowMean);
  const participantAt = Int32Array.from(pairs.flatMap((pair) => pairEnds(problem, pair)));
  const volumes = Float64Array.from(pairs, (pair) => pairVolumeKwh(problem, pair) / unitKwh);
  const endsOf = Array.from(demands, (): number[] => []);
  participantAt.forEach((participant, end) => endsOf[participant].push(end));

  return {
    count,
    amounts: demands.map(Math.abs),
    matrix,
    offset:
      count * mean(demands.map((demand, i) => demand * pull[i])) - (1 + scale * overall) * imbalance ** 2,
    floor: feesCt.reduce((sum, feeCt) => sum + Math.min(0, feeCt), 0) / unitCt,
    unitCt,
    pairs,
    volumes,
    fees: volumes.map(
      (volume, edge) =>
        feesCt[edge] / unitCt + volume * (pull[participantAt[2 * edge]] - pull[participantAt[2 * edge + 1]]),
    ),
    participantAt,
    endsOf,
  };
}
