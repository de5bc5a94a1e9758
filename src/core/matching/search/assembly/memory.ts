// AssemblyScript. After a change in this folder, run `node bench/solvers/build-kernel.ts`.
// Participants and pairs are numbered as in `MatchingProblem`. Every table is an address in linear memory.

export let producerCount: u32 = 0;
export let consumerCount: u32 = 0;
export let count: u32 = 0;
/** A row of single-precision numbers, one for each participant, padded to whole vectors. */
export let rowBytes: u32 = 0;

// The problem as the caller writes it, in double precision.
export let demands: usize = 0;
export let gram: usize = 0;
export let fees: usize = 0;
export let allowed: usize = 0;

/** A record for each pair. Volume and fee are what flipping it would add, so they are negative while it trades. */
export let cells: usize = 0;
export const CELL_BYTES: u32 = 16;
export const VOLUME: usize = 0;
export const FEE: usize = 4;
export const COUPLING: usize = 8;
/** Where the pair stands among its producer's partners, and among its consumer's. */
export const PRODUCER_SLOT: usize = 12;
export const CONSUMER_SLOT: usize = 14;

/** A record for each participant. The two `CELL_PART`s of a pair add up to the address of its cell. */
let records: usize = 0;
export const CELL_PART: usize = 0;
export const TRADE_COUNT: usize = 4;
/** Whom it trades with. With no trade, the first entry is its latest partner. */
export const PARTNERS: usize = 8;
/** `DRAWS` participants of the other side, the nearer ones more often. */
export const CANDIDATES: usize = 12;
export const DRAWS: u32 = 256;

/** The mismatch grows by `Σ slope[i]·y[i] + Σ couplings[i][j]·y[i]·y[j]` over `i < j` if each trades `y` more. */
export let couplings: usize = 0;
export let slopes: usize = 0;
/** A slow average of the true slopes, and the part of `slopes` that stems from it. */
export let pressures: usize = 0;
export let biases: usize = 0;

/** The participants that one sweep starts its moves from. */
export let visits: usize = 0;
/** Lists of trades: a length, then `producer << 16 | consumer` for each. */
export let runBest: usize = 0;
export let best: usize = 0;
export let differences: usize = 0;
/** Eight bytes for each participant. */
export let scratch: usize = 0;

let top: usize = 0;

export function allocate(bytes: usize): usize {
  const start = top;
  top = (top + bytes + 15) & ~15;
  const missingPages = <i32>((top >> 16) + 1) - memory.size();
  if (missingPages > 0 && memory.grow(missingPages) < 0) unreachable();
  return start;
}

export function recordOf(participant: u32): usize {
  return records + (participant << 4);
}

export function cellOf(first: u32, second: u32): usize {
  return load<u32>(recordOf(first), CELL_PART) + load<u32>(recordOf(second), CELL_PART);
}

/** Forgets the last problem and makes room for the next. */
export function layOut(producers: u32, consumers: u32): void {
  producerCount = producers;
  consumerCount = consumers;
  count = producers + consumers;
  rowBytes = ((count + 3) & ~3) * 4;
  const pairCount = producers * consumers;
  top = (__heap_base + 15) & ~15;
  demands = allocate(count * 8);
  gram = allocate(count * count * 8);
  fees = allocate(pairCount * 8);
  allowed = allocate(pairCount);
  cells = allocate(pairCount * CELL_BYTES);
  records = allocate(count * 16);
  couplings = allocate(count * rowBytes);
  slopes = allocate(rowBytes);
  pressures = allocate(rowBytes);
  biases = allocate(rowBytes);
  memory.fill(couplings, 0, top - couplings);
  visits = allocate(count * 8);
  runBest = allocate(pairCount * 4 + 4);
  best = allocate(pairCount * 4 + 4);
  differences = allocate(pairCount * 4 + 4);
  scratch = allocate(count * 8);
}
