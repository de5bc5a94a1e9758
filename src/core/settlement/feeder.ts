import type { FlowBranch, Network } from '../grid/network.ts';
import type { Settings } from './settings.ts';

/** Less than this is rounding noise, in kWh, in ct/kWh and in shift factors alike. */
export const NEGLIGIBLE = 1e-12;
const SAME_SHIFT_FACTOR = 1e-10;
const LENGTH_PER_WEIGHT_M = 100;

export interface FeederBranch extends FlowBranch {
  weight: number;
  /** What it can carry in one interval. */
  capacityKwh: number;
  /** Its flow from `from` to `to` is `-factor` times the load of its `group`. */
  group: number;
  factor: number;
}

/**
 * The grid as the participants see it, as plain data. A *site* is a node with participants; site 0 is the connection.
 *
 * Branches are folded into *groups*. A *cut* stands for all branches that carry just the demand of one set of
 * sites, as a radial feeder's do. Cuts nest, so they form a tree whose root, cut 0, never has a load, and a
 * trade loads only the cuts on its path. Every other branch is a *loop*, and its group comes after the cuts.
 */
export interface Feeder {
  siteCount: number;
  cutCount: number;
  loopCount: number;
  branches: FeederBranch[];
  /** A parent comes before its children. */
  cutParent: Int32Array;
  /** The smallest cut that holds each site. */
  siteCut: Int32Array;
  /** Sites by sites: the smallest cut that holds both. */
  commonCut: Int32Array;
  /** Sites by loops: shift factors. */
  loopShift: Float64Array;
  /** Per group, Σ weight · factor². */
  weight: Float64Array;
  /** Per group, Σ weight · factor² / capacity: its line fee per kWh of load at ρ = 1. */
  congestion: Float64Array;
  /** Sites by sites: Hᵀ·diag(weight)·H. */
  gram: Float64Array;
}

/** The sites that a branch feels, with their shift factors. */
interface Row {
  sites: number[];
  factors: number[];
}

function shiftFactorRows(network: Network, siteNodes: number[]): Row[] {
  const rows = network.branches.map((): Row => ({ sites: [], factors: [] }));
  siteNodes.forEach((node, site) => {
    const factors = network.shiftFactors(node);
    for (let branch = 0; branch < rows.length; branch++) {
      if (Math.abs(factors[branch]) < NEGLIGIBLE) continue;
      rows[branch].sites.push(site);
      rows[branch].factors.push(factors[branch]);
    }
  });
  return rows;
}

/** Nests the rows' sets of sites, largest first. `cutOfRow` is -1 where a row is no cut. */
function nestCuts(
  rows: Row[],
  siteCount: number,
): { cutOfRow: Int32Array; cutParent: Int32Array; siteCut: Int32Array } {
  const cutOfRow = new Int32Array(rows.length);
  const siteCut = new Int32Array(siteCount);
  const parents = [0];
  const sizes = [Infinity];
  const bySize = [...rows.keys()].sort((a, b) => rows[b].sites.length - rows[a].sites.length);
  for (const row of bySize) {
    const { sites, factors } = rows[row];
    if (sites.length === 0) continue;
    const parent = siteCut[sites[0]];
    const isCut = sites.every(
      (site, at) => siteCut[site] === parent && Math.abs(factors[at] - factors[0]) < SAME_SHIFT_FACTOR,
    );
    if (!isCut) cutOfRow[row] = -1;
    else if (sizes[parent] === sites.length) cutOfRow[row] = parent;
    else {
      cutOfRow[row] = parents.push(parent) - 1;
      sizes.push(sites.length);
      for (const site of sites) siteCut[site] = cutOfRow[row];
    }
  }
  return { cutOfRow, cutParent: Int32Array.from(parents), siteCut };
}

function commonCuts(cutParent: Int32Array, siteCut: Int32Array): Int32Array {
  const siteCount = siteCut.length;
  const common = new Int32Array(siteCount * siteCount);
  const meeting = new Int32Array(cutParent.length);
  for (let site = 0; site < siteCount; site++) {
    meeting.fill(0);
    for (let cut = siteCut[site]; cut > 0; cut = cutParent[cut]) meeting[cut] = cut;
    for (let cut = 1; cut < meeting.length; cut++) meeting[cut] ||= meeting[cutParent[cut]];
    for (let other = 0; other < siteCount; other++)
      common[site * siteCount + other] = meeting[siteCut[other]];
  }
  return common;
}

function gramOf({
  siteCount,
  cutCount,
  loopCount,
  cutParent,
  commonCut,
  loopShift,
  weight,
}: Omit<Feeder, 'gram'>): Float64Array {
  const weightToRoot = new Float64Array(cutCount);
  for (let cut = 1; cut < cutCount; cut++) weightToRoot[cut] = weightToRoot[cutParent[cut]] + weight[cut];
  const gram = new Float64Array(siteCount * siteCount);
  for (let a = 0; a < siteCount; a++) {
    for (let b = 0; b <= a; b++) {
      let sum = weightToRoot[commonCut[a * siteCount + b]];
      for (let loop = 0; loop < loopCount; loop++) {
        sum += weight[cutCount + loop] * loopShift[a * loopCount + loop] * loopShift[b * loopCount + loop];
      }
      gram[a * siteCount + b] = gram[b * siteCount + a] = sum;
    }
  }
  return gram;
}

