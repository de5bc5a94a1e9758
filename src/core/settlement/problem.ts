import type { MatchingProblem, ProblemLines } from '../matching/problem.ts';
import { type Feeder, groupLoads } from './feeder.ts';

/** How much more the mismatch of trading nothing weighs than the fees of matching all, as in the paper's setting. */
const MISMATCH_TO_FEES = 20;

/** α at ρ = 1, for the physical loads and those that are to be matched. */
export function automaticAlpha(
  { weight, congestion }: Feeder,
  physicalLoads: Float64Array,
  loadsToMatch: Float64Array,
): number {
  let [feesCt, mismatch] = [0, 0];
  for (let group = 0; group < weight.length; group++) {
    feesCt += congestion[group] * Math.abs(physicalLoads[group] * loadsToMatch[group]);
    mismatch += weight[group] * loadsToMatch[group] ** 2;
  }
  return feesCt > 0 && mismatch > 0 ? (MISMATCH_TO_FEES * feesCt) / mismatch : 1;
}

/** One line for each group, which gives the same objective as the branches that it stands for. */
function linesOf(feeder: Feeder, sites: number[]): ProblemLines {
  const columns = sites.map((site) => groupLoads(feeder, [site], [1]));
  const felt = [...feeder.weight.keys()].filter((group) => columns.some((column) => column[group] !== 0));
  return {
    weights: Float64Array.from(felt, (group) => feeder.weight[group]),
    shiftFactors: felt.map((group) => Float64Array.from(columns, (column) => column[group])),
  };
}

/** The matching of participants at `sites`, producers first. */
export function problemOn(
  feeder: Feeder,
  sites: number[],
  terms: Pick<MatchingProblem, 'producerCount' | 'demandKwh' | 'alpha' | 'feeCtPerKwh' | 'allowed'>,
): MatchingProblem {
  const gram = new Float64Array(sites.length ** 2);
  let at = 0;
  for (const row of sites)
    for (const column of sites) gram[at++] = feeder.gram[row * feeder.siteCount + column];
  const { producerCount, demandKwh, alpha, feeCtPerKwh, allowed } = terms;
  const consumerCount = sites.length - producerCount;
  return {
    producerCount,
    consumerCount,
    demandKwh,
    gram,
    alpha,
    feeCtPerKwh,
    allowed,
    lines: () => linesOf(feeder, sites),
  };
}
