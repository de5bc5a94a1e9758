/** Mixes two integers into a seed, so that each interval gets a stream of its own. */
export function mixSeed(seed: number, stream: number): number {
  let mixed = Math.imul(seed ^ 0x9e3779b9, 0x85ebca6b) + Math.imul(stream | 0, 0xc2b2ae35);
  mixed = Math.imul(mixed ^ (mixed >>> 16), 0x7feb352d);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0x846ca68b);
  return (mixed ^ (mixed >>> 16)) >>> 0;
}

/** Uniform numbers in [0, 1), the same on every machine. */
export function seededRandom(seed: number): () => number {
  const key = mixSeed(seed, 0);
  let drawn = 0;
  return () => mixSeed(key, ++drawn) / 2 ** 32;
}
