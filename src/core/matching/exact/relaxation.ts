import type { Hill } from './ascent.ts';
import { Cholesky } from './cholesky.ts';
import { type Model, RIDGE } from './model.ts';
import { FREE, type Multipliers, type Region } from './region.ts';

/** Choices that cost this many times the smoothing above the cheapest have no weight worth computing. */
const WEIGHTLESS = 18;
const BARRIER_WEIGHT = 0.8;

/**
 * A lower bound for a region, as a function of its multipliers.
 *
 * With `z = left − centres`, the mismatch is split into `zᵀ(matrix − diagonal)z`, which is bounded by a tangent,
 * and each participant's own `diagonal·z²`. Each *listed* participant then takes its cheapest choice alone, and
 * the two ends of an edge are held together by a transfer. An edge between unlisted participants is taken if it
 * pays. The hill is that bound with soft minima, and a barrier that keeps `matrix − diagonal` definite.
 */
export class Relaxation implements Hill {
  /** The tangent's slopes, the diagonal, then the transfers. */
  readonly point: Float64Array;
  smoothing = 1;
  /** The work of one evaluation, in multiplications or so. */
  readonly work: number;

  // These describe the latest evaluation.
  bound = -Infinity;
  readonly slopes: Float64Array;
  /** Per participant: where the tangent touches, and the mean and variance of `z` under the soft minima. */
  readonly touches: Float64Array;
  readonly means: Float64Array;
  readonly variances: Float64Array;
  /** Per participant: moving `z` by `t` from `touches` costs at least `t² / compliance` more than the bound. */
  readonly compliances: Float64Array;
  /** Per end of a free edge. An unlisted end has the edge's share, and its cost if the other is unlisted too. */
  readonly endCosts: Float64Array;
  readonly endShares: Float64Array;
  /** What each choice costs above its participant's cheapest. Participant `i`'s start at `firstChoice[i]`. */
  readonly regrets: Float64Array;
  readonly firstChoice: Int32Array;

  readonly freeEdges: number[] = [];
  readonly centres: Float64Array;
  /** Per participant: what it has left after the fixed trades. */
  readonly baseLeft: Float64Array;

  readonly #model: Model;
  readonly #listed: Uint8Array;
  readonly #sharedEdges: number[] = [];
  readonly #otherEdges: number[] = [];
  readonly #firstEnd: number[] = [0];
  readonly #ends: number[] = [];
  readonly #deviations: number[] = [];
  readonly #centreSlopes: Float64Array;
  readonly #squareVariances: Float64Array;
  readonly #transferSteps: Float64Array;
  readonly #tangent: Cholesky;
  readonly #slopeCurvature: Cholesky;
  readonly #diagonalCurvature: Cholesky;
  #constant: number;

