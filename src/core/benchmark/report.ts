import type { CsvValue } from '../csv.ts';
import type { Plan, Trial } from './plan.ts';
import {
  ACCEPTABLE_ERROR,
  fitGrowth,
  type Growth,
  LEAST_HITS,
  type Quartiles,
  quartiles,
  relativeError,
  timeToSolutionS,
} from './statistics.ts';
import type { Outcome } from './trial.ts';

/** One trial on one instance. */
export interface Measurement extends Trial, Outcome {
  family: string;
  instance: string;
  /** The pairs that may trade. */
  variables: number;
  timeLimitS: number;
  /** The best objective known for the instance. */
  reference: number;
}

/** One trial over the instances of one family. Errors and gaps are fractions. */
export interface Summary extends Pick<Measurement, 'family' | 'solver' | 'timeShare' | 'parameters'> {
  instances: number;
  /** These four are medians. */
  variables: number;
  timeLimitS: number;
  seconds: number;
  meanError: number;
  error: Quartiles;
  worstError: number;
  within5Percent: number;
  /** `null` unless every instance has a bound. */
  proofs: { proven: number; worstGap: number } | null;
  timeToSolutionS: Quartiles | null;
  /** The median, on the quantum annealer. */
  brokenChainShare: number | null;
}

export interface Report {
  plan: Plan;
  /** False if it was cancelled or failed on the way. */
  complete: boolean;
  notes: string[];
  measurements: Measurement[];
  summaries: Summary[];
  /** By solver, for the study of speed. */
  growth: Record<string, Growth>;
}

function gapOf({ objective, lowerBound }: Measurement): number | null {
  return lowerBound === null ? null : Math.abs(relativeError(lowerBound, objective));
}

function timeToSolutionOf({ seconds, runs, hits }: Measurement): number | null {
  return hits >= LEAST_HITS ? timeToSolutionS(seconds / runs, hits / runs) : null;
}

function summaryOf(group: Measurement[]): Summary {
  const { family, solver, kind, timeShare, parameters } = group[0];
  const median = (of: (measurement: Measurement) => number): number =>
    quartiles(group.map(of)).median as number;
  const errors = group.map(({ objective, reference }) => relativeError(objective, reference));
  const gaps = group.map(gapOf).filter((gap) => gap !== null);
  return {
    family,
    solver,
    timeShare,
    parameters,
    instances: group.length,
    variables: median(({ variables }) => variables),
    timeLimitS: median(({ timeLimitS }) => timeLimitS),
    seconds: median(({ seconds }) => seconds),
    meanError: median(({ meanObjective, reference }) => relativeError(meanObjective, reference)),
    error: quartiles(errors),
    worstError: Math.max(...errors),
    within5Percent: errors.filter((error) => error <= ACCEPTABLE_ERROR).length,
    proofs:
      gaps.length === group.length
        ? { proven: gaps.filter((gap) => gap === 0).length, worstGap: Math.max(...gaps) }
        : null,
    brokenChainShare: quartiles(group.map(({ brokenChainShare }) => brokenChainShare ?? null)).median,
    timeToSolutionS: kind === 'sampled' ? quartiles(group.map(timeToSolutionOf)) : null,
  };
}

export function summarise(measurements: Measurement[]): Summary[] {
  const groups = Map.groupBy(measurements, ({ family, solver, timeShare, parameters }) =>
    JSON.stringify([family, solver, timeShare, parameters]),
  );
  return [...groups.values()].map(summaryOf);
}

function growthBySolver(summaries: Summary[]): Record<string, Growth> {
  const fits = [...Map.groupBy(summaries, ({ solver }) => solver)].map(([solver, own]) => {
    const points = own.map(({ variables, timeToSolutionS }) => ({
      variables,
      seconds: timeToSolutionS?.median ?? 0,
    }));
    return [solver, fitGrowth(points.filter(({ seconds }) => seconds > 0))];
  });
  return Object.fromEntries(fits.filter(([, growth]) => growth));
}

export function reportOf(
  plan: Plan,
  measurements: Measurement[],
  notes: string[],
  complete: boolean,
): Report {
  const summaries = summarise(measurements);
  const growth = plan.study === 'speed' ? growthBySolver(summaries) : {};
  return { plan, complete, notes, measurements, summaries, growth };
}

/** A header, and a row for each measurement. */
export function measurementTable(measurements: Measurement[]): CsvValue[][] {
  const names = [...new Set(measurements.flatMap(({ parameters }) => Object.keys(parameters)))];
  const columns: [string, (measurement: Measurement) => CsvValue][] = [
    ['family', ({ family }) => family],
    ['instance', ({ instance }) => instance],
    ['variables', ({ variables }) => variables],
    ['solver', ({ solver }) => solver],
    ...names.map((name): (typeof columns)[number] => [name, ({ parameters }) => parameters[name]]),
    ['time_limit_s', ({ timeLimitS }) => timeLimitS],
    ['seconds', ({ seconds }) => seconds],
    ['objective', ({ objective }) => objective],
    ['best_known', ({ reference }) => reference],
    ['relative_error', ({ objective, reference }) => relativeError(objective, reference)],
    ['lower_bound', ({ lowerBound }) => lowerBound],
    ['runs', ({ runs }) => runs],
    ['runs_within_5_percent', ({ hits }) => hits],
    ['mean_objective', ({ meanObjective }) => meanObjective],
    ['broken_chain_share', ({ brokenChainShare }) => brokenChainShare],
    ['time_to_solution_s', timeToSolutionOf],
  ];
  return [
    columns.map(([name]) => name),
    ...measurements.map((row) => columns.map(([, value]) => value(row))),
  ];
}
