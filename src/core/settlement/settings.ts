import { IANAZone } from 'luxon';
import { z } from 'zod';

export const LOCAL_SOLVERS = ['search', 'annealing', 'tabu', 'exact'] as const;
export const REMOTE_SOLVERS = ['dwave-qpu', 'dwave-hybrid'] as const;
export type LocalSolverName = (typeof LOCAL_SOLVERS)[number];
export type RemoteSolverName = (typeof REMOTE_SOLVERS)[number];

export const timeZoneSchema = z
  .string()
  .refine((zone) => IANAZone.isValidZone(zone), 'expected a time zone such as Europe/Vienna');

/** docs/model.md says what each one means. */
export const settingsSchema = z.strictObject({
  preset: z.enum(['community', 'paper']),
  buyCt: z.number(),
  sellCt: z.number(),
  /** `null` is midway between the two. */
  communityCt: z.number().nullable(),
  baselineFeeCt: z.number().positive(),
  baseFeeCt: z.number().nonnegative(),
  /** `null` calibrates it to `recoveryTarget`. */
  rho: z.number().nonnegative().nullable(),
  recoveryTarget: z.number().nonnegative(),
  /** `null` is automatic. */
  alpha: z.number().positive().nullable(),
  trades: z.enum(['whole', 'divisible']),
  counterflow: z.enum(['free', 'absolute', 'reimbursed']),
  lineWeights: z.enum(['length', 'equal']),
  connection: z.enum(['prorata', 'partner']),
  overAllocation: z.enum(['trim', 'settle']),
  topUp: z.boolean(),
  /** `auto` is the highest fee at which neither side loses; `null` is no cap. */
  feeCapCt: z.union([z.number().nonnegative(), z.literal('auto')]).nullable(),
  solver: z.enum([...LOCAL_SOLVERS, ...REMOTE_SOLVERS]),
  seed: z.number().int(),
  /** Scales the solver's budget of work per interval. */
  effort: z.number().positive().max(10_000),
  gaps: z.enum(['leaveOut', 'fill']),
  timeZone: timeZoneSchema,
  /** First and last day of the period; `null` is as far as the readings go. */
  from: z.iso.date().nullable(),
  to: z.iso.date().nullable(),
});

export type Settings = z.infer<typeof settingsSchema>;

const community: Settings = {
  preset: 'community',
  buyCt: 30,
  sellCt: 8,
  communityCt: null,
  baselineFeeCt: 15,
  baseFeeCt: 0,
  rho: null,
  recoveryTarget: 0.8,
  alpha: null,
  trades: 'whole',
  counterflow: 'free',
  lineWeights: 'length',
  connection: 'prorata',
  overAllocation: 'trim',
  topUp: true,
  feeCapCt: 'auto',
  solver: 'search',
  seed: 1,
  effort: 1,
  gaps: 'leaveOut',
  timeZone: 'UTC',
  from: null,
  to: null,
};

export const PRESETS: Record<Settings['preset'], Settings> = {
  community,
  paper: {
    ...community,
    preset: 'paper',
    rho: 45,
    alpha: 100,
    lineWeights: 'equal',
    connection: 'partner',
    overAllocation: 'settle',
    topUp: false,
    feeCapCt: null,
  },
};

/**
 * `overrides` on top of `base`, or of the preset that they name, which keeps only the period of `base`.
 * Naming a recovery target and no rate asks for calibration.
 */
export function resolveSettings(overrides: Partial<Settings> = {}, base: Settings = community): Settings {
  const { timeZone, from, to } = base;
  const start = overrides.preset ? { ...PRESETS[overrides.preset], timeZone, from, to } : base;
  return { ...start, ...('recoveryTarget' in overrides && { rho: null }), ...overrides };
}

/** For work that must not spend money unasked, such as a study or a correction. */
export function localSolverOf({ solver }: Settings): LocalSolverName {
  return LOCAL_SOLVERS.find((name) => name === solver) ?? 'search';
}
