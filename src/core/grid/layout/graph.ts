import { type Grid, isOpen } from '../model.ts';
import type { Point } from '../geometry.ts';

/** Positions by the number of the bus in its grid. Neighbours are about 1 apart, and y runs up. */
export type Drawing = Map<number, Point>;

/** Width over height of the view that a drawing should fill. */
export const LANDSCAPE = 1.6;

/** Each bus's distinct neighbours. */
export interface Graph {
  neighbours: number[][];
  /** Without those that only an open switch or a branch out of service leads to. */
  liveNeighbours: number[][];
}

export function graphOf({ buses, branches }: Grid): Graph {
  const numbers = new Map(buses.map((bus, number) => [bus.id, number]));
  const all = buses.map(() => new Set<number>());
  const live = buses.map(() => new Set<number>());
  for (const branch of branches) {
    const [from, to] = [numbers.get(branch.from), numbers.get(branch.to)];
    if (from === undefined || to === undefined || from === to) continue;
    for (const sets of isOpen(branch) ? [all] : [all, live]) {
      sets[from].add(to);
      sets[to].add(from);
    }
  }
  return { neighbours: all.map((set) => [...set]), liveNeighbours: live.map((set) => [...set]) };
}

/** Each bus's children, parents first. The first key is the root. */
export type Tree = Map<number, number[]>;

/** Follows the supply as far as it goes before crossing a tie, so that feeders stay whole. */
export function spanningTree({ neighbours, liveNeighbours }: Graph, root: number): Tree {
  const tree: Tree = new Map();
  const ties: [parent: number, child: number][] = [];
  const growFrom = (start: number): void => {
    tree.set(start, []);
    const queue = [start];
    for (const bus of queue) {
      for (const next of liveNeighbours[bus]) {
        if (tree.has(next)) continue;
        tree.set(next, []);
        tree.get(bus)?.push(next);
        queue.push(next);
      }
      for (const next of neighbours[bus]) if (!tree.has(next)) ties.push([bus, next]);
    }
  };
  growFrom(root);
  for (const [parent, child] of ties) {
    if (tree.has(child)) continue;
    tree.get(parent)?.push(child);
    growFrom(child);
  }
  return tree;
}

export function mapDrawing(drawing: Drawing, move: (point: Point) => Point): Drawing {
  return new Map([...drawing].map(([bus, point]) => [bus, move(point)]));
}
