import { HORIZONTAL, type Lattice, NO_QUBIT, VERTICAL } from './lattice.ts';

/** A straight stretch of one line, on all of its tracks. */
interface Arm {
  direction: number;
  line: number;
  from: number;
  length: number;
}

/** An L of two arms. It carries one chain for each pair of tracks that are whole along them. */
export type Block = [vertical: Arm, horizontal: Arm];

/** A lattice with one fragment of each dead crossing given up, so that all crossings that remain work. */
export class Canvas {
  readonly lattice: Lattice;
  /** Per dead crossing, which of its two fragments is given up. */
  readonly #sides: Uint8Array;
  /** Per fragment, how many dead crossings gave it up. */
  readonly #givenUp: Uint8Array;
  /** Per fragment, the number of cells that a chain can cover from there on. */
  readonly #reach: Uint8Array;

  constructor(lattice: Lattice, chooseSide: () => number) {
    this.lattice = lattice;
    this.#sides = Uint8Array.from(lattice.deadCrossings, chooseSide);
    this.#givenUp = new Uint8Array(lattice.qubitAt.length);
    this.#reach = new Uint8Array(lattice.qubitAt.length);
    lattice.deadCrossings.forEach((crossing, index) => this.#givenUp[crossing[this.#sides[index]]]++);
    for (let start = 0; start < this.#reach.length; start += lattice.size) this.#measureTrack(start);
  }

  /** Gives up the other fragment of a dead crossing instead. */
  flip(crossing: number): void {
    const fragments = this.lattice.deadCrossings[crossing];
    this.#givenUp[fragments[this.#sides[crossing]]]--;
    this.#sides[crossing] ^= 1;
    this.#givenUp[fragments[this.#sides[crossing]]]++;
    for (const fragment of fragments) this.#measureTrack(fragment - (fragment % this.lattice.size));
  }

  chainCount(blocks: Block[]): number {
    let count = 0;
    for (const arms of blocks) count += Math.min(...arms.map((arm) => this.#wholeTracks(arm).length));
    return count;
  }

  chains(blocks: Block[]): number[][] {
    return blocks.flatMap((arms) => {
      const [verticals, horizontals] = arms.map((arm) =>
        this.#wholeTracks(arm)
          .map((first) => [...new Set(this.lattice.qubitAt.subarray(first, first + arm.length))])
          .sort((a, b) => a.length - b.length),
      );
      // Short arms go with long ones, which keeps the longest chain short.
      const count = Math.min(verticals.length, horizontals.length);
      return verticals.slice(0, count).map((qubits, i) => [...qubits, ...horizontals[count - 1 - i]]);
    });
  }

  /**
   * The `width` blocks that carry most chains of at most `maxQubits`, by the dynamic programme of Boothby,
   * King and Roy (2016). Block h fills two sides of a rectangle of h rows and `width + 1 - h` columns. The next
   * rectangle drops the elbow's column and gains a row for its own elbow, so every block crosses every other.
   */
  bestBlocks(width: number, maxQubits = Infinity): Block[] {
    const { size } = this.lattice;
    const stride = size + 1;
    // Per height and top left cell of what remains of the rectangle, the corner of the best last elbow.
    const corners: Uint8Array[] = [];
    let totals = new Int16Array(stride * stride);
    for (let rows = 1; rows <= width; rows++) {
      const columns = width + 1 - rows;
      const vertical = this.#measureArms(VERTICAL, rows);
      const horizontal = this.#measureArms(HORIZONTAL, columns);
      const next = new Int16Array(stride * stride).fill(-1);
      const chosen = new Uint8Array(stride * stride);
      for (let corner = 0; corner < 4; corner++) {
        const top = corner >> 1;
        const left = corner & 1;
        for (let y = 0; y + rows <= size; y++) {
          const row = top ? y : y + rows - 1;
          for (let x = 0; x + columns <= size; x++) {
            const down = (left ? x : x + columns - 1) * size + y;
            const across = row * size + x;
            const fits = vertical.qubits[down] + horizontal.qubits[across] <= maxQubits;
            const gain = fits ? Math.min(vertical.tracks[down], horizontal.tracks[across]) : 0;
            const total = totals[(y + top) * stride + x] + gain;
            const state = y * stride + x + left;
            if (total > next[state]) {
              next[state] = total;
              chosen[state] = corner;
            }
          }
        }
      }
      corners.push(chosen);
      totals = next;
    }

    const blocks: Block[] = [];
    let state = totals.indexOf(totals.reduce((a, b) => Math.max(a, b)));
    for (let rows = width; rows >= 1; rows--) {
      const columns = width + 1 - rows;
      const top = corners[rows - 1][state] >> 1;
      const left = corners[rows - 1][state] & 1;
      const y = Math.floor(state / stride);
      const x = (state % stride) - left;
      blocks.push([
        { direction: VERTICAL, line: left ? x : x + columns - 1, from: y, length: rows },
        { direction: HORIZONTAL, line: top ? y : y + rows - 1, from: x, length: columns },
      ]);
      state = (y + top) * stride + x;
    }
    return blocks;
  }

  #measureTrack(start: number): void {
    const { size, qubitAt, leadsOn } = this.lattice;
    for (let fragment = start + size - 1; fragment >= start; fragment--) {
      const usable = qubitAt[fragment] !== NO_QUBIT && this.#givenUp[fragment] === 0;
      this.#reach[fragment] = usable ? 1 + (leadsOn[fragment] ? this.#reach[fragment + 1] : 0) : 0;
    }
  }

  /** The first fragment of each track that is whole along the arm. */
  #wholeTracks({ direction, line, from, length }: Arm): number[] {
    const firsts: number[] = [];
    for (let track = 0; track < this.lattice.tracks; track++) {
      const first = this.lattice.fragment(direction, line, track, from);
      if (this.#reach[first] >= length) firsts.push(first);
    }
    return firsts;
  }

  /** For all arms of one length, by line and start: how many tracks are whole, and the most qubits on one. */
  #measureArms(direction: number, length: number): { tracks: Uint8Array; qubits: Uint8Array } {
    const { size, qubitAt } = this.lattice;
    const tracks = new Uint8Array(size * size);
    const qubits = new Uint8Array(size * size);
    for (let line = 0; line < size; line++) {
      for (let track = 0; track < this.lattice.tracks; track++) {
        const start = this.lattice.fragment(direction, line, track, 0);
        for (let from = 0; from + length <= size; from++) {
          if (this.#reach[start + from] < length) continue;
          const arm = line * size + from;
          tracks[arm]++;
          // Qubits are numbered consecutively along a track.
          qubits[arm] = Math.max(qubits[arm], qubitAt[start + from + length - 1] - qubitAt[start + from] + 1);
        }
      }
    }
    return { tracks, qubits };
  }
}
