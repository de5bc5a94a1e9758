import { displayName } from '../../core/customer.ts';
import { between, distance, type Point } from '../../core/grid/geometry.ts';
import { LabelSpace, type Tether } from './labels.ts';
import { type Appearance, DIMMED_OPACITY, type Look, symbolScale } from './looks.ts';
import type { Arc } from './overlay.ts';
import {
  centreOf,
  nameOf,
  nearest,
  pointOn,
  type Scene,
  type SceneBranch,
  type SceneBus,
  type SceneElement,
} from './scene.ts';
import { SYMBOLS } from './symbols.ts';

const LONGEST_LABEL = 26;
/** How far apart neighbours must be on screen before plain buses are named. */
const NAME_BUSES_FROM_PX = { alone: 40, amongCustomers: 76 };
/** Some grids have a switch at each end of every cable, which would blot out the map. */
const SHOW_CLOSED_SWITCH_FROM_PX = 22;
const LINE_HEIGHT_PX = 14;
const ARC_BOW = 0.22;

type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

export interface Frame extends Appearance {
  scene: Scene;
  looks: Map<SceneElement, Look>;
  width: number;
  height: number;
  zoom: number;
  pan: Point;
  fontFamily: string;
}

interface Label extends Tether {
  text: string;
  /** The highest are placed first. From 1 up a label is dark and may wrap, and from 2 up it may cross a line. */
  rank: number;
  bold?: boolean;
  dimmed?: boolean;
}

const PATHS = Object.fromEntries(Object.entries(SYMBOLS).map(([name, path]) => [name, new Path2D(path)]));
const heading = (a: Point, b: Point): number => Math.atan2(b.y - a.y, b.x - a.x);

function shortened(text: string): string {
  return text.length > LONGEST_LABEL ? `${[...text].slice(0, LONGEST_LABEL - 1).join('')}…` : text;
}

/** Broken at the space nearest to its middle. A short text stays whole. */
function inTwoLines(text: string): string[] {
  const spaces = text.length > 10 ? [...text.matchAll(/ /g)] : [];
  const space = nearest(spaces, ({ index }) => Math.abs(index - text.length / 2));
  return space ? [text.slice(0, space.index), text.slice(space.index + 1)] : [text];
}

/** Draws what keeps its size at any zoom, above Cytoscape's buses and branches: symbols, arrows, arcs and labels. */
export class Painter {
  readonly #context: Context;
  readonly #frame: Frame;
  readonly #space: LabelSpace;
  readonly #scale: number;
  readonly #labels: Label[] = [];

  constructor(context: Context, frame: Frame) {
    this.#context = context;
    this.#frame = frame;
    this.#space = new LabelSpace(frame.width, frame.height, frame.pan);
    this.#scale = symbolScale(frame.scene.spacing * frame.zoom);
  }

