import type { Budget } from './problem.ts';

/** Counts a solver's work against either kind of budget. */
export class Allowance {
  readonly #budget: Budget;
  readonly #workPerEffort: number;
  readonly #clock: () => number;
  readonly #startS: number;
  #work = 0;

  /** `workPerEffort` is in whatever units the solver passes to `spend`. */
  constructor(budget: Budget, workPerEffort: number) {
    this.#budget = budget;
    this.#workPerEffort = workPerEffort;
    this.#clock = ('clock' in budget && budget.clock) || ((): number => performance.now() / 1000);
    this.#startS = 'seconds' in budget ? this.#clock() : 0;
  }

  spend(work: number): void {
    this.#work += work;
  }

  /** Under a time limit, this is an estimate from the pace so far. */
  get workLeft(): number {
    if ('effort' in this.#budget) return this.#budget.effort * this.#workPerEffort - this.#work;
    const elapsedS = this.#clock() - this.#startS;
    if (elapsedS >= this.#budget.seconds) return 0;
    return this.#work > 0 ? this.#work * (this.#budget.seconds / elapsedS - 1) : Infinity;
  }

  get isSpent(): boolean {
    return this.workLeft <= 0;
  }
}
