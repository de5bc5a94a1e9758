import { Groups } from '../groups.ts';
import type { Conductor } from './electrical.ts';
import type { Grid } from './model.ts';

export interface Link {
  branch: Conductor;
  fromNode: number;
  toNode: number;
  /** Of the `from` bus. */
  voltageKv: number;
}

/** The supplied part of a grid. Nodes are numbered depth first from the connection, which is node 0. */
export interface Topology {
  nodeCount: number;
  /** Buses joined by closed switches share a node. Unsupplied buses have none. */
  nodes: Map<string, number>;
  /** The conducting, supplied branches other than switches, in the grid's order. */
  links: Link[];
  /** For each node, the link by which the search reached it; -1 for the connection. */
  parentLinks: number[];
}

export function traceTopology(grid: Grid): Topology {
  const buses = grid.buses.filter((bus) => bus.inService);
  const positions = new Map(buses.map((bus, position) => [bus.id, position]));
  const joined = new Groups(buses.length);
  const candidates: Link[] = [];
  for (const branch of grid.branches) {
    const [from, to] = [positions.get(branch.from), positions.get(branch.to)];
    if (!branch.inService || from === undefined || to === undefined) continue;
    if (branch.kind !== 'switch') {
      candidates.push({ branch, fromNode: from, toNode: to, voltageKv: buses[from].voltageKv });
    } else if (branch.closed) joined.join(from, to);
  }

  const attached: Link[][] = buses.map(() => []);
  for (const link of candidates) {
    link.fromNode = joined.lowest(link.fromNode);
    link.toNode = joined.lowest(link.toNode);
    attached[link.fromNode].push(link);
    attached[link.toNode].push(link);
  }

  const numbers = new Int32Array(buses.length).fill(-1);
  const reachedBy: (Link | null)[] = [];
  const start = grid.connection === null ? undefined : positions.get(grid.connection);
  const pending: [number, Link | null][] = start === undefined ? [] : [[joined.lowest(start), null]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [group, via] = next;
    if (numbers[group] >= 0) continue;
    numbers[group] = reachedBy.push(via) - 1;
    for (const link of attached[group]) {
      pending.push([link.fromNode === group ? link.toNode : link.fromNode, link]);
    }
  }

  const links = candidates.filter((link) => numbers[link.fromNode] >= 0);
  const linkNumbers = new Map<Link | null, number>();
  links.forEach((link, number) => {
    link.fromNode = numbers[link.fromNode];
    link.toNode = numbers[link.toNode];
    linkNumbers.set(link, number);
  });
  const nodes = new Map<string, number>();
  for (const [id, position] of positions) {
    const node = numbers[joined.lowest(position)];
    if (node >= 0) nodes.set(id, node);
  }
  const parentLinks = reachedBy.map((link) => linkNumbers.get(link) ?? -1);
  return { nodeCount: reachedBy.length, nodes, links, parentLinks };
}

export function otherEnd(link: Link, node: number): number {
  return link.fromNode === node ? link.toNode : link.fromNode;
}

/** Flags the links that lie in no loop. */
export function findBridges({ nodeCount, links, parentLinks }: Topology): Uint8Array {
  const isBridge = new Uint8Array(links.length);
  for (let node = 1; node < nodeCount; node++) isBridge[parentLinks[node]] = 1;
  const lowestReached = Int32Array.from({ length: nodeCount }, (_, node) => node);
  links.forEach(({ fromNode, toNode }, link) => {
    if (isBridge[link]) return;
    const deeper = Math.max(fromNode, toNode);
    lowestReached[deeper] = Math.min(lowestReached[deeper], fromNode, toNode);
  });
  for (let node = nodeCount - 1; node > 0; node--) {
    const parent = otherEnd(links[parentLinks[node]], node);
    if (lowestReached[node] < node) isBridge[parentLinks[node]] = 0;
    lowestReached[parent] = Math.min(lowestReached[parent], lowestReached[node]);
  }
  return isBridge;
}
