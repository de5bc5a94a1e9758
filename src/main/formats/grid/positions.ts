import { distance, type Point } from '../../../core/grid/geometry.ts';
import type { Grid } from '../../../core/grid/model.ts';
import { median } from '../../../core/numbers.ts';

const EQUATOR_RADIUS_M = 6_378_137;
const ECCENTRICITY_SQUARED = 0.00669437999014;
const RADIANS = Math.PI / 180;
/** A cable is seldom five times as long as the straight line between its ends. */
const PLAUSIBLE_DETOUR = 5;

export function couldBeDegrees(points: Point[]): boolean {
  return points.every(({ x, y }) => Math.abs(x) <= 180 && Math.abs(y) <= 90);
}

/** From WGS 84 longitude and latitude to metres east and north of the middle of `points`. */
export function localProjection(points: Point[]): (point: Point) => Point {
  const longitude = median(points.map(({ x }) => x)) ?? 0;
  const latitude = median(points.map(({ y }) => y)) ?? 0;
  const flattening = 1 - ECCENTRICITY_SQUARED * Math.sin(latitude * RADIANS) ** 2;
  const primeRadiusM = EQUATOR_RADIUS_M / Math.sqrt(flattening);
  const meridianRadiusM = (primeRadiusM * (1 - ECCENTRICITY_SQUARED)) / flattening;
  return ({ x, y }) => ({
    x: (((x - longitude + 540) % 360) - 180) * RADIANS * primeRadiusM * Math.cos(y * RADIANS),
    y: (y - latitude) * RADIANS * meridianRadiusM,
  });
}

/** Web Mercator's metres are true only at the equator. */
export function fromWebMercator({ x, y }: Point): Point {
  return { x: x / EQUATOR_RADIUS_M / RADIANS, y: Math.atan(Math.sinh(y / EQUATOR_RADIUS_M)) / RADIANS };
}

/**
 * Coordinates may be degrees, metres or places in a drawing, and files do not say which. The lines' lengths
 * tell: degrees are projected, metres are kept, and a drawing is scaled to about the size of the grid.
 */
export function positionsToMetres({ buses, branches }: Grid): void {
  const positions = new Map(buses.map((bus) => [bus.id, bus.position]));
  const detourUnder = (convert: (point: Point) => Point): number | undefined =>
    median(
      branches.flatMap((branch) => {
        const [from, to] = [positions.get(branch.from), positions.get(branch.to)];
        if (branch.kind !== 'line' || !from || !to) return [];
        const detour = branch.lengthM / distance(convert(from), convert(to));
        return detour > 0 && detour < 1e12 ? [detour] : [];
      }),
    );
  const isPlausible = (detour = 1): boolean => Math.max(detour, 1 / detour) < PLAUSIBLE_DETOUR;

  const points = buses.flatMap((bus) => bus.position ?? []);
  const scale = detourUnder((point) => point);
  if (scale === undefined || isPlausible(scale)) return;
  const project = localProjection(points);
  const areDegrees = couldBeDegrees(points) && isPlausible(detourUnder(project));
  for (const bus of buses) {
    if (!bus.position) continue;
    bus.position = areDegrees
      ? project(bus.position)
      : { x: bus.position.x * scale, y: bus.position.y * scale };
  }
}
