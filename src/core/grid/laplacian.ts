import { InputError } from '../findings.ts';
import { Groups } from '../groups.ts';
import { sum, sumOf } from '../numbers.ts';

export interface WeightedEdge {
  from: number;
  to: number;
  weight: number;
}

/** Turns injections per node into potentials, in place. */
export type PotentialSolver = (values: Float64Array) => void;

/** Ten times what a square mesh of 20,000 buses needs. */
const MOST_UPDATES = 200_000_000;
const SMALLEST_PIVOT_SHARE = 1e-6;

/** Nodes by rising degree. An entry is stale once its node's degree has changed. */
class DegreeQueue {
  readonly #buckets: number[][] = [];
  #lowest = 0;

  add(node: number, degree: number): void {
    (this.#buckets[degree] ??= []).push(node);
    this.#lowest = Math.min(this.#lowest, degree);
  }

  take(): { node: number; degree: number } | undefined {
    for (; this.#lowest < this.#buckets.length; this.#lowest++) {
      const node = this.#buckets[this.#lowest]?.pop();
      if (node !== undefined) return { node, degree: this.#lowest };
    }
    return undefined;
  }
}

/**
 * Sparse LDLᵀ factorisation of a graph's Laplacian, in order of minimum degree. The lowest node of each
 * component is held at potential 0. Each step replaces a star by a mesh, so a pivot is a sum of weights
 * and never a difference of large numbers.
 */
export function factoriseLaplacian(nodeCount: number, edges: WeightedEdge[]): PotentialSolver {
  const components = new Groups(nodeCount);
  const links = new Map<number, Map<number, number>>();
  const addWeight = (node: number, other: number, weight: number): void => {
    const row = links.get(node) ?? new Map<number, number>();
    links.set(node, row.set(other, (row.get(other) ?? 0) + weight));
  };
  for (const { from, to, weight } of edges) {
    if (from === to) continue;
    components.join(from, to);
    addWeight(from, to, weight);
    addWeight(to, from, weight);
  }
  const isFree = Uint8Array.from({ length: nodeCount }, (_, node) => +(components.lowest(node) !== node));
  const queue = new DegreeQueue();
  for (const [node, row] of links) {
    if (isFree[node]) queue.add(node, row.size);
    else links.delete(node);
  }

  const steps: { node: number; pivot: number; others: number[]; shares: number[] }[] = [];
  let updates = 0;
  for (let next = queue.take(); next; next = queue.take()) {
    const { node } = next;
    const row = links.get(node);
    if (row?.size !== next.degree) continue;
    const others = [...row.keys()];
    const weights = [...row.values()];
    const pivot = sum(weights);
    const magnitude = sumOf(weights, (weight) => Math.abs(weight));
    // Negative reactances can cancel here. The node comes up again once a neighbour has gone.
    if (!(Math.abs(pivot) > SMALLEST_PIVOT_SHARE * magnitude)) continue;
    updates += others.length ** 2;
    if (updates > MOST_UPDATES) throw new InputError('The grid has too many loops to be calculated.');
    const shares = weights.map((weight) => weight / pivot);
    links.delete(node);
    others.forEach((other, i) => {
      const otherRow = links.get(other);
      if (!otherRow) return;
      otherRow.delete(node);
      for (let j = 0; j < others.length; j++) {
        if (j !== i) otherRow.set(others[j], (otherRow.get(others[j]) ?? 0) + weights[i] * shares[j]);
      }
      queue.add(other, otherRow.size);
    });
    steps.push({ node, pivot, others, shares });
  }
  if (links.size > 0) {
    throw new InputError('Positive and negative reactances cancel around a loop, so its flow is undefined.');
  }

  return (values) => {
    for (const { node, others, shares } of steps) {
      const value = values[node];
      if (value !== 0) for (let i = 0; i < others.length; i++) values[others[i]] += shares[i] * value;
    }
    for (let node = 0; node < nodeCount; node++) if (!isFree[node]) values[node] = 0;
    for (let step = steps.length - 1; step >= 0; step--) {
      const { node, pivot, others, shares } = steps[step];
      let potential = values[node] / pivot;
      for (let i = 0; i < others.length; i++) potential += shares[i] * values[others[i]];
      values[node] = potential;
    }
  };
}
