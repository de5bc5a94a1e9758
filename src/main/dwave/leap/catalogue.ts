import { z } from 'zod';
import { InputError, listNames } from '../../../core/findings.ts';
import type { RemoteSolverName } from '../../../core/settlement/settings.ts';
import { DwaveError } from '../errors.ts';
import { type LeapClient, sapiType } from './client.ts';
import { type SolverDefinition, solverSchema, topologySchema } from './replies.ts';
import { solverFilter } from './solver-filter.ts';

export interface SolverChoice {
  /** A name, an identity such as `name;graph_id=…`, or a JSON filter. */
  wanted?: string;
  /** Ocean's one `solver` setting may be meant for the other kind of solver, and is then passed over. */
  forEitherKind?: boolean;
}

const KIND_NAMES: Record<RemoteSolverName, string> = {
  'dwave-qpu': 'quantum annealer',
  'dwave-hybrid': 'hybrid solver for binary problems',
};

/** Nothing for a solver that Fairfeeder cannot use. */
export function kindOf({ properties }: SolverDefinition): RemoteSolverName | undefined {
  const { category, topology, supported_problem_types: types } = properties;
  if (category === 'qpu' && topologySchema.safeParse(topology).success) return 'dwave-qpu';
  if (category === 'hybrid' && Array.isArray(types) && types.includes('bqm')) return 'dwave-hybrid';
  return undefined;
}

export const isOnline = (solver: SolverDefinition): boolean => solver.status.toUpperCase() === 'ONLINE';

export function workingQubits({ properties }: SolverDefinition): number {
  return Array.isArray(properties.qubits) ? properties.qubits.length : 0;
}

/** In Ocean's order of preference: the chip with most working qubits, and the newest hybrid solver. */
export async function listSolvers(client: LeapClient, signal?: AbortSignal): Promise<SolverDefinition[]> {
  const solvers = await client.call({
    path: 'solvers/remote/',
    accept: sapiType('solver-definition-list'),
    schema: z.array(solverSchema),
    signal,
  });
  const version = (solver: SolverDefinition): string => String(solver.properties.version ?? '');
  return solvers.sort(
    (a, b) =>
      workingQubits(b) - workingQubits(a) || version(b).localeCompare(version(a), 'en', { numeric: true }),
  );
}

export function chooseSolver(
  solvers: SolverDefinition[],
  kind: RemoteSolverName,
  { wanted, forEitherKind }: SolverChoice,
): SolverDefinition {
  const usable = solvers.filter((solver) => kindOf(solver) === kind);
  if (usable.length === 0) {
    throw new InputError(
      `Your D-Wave account has no ${KIND_NAMES[kind]} in this region. Try another region.`,
    );
  }
  const matches = wanted === undefined ? () => true : solverFilter(wanted);
  let candidates = usable.filter(matches);
  if (candidates.length === 0 && forEitherKind && solvers.some(matches)) candidates = usable;
  const names = (list: SolverDefinition[]): string => listNames(list.map((solver) => solver.identity.name));
  if (candidates.length === 0) {
    throw new InputError(
      `D-Wave has no ${KIND_NAMES[kind]} "${wanted}" in this region. It offers ${names(usable)}.`,
    );
  }
  const online = candidates.find(isOnline);
  if (!online) throw new DwaveError('offline', `(This concerns ${names(candidates)}.)`);
  return online;
}
