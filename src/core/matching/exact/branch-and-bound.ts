import type { Allowance } from '../budget.ts';
import { matchingOf } from '../objective.ts';
import type { Matching, ProblemData } from '../problem.ts';
import { Climber } from './ascent.ts';
import { Frontier } from './frontier.ts';
import { type Model, modelOf } from './model.ts';
import { FREE, propagate, type Region, wholeRegion } from './region.ts';
import { Relaxation } from './relaxation.ts';
import { split } from './split.ts';
import { tighten } from './tighten.ts';

/** A proof means that nothing is better by more than this share of the objective, plus this much in the model's units. */
const RELATIVE_TOLERANCE = 1e-8;
const ABSOLUTE_TOLERANCE = 1e-7;
const FRONTIER_BYTES = 300e6;
const STEPS_PER_CLIMB = 15;
/** As a share of the gap per participant. More makes the hill easier to climb, and its top lower. */
const SMOOTHING = 0.4;

/** A climb that closes less than `leastGain` of the gap is a stall. */
interface Patience {
  leastGain: number;
  mostStalls: number;
}
const THOROUGH: Patience = { leastGain: 0.02, mostStalls: 4 };
const BRISK: Patience = { leastGain: 0.3, mostStalls: 1 };

/** Improves on `start` or proves that nothing can, as far as the allowance goes. */
export class BranchAndBound {
  readonly #problem: ProblemData;
  readonly #model: Model;
  readonly #allowance: Allowance;
  readonly #climber = new Climber();
  #best: Matching;

  constructor(problem: ProblemData, start: Matching, allowance: Allowance) {
    this.#problem = problem;
    this.#model = modelOf(problem);
    this.#allowance = allowance;
    this.#best = start;
  }

  /** A region whose bound reaches this holds nothing better. */
  get #cutoff(): number {
    const best = this.#best.objective / this.#model.unitCt;
    return best - RELATIVE_TOLERANCE * Math.abs(best) - ABSOLUTE_TOLERANCE;
  }

  solve(): Matching {
    const model = this.#model;
    const frontier = new Frontier(FRONTIER_BYTES / (40 * model.pairs.length + 200 * model.count));
    const whole = wholeRegion(model);
    frontier.add(whole);
    while (!this.#allowance.isSpent) {
      const region = frontier.take();
      if (!region) break;
      for (const part of this.#explore(region, region === whole ? THOROUGH : BRISK)) frontier.add(part);
    }
    const { pairs, objective } = this.#best;
    const optimal = frontier.lowestBound >= this.#cutoff;
    return {
      pairs,
      objective,
      lowerBound: optimal ? objective : frontier.lowestBound * model.unitCt,
      optimal,
    };
  }

  #offer(isTaken: (edge: number) => boolean): void {
    const matching = matchingOf(
      this.#problem,
      this.#model.pairs.filter((_, edge) => isTaken(edge)),
    );
    if (matching.objective < this.#best.objective) this.#best = matching;
  }

  /** Raises the region's bound for as long as that pays, and returns what remains of it. */
  #explore(region: Region, { leastGain, mostStalls }: Patience): Region[] {
    const model = this.#model;
    let relaxation: Relaxation | undefined;
    for (let stalls = 0; ;) {
      if (region.bound >= this.#cutoff || !propagate(model, region)) return [];
      if (!region.states.includes(FREE)) {
        this.#offer((edge) => region.states[edge] === 1);
        return [];
      }
      if (relaxation && stalls >= mostStalls) {
        const { endShares } = relaxation;
        this.#offer((edge) =>
          region.states[edge] === FREE ? endShares[2 * edge] > 0.5 : region.states[edge] === 1,
        );
        return split(model, region, relaxation);
      }
      if (this.#allowance.isSpent) return [region];

      const gap = this.#cutoff - region.bound;
      const current = (relaxation = new Relaxation(model, region));
      current.smoothing = (SMOOTHING * gap) / model.count / (1 + stalls);
      this.#climber.climb(current, current.point, STEPS_PER_CLIMB, () => {
        this.#allowance.spend(current.work);
        return current.bound >= this.#cutoff || this.#allowance.isSpent;
      });
      if (current.bound >= this.#cutoff) return [];
      const gain = current.bound - region.bound;
      region.bound = Math.max(region.bound, current.bound);
      region.multipliers = current.multipliers();
      const hasNewChoices = tighten(model, region, current, this.#cutoff - current.bound);
      if (hasNewChoices) stalls = 0;
      else if (!(gain > leastGain * gap)) stalls++;
    }
  }
}
