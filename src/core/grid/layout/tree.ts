import { boundingBox } from '../geometry.ts';
import { type Drawing, LANDSCAPE, mapDrawing, type Tree } from './graph.ts';

// A bus stands one column beyond its parent, and subtrees keep their order in every column, so no two
// branches can cross. The longest chain of each subtree runs straight, which is what makes it read as a feeder.

const STUB_LENGTH = 0.8;
const COLUMN_WIDTH_PER_RISE = 0.4;
const BAND_GAP = 1.4;
const SHORTEST_FOLDED_BAND = 12;
const MOST_STRETCH = 1.8;
/** How much larger a drawing must come out to be worth folding, or turning so that it runs downwards. */
const WORTH_RESHAPING = 1.35;

interface Place {
  bus: number;
  column: number;
  row: number;
  /** The column at which it leaves the chain of the subtree being arranged. */
  fork: number;
}

interface Subtree {
  places: Place[];
  /** How far each column is taken, on the outer side of the chain and on the inner. */
  reach: [outer: number[], inner: number[]];
}

function longestFirst(tree: Tree): Tree {
  const heights = new Map<number, number>();
  const heightOf = (bus: number): number => heights.get(bus) ?? 0;
  const sorted: Tree = new Map();
  for (const [bus, children] of [...tree].reverse()) {
    const order = children.toSorted((a, b) => heightOf(b) - heightOf(a));
    sorted.set(bus, order);
    heights.set(bus, order.length > 0 ? heightOf(order[0]) + 1 : 0);
  }
  return sorted;
}

function arrange(tree: Tree, head: number): Subtree {
  const childrenOf = (bus: number): number[] => tree.get(bus) ?? [];
  const chain = [head];
  for (const bus of chain) chain.push(...childrenOf(bus).slice(0, 1));
  const places = chain.map((bus, column) => ({ bus, column, row: 0, fork: column }));
  const reach: Subtree['reach'] = [chain.map(() => 0), chain.map(() => 0)];

  /** Returns the side that it took. A subtree on the inner side is mirrored, so its stubs point away too. */
  const attach = (child: number, fork: number): number => {
    const subtree = arrange(tree, child);
    const [outer, inner] = subtree.reach;
    const offsets = reach.map((taken) =>
      inner.reduce((most, rows, column) => Math.max(most, taken[fork + 1 + column] + 1 + rows), 0),
    );
    const side = offsets[1] < offsets[0] ? 1 : 0;
    outer.forEach((rows, column) => (reach[side][fork + 1 + column] = offsets[side] + rows));
    for (const { bus, column, row } of subtree.places) {
      places.push({ bus, column: fork + 1 + column, row: (side ? -1 : 1) * (offsets[side] + row), fork });
    }
    return side;
  };

  for (let fork = chain.length - 2; fork >= 0; fork--) {
    const others = childrenOf(chain[fork]).slice(1);
    const leaves = others.length > 2 ? [] : others.filter((bus) => childrenOf(bus).length === 0);
    const takenSides = others.filter((bus) => !leaves.includes(bus)).map((bus) => attach(bus, fork));
    const freeSides = [0, 1].filter((side) => !takenSides.includes(side));
    leaves.forEach((bus, number) => {
      const side = freeSides[number];
      reach[side][fork] = STUB_LENGTH;
      places.push({ bus, column: fork, row: side ? -STUB_LENGTH : STUB_LENGTH, fork });
    });
  }
  return { places, reach };
}

/** Where branches fan out steeply, the next column stands further off. */
function columnPositions(tree: Tree, places: Place[], columnCount: number): number[] {
  const rows = new Map(places.map(({ bus, row }) => [bus, row]));
  const widths = new Array<number>(columnCount).fill(1);
  // The first branch is usually the transformer, whose symbol needs room however long the feeders are.
  widths[0] = Math.min(8, 1 + columnCount / 20);
  for (const { bus, column, row } of places) {
    for (const child of tree.get(bus) ?? []) {
      const rise = Math.abs((rows.get(child) ?? row) - row);
      widths[column] = Math.max(widths[column], rise * COLUMN_WIDTH_PER_RISE);
    }
  }
  let end = 0;
  return widths.map((width) => (end += width) - width);
}

/** Winds a long feeder to and fro, turning only where nothing that hangs below it is in the way. */
function fold(byFork: Place[][], columnsX: number[], bandLength: number): Drawing {
  const drawing: Drawing = new Map();
  let [start, startX, top, direction, lowerReach] = [0, 0, 0, 1, 0];
  byFork.forEach((forked, fork) => {
    for (const { row, column } of forked) if (row < 0) lowerReach = Math.max(lowerReach, column);
    const mayTurn = fork + 1 - start >= bandLength && lowerReach <= fork;
    if (!mayTurn && fork < byFork.length - 1) return;
    const band = byFork.slice(start, fork + 1).flat();
    const { minY, height } = boundingBox(band.map(({ row }) => ({ x: 0, y: row })));
    const xOf = (column: number): number => startX + direction * (columnsX[column] - columnsX[start]);
    for (const { bus, column, row } of band)
      drawing.set(bus, { x: xOf(column), y: top + row - minY - height });
    startX = xOf(fork) + direction * 0.6;
    top -= height + BAND_GAP;
    direction = -direction;
    start = fork + 1;
  });
  return drawing;
}

/** The width of the smallest landscape view that holds a drawing. */
function viewWidth(drawing: Drawing): number {
  const { width, height } = boundingBox(drawing.values());
  return Math.max(width, height * LANDSCAPE);
}

function stretch(drawing: Drawing): Drawing {
  const { width, height } = boundingBox(drawing.values());
  if (width === 0 || height === 0) return drawing;
  const widen = Math.min(MOST_STRETCH, Math.max(1 / MOST_STRETCH, (LANDSCAPE * height) / width));
  return mapDrawing(drawing, ({ x, y }) => ({ x: x * Math.max(1, widen), y: y * Math.max(1, 1 / widen) }));
}

/** Feeders as rows that run from the root on the left, with houses as short stubs. */
export function drawTree(tree: Tree): Drawing {
  const [root] = tree.keys();
  const { places, reach } = arrange(longestFirst(tree), root);
  const columnCount = reach[0].length;
  const columnsX = columnPositions(tree, places, columnCount);
  const byFork: Place[][] = columnsX.map(() => []);
  for (const place of places) byFork[place.fork].push(place);

  const straight = fold(byFork, columnsX, Infinity);
  const reshaped = [mapDrawing(straight, ({ x, y }) => ({ x: y, y: -x }))];
  for (let bands = 2; columnCount / bands >= SHORTEST_FOLDED_BAND; bands = Math.ceil(bands * 1.3)) {
    reshaped.push(fold(byFork, columnsX, columnCount / bands));
  }
  const best = reshaped.reduce((a, b) => (viewWidth(b) < viewWidth(a) ? b : a));
  const isLarge = viewWidth(straight) > 2 * SHORTEST_FOLDED_BAND;
  return stretch(isLarge && viewWidth(best) * WORTH_RESHAPING < viewWidth(straight) ? best : straight);
}
