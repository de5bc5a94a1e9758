/** Keeps the values that were asked for last. */
export class RecentCache<K, V> {
  readonly #values = new Map<K, V>();
  readonly #size: number;

  constructor(size: number) {
    this.#size = size;
  }

  get(key: K, create: () => V): V {
    const value = this.#values.has(key) ? (this.#values.get(key) as V) : create();
    this.#values.delete(key);
    this.#values.set(key, value);
    if (this.#values.size > this.#size) this.#values.delete(this.#values.keys().next().value as K);
    return value;
  }

  clear(): void {
    this.#values.clear();
  }
}