/** `sites` gives the site of each of `nodes`. A branch with no rating counts as never utilised. */
export function buildFeeder(
  network: Network,
  nodes: number[],
  intervalMinutes: number,
  lineWeights: Settings['lineWeights'],
): { feeder: Feeder; sites: number[] } {
  const siteNodes = [...new Set([network.connectionNode, ...nodes])];
  const siteCount = siteNodes.length;
  const rows = shiftFactorRows(network, siteNodes);
  const { cutOfRow, cutParent, siteCut } = nestCuts(rows, siteCount);
  const cutCount = cutParent.length;
  const loopCount = cutOfRow.filter((cut) => cut < 0).length;
  const loopShift = new Float64Array(siteCount * loopCount);
  const groupWeight = new Float64Array(cutCount + loopCount);
  const congestion = new Float64Array(cutCount + loopCount);

  let loop = 0;
  const branches = network.branches.map((branch, position): FeederBranch => {
    const { sites, factors } = rows[position];
    const isLoop = cutOfRow[position] < 0;
    if (isLoop) sites.forEach((site, at) => (loopShift[site * loopCount + loop] = factors[at]));
    const group = isLoop ? cutCount + loop++ : cutOfRow[position];
    const factor = isLoop ? 1 : (factors[0] ?? 0);
    const weight =
      lineWeights === 'length' && branch.lengthM !== null ? branch.lengthM / LENGTH_PER_WEIGHT_M : 1;
    const capacityKwh = ((branch.ratingKw ?? Infinity) * intervalMinutes) / 60;
    groupWeight[group] += weight * factor ** 2;
    congestion[group] += (weight * factor ** 2) / capacityKwh;
    return { ...branch, weight, capacityKwh, group, factor };
  });

  const commonCut = commonCuts(cutParent, siteCut);
  const folded = {
    siteCount,
    cutCount,
    loopCount,
    branches,
    cutParent,
    siteCut,
    commonCut,
    loopShift,
    weight: groupWeight,
    congestion,
  };
  const siteOfNode = new Map(siteNodes.map((node, site) => [node, site]));
  return {
    feeder: { ...folded, gram: gramOf(folded) },
    sites: nodes.map((node) => siteOfNode.get(node) as number),
  };
}

/** The load of each group when `demandKwh[i]` is drawn at `sites[i]`. */
export function groupLoads(
  feeder: Feeder,
  sites: ArrayLike<number>,
  demandKwh: ArrayLike<number>,
): Float64Array {
  const { cutCount, loopCount, cutParent, siteCut, loopShift } = feeder;
  const loads = new Float64Array(cutCount + loopCount);
  for (let at = 0; at < sites.length; at++) {
    const [site, kwh] = [sites[at], demandKwh[at]];
    loads[siteCut[site]] += kwh;
    for (let loop = 0; loop < loopCount; loop++)
      loads[cutCount + loop] += loopShift[site * loopCount + loop] * kwh;
  }
  for (let cut = cutCount - 1; cut > 0; cut--) loads[cutParent[cut]] += loads[cut];
  loads[0] = 0;
  for (let group = 1; group < loads.length; group++)
    if (Math.abs(loads[group]) < NEGLIGIBLE) loads[group] = 0;
  return loads;
}

/** Each branch's flow, from `from` to `to`, under the given loads of the groups. */
export function branchFlowsKwh({ branches }: Feeder, loads: Float64Array): number[] {
  // Subtracting from 0 avoids a negative zero.
  return branches.map(({ group, factor }) => 0 - factor * loads[group]);
}

/** Calls `visit` for each group that a trade touches, with the load that one kWh of it adds there. */
export function walkTrade(
  feeder: Feeder,
  producerSite: number,
  consumerSite: number,
  visit: (group: number, added: number) => void,
): void {
  const { siteCount, cutCount, loopCount, cutParent, siteCut, commonCut, loopShift } = feeder;
  const common = commonCut[producerSite * siteCount + consumerSite];
  for (let cut = siteCut[producerSite]; cut !== common; cut = cutParent[cut]) visit(cut, -1);
  for (let cut = siteCut[consumerSite]; cut !== common; cut = cutParent[cut]) visit(cut, 1);
  for (let loop = 0; loop < loopCount; loop++) {
    const added = loopShift[consumerSite * loopCount + loop] - loopShift[producerSite * loopCount + loop];
    if (Math.abs(added) >= NEGLIGIBLE) visit(cutCount + loop, added);
  }
}
