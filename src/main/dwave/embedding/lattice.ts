export type Topology = { type: 'pegasus'; shape: [number] } | { type: 'zephyr'; shape: [number, number] };

/** The working graph of an annealer. Both lists keep the service's order, which the `qp` format relies on. */
export interface Chip {
  topology: Topology;
  qubits: number[];
  couplers: [number, number][];
}

export const VERTICAL = 0;
export const HORIZONTAL = 1;
export const NO_QUBIT = -1;

interface Placement {
  direction: number;
  line: number;
  track: number;
  firstPosition: number;
}

interface Geometry {
  size: number;
  tracks: number;
  cellsPerQubit: number;
  place(qubit: number): Placement;
}

/** Splits `value` into digits of mixed bases, least significant first; the last digit is what remains. */
function digits(value: number, bases: number[]): number[] {
  let rest = value;
  const low = bases.map((base) => {
    const digit = rest % base;
    rest = Math.floor(rest / base);
    return digit;
  });
  return [...low, rest];
}

const PEGASUS_SHIFTS = [
  [1, 5, 3],
  [3, 1, 5],
];

function geometryOf({ type, shape }: Topology): Geometry {
  const [m] = shape;
  if (type === 'pegasus') {
    const place = (qubit: number): Placement => {
      const [z, k, w, direction] = digits(qubit, [m - 1, 12, m]);
      const firstPosition = 6 * z + PEGASUS_SHIFTS[direction][k >> 2];
      return { direction, line: 6 * w + (k >> 1), track: k % 2, firstPosition };
    };
    return { size: 6 * m, tracks: 2, cellsPerQubit: 6, place };
  }
  const place = (qubit: number): Placement => {
    const [z, j, k, line, direction] = digits(qubit, [m, 2, shape[1], 2 * m + 1]);
    return { direction, line, track: 2 * k + j, firstPosition: 2 * z + j };
  };
  return { size: 2 * m + 1, tracks: 2 * shape[1], cellsPerQubit: 2, place };
}

/**
 * Pegasus and Zephyr seen as one square of cells. A qubit is a straight run of fragments, one in each cell
 * that it passes, on one of a line's parallel tracks. Fragments that cross in a cell are coupled.
 */
export class Lattice {
  readonly size: number;
  readonly tracks: number;
  /** Per fragment, the qubit that owns it. */
  readonly qubitAt: Int32Array;
  /** Per fragment, 1 if a chain can go on to the next position of its track. */
  readonly leadsOn: Uint8Array;
  /** Pairs of crossing fragments whose coupler is dead. A layout may use only one of each pair. */
  readonly deadCrossings: [number, number][] = [];

  constructor(chip: Chip) {
    const { size, tracks, cellsPerQubit, place } = geometryOf(chip.topology);
    this.size = size;
    this.tracks = tracks;
    this.qubitAt = new Int32Array(2 * size * tracks * size).fill(NO_QUBIT);
    for (const qubit of chip.qubits) {
      const { direction, line, track, firstPosition } = place(qubit);
      const first = this.fragment(direction, line, track, firstPosition);
      this.qubitAt.fill(qubit, first, first + cellsPerQubit);
    }

    const stride = this.qubitAt.length;
    const couplers = new Set(chip.couplers.map(([a, b]) => Math.min(a, b) * stride + Math.max(a, b)));
    const coupled = (a: number, b: number): boolean => couplers.has(Math.min(a, b) * stride + Math.max(a, b));
    this.leadsOn = Uint8Array.from(this.qubitAt, (qubit, fragment) => {
      const next = (fragment + 1) % size === 0 ? NO_QUBIT : this.qubitAt[fragment + 1];
      return Number(qubit !== NO_QUBIT && next !== NO_QUBIT && (qubit === next || coupled(qubit, next)));
    });

    for (let vertical = 0; vertical < stride / 2; vertical++) {
      const qubit = this.qubitAt[vertical];
      if (qubit === NO_QUBIT) continue;
      const [row, , column] = digits(vertical, [size, tracks]);
      for (let track = 0; track < tracks; track++) {
        const horizontal = this.fragment(HORIZONTAL, row, track, column);
        const other = this.qubitAt[horizontal];
        if (other !== NO_QUBIT && !coupled(qubit, other)) this.deadCrossings.push([vertical, horizontal]);
      }
    }
  }

  fragment(direction: number, line: number, track: number, position: number): number {
    return ((direction * this.size + line) * this.tracks + track) * this.size + position;
  }
}
