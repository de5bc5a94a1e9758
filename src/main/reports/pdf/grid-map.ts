import type { GridSketch } from '../../../core/billing/sketch.ts';
import { between, type Point } from '../../../core/grid/geometry.ts';
import { BADGE_RADIUS, type Box, COLOURS, type Sheet } from './sheet.ts';

export interface GridMap {
  sketch: GridSketch;
  /** Drawn over the plain branches, in this order. `weight` runs from 0 to 1; a `badge` is a character or two. */
  highlights: { branch: number; weight: number; colour?: string; badge?: string }[];
  /** The first one is drawn on top. */
  markers: { bus: number; label: string; colour: string; shape: 'circle' | 'square' }[];
}

/** Something that a label had better not cover. */
type Obstacle = Box & { cost: number };

const COVER_COST = { label: 100, highlight: 4, branch: 0.5 };
const MARGIN = 13;
const MOST_BUSES_WITH_DOTS = 150;
const MARKER_LABEL = { size: 6.5, bold: true };

/** Fills the box. Each axis has its own scale, up to a point, since a long feeder would leave a thin strip. */
function placeBuses({ buses }: GridSketch, box: Box): Point[] {
  const axes = (['x', 'y'] as const).map((axis) => {
    const values = buses.map((bus) => bus[axis]);
    const [least, most] = [Math.min(...values), Math.max(...values)];
    const room = (axis === 'x' ? box.width : box.height) - 2 * MARGIN;
    return { middle: (least + most) / 2, scale: most > least ? room / (most - least) : Infinity };
  });
  const limit = 3 * Math.min(axes[0].scale, axes[1].scale);
  const [scaleX, scaleY] = axes.map(({ scale }) => (Number.isFinite(limit) ? Math.min(scale, limit) : 0));
  return buses.map(({ x, y }) => ({
    x: box.x + box.width / 2 + (x - axes[0].middle) * scaleX,
    y: box.y + box.height / 2 + (y - axes[1].middle) * scaleY,
  }));
}

function overlaps(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

function around({ x, y }: Point, width: number, height = width): Box {
  return { x: x - width / 2, y: y - height / 2, width, height };
}

/** The nearest place around `anchor`, inside `frame`, that covers the least of what is `taken`; it is then taken too. */
function claimSpot(anchor: Point, width: number, height: number, frame: Box, taken: Obstacle[]): Point {
  let best = { spot: anchor, cost: Infinity };
  for (const gap of [3.5, 8, 15, 24]) {
    for (const eighth of [6, 2, 0, 4, 7, 5, 1, 3]) {
      const spot = {
        x: anchor.x + Math.cos((eighth * Math.PI) / 4) * (width / 2 + gap),
        y: anchor.y + Math.sin((eighth * Math.PI) / 4) * (height / 2 + gap),
      };
      const inside =
        Math.abs(spot.x - frame.x - frame.width / 2) < (frame.width - width) / 2 &&
        Math.abs(spot.y - frame.y - frame.height / 2) < (frame.height - height) / 2;
      const covered = around(spot, width, height);
      const cost = taken.reduce((sum, box) => sum + (overlaps(box, covered) ? box.cost : 0), gap / 4);
      if (inside && cost < best.cost) best = { spot, cost };
    }
  }
  taken.push({ ...around(best.spot, width + 1, height + 1), cost: COVER_COST.label });
  return best.spot;
}

export function drawGridMap(sheet: Sheet, box: Box, { sketch, highlights, markers }: GridMap): void {
  const { doc } = sheet;
  const places = placeBuses(sketch, box);
  const trace = (from: Point, to: Point): PDFKit.PDFDocument => doc.moveTo(from.x, from.y).lineTo(to.x, to.y);
  const along = (branch: number, share: number): Point => {
    const [from, to] = [places[sketch.branches[branch].from], places[sketch.branches[branch].to]];
    return between(from, to, share);
  };
  sheet.panel(box);
  doc.save().lineCap('round');
  const closed = sketch.branches.filter(({ open }) => !open);
  for (const { from, to } of closed) trace(places[from], places[to]);
  if (closed.length > 0) doc.lineWidth(0.7).stroke(COLOURS.faint);
  for (const { branch, weight, colour = COLOURS.accentLight } of highlights)
    trace(along(branch, 0), along(branch, 1))
      .lineWidth(1 + 2.6 * weight)
      .stroke(colour);
  if (places.length <= MOST_BUSES_WITH_DOTS)
    for (const { x, y } of places) doc.circle(x, y, 1).fill(COLOURS.muted);

  const obstaclesOn = (branch: number, cost: number): Obstacle[] =>
    [0.1, 0.3, 0.5, 0.7, 0.9].map((share) => ({ ...around(along(branch, share), 3), cost }));
  const taken = [
    ...markers.map(({ bus }) => ({ ...around(places[bus], 6), cost: COVER_COST.label })),
    ...highlights.flatMap(({ branch }) => obstaclesOn(branch, COVER_COST.highlight)),
    ...sketch.branches.flatMap((_, branch) => obstaclesOn(branch, COVER_COST.branch)),
  ];
  const labels = markers.map(({ bus, label }) =>
    claimSpot(places[bus], sheet.widthOf(label, MARKER_LABEL) + 4, 9, box, taken),
  );
  for (const { branch, badge } of highlights) {
    if (!badge) continue;
    const spot = claimSpot(along(branch, 0.5), 2 * BADGE_RADIUS, 2 * BADGE_RADIUS, box, taken);
    trace(along(branch, 0.5), spot).lineWidth(0.5).stroke(COLOURS.accent);
    sheet.badge(badge, spot.x, spot.y);
  }
  for (const [index, { bus, label, colour, shape }] of [...markers.entries()].reverse()) {
    const [{ x, y }, spot] = [places[bus], labels[index]];
    trace(places[bus], spot).lineWidth(0.5).stroke(COLOURS.muted);
    const plate = around(spot, sheet.widthOf(label, MARKER_LABEL) + 4, 9);
    doc.roundedRect(plate.x, plate.y, plate.width, plate.height, 2).fill(COLOURS.white);
    sheet.text(label, spot.x, spot.y - 4, { ...MARKER_LABEL, align: 'center' });
    if (shape === 'circle') doc.circle(x, y, 3.4);
    else doc.rect(x - 3, y - 3, 6, 6);
    doc.lineWidth(1).fillAndStroke(colour, COLOURS.white);
  }
  doc.restore();
}
