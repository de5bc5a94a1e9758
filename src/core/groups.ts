/** Disjoint sets of the numbers below `count`, each known by its lowest member. */
export class Groups {
  readonly #parents: Int32Array;

  constructor(count: number) {
    this.#parents = Int32Array.from({ length: count }, (_, member) => member);
  }

  lowest(member: number): number {
    const parents = this.#parents;
    while (parents[member] !== member) member = parents[member] = parents[parents[member]];
    return member;
  }

  join(a: number, b: number): void {
    const [first, second] = [this.lowest(a), this.lowest(b)];
    this.#parents[Math.max(first, second)] = Math.min(first, second);
  }
}
