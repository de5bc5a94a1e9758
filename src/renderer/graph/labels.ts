import { between, distance, type Point } from '../../core/grid/geometry.ts';

const CELL_PX = 4;
const LINE = 1;
const SOLID = 2;

/** The cosine beyond which a label would seem to belong to the next line along. */
const MOST_SKEW = 0.6;

/** What a label belongs to. */
export interface Tether {
  anchor: Point;
  gapPx: number;
  /** The heading of its line, if it has one. It then goes to one side of that. */
  along?: number;
}

/** Directions from an anchor, best first. */
const SIDES = [
  [0, 1],
  [0, -1],
  [1, 0],
  [-1, 0],
  [0.7, 0.7],
  [0.7, -0.7],
  [-0.7, 0.7],
  [-0.7, -0.7],
];

/** Knows which parts of the screen are drawn on, so that labels go where they hide nothing. */
export class LabelSpace {
  readonly #cells: Uint8Array;
  readonly #columns: number;
  readonly #rows: number;
  readonly #shift: Point;

  /** The cells move with `pan`, so that labels hold still while the user drags the view. */
  constructor(width: number, height: number, pan: Point) {
    this.#columns = Math.ceil(width / CELL_PX);
    this.#rows = Math.ceil(height / CELL_PX);
    this.#cells = new Uint8Array(this.#columns * this.#rows);
    this.#shift = { x: pan.x % CELL_PX, y: pan.y % CELL_PX };
  }

  addLine(a: Point, b: Point, widthPx: number): void {
    const steps = Math.min(2000, Math.ceil(distance(a, b) / CELL_PX));
    for (let step = 0; step <= steps; step++)
      this.#fill(between(a, b, step / (steps || 1)), widthPx, widthPx, LINE);
  }

  addSymbol(centre: Point, sizePx: number): void {
    this.#fill(centre, sizePx, sizePx, SOLID);
  }

  /** Takes a square, unless a symbol or a label is in it. */
  claim(centre: Point, sizePx: number): boolean {
    const isFree = this.#worst(centre, sizePx, sizePx) < SOLID;
    if (isFree) this.addSymbol(centre, sizePx);
    return isFree;
  }

  /** The centre of a free place beside its anchor. An `urgent` label may lie across a line. */
  place(
    { anchor, gapPx, along }: Tether,
    widthPx: number,
    heightPx: number,
    urgent: boolean,
  ): Point | undefined {
    const skew = ([x, y]: number[]): number =>
      along === undefined ? 0 : Math.abs(x * Math.cos(along) + y * Math.sin(along));
    const sides = SIDES.filter((side) => skew(side) < MOST_SKEW).sort((a, b) => skew(a) - skew(b));
    const spots = sides.map(([x, y]) => ({
      x: anchor.x + x * (gapPx + CELL_PX) + (Math.sign(x) * widthPx) / 2,
      y: anchor.y + y * (gapPx + CELL_PX) + (Math.sign(y) * heightPx) / 2,
    }));
    const spot = spots.find((spot) => this.#worst(spot, widthPx, heightPx - 2) < (urgent ? SOLID : LINE));
    if (spot) this.#fill(spot, widthPx + 8, heightPx, SOLID);
    return spot;
  }

  #span(
    { x, y }: Point,
    width: number,
    height: number,
  ): [left: number, right: number, top: number, bottom: number] {
    const cell = (px: number): number => Math.floor(px / CELL_PX);
    const [atX, atY] = [x - this.#shift.x, y - this.#shift.y];
    return [cell(atX - width / 2), cell(atX + width / 2), cell(atY - height / 2), cell(atY + height / 2)];
  }

  #fill(centre: Point, width: number, height: number, value: number): void {
    const [left, right, top, bottom] = this.#span(centre, width, height);
    for (let row = Math.max(0, top); row <= Math.min(bottom, this.#rows - 1); row++) {
      for (let column = Math.max(0, left); column <= Math.min(right, this.#columns - 1); column++) {
        this.#cells[row * this.#columns + column] |= value;
      }
    }
  }

  #worst(centre: Point, width: number, height: number): number {
    const [left, right, top, bottom] = this.#span(centre, width, height);
    if (left < 0 || top < 0 || right >= this.#columns || bottom >= this.#rows) return SOLID;
    let worst = 0;
    for (let row = top; row <= bottom && worst < SOLID; row++) {
      for (let column = left; column <= right; column++) worst |= this.#cells[row * this.#columns + column];
    }
    return worst;
  }
}
