import { median, sumOf } from '../../numbers.ts';
import type { Grid } from '../model.ts';
import { between, boundingBox, distance, type Point } from '../geometry.ts';
import { FreeSpace } from './free-space.ts';
import { type Drawing, type Graph, graphOf, LANDSCAPE, mapDrawing, spanningTree } from './graph.ts';
import { countClashes, drawMesh } from './mesh.ts';
import { drawTree } from './tree.ts';

export interface Layout {
  /** Of every bus, no two alike, in the units of `Bus.position`: x runs east and y north. */
  positions: Map<string, Point>;
  /** The usual distance between neighbours, in the same units. */
  spacing: number;
  /** Whether the drawing is ours, and not the grid's own. */
  automatic: boolean;
}

/** Between neighbours in an automatic layout. In metres, that is about the step from house to house. */
const DEFAULT_SPACING = 30;

/** Beyond this, loops are drawn as ties across a tree: drawing a mesh takes time as the square of its size. */
const LARGEST_MESH = 300;
const ISLAND_GAP = 1.5;
/** Buses closer than this part of the spacing cannot be told apart at any useful zoom. */
const COINCIDENT = 0.01;

function drawComponent(graph: Graph, root: number): Drawing {
  const tree = spanningTree(graph, root);
  const drawing = drawTree(tree);
  const buses = [...tree.keys()];
  const liveEnds = sumOf(buses, (bus) => graph.liveNeighbours[bus].length);
  if (liveEnds < 2 * buses.length || buses.length > LARGEST_MESH) return drawing;
  const mesh = drawMesh(buses, graph.neighbours);
  return countClashes(mesh, graph.neighbours) <= countClashes(drawing, graph.neighbours) ? mesh : drawing;
}

/** Draws the parts of the grid that `drawing` lacks in rows below it, each from the first of `roots` in it. */
function addComponents(drawing: Drawing, graph: Graph, roots: number[], spacing: number): void {
  const gap = ISLAND_GAP * spacing;
  const above = boundingBox(drawing.values());
  const rowWidth = Math.max(above.width, gap * Math.sqrt((roots.length - drawing.size) * LANDSCAPE));
  let [left, top, bottom] = [0, above.minY - gap, above.minY - gap];
  for (const root of roots) {
    if (drawing.has(root)) continue;
    const part = mapDrawing(drawComponent(graph, root), ({ x, y }) => ({ x: x * spacing, y: y * spacing }));
    const { minX, minY, width, height } = boundingBox(part.values());
    if (left > 0 && left + width > rowWidth) [left, top] = [0, bottom - gap];
    for (const [bus, { x, y }] of part) {
      drawing.set(bus, { x: above.minX + left + x - minX, y: top + y - minY - height });
    }
    left += width + gap;
    bottom = Math.min(bottom, top - height);
  }
}

function branchEnds(drawing: Drawing, { neighbours }: Graph): [Point, Point][] {
  return [...drawing].flatMap(([bus, point]) =>
    neighbours[bus].flatMap((next): [Point, Point][] => {
      const end = drawing.get(next);
      return end && next > bus ? [[point, end]] : [];
    }),
  );
}

/** Surveyed grids have many tiny segments, so the spacing is kept in proportion to the whole. */
function spacingOf(drawing: Drawing, graph: Graph): number {
  const lengths = branchEnds(drawing, graph).map(([a, b]) => distance(a, b));
  const { width, height } = boundingBox(drawing.values());
  const even = Math.max(width, height) / (2 * Math.sqrt(drawing.size));
  return Math.max(median(lengths.filter((length) => length > 0)) ?? 0, even) || DEFAULT_SPACING;
}

