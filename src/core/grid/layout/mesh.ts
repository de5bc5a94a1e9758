import { sumOf } from '../../numbers.ts';
import { seededRandom } from '../../random.ts';
import { between, distance, fractionAlong, type Point } from '../geometry.ts';
import { type Drawing, mapDrawing } from './graph.ts';

const SWEEPS = 30;
/** Pairs of buses to visit in a sweep, over all starts: small grids get many starts and large ones few. */
const PAIR_BUDGET = 40_000;
const MOST_STARTS = 24;
const TOO_CLOSE = 0.15;

function hopsFrom(start: number, neighbours: number[][]): Map<number, number> {
  const hops = new Map([[start, 0]]);
  for (const [bus, count] of hops) {
    for (const next of neighbours[bus]) if (!hops.has(next)) hops.set(next, count + 1);
  }
  return hops;
}

/** Counts crossings, and buses that lie on a branch which is not theirs. */
export function countClashes(drawing: Drawing, neighbours: number[][]): number {
  const segments = [...drawing].flatMap(([bus, a]) =>
    neighbours[bus].filter((next) => next > bus).map((next) => [a, drawing.get(next) ?? a]),
  );
  const turn = (a: Point, b: Point, c: Point): number =>
    (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
  let clashes = 0;
  segments.forEach(([a, b], number) => {
    for (const [c, d] of segments.slice(0, number)) {
      if (turn(a, b, c) * turn(a, b, d) < -1e-9 && turn(c, d, a) * turn(c, d, b) < -1e-9) clashes++;
    }
    for (const point of drawing.values()) {
      if (point === a || point === b) continue;
      if (distance(point, between(a, b, fractionAlong(a, b, point))) < TOO_CLOSE) clashes++;
    }
  });
  return clashes;
}

/** Turns the long axis level, with the first bus towards the left. */
function levelled(drawing: Drawing): Drawing {
  const points = [...drawing.values()];
  const mean = (of: (point: Point) => number): number => sumOf(points, (point) => of(point)) / points.length;
  const [midX, midY] = [mean(({ x }) => x), mean(({ y }) => y)];
  const covariance = mean(({ x, y }) => (x - midX) * (y - midY));
  const angle =
    Math.atan2(
      2 * covariance,
      mean(({ x, y }) => (x - midX) ** 2 - (y - midY) ** 2),
    ) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const flip = (points[0].x - midX) * cos + (points[0].y - midY) * sin > 0 ? -1 : 1;
  return mapDrawing(drawing, ({ x, y }) => ({ x: flip * (x * cos + y * sin), y: y * cos - x * sin }));
}

/**
 * Distances in the drawing follow those in the grid: stress minimised by stochastic gradient descent
 * (Zheng, Pawar and Goodman). Of several starts, the one with the fewest clashes wins.
 */
export function drawMesh(buses: number[], neighbours: number[][]): Drawing {
  const pairs = buses.flatMap((bus, a) => {
    const hops = hopsFrom(bus, neighbours);
    return buses.slice(0, a).map((other, b) => ({ a, b, hops: hops.get(other) ?? 1 }));
  });
  const random = seededRandom(1);
  const shuffled = pairs
    .map((pair) => ({ ...pair, order: random() }))
    .sort((one, other) => one.order - other.order);
  const firstStep = pairs.reduce((most, { hops }) => Math.max(most, hops), 1) ** 2;

  // Later starts only push distant pairs apart, and ever less, or all would end in the same few drawings.
  const descend = (_: unknown, start: number): Drawing => {
    const farthest = start % 2 === 0 ? Infinity : 2 + (start % 3);
    const looseness = 1 - start / (2 * MOST_STARTS);
    const points = buses.map(() => ({ x: random(), y: random() }));
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      const step = firstStep * (0.02 / firstStep) ** (sweep / (SWEEPS - 1));
      for (const { a, b, hops } of shuffled) {
        const [p, q] = [points[a], points[b]];
        if (hops > 1 && start > 0 && distance(p, q) > Math.min(hops, farthest) * looseness) continue;
        const pull = (Math.min(1, step / (hops * hops)) * (1 - hops / (distance(p, q) || 1))) / 2;
        const [dx, dy] = [(p.x - q.x) * pull, (p.y - q.y) * pull];
        p.x -= dx;
        p.y -= dy;
        q.x += dx;
        q.y += dy;
      }
    }
    return new Map(buses.map((bus, number) => [bus, points[number]]));
  };

  const starts = Math.min(MOST_STARTS, Math.ceil(PAIR_BUDGET / pairs.length));
  const tries = Array.from({ length: starts }, descend).map((drawing) => ({
    drawing,
    clashes: countClashes(drawing, neighbours),
  }));
  return levelled(tries.reduce((best, next) => (next.clashes < best.clashes ? next : best)).drawing);
}
