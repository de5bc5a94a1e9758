import type { Matching, ProblemData } from './problem.ts';

/** The pair's two participants. */
export function pairEnds(problem: ProblemData, pair: number): [producer: number, consumer: number] {
  return [Math.floor(pair / problem.consumerCount), problem.producerCount + (pair % problem.consumerCount)];
}

export function pairVolumeKwh(problem: ProblemData, pair: number): number {
  const { demandKwh, producerCount, consumerCount } = problem;
  return Math.min(
    -demandKwh[Math.floor(pair / consumerCount)],
    demandKwh[producerCount + (pair % consumerCount)],
  );
}

/** In order of producer, then consumer. */
export function allowedPairs({ allowed }: ProblemData): number[] {
  const pairs: number[] = [];
  for (let pair = 0; pair < allowed.length; pair++) if (allowed[pair]) pairs.push(pair);
  return pairs;
}

/** `alpha · gram · residual`: half the slope of the mismatch at each participant. */
export function potentialsOf({ gram, alpha }: ProblemData, residualKwh: Float64Array): number[] {
  const count = residualKwh.length;
  const potentials: number[] = [];
  for (let row = 0; row < count; row++) {
    let sum = 0;
    for (let column = 0; column < count; column++) sum += gram[row * count + column] * residualKwh[column];
    potentials.push(alpha * sum);
  }
  return potentials;
}

/** The two terms of the objective. */
export function objectiveParts(
  problem: ProblemData,
  pairs: readonly number[],
): { mismatch: number; fees: number } {
  const residualKwh = problem.demandKwh.slice();
  let fees = 0;
  for (const pair of pairs) {
    const [producer, consumer] = pairEnds(problem, pair);
    const volumeKwh = pairVolumeKwh(problem, pair);
    residualKwh[producer] += volumeKwh;
    residualKwh[consumer] -= volumeKwh;
    fees += volumeKwh * problem.feeCtPerKwh[pair];
  }
  const potentials = potentialsOf(problem, residualKwh);
  let mismatch = 0;
  for (let index = 0; index < potentials.length; index++) mismatch += potentials[index] * residualKwh[index];
  return { mismatch, fees };
}

export function objectiveOf(problem: ProblemData, pairs: readonly number[]): number {
  const { mismatch, fees } = objectiveParts(problem, pairs);
  return mismatch + fees;
}

/** Scored afresh, so that no solver reports a running total that has drifted. */
export function matchingOf(problem: ProblemData, pairs: readonly number[]): Matching {
  const ascending = pairs.toSorted((a, b) => a - b);
  return { pairs: ascending, objective: objectiveOf(problem, ascending) };
}
