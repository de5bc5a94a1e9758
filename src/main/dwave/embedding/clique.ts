import { seededRandom } from '../../../core/random.ts';
import { type Chip, Lattice } from './lattice.ts';
import { type Block, Canvas } from './layout.ts';

/** Per variable, the qubits that stand for it. Each chain is connected, and coupled to every other. */
export type Chains = number[][];

const ROUNDS_PER_WIDTH = 3;
const PROMISING_WIDTHS = 5;
const ROUNDS_PER_PROMISING_WIDTH = 12;
/** A layout a little wider than needed has chains to spare, so the longest can be left out. */
const SPARE_WIDTHS = 3;

/** Searches layouts, and which fragments to give up at dead couplers, by improving each in turn. */
class CliqueSearch {
  readonly canvas: Canvas;
  readonly #random = seededRandom(1);

  constructor(chip: Chip) {
    this.canvas = new Canvas(new Lattice(chip), () => Number(this.#random() < 0.5));
  }

  climb(width: number, rounds: number): Chains {
    const { deadCrossings, tracks } = this.canvas.lattice;
    for (let round = 1; ; round++) {
      const blocks = this.canvas.bestBlocks(width);
      const count = this.#moveGapsAside(blocks);
      if (round === rounds || deadCrossings.length === 0 || count === width * tracks) {
        return this.canvas.chains(blocks);
      }
    }
  }

  /** Flips that cost nothing are made at random, which lets the next layout be a different one. */
  #moveGapsAside(blocks: Block[]): number {
    let count = this.canvas.chainCount(blocks);
    this.canvas.lattice.deadCrossings.forEach((_, crossing) => {
      this.canvas.flip(crossing);
      const flipped = this.canvas.chainCount(blocks);
      if (flipped > count || (flipped === count && this.#random() < 0.5)) count = flipped;
      else this.canvas.flip(crossing);
    });
    return count;
  }
}

export function longestChain(chains: Chains): number {
  return Math.max(0, ...chains.map((chain) => chain.length));
}

function shortest(chains: Chains, count: number): Chains {
  return chains.toSorted((a, b) => a.length - b.length).slice(0, count);
}

/** The largest fully connected problem that the search can place on the chip. The result is repeatable. */
export function largestClique(chip: Chip): Chains {
  const search = new CliqueSearch(chip);
  const { size, tracks } = search.canvas.lattice;
  let best: Chains = [];
  const tryWidth = (width: number, rounds: number): number => {
    const chains = search.climb(width, rounds);
    if (chains.length > best.length) best = chains;
    return chains.length;
  };
  const scanned: { width: number; count: number }[] = [];
  for (let width = size; width * tracks > best.length; width--) {
    scanned.push({ width, count: tryWidth(width, 1) });
  }
  for (const { width } of scanned.sort((a, b) => b.count - a.count).slice(0, PROMISING_WIDTHS)) {
    tryWidth(width, ROUNDS_PER_PROMISING_WIDTH);
  }
  return best;
}

/** Chains for `variables` fully connected variables, as short as can be found, given the chip's `largest` clique. */
export function embedClique(chip: Chip, variables: number, largest: Chains): Chains {
  if (variables > largest.length) throw new RangeError(`The chip holds ${largest.length} variables.`);
  const search = new CliqueSearch(chip);
  const { canvas } = search;
  const { size, tracks } = canvas.lattice;
  let best = shortest(largest, variables);
  const offer = (chains: Chains): boolean => {
    if (chains.length < variables) return false;
    const kept = shortest(chains, variables);
    const gain = longestChain(best) - longestChain(kept) || best.flat().length - kept.flat().length;
    if (gain > 0) best = kept;
    return true;
  };
  let fitted = 0;
  for (let width = Math.ceil(variables / tracks); width <= size && fitted <= SPARE_WIDTHS; width++) {
    if (!offer(search.climb(width, ROUNDS_PER_WIDTH))) continue;
    fitted++;
    for (let cap = longestChain(best); cap >= longestChain(best) - 1; cap--) {
      offer(canvas.chains(canvas.bestBlocks(width, cap)));
    }
  }
  return best;
}
