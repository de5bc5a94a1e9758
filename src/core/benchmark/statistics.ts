import { mean } from '../numbers.ts';

/** The paper counts a matching within this of the best known as a solution. */
export const ACCEPTABLE_ERROR = 0.05;
/** The paper samples until it has this many solutions, and gives no time to solution with fewer than the least. */
export const WANTED_HITS = 50;
export const LEAST_HITS = 10;
const CONFIDENCE = 0.99;

/** Eq. 14. Rounding noise counts as no error, and keeps it finite against a reference of 0. */
export function relativeError(objective: number, reference: number): number {
  const noise = 1e-9 * Math.abs(reference) + 1e-12;
  const excess = objective - reference;
  return Math.abs(excess) <= noise ? 0 : excess / Math.max(Math.abs(reference), noise);
}

export function isHit(objective: number, reference: number): boolean {
  return relativeError(objective, reference) <= ACCEPTABLE_ERROR;
}

/** Eq. 15, but never less than one run. */
export function timeToSolutionS(runSeconds: number, hitShare: number): number {
  return hitShare >= CONFIDENCE
    ? runSeconds
    : (runSeconds * Math.log(1 - CONFIDENCE)) / Math.log1p(-hitShare);
}

/** `null` stands for "more than could be measured". */
export interface Quartiles {
  lower: number | null;
  median: number | null;
  upper: number | null;
}

/** Interpolated, as a spreadsheet's QUARTILE is. */
export function quartiles(values: (number | null)[]): Quartiles {
  const sorted = Float64Array.from(values, (value) => value ?? Infinity).sort();
  const at = (share: number): number | null => {
    const position = share * (sorted.length - 1);
    const [below, above] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
    return Number.isFinite(above) ? below + (above - below) * (position % 1) : null;
  };
  return { lower: at(0.25), median: at(0.5), upper: at(0.75) };
}

/** `seconds ≈ factorS · base ^ variables` */
export interface Growth {
  factorS: number;
  base: number;
  rSquared: number;
}

/** Least squares on the logarithm of the time. `null` with fewer than three sizes. */
export function fitGrowth(points: { variables: number; seconds: number }[]): Growth | null {
  if (new Set(points.map(({ variables }) => variables)).size < 3) return null;
  const xs = points.map(({ variables }) => variables);
  const ys = points.map(({ seconds }) => Math.log(seconds));
  const covariance = (a: number[], b: number[]): number =>
    mean(a.map((value, at) => (value - mean(a)) * (b[at] - mean(b))));
  const slope = covariance(xs, ys) / covariance(xs, xs);
  return {
    factorS: Math.exp(mean(ys) - slope * mean(xs)),
    base: Math.exp(slope),
    rSquared: covariance(ys, ys) > 0 ? (slope * covariance(xs, ys)) / covariance(ys, ys) : 1,
  };
}
