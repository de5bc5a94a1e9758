import type { Region } from './region.ts';

/** The regions still to be searched, lowest bound first. Beyond `capacity` it goes depth first, to bound memory. */
export class Frontier {
  readonly #heap: Region[] = [];
  readonly #overflow: Region[] = [];
  readonly #capacity: number;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  /** Infinity when there are none. */
  get lowestBound(): number {
    return Math.min(this.#heap[0]?.bound ?? Infinity, ...this.#overflow.map((region) => region.bound));
  }

  add(region: Region): void {
    const heap = this.#heap;
    if (heap.length >= this.#capacity) return void this.#overflow.push(region);
    let at = heap.length;
    for (; at > 0 && heap[(at - 1) >> 1].bound > region.bound; at = (at - 1) >> 1)
      heap[at] = heap[(at - 1) >> 1];
    heap[at] = region;
  }

  take(): Region | undefined {
    if (this.#overflow.length > 0) return this.#overflow.pop();
    const heap = this.#heap;
    const [lowest, last] = [heap[0], heap.pop()];
    if (!last || heap.length === 0) return lowest;
    let at = 0;
    for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && heap[child + 1].bound < heap[child].bound) child++;
      if (heap[child].bound >= last.bound) break;
      heap[at] = heap[child];
    }
    heap[at] = last;
    return lowest;
  }
}
