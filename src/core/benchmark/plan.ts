import { z } from 'zod';
import { InputError } from '../findings.ts';
import { checkParameter, SOLVER_PARAMETERS, SOLVERS, type SolverName } from '../matching/parameters.ts';
import { FAMILIES, SEEDS_PER_FAMILY } from './families.ts';

/** In the paper: Fig. 2 and 3, Fig. 4, Fig. 5, and Fig. 6 and 7. */
export const STUDIES = ['quality', 'speed', 'limits', 'sweep'] as const;
export type Study = (typeof STUDIES)[number];

export const MOST_PROJECT_INTERVALS = 1000;

export const planSchema = z.object({
  study: z.enum(STUDIES),
  source: z.discriminatedUnion('kind', [
    z.object({
      kind: z.literal('families'),
      families: z.array(z.enum(FAMILIES)),
      seeds: z.int().min(1).max(SEEDS_PER_FAMILY),
    }),
    z.object({ kind: z.literal('project'), intervals: z.int().min(1).max(MOST_PROJECT_INTERVALS) }),
  ]),
  solvers: z.array(z.enum(SOLVERS)),
  /** Of the paper's time limit. */
  timeShare: z.number().positive(),
  sweep: z.array(z.object({ name: z.string(), values: z.array(z.number()) })),
});
export type Plan = z.infer<typeof planSchema>;

/** How much a benchmark does. `full` is the paper's protocol, and takes hours. */
export const SIZES = {
  quick: { seeds: 3, intervals: 12, timeShare: 1 / 200 },
  full: { seeds: SEEDS_PER_FAMILY, intervals: 100, timeShare: 1 },
};

/** What one solver is asked to do on each instance. */
export interface Trial {
  solver: SolverName;
  /** One run to the time limit, or many of the solver's own runs, for its time to solution. */
  kind: 'timed' | 'sampled';
  timeShare: number;
  parameters: Record<string, number>;
}

const LIMIT_LADDER = [1 / 256, 1 / 64, 1 / 16, 1 / 4, 1];
/** Sampling ends after this many time limits, whatever it has found. */
const SAMPLING_LIMITS = 10;

function sweepSettings({ solvers, sweep }: Plan): Record<string, number>[] {
  if (solvers.length !== 1) throw new InputError('A sweep takes exactly one solver.');
  const names = new Set(sweep.map(({ name }) => name));
  if (names.size < 1 || names.size > 2 || names.size < sweep.length) {
    throw new InputError('A sweep takes one parameter, or two different ones.');
  }
  let settings: Record<string, number>[] = [{}];
  for (const { name, values } of sweep) {
    if (values.length === 0) throw new InputError(`Give at least one value for "${name}".`);
    for (const value of values) checkParameter(solvers[0], name, value);
    const ascending = [...new Set(values)].sort((a, b) => a - b);
    settings = settings.flatMap((setting) => ascending.map((value) => ({ ...setting, [name]: value })));
  }
  return settings;
}

/** The hybrid solver gives one answer for a time limit, and the annealer takes no time limit. */
export function takesPart(solver: SolverName, study: Study): boolean {
  if (study === 'sweep') return SOLVER_PARAMETERS[solver].length > 0;
  return !(study === 'speed' && solver === 'dwave-hybrid') && !(study === 'limits' && solver === 'dwave-qpu');
}

/** Throws an `InputError` if the plan makes no sense. */
export function trialsOf(plan: Plan): Trial[] {
  const { study, source, timeShare } = plan;
  const solvers = [...new Set(plan.solvers)];
  if (source.kind === 'families' && source.families.length === 0)
    throw new InputError('Choose at least one family.');
  if (solvers.length === 0) throw new InputError('Choose at least one solver.');
  const misfit = solvers.find((solver) => !takesPart(solver, study));
  if (misfit) throw new InputError(`The solver "${misfit}" cannot take part in the study "${study}".`);

  const kind = study === 'speed' || study === 'sweep' ? 'sampled' : 'timed';
  const multiples = kind === 'sampled' ? [SAMPLING_LIMITS] : study === 'limits' ? LIMIT_LADDER : [1];
  const settings = study === 'sweep' ? sweepSettings(plan) : [{}];
  return solvers.flatMap((solver) =>
    multiples.flatMap((multiple) =>
      settings.map((parameters): Trial => ({ solver, kind, timeShare: multiple * timeShare, parameters })),
    ),
  );
}