  paint(): void {
    const { looks, overlay } = this.#frame;
    Object.assign(this.#context, {
      lineJoin: 'round',
      lineCap: 'round',
      textAlign: 'center',
      textBaseline: 'middle',
    });
    for (const [element, look] of looks) {
      if (element.kind === 'bus') this.#bus(element, look);
      else this.#branch(element, look);
    }
    for (const arc of overlay.arcs ?? []) this.#arc(arc);
    this.#writeLabels();
  }

  #onScreen({ x, y }: Point): Point {
    const { zoom, pan } = this.#frame;
    return { x: x * zoom + pan.x, y: y * zoom + pan.y };
  }

  #isVisible(a: Point, b = a): boolean {
    const { width, height } = this.#frame;
    const overlaps = (p: number, q: number, size: number): boolean =>
      Math.max(p, q) > -20 && Math.min(p, q) < size + 20;
    return overlaps(a.x, b.x, width) && overlaps(a.y, b.y, height);
  }

  #symbol(
    name: keyof typeof SYMBOLS,
    at: Point,
    angle: number,
    scale: number,
    fill: string | null,
    stroke: string | null,
  ): void {
    const context = this.#context;
    context.save();
    context.translate(at.x, at.y);
    context.rotate(angle);
    context.scale(scale, scale);
    context.lineWidth = name === 'hatching' ? 1.1 : 1.8;
    if (fill) {
      context.fillStyle = fill;
      context.fill(PATHS[name]);
    }
    if (stroke) {
      context.strokeStyle = stroke;
      context.stroke(PATHS[name]);
    }
    context.restore();
  }

  #bus(bus: SceneBus, { sizePx, dimmed, selected }: Look): void {
    const { overlay, colours, scene, zoom, fontFamily } = this.#frame;
    const at = this.#onScreen(bus.at);
    if (!this.#isVisible(at)) return;
    const { customers, isConnection } = bus;
    // What is dimmed may be written over, as a line may.
    if (dimmed) this.#space.addLine(at, at, sizePx);
    else if (sizePx > 4) this.#space.addSymbol(at, sizePx);
    this.#context.globalAlpha = 1;
    if (isConnection) this.#symbol('hatching', at, 0, sizePx / 20, null, colours.surface);
    else if (customers.length > 1 && sizePx >= 14) {
      Object.assign(this.#context, {
        font: `700 ${Math.round(sizePx * 0.52)}px ${fontFamily}`,
        fillStyle: colours.surface,
      });
      this.#context.fillText(String(customers.length), at.x, at.y + sizePx * 0.14);
    }

    const mark = overlay.buses?.get(bus.id);
    const label = { anchor: at, gapPx: sizePx / 2, dimmed };
    const isFocus = selected && this.#frame.selection.busIds.length === 1;
    const urgency = isFocus ? 10 : dimmed ? -10 : overlay.lit && customers.length > 0 ? 4 : 0;
    if (mark?.label)
      this.#labels.push({ ...label, text: mark.label, rank: 4 + (mark.size ?? 0) + urgency, bold: true });
    if (customers.length > 0) {
      const more = customers.length > 1 ? ` +${customers.length - 1}` : '';
      this.#labels.push({
        ...label,
        text: shortened(mark?.name ?? displayName(customers[0])) + more,
        rank: 1 + urgency,
      });
    } else if (isConnection) this.#labels.push({ ...label, text: 'Grid connection', rank: 2 + urgency });
    else if (
      isFocus ||
      scene.spacing * zoom >= NAME_BUSES_FROM_PX[scene.hasCustomers ? 'amongCustomers' : 'alone']
    ) {
      this.#labels.push({ ...label, text: shortened(nameOf(bus)), rank: urgency });
    }
  }

  #branch(element: SceneBranch, { sizePx, colour, dimmed }: Look): void {
    const { overlay, colours } = this.#frame;
    const [from, to] = [this.#onScreen(element.from.at), this.#onScreen(element.to.at)];
    if (!this.#isVisible(from, to)) return;
    const { branch } = element;
    const middle = this.#onScreen(centreOf(element));
    const angle = heading(from, to);
    const mark = overlay.branches?.get(element.id);
    this.#space.addLine(from, middle, sizePx);
    this.#space.addLine(middle, to, sizePx);
    this.#context.globalAlpha = dimmed ? DIMMED_OPACITY : 1;

    const isCramped =
      branch.kind === 'switch' && branch.closed && distance(from, to) < SHOW_CLOSED_SWITCH_FROM_PX;
    const hasSymbol = branch.kind === 'transformer' || (branch.kind === 'switch' && !isCramped);
    const scale = Math.min(this.#scale, Math.max(0.45, distance(from, to) / 40));
    const ink = mark?.colour ?? (element.conducts ? colours.text : colours.muted);
    if (hasSymbol && !dimmed) this.#space.addSymbol(middle, 16 * scale);
    if (branch.kind === 'transformer')
      this.#symbol('transformer', middle, angle, 1.15 * scale, colours.surface, ink);
    else if (branch.kind === 'switch' && !branch.closed) {
      this.#symbol('gap', middle, angle, scale, colours.surface, null);
      this.#symbol('openSwitch', middle, angle, scale, null, mark?.colour ?? colours.text);
    } else if (hasSymbol) this.#symbol('closedSwitch', middle, angle, scale, ink, null);

    if (mark?.direction && (!hasSymbol || distance(from, to) > 60)) {
      const at = hasSymbol ? this.#onScreen(pointOn(element, 0.78)) : middle;
      const size = Math.max(0.85 * this.#scale, 0.5 + sizePx / 8);
      if (this.#space.claim(at, distance(from, to) > 24 ? 2 : 28)) {
        this.#space.addSymbol(at, 4 * size);
        this.#symbol('arrow', at, mark.direction > 0 ? angle : angle + Math.PI, size, colour, null);
      }
    }
    if (mark?.label) {
      const gapPx = Math.max(sizePx / 2, (hasSymbol ? 8 : mark.direction ? 4 : 0) * this.#scale);
      const rank = dimmed ? -5 : 3 + (mark.thickness ?? 0);
      this.#labels.push({ text: mark.label, anchor: middle, along: angle, gapPx, rank, bold: true, dimmed });
    }
  }

  #arc({ from, to, thickness, colour = this.#frame.colours.community, label, dimmed }: Arc): void {
    const { scene, looks } = this.#frame;
    const [source, target] = [scene.buses.get(from), scene.buses.get(to)];
    if (!source || !target) return;
    const context = this.#context;
    const [start, end] = [this.#onScreen(source.at), this.#onScreen(target.at)];
    const widthPx = (1.2 + 7 * Math.min(1, Math.max(0, thickness))) * this.#scale;
    const clearPx = (bus: SceneBus): number => (looks.get(bus)?.sizePx ?? 0) / 2 + 2;
    const middle = between(start, end, 0.5);
    const control = { x: middle.x + (end.y - start.y) * ARC_BOW, y: middle.y - (end.x - start.x) * ARC_BOW };
    Object.assign(context, {
      globalAlpha: dimmed ? 0.1 : 0.7,
      strokeStyle: colour,
      lineWidth: widthPx,
      lineCap: 'butt',
    });
    context.beginPath();
    if (source === target) {
      // Neighbours on one bus trade in a ring around it.
      context.arc(start.x, start.y, clearPx(source) + 2 + widthPx / 2, 0, 2 * Math.PI);
      context.stroke();
    } else {
      const inset = (point: Point, px: number): Point =>
        between(point, control, Math.min(0.8, px / distance(point, control)));
      const headScale = 0.55 + widthPx / 6;
      const [tail, neck] = [inset(start, clearPx(source)), inset(end, clearPx(target) + 8.5 * headScale)];
      context.moveTo(tail.x, tail.y);
      context.quadraticCurveTo(control.x, control.y, neck.x, neck.y);
      context.stroke();
      const head = inset(end, clearPx(target) + 6 * headScale);
      if (!dimmed) this.#space.addLine(head, neck, 10 * headScale);
      this.#symbol('arrow', head, heading(control, end), headScale, colour, null);
    }
    if (label && !dimmed) {
      this.#labels.push({
        text: label,
        anchor: between(middle, control, 0.5),
        gapPx: widthPx / 2,
        rank: 3 + thickness,
        bold: true,
      });
    }
  }

  /** Returns whether there was room. */
  #write(lines: string[], tether: Tether, urgent: boolean): boolean {
    const context = this.#context;
    const widthPx = Math.max(...lines.map((line) => context.measureText(line).width));
    const spot = this.#space.place(tether, widthPx, lines.length * LINE_HEIGHT_PX, urgent);
    if (!spot) return false;
    lines.forEach((line, number) => {
      const y = spot.y + (number - (lines.length - 1) / 2) * LINE_HEIGHT_PX;
      context.strokeText(line, spot.x, y);
      context.fillText(line, spot.x, y);
    });
    return true;
  }

  #writeLabels(): void {
    const context = this.#context;
    const { colours, fontFamily } = this.#frame;
    Object.assign(context, { strokeStyle: colours.surface, lineWidth: 3.5 });
    let font = '';
    for (const { text, rank, bold, dimmed, ...tether } of this.#labels.sort((a, b) => b.rank - a.rank)) {
      const wanted = `${bold ? 650 : rank >= 1 ? 500 : 400} ${rank >= 1 ? 12 : 11}px ${fontFamily}`;
      if (wanted !== font) context.font = font = wanted;
      context.globalAlpha = dimmed ? 0.4 : 1;
      context.fillStyle = rank >= 1 ? colours.text : colours.muted;
      const shapes = rank >= 1 ? [[text], inTwoLines(text)] : [[text]];
      const write = (urgent: boolean): boolean => shapes.some((lines) => this.#write(lines, tether, urgent));
      if (!write(false) && rank >= 2) write(true);
    }
    context.globalAlpha = 1;
  }
}
