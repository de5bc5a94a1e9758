import { allowedPairs, matchingOf, pairEnds, pairVolumeKwh, potentialsOf } from '../objective.ts';
import type { Matching, ProblemData } from '../problem.ts';

/** A matching that changes by one pair at a time, and remembers the best that it was told to note. */
export class Flips {
  readonly size: number;
  /** Relative to no trades. */
  cost = 0;
  bestCost = 0;
  readonly #problem: ProblemData;
  readonly #pairs: number[];
  readonly #producers: Int32Array;
  readonly #consumers: Int32Array;
  readonly #fees: Float64Array;
  readonly #ownMismatch: Float64Array;
  readonly #startPotentials: number[];
  readonly #potentials: Float64Array;
  /** What flipping each would add: negative while it trades. */
  readonly #volumesKwh: Float64Array;
  readonly #bestVolumesKwh: Float64Array;

  constructor(problem: ProblemData) {
    const { gram, alpha, demandKwh } = problem;
    const pairs = allowedPairs(problem);
    this.#problem = problem;
    this.#pairs = pairs;
    this.size = pairs.length;
    this.#producers = Int32Array.from(pairs, (pair) => pairEnds(problem, pair)[0]);
    this.#consumers = Int32Array.from(pairs, (pair) => pairEnds(problem, pair)[1]);
    this.#fees = Float64Array.from(pairs, (pair) => problem.feeCtPerKwh[pair]);
    this.#volumesKwh = Float64Array.from(pairs, (pair) => pairVolumeKwh(problem, pair));
    this.#bestVolumesKwh = this.#volumesKwh.slice();
    this.#ownMismatch = this.#volumesKwh.map((kwh, variable) => {
      const [p, c, count] = [this.#producers[variable], this.#consumers[variable], demandKwh.length];
      return alpha * kwh * kwh * (gram[p * count + p] + gram[c * count + c] - 2 * gram[p * count + c]);
    });
    this.#startPotentials = potentialsOf(problem, demandKwh);
    this.#potentials = Float64Array.from(this.#startPotentials);
  }

  changeOf(variable: number): number {
    const slope = this.#potentials[this.#producers[variable]] - this.#potentials[this.#consumers[variable]];
    return this.#volumesKwh[variable] * (this.#fees[variable] + 2 * slope) + this.#ownMismatch[variable];
  }

  flip(variable: number): void {
    const { gram, alpha } = this.#problem;
    const potentials = this.#potentials;
    const count = potentials.length;
    const producerRow = this.#producers[variable] * count;
    const consumerRow = this.#consumers[variable] * count;
    const weight = alpha * this.#volumesKwh[variable];
    this.cost += this.changeOf(variable);
    for (let i = 0; i < count; i++) potentials[i] += weight * (gram[producerRow + i] - gram[consumerRow + i]);
    this.#volumesKwh[variable] *= -1;
  }

  clear(): void {
    this.#volumesKwh.set(this.#volumesKwh.map(Math.abs));
    this.#potentials.set(this.#startPotentials);
    this.cost = 0;
  }

  noteIfBest(): void {
    if (this.cost >= this.bestCost) return;
    this.bestCost = this.cost;
    this.#bestVolumesKwh.set(this.#volumesKwh);
  }

  returnToBest(): void {
    this.clear();
    this.#bestVolumesKwh.forEach((kwh, variable) => kwh < 0 && this.flip(variable));
  }

  best(): Matching {
    return matchingOf(
      this.#problem,
      this.#pairs.filter((_, variable) => this.#bestVolumesKwh[variable] < 0),
    );
  }
}
