import { mixSeed, seededRandom } from '../random.ts';
import type { Instance } from './instance.ts';

const SPACING_M = 80;
const SHORTEST_LINE_M = 30;
/** About as many as the IEEE systems have. */
const LINES_PER_BUS_IF_MESHED = 1.3;

type Distance = (from: number, to: number) => number;

/** Prim's minimum spanning tree. */
function shortestTree(buses: number[], distanceM: Distance): Instance['lines'] {
  const nearestInTree = new Map(buses.slice(1).map((bus) => [bus, 0]));
  const lines: Instance['lines'] = [];
  while (nearestInTree.size > 0) {
    const [to, from] = [...nearestInTree].reduce((a, b) => (distanceM(...b) < distanceM(...a) ? b : a));
    lines.push([from, to, distanceM(from, to)]);
    nearestInTree.delete(to);
    for (const [bus, nearest] of nearestInTree) {
      if (distanceM(bus, to) < distanceM(bus, nearest)) nearestInTree.set(bus, to);
    }
  }
  return lines;
}

/** Half the buses produce. Amounts are near normal with mean 1 kWh and deviation 0.25, and production is scaled to balance. */
function demandsKwh(buses: number[], random: () => number): number[] {
  const amounts = buses.map(() => Math.max(0.1, 1 + (random() + random() + random() - 1.5) / 2));
  const lots = buses.map(random);
  const producers = new Set(buses.toSorted((a, b) => lots[a] - lots[b]).slice(0, buses.length >> 1));
  const totalOf = (produces: boolean): number =>
    amounts.reduce((sum, kwh, bus) => (producers.has(bus) === produces ? sum + kwh : sum), 0);
  const balance = totalOf(false) / totalOf(true);
  return amounts.map((kwh, bus) => (producers.has(bus) ? -kwh * balance : kwh));
}

/** Buses scattered over a square and joined by the shortest tree, to which a mesh adds lines between near neighbours. */
export function generateInstance(busCount: number, shape: 'radial' | 'meshed', seed: number): Instance {
  const random = seededRandom(mixSeed(seed, busCount));
  const buses = [...new Array(busCount).keys()];
  const [xs, ys] = [0, 1].map(() => buses.map(() => random() * Math.sqrt(busCount) * SPACING_M));
  const distanceM: Distance = (from, to) =>
    Math.round(SHORTEST_LINE_M + Math.sqrt((xs[from] - xs[to]) ** 2 + (ys[from] - ys[to]) ** 2));
  const demandKwh = demandsKwh(buses, random);

  const lines = shortestTree(buses, distanceM);
  while (shape === 'meshed' && lines.length < LINES_PER_BUS_IF_MESHED * busCount) {
    const from = Math.floor(random() * busCount);
    const isJoined = (to: number): boolean =>
      lines.some(([a, b]) => (a === from && b === to) || (a === to && b === from));
    const others = buses.filter((to) => to !== from && !isJoined(to));
    if (others.length === 0) break;
    const to = others.reduce((a, b) => (distanceM(from, b) < distanceM(from, a) ? b : a));
    lines.push([from, to, distanceM(from, to)]);
  }
  return { rho: 15, alpha: 100, capacityKwh: 6, demandKwh, lines };
}