  constructor(model: Model, { states, choices, multipliers }: Region) {
    const { count, matrix, participantAt, volumes } = model;
    const perParticipant = (): Float64Array => new Float64Array(count);
    this.#model = model;
    this.#listed = Uint8Array.from(choices, (listed) => (listed ? 1 : 0));
    this.#constant = model.offset;
    this.centres = multipliers.centres;
    this.baseLeft = model.amounts.slice();
    for (let edge = 0; edge < states.length; edge++) {
      const [producer, consumer] = [participantAt[2 * edge], participantAt[2 * edge + 1]];
      if (states[edge] === FREE) {
        this.freeEdges.push(edge);
        (choices[producer] && choices[consumer] ? this.#sharedEdges : this.#otherEdges).push(edge);
      } else if (states[edge] === 1) {
        this.#constant += model.fees[edge];
        this.baseLeft[producer] -= volumes[edge];
        this.baseLeft[consumer] -= volumes[edge];
      }
    }

    this.firstChoice = new Int32Array(count + 1);
    this.#centreSlopes = perParticipant();
    this.point = new Float64Array(2 * count + this.#sharedEdges.length);
    for (let i = 0; i < count; i++) {
      for (const { ends, left } of choices[i] ?? []) {
        for (const end of ends) if (states[end >> 1] === FREE) this.#ends.push(end);
        this.#firstEnd.push(this.#ends.length);
        this.#deviations.push(left - this.centres[i]);
      }
      this.firstChoice[i + 1] = this.#deviations.length;
      if (!choices[i]) this.#constant -= RIDGE * this.#widestDeviation(i, states) ** 2;
      for (let j = 0; j < count; j++) this.#centreSlopes[i] += 2 * matrix[i * count + j] * this.centres[j];
      this.#constant += (this.#centreSlopes[i] * this.centres[i]) / 2;
      this.point[i] = multipliers.slopes[i] - this.#centreSlopes[i];
    }
    this.point.set(multipliers.diagonal, count);
    this.#sharedEdges.forEach((edge, at) => (this.point[2 * count + at] = multipliers.transfers[edge]));

    this.slopes = perParticipant();
    this.touches = perParticipant();
    this.means = perParticipant();
    this.variances = perParticipant();
    this.compliances = perParticipant();
    this.#squareVariances = perParticipant();
    this.endCosts = new Float64Array(participantAt.length);
    this.endShares = new Float64Array(participantAt.length);
    this.regrets = new Float64Array(this.#deviations.length);
    this.#transferSteps = new Float64Array(this.#sharedEdges.length);
    this.#tangent = new Cholesky(count);
    this.#slopeCurvature = new Cholesky(count);
    this.#diagonalCurvature = new Cholesky(count);
    this.work = count ** 3 / 3 + 5 * this.#ends.length + 50 * (this.freeEdges.length + count);
  }

  #widestDeviation(participant: number, states: Int8Array): number {
    const { endsOf, volumes } = this.#model;
    const most = this.baseLeft[participant] - this.centres[participant];
    const least = endsOf[participant].reduce(
      (z, end) => (states[end >> 1] === FREE ? z - volumes[end >> 1] : z),
      most,
    );
    return Math.max(most, -least);
  }

  heightAt(point: Float64Array, gradient: Float64Array): number {
    const { count, matrix } = this.#model;
    const { touches, slopes, means, variances, endShares } = this;
    const tangent = this.#tangent;
    tangent.entries.set(matrix);
    for (let i = 0; i < count; i++) tangent.entries[i * count + i] += RIDGE - point[count + i];
    const barrier = BARRIER_WEIGHT * this.smoothing;
    let softening = barrier * tangent.factor();
    if (softening === -Infinity) return softening;

    for (let i = 0; i < count; i++) touches[i] = point[i] / 2;
    tangent.solve(touches);
    this.bound = this.#constant;
    for (let i = 0; i < count; i++) {
      slopes[i] = this.#centreSlopes[i] + point[i];
      means[i] = this.baseLeft[i] - this.centres[i];
      variances[i] = 0;
      this.bound += slopes[i] * means[i] - (point[i] * touches[i]) / 2;
    }
    endShares.fill(0);
    this.#priceEnds(point);
    for (let i = 0; i < count; i++)
      if (this.#listed[i]) softening += this.#choose(i, point[count + i] - RIDGE);
    softening += this.#takeOtherEdges();

    for (let i = 0; i < count; i++) {
      this.compliances[i] = tangent.inverseDiagonalAt(i);
      gradient[i] = means[i] - touches[i];
      // Without a small reward of its own, the diagonal of a participant who is settled would fall for ever.
      const reward = variances[i] + means[i] ** 2 + barrier;
      gradient[count + i] = this.#listed[i] ? reward - touches[i] ** 2 - barrier * this.compliances[i] : 0;
      softening += barrier * point[count + i];
    }
    const shared = this.#sharedEdges;
    for (let at = 0; at < shared.length; at++) {
      gradient[2 * count + at] = endShares[2 * shared[at]] - endShares[2 * shared[at] + 1];
    }
    return this.bound + softening;
  }

  #priceEnds(point: Float64Array): void {
    const { count, participantAt, volumes, fees } = this.#model;
    const { slopes, endCosts } = this;
    const shared = this.#sharedEdges;
    for (let at = 0; at < shared.length; at++) {
      const edge = shared[at];
      const transfer = point[2 * count + at];
      endCosts[2 * edge] = fees[edge] / 2 - volumes[edge] * slopes[participantAt[2 * edge]] + transfer;
      endCosts[2 * edge + 1] =
        fees[edge] / 2 - volumes[edge] * slopes[participantAt[2 * edge + 1]] - transfer;
    }
    for (const edge of this.#otherEdges) {
      const slope = slopes[participantAt[2 * edge]] + slopes[participantAt[2 * edge + 1]];
      endCosts[2 * edge] = endCosts[2 * edge + 1] = fees[edge] - volumes[edge] * slope;
    }
  }

  /** Adds the participant's cheapest choice to the bound, and returns how far the soft minimum lies from it. */
  #choose(participant: number, curvature: number): number {
    const { regrets, endCosts, endShares, smoothing } = this;
    const [ends, firstEnd, deviations] = [this.#ends, this.#firstEnd, this.#deviations];
    const [first, last] = [this.firstChoice[participant], this.firstChoice[participant + 1]];
    let cheapest = Infinity;
    for (let choice = first; choice < last; choice++) {
      let cost = curvature * deviations[choice] * deviations[choice];
      for (let at = firstEnd[choice]; at < firstEnd[choice + 1]; at++) cost += endCosts[ends[at]];
      regrets[choice] = cost;
      if (cost < cheapest) cheapest = cost;
    }
    let total = 0;
    let sum = 0;
    let squares = 0;
    let fourths = 0;
    for (let choice = first; choice < last; choice++) {
      const regret = (regrets[choice] -= cheapest);
      if (regret > WEIGHTLESS * smoothing) continue;
      const weight = Math.exp(-regret / smoothing);
      const z = deviations[choice];
      total += weight;
      sum += weight * z;
      squares += weight * z * z;
      fourths += weight * z * z * z * z;
      for (let at = firstEnd[choice]; at < firstEnd[choice + 1]; at++) endShares[ends[at]] += weight;
    }
    for (const end of this.#model.endsOf[participant]) endShares[end] /= total;
    this.means[participant] = sum / total;
    this.variances[participant] = Math.max(0, squares / total - (sum / total) ** 2);
    this.#squareVariances[participant] = Math.max(0, fourths / total - (squares / total) ** 2);
    this.bound += cheapest;
    return -smoothing * Math.log(total);
  }

  /** The same for the edges between unlisted participants. Also sums up what the unlisted ones trade. */
  #takeOtherEdges(): number {
    const { participantAt, volumes } = this.#model;
    const { endCosts, endShares, smoothing } = this;
    const listed = this.#listed;
    let softening = 0;
    for (const edge of this.#otherEdges) {
      let share = endShares[2 * edge] + endShares[2 * edge + 1];
      if (!listed[participantAt[2 * edge]] && !listed[participantAt[2 * edge + 1]]) {
        const cost = endCosts[2 * edge];
        if (cost > WEIGHTLESS * smoothing) continue;
        const odds = Math.exp(-Math.abs(cost) / smoothing);
        share = (cost < 0 ? 1 : odds) / (1 + odds);
        softening -= smoothing * Math.log1p(odds);
        this.bound += Math.min(0, cost);
      }
      for (let end = 2 * edge; end <= 2 * edge + 1; end++) {
        endShares[end] = share;
        if (listed[participantAt[end]]) continue;
        this.means[participantAt[end]] -= share * volumes[edge];
        this.variances[participantAt[end]] += share * (1 - share) * volumes[edge] ** 2;
      }
    }
    return softening;
  }

  measureCurvature(): void {
    const { count } = this.#model;
    const { smoothing, endShares } = this;
    const listed = this.#listed;
    const barrier = BARRIER_WEIGHT * smoothing;
    const [forSlopes, forDiagonal] = [this.#slopeCurvature.entries, this.#diagonalCurvature.entries];
    for (let i = 0; i < count; i++) {
      const inverse = this.#tangent.inverseColumn(i);
      for (let j = 0; j <= i; j++) {
        forSlopes[i * count + j] = inverse[j] / 2;
        forDiagonal[i * count + j] = listed[i] * listed[j] * barrier * inverse[j] ** 2;
      }
      // The factor keeps both matrices definite under rounding.
      const at = i * count + i;
      forSlopes[at] = forSlopes[at] * (1 + 1e-9) + this.variances[i] / (2 * smoothing);
      forDiagonal[at] = listed[i]
        ? forDiagonal[at] * (1 + 1e-9) +
          this.#squareVariances[i] / smoothing +
          2 * inverse[i] * this.touches[i] ** 2
        : 1;
    }
    this.#slopeCurvature.factor();
    this.#diagonalCurvature.factor();
    this.#sharedEdges.forEach((edge, at) => {
      const [first, second] = [endShares[2 * edge], endShares[2 * edge + 1]];
      const variance = first * (1 - first) + second * (1 - second);
      this.#transferSteps[at] = smoothing / (variance + Math.abs(first - second) / 2 + 0.04);
    });
  }

  towardsTop(gradient: Float64Array): void {
    const { count } = this.#model;
    this.#slopeCurvature.solve(gradient.subarray(0, count));
    this.#diagonalCurvature.solve(gradient.subarray(count, 2 * count));
    const steps = this.#transferSteps;
    for (let at = 0; at < steps.length; at++) gradient[2 * count + at] *= steps[at];
  }

  /** The latest evaluation, centred where its tangent touches, for a smaller region to start from. */
  multipliers(): Multipliers {
    const { count, participantAt, volumes } = this.#model;
    const diagonal = this.point.slice(count, 2 * count);
    const slopes = this.slopes.map((slope, i) => slope + 2 * diagonal[i] * this.touches[i]);
    const transfers = new Float64Array(volumes.length);
    for (const edge of this.#otherEdges) {
      transfers[edge] =
        (volumes[edge] * (slopes[participantAt[2 * edge]] - slopes[participantAt[2 * edge + 1]])) / 2;
    }
    this.#sharedEdges.forEach((edge, at) => (transfers[edge] = this.point[2 * count + at]));
    return {
      centres: this.centres.map((centre, i) => centre + this.touches[i]),
      slopes,
      diagonal,
      transfers,
    };
  }
}
