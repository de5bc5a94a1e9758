import { distance, type Point } from '../geometry.ts';

const DIRECTIONS = 12;

/** Knows which spots of a drawing are taken, and finds free ones. */
export class FreeSpace {
  readonly #cells = new Map<string, Point[]>();
  readonly #step: number;

  /** `step` is how far from its anchor a new spot should be. */
  constructor(step: number) {
    this.#step = step;
  }

  take(point: Point): void {
    const key = this.#key(point, 0, 0);
    const cell = this.#cells.get(key);
    if (cell) cell.push(point);
    else this.#cells.set(key, [point]);
  }

  /** The distance to the nearest taken spot, or one step if that is less. */
  clearance(point: Point): number {
    let least = this.#step;
    for (let across = -1; across <= 1; across++) {
      for (let up = -1; up <= 1; up++) {
        for (const taken of this.#cells.get(this.#key(point, across, up)) ?? []) {
          least = Math.min(least, distance(point, taken));
        }
      }
    }
    return least;
  }

  /** The clearest spot around `anchor`; of equally clear ones, the furthest from `behind`. */
  near(anchor: Point, behind: Point[]): Point {
    const awayness = (point: Point): number =>
      Math.min(...behind.map((other) => distance(point, other)), 1e12);
    for (let ring = 1; ; ring++) {
      const spots = Array.from({ length: DIRECTIONS * ring }, (_, number) => {
        const angle = (2 * Math.PI * number) / (DIRECTIONS * ring);
        const radius = ring * this.#step;
        const point = { x: anchor.x + radius * Math.cos(angle), y: anchor.y + radius * Math.sin(angle) };
        return { point, room: Math.round((10 * this.clearance(point)) / this.#step) };
      });
      const [best] = spots.sort((a, b) => b.room - a.room || awayness(b.point) - awayness(a.point));
      if (best.room >= 4) return best.point;
    }
  }

  #key({ x, y }: Point, across: number, up: number): string {
    return `${Math.floor(x / this.#step) + across} ${Math.floor(y / this.#step) + up}`;
  }
}
