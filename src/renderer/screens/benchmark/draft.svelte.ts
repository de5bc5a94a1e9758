import { type Family, PUBLISHED_FAMILIES } from '../../../core/benchmark/families.ts';
import { type Plan, SIZES, type Study, takesPart } from '../../../core/benchmark/plan.ts';
import { parameterOf, SOLVER_PARAMETERS, type SolverName } from '../../../core/matching/parameters.ts';
import { LOCAL_SOLVERS } from '../../../core/settlement/settings.ts';

export interface SweepAxis {
  /** Empty for no parameter. */
  name: string;
  /** As typed, apart by spaces or semicolons. */
  text: string;
}

/** What the form holds, shared by the studies. */
export class Draft {
  source = $state<Plan['source']['kind']>('families');
  families = $state<Family[]>([...PUBLISHED_FAMILIES]);
  /** A sweep runs each instance many times over, so it starts with fewer. */
  sweptFamilies = $state<Family[]>(['case14', 'case24']);
  solvers = $state<SolverName[]>([...LOCAL_SOLVERS]);
  sweptSolver = $state<SolverName>('search');
  axes = $state<SweepAxis[]>([]);
  seeds = $state(0);
  intervals = $state(0);
  timeShare = $state(0);
  readonly #write: (value: number) => string;
  readonly #read: (text: string) => number | null;

  constructor(write: (value: number) => string, read: (text: string) => number | null) {
    [this.#write, this.#read] = [write, read];
    this.resize('quick');
    this.sweep('search');
  }

  get size(): keyof typeof SIZES | 'own' {
    const matches = ({ seeds, intervals, timeShare }: typeof SIZES.quick): boolean =>
      timeShare === this.timeShare &&
      (this.source === 'project' ? intervals === this.intervals : seeds === this.seeds);
    return matches(SIZES.quick) ? 'quick' : matches(SIZES.full) ? 'full' : 'own';
  }

  resize(size: keyof typeof SIZES): void {
    Object.assign(this, SIZES[size]);
  }

  sweep(solver: SolverName): void {
    this.sweptSolver = solver;
    this.vary(0, SOLVER_PARAMETERS[solver][0].name);
    this.vary(1, '');
  }

  vary(axis: number, name: string): void {
    this.axes[axis] = {
      name,
      text: name && parameterOf(this.sweptSolver, name).sweep.map(this.#write).join('; '),
    };
  }

  /** `null` if one of them is no number. */
  valuesOf({ text }: SweepAxis): number[] | null {
    const values = text
      .split(/[;\s]+/)
      .filter(Boolean)
      .map((word) => this.#read(word.replace(/,$/, '')) ?? NaN);
    return values.some(Number.isNaN) ? null : values;
  }

  /** `null` while the form has an error. */
  plan(study: Study): Plan | null {
    const isSweep = study === 'sweep';
    const axes = isSweep ? this.axes.filter(({ name }) => name) : [];
    if (axes.some((axis) => !this.valuesOf(axis))) return null;
    return {
      study,
      source:
        this.source === 'project'
          ? { kind: 'project', intervals: this.intervals }
          : {
              kind: 'families',
              families: [...(isSweep ? this.sweptFamilies : this.families)],
              seeds: this.seeds,
            },
      solvers: isSweep ? [this.sweptSolver] : this.solvers.filter((solver) => takesPart(solver, study)),
      timeShare: this.timeShare,
      sweep: axes.map((axis) => ({ name: axis.name, values: this.valuesOf(axis) ?? [] })),
    };
  }
}
