import { InputError, listNames } from '../findings.ts';
import { LOCAL_SOLVERS, REMOTE_SOLVERS, type RemoteSolverName } from '../settlement/settings.ts';

export const SOLVERS = [...LOCAL_SOLVERS, ...REMOTE_SOLVERS] as const;
export type SolverName = (typeof SOLVERS)[number];

export function isRemote(name: SolverName): name is RemoteSolverName {
  return REMOTE_SOLVERS.some((remote) => remote === name);
}

export interface SolverParameter {
  name: string;
  label: string;
  least: number;
  most: number;
  /** What a sweep tries unless told otherwise. */
  sweep: number[];
}

function parameter(
  name: string,
  label: string,
  [least, most]: [number, number],
  sweep: number[],
): SolverParameter {
  return { name, label, least, most, sweep };
}

/** The keys of `SolveOptions.parameters` that each solver reads. */
export const SOLVER_PARAMETERS: Record<SolverName, SolverParameter[]> = {
  search: [
    parameter('stiffness', 'Starting stiffness', [0.001, 1], [0.005, 0.02, 0.05, 0.2, 1]),
    parameter('hot', 'Starting temperature', [0.001, 1000], [0.03, 0.1, 0.35, 1, 3]),
    parameter('cold', 'Final temperature', [0.00001, 1000], [0.002, 0.015, 0.1]),
    parameter('sweeps', 'Sweeps of the shortest run', [10, 10_000], [12, 25, 50, 100, 200]),
    parameter('reach', 'Reach for partners', [0.1, 1000], [0.5, 1.5, 5, 50]),
  ],
  annealing: [
    parameter('sweeps', 'Sweeps', [1, 1e7], [10, 30, 100, 300, 1000, 3000]),
    parameter('betaStart', 'Starting β', [1e-9, 1e9], [0.001, 0.005, 0.02, 0.1, 0.2]),
    parameter('betaEnd', 'Final β', [1e-9, 1e9], [1, 100, 1000, 1e6]),
  ],
  tabu: [parameter('tenure', 'Tabu tenure', [0, 10_000], [2, 5, 10, 20, 40])],
  exact: [],
  'dwave-qpu': [
    parameter(
      'chainStrengthFactor',
      'Chain strength factor',
      [0.01, 100],
      [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 0.9, 1, 1.2, 1.4],
    ),
    parameter('annealingTimeUs', 'Annealing time in µs', [0.5, 2000], [10, 20, 50, 100]),
    parameter('reads', 'Reads', [1, 10_000], [100, 1000]),
  ],
  'dwave-hybrid': [],
};

export function parameterOf(solver: SolverName, name: string): SolverParameter {
  const known = SOLVER_PARAMETERS[solver];
  const found = known.find((candidate) => candidate.name === name);
  if (found) return found;
  const choice = known.length > 0 ? listNames(known.map((candidate) => candidate.name)) : 'none';
  throw new InputError(`The solver "${solver}" has no parameter "${name}". It has ${choice}.`);
}

export function checkParameter(solver: SolverName, name: string, value: number): void {
  const { least, most } = parameterOf(solver, name);
  if (!(value >= least && value <= most)) {
    throw new InputError(`The parameter "${name}" must be from ${least} to ${most}, and ${value} is not.`);
  }
}
