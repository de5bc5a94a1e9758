import { InputError } from '../../../../core/findings.ts';
import { between, distance, fractionAlong, type Point } from '../../../../core/grid/geometry.ts';
import { Groups } from '../../../../core/groups.ts';

/** A place on a route, so many metres from its start, at which a joint lies. */
export interface Stop {
  joint: number;
  alongM: number;
}

export interface Joints {
  /** By joint. Each is known by the lowest of its anchors: the marks first, then both ends of each route. */
  anchors: Point[];
  jointOfMark: number[];
  /** For each route, from its start to its end. */
  stops: Stop[][];
}

const MOST_COMPARISONS = 200_000_000;

/** Points in order of x, to find those near a stretch of route without trying all. */
class Anchors {
  readonly #order: number[];
  readonly #points: Point[];
  readonly #file: string;
  #comparisons = 0;

  constructor(points: Point[], file: string) {
    this.#file = file;
    this.#points = points;
    this.#order = points.map((_, index) => index).sort((a, b) => points[a].x - points[b].x);
  }

  *near(a: Point, b: Point, reachM: number): Generator<number> {
    const [order, points] = [this.#order, this.#points];
    let [low, high] = [0, order.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (points[order[middle]].x < Math.min(a.x, b.x) - reachM) low = middle + 1;
      else high = middle;
    }
    const [right, bottom, top] = [Math.max(a.x, b.x), Math.min(a.y, b.y), Math.max(a.y, b.y)];
    for (; low < order.length && points[order[low]].x <= right + reachM; low++) {
      if (++this.#comparisons > MOST_COMPARISONS) {
        throw new InputError('Too many cable ends lie close together to be joined.', { file: this.#file });
      }
      const { y } = points[order[low]];
      if (y >= bottom - reachM && y <= top + reachM) yield order[low];
    }
  }
}

export function lengthOf(path: Point[]): number {
  return path.slice(1).reduce((sum, point, at) => sum + distance(path[at], point), 0);
}

/** For each anchor within reach of a route, how far along the route it comes nearest. */
function touches(
  path: Point[],
  points: Point[],
  anchors: Anchors,
  reachM: number,
): Map<number, { alongM: number; gapM: number }> {
  const found = new Map<number, { alongM: number; gapM: number }>();
  let passedM = 0;
  for (let at = 1; at < path.length; at++) {
    const [a, b] = [path[at - 1], path[at]];
    const stretchM = distance(a, b);
    for (const anchor of anchors.near(a, b, reachM)) {
      const point = points[anchor];
      const share = fractionAlong(a, b, point);
      const gapM = distance(point, between(a, b, share));
      if (gapM <= (found.get(anchor)?.gapM ?? reachM))
        found.set(anchor, { alongM: passedM + share * stretchM, gapM });
    }
    passedM += stretchM;
  }
  return found;
}

/**
 * Ends and marks within `reachM` of each other are one joint. A joint also taps the nearest other route that
 * passes within reach. Routes that merely cross stay apart.
 */
export function findJoints(routes: Point[][], marks: Point[], reachM: number, file: string): Joints {
  const points = [...marks, ...routes.flatMap((path) => [path[0], path[path.length - 1]])];
  const anchors = new Anchors(points, file);
  const groups = new Groups(points.length);
  points.forEach((point, anchor) => {
    for (const other of anchors.near(point, point, reachM)) {
      if (other < anchor && distance(point, points[other]) <= reachM) groups.join(anchor, other);
    }
  });
  const stops = routes.map((path, route): Stop[] => [
    { joint: groups.lowest(marks.length + 2 * route), alongM: 0 },
    { joint: groups.lowest(marks.length + 2 * route + 1), alongM: lengthOf(path) },
  ]);

  const taps = new Map<number, { route: number; alongM: number; gapM: number }>();
  routes.forEach((path, route) => {
    for (const [anchor, touch] of touches(path, points, anchors, reachM)) {
      const joint = groups.lowest(anchor);
      const isOwnEnd = stops[route].some((stop) => stop.joint === joint);
      if (!isOwnEnd && touch.gapM < (taps.get(joint)?.gapM ?? Infinity)) taps.set(joint, { route, ...touch });
    }
  });
  for (const [joint, { route, alongM }] of taps) stops[route].splice(-1, 0, { joint, alongM });
  for (const list of stops) list.sort((a, b) => a.alongM - b.alongM);
  return { anchors: points, jointOfMark: marks.map((_, mark) => groups.lowest(mark)), stops };
}
