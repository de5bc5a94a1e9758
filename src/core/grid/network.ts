import { InputError } from '../findings.ts';
import { Groups } from '../groups.ts';
import { connectionProblem } from './checks.ts';
import { ratingKw, reactanceOhm } from './electrical.ts';
import { factoriseLaplacian } from './laplacian.ts';
import type { Grid } from './model.ts';
import { findBridges, otherEnd, traceTopology, type Link, type Topology } from './topology.ts';

export interface FlowBranch {
  id: string;
  name: string;
  fromNode: number;
  toNode: number;
  ratingKw: number | null;
  /** `null` for anything but a line with a length. */
  lengthM: number | null;
}

/** The DC model of a grid. Flows are in the order of `branches`, and positive from `from` to `to`. */
export interface Network {
  /** The conducting, supplied branches other than switches, in the grid's order. */
  branches: FlowBranch[];
  nodeCount: number;
  connectionNode: number;
  /** Equal for buses joined by closed switches; `undefined` if unknown, out of service or on an island. */
  nodeOf(busId: string): number | undefined;
  /** Flows per unit injected at `node` and withdrawn at the connection. */
  shiftFactors(node: number): Float64Array;
  /** Flows for an injection at each node, with what phase shifts drive around loops. The connection takes the balance. */
  flowsKw(injectionsKw: ArrayLike<number>): Float64Array;
}

/** Writes the flows of some links for the injections that are left, and takes those flows off the injections. */
type FlowStage = (injections: Float64Array, flows: Float64Array, withShifts: boolean) => void;

const NEGLIGIBLE_OHM = 1e-12;

/** A branch in no loop carries exactly what lies behind it, whatever its reactance. */
function bridgeStage({ nodeCount, links, parentLinks }: Topology, isBridge: Uint8Array): FlowStage {
  const parents = parentLinks.map((link, node) => (link < 0 ? -1 : otherEnd(links[link], node)));
  return (injections, flows) => {
    const behind = injections.slice();
    for (let node = nodeCount - 1; node > 0; node--) {
      if (behind[node] === 0) continue;
      const link = parentLinks[node];
      behind[parents[node]] += behind[node];
      if (!isBridge[link]) continue;
      flows[link] = links[link].fromNode === node ? behind[node] : -behind[node];
      injections[parents[node]] += behind[node];
    }
  };
}

interface LoopLink extends Link {
  position: number;
  weight: number;
  shiftRadians: number;
}

/** Each mesh is balanced at its lowest node, which is the one nearest to the connection. */
function meshStage(nodeCount: number, links: LoopLink[], merged = new Groups(nodeCount)): FlowStage {
  if (links.length === 0) return () => {};
  const groups = Int32Array.from({ length: nodeCount }, (_, node) => merged.lowest(node));
  const solve = factoriseLaplacian(
    nodeCount,
    links.map(({ fromNode, toNode, weight }) => ({ from: groups[fromNode], to: groups[toNode], weight })),
  );
  return (injections, flows, withShifts) => {
    const angles = new Float64Array(nodeCount);
    for (let node = 0; node < nodeCount; node++) angles[groups[node]] += injections[node];
    for (const { fromNode, toNode, weight, shiftRadians } of withShifts ? links : []) {
      angles[groups[fromNode]] += weight * shiftRadians;
      angles[groups[toNode]] -= weight * shiftRadians;
    }
    solve(angles);
    for (const { fromNode, toNode, position, weight, shiftRadians } of links) {
      const drop = angles[groups[fromNode]] - angles[groups[toNode]] - (withShifts ? shiftRadians : 0);
      flows[position] = weight * drop;
      injections[fromNode] -= flows[position];
      injections[toNode] += flows[position];
    }
  };
}

/** Branches with no reactance first count as closed switches, then share what passes through them as equals. */
function loopStages({ nodeCount, links }: Topology, isBridge: Uint8Array): FlowStage[] {
  const ordinary: LoopLink[] = [];
  const ideal: LoopLink[] = [];
  const merged = new Groups(nodeCount);
  links.forEach((link, position) => {
    if (isBridge[position]) return;
    const { branch, voltageKv } = link;
    const ohm = reactanceOhm(branch, voltageKv);
    if (Math.abs(ohm) < NEGLIGIBLE_OHM) {
      merged.join(link.fromNode, link.toNode);
      ideal.push({ ...link, position, weight: 'parallel' in branch ? branch.parallel : 1, shiftRadians: 0 });
    } else {
      const shiftRadians = branch.kind === 'line' ? 0 : (branch.shiftDegrees * Math.PI) / 180;
      ordinary.push({ ...link, position, weight: (1000 * voltageKv ** 2) / ohm, shiftRadians });
    }
  });
  return [meshStage(nodeCount, ordinary, merged), meshStage(nodeCount, ideal)];
}

export function buildNetwork(grid: Grid): Network {
  const problem = connectionProblem(grid);
  if (problem) throw new InputError([problem]);
  const topology = traceTopology(grid);
  const { nodeCount, nodes, links } = topology;
  const isBridge = findBridges(topology);
  const stages = [bridgeStage(topology, isBridge), ...loopStages(topology, isBridge)];
  const flowsOf = (injections: Float64Array, withShifts: boolean): Float64Array => {
    const flows = new Float64Array(links.length);
    for (const stage of stages) stage(injections, flows, withShifts);
    return flows;
  };

  return {
    branches: links.map(({ branch, fromNode, toNode, voltageKv }) => ({
      id: branch.id,
      name: branch.name,
      fromNode,
      toNode,
      ratingKw: ratingKw(branch, voltageKv),
      lengthM: branch.kind === 'line' && branch.lengthM > 0 ? branch.lengthM : null,
    })),
    nodeCount,
    connectionNode: 0,
    nodeOf: (busId) => nodes.get(busId),
    shiftFactors(node) {
      const injections = new Float64Array(nodeCount);
      injections[node] = 1;
      return flowsOf(injections, false);
    },
    flowsKw: (injectionsKw) => flowsOf(Float64Array.from(injectionsKw), true),
  };
}