/** Moves buses off one another, and puts those without a position beside a neighbour that has one. */
function complete(given: Drawing, graph: Graph, spacing: number): Drawing {
  const { neighbours } = graph;
  const space = new FreeSpace(0.7 * spacing);
  const drawing: Drawing = new Map();
  const put = (bus: number, point: Point): void => {
    drawing.set(bus, point);
    space.take(point);
  };
  const putNear = (bus: number, anchor: Point, anchorBus: number): void => {
    const behind = neighbours[anchorBus].flatMap((next) => drawing.get(next) ?? []);
    put(bus, space.near(anchor, behind));
  };
  // Of buses on one spot, the one with the most branches stays.
  const busiestFirst = [...given].sort(([a], [b]) => neighbours[b].length - neighbours[a].length);
  for (const [bus, point] of busiestFirst) if (space.clearance(point) > COINCIDENT * spacing) put(bus, point);
  if (drawing.size === neighbours.length) return drawing;

  // One that leads somewhere else goes part of the way there.
  for (const [bus, point] of busiestFirst.filter(([bus]) => !drawing.has(bus))) {
    const onTheWay = neighbours[bus].map((next) => between(point, given.get(next) ?? point, 0.2));
    const spot = onTheWay.find((candidate) => space.clearance(candidate) > COINCIDENT * spacing);
    if (spot) put(bus, spot);
  }
  for (const [a, b] of branchEnds(drawing, graph))
    space.take(between(a, b, Math.min(0.5, spacing / distance(a, b))));
  for (const [bus, point] of busiestFirst)
    if (!drawing.has(bus)) putNear(bus, point, neighbours[bus][0] ?? bus);
  for (const [bus, point] of drawing) {
    for (const next of neighbours[bus]) if (!drawing.has(next)) putNear(next, point, bus);
  }
  return drawing;
}

/** Some files put every bus at the origin, or only a few on the map. Neither is a drawing. */
function isUsable(given: Drawing, busCount: number): boolean {
  const spots = new Set([...given.values()].map(({ x, y }) => `${x} ${y}`));
  return 2 * given.size >= busCount && 8 * spots.size > given.size && (spots.size > 1 || given.size === 1);
}

/** Where to draw each bus: where the grid says, else in a tidy arrangement. The same grid gives the same layout. */
export function layoutGrid(grid: Grid): Layout {
  const { buses, connection } = grid;
  const graph = graphOf(grid);
  const given: Drawing = new Map(buses.flatMap(({ position }, bus) => (position ? [[bus, position]] : [])));
  const automatic = !isUsable(given, buses.length);
  const spacing = automatic ? DEFAULT_SPACING : spacingOf(given, graph);
  const drawing: Drawing = automatic ? new Map() : complete(given, graph, spacing);

  // An island is drawn from where it would be fed: its highest voltage, and there from the end of a chain.
  const rank = (bus: number): number =>
    buses[bus].id === connection ? Number.MAX_VALUE : buses[bus].voltageKv;
  const isEnd = (bus: number): number => Number(graph.neighbours[bus].length === 1);
  const roots = [...buses.keys()].sort((a, b) => rank(b) - rank(a) || isEnd(b) - isEnd(a));
  if (automatic) addComponents(drawing, graph, roots.slice(0, 1), spacing);
  addComponents(drawing, graph, roots, spacing);
  const positions = new Map([...drawing].map(([bus, point]) => [buses[bus].id, point]));
  return { positions, spacing, automatic };
}

/** The layout centred in a rectangle of a page or a screen, where y runs down. Its shape is kept. */
export function fitLayout(
  { positions }: Layout,
  frame: { x: number; y: number; width: number; height: number },
): Map<string, Point> {
  const { minX, minY, width, height } = boundingBox(positions.values());
  const scale = width + height > 0 ? Math.min(frame.width / width, frame.height / height) : 0;
  return new Map(
    [...positions].map(([id, { x, y }]) => [
      id,
      {
        x: frame.x + frame.width / 2 + (x - minX - width / 2) * scale,
        y: frame.y + frame.height / 2 - (y - minY - height / 2) * scale,
      },
    ]),
  );
}
