/* eslint-disable no-loss-of-precision -- AssemblyScript has 64-bit integers. */
import {
  CANDIDATES,
  CELL_PART,
  COUPLING,
  couplings,
  DRAWS,
  FEE,
  PARTNERS,
  recordOf,
  rowBytes,
  runBest,
  slopes,
  TRADE_COUNT,
  visits,
  VOLUME,
} from './memory';
import { visitCount } from './prepare';
import { save, toggle } from './state';

const NOISE_LEVELS: u32 = 1024;
/** Quantiles of the exponential distribution: a move passes if it costs less than temperature × one of them. */
const noise = memory.data(NOISE_LEVELS * 4);
for (let level: u32 = 0; level < NOISE_LEVELS; level++) {
  store<f32>(noise + level * 4, -Mathf.log((<f32>level + 0.5) / <f32>NOISE_LEVELS));
}

let counter: u64 = 0;
/** How far the current cost is above the lowest since `watchForBest`. Infinite while nobody watches. */
let aboveBest: f32 = Infinity;

export function seedSweeps(seed: u32): void {
  counter = <u64>seed * 0xd1342543de82ef95;
}

/** From now on, `runBest` is saved before any step up from a new low. */
export function watchForBest(): void {
  save(runBest);
  aboveBest = 0;
}

export function stopWatching(): void {
  if (aboveBest < 0) save(runBest);
  aboveBest = Infinity;
}

function randomPartner(record: usize, bits: u64): u32 {
  const slot = (((<u32>bits) & 0xfff) * load<u32>(record, TRADE_COUNT)) >> 12;
  return load<u16>(load<u32>(record, PARTNERS) + slot * 2);
}

function addProduct(sum: v128, first: v128, second: v128): v128 {
  return f32x4.add(sum, f32x4.mul(first, second));
}

function lane(values: v128, mask: v128): v128 {
  return i8x16.swizzle(values, mask);
}

/**
 * Tries one move from each of `visits`. A move takes a participant `a`, a candidate `b`, and their present
 * partners `u` and `c`. The four lanes price flipping ever more of the ring that these form:
 *
 *     a–b                  start a trade, or end it
 *     a–b, a–u             give a trade another partner
 *     a–b, a–u, b–c        merge two trades into one
 *     a–b, a–u, b–c, u–c   swap the partners of two trades
 */
export function sweep(temperature: f32, feeWeight: f32): void {
  const fromSecond = i32x4(0, -1, -1, -1);
  const fromThird = i32x4(0, 0, -1, -1);
  const fourth = i32x4(0, 0, 0, -1);
  const slopeRow = slopes;
  const matrix = couplings;
  const stride = rowBytes;
  let state = counter;
  for (let visit = visits, end = visits + visitCount * 2; visit < end; visit += 2) {
    state += 0x9e3779b97f4a7c15;
    let bits = (state ^ (state >> 32)) * 0xd6e8feb86659fd93;
    bits ^= bits >> 32;

    const a = <u32>load<u16>(visit);
    const recordA = recordOf(a);
    const b = <u32>load<u16>(load<u32>(recordA, CANDIDATES) + ((<u32>bits) & (DRAWS - 1)) * 2);
    const recordB = recordOf(b);
    const u = randomPartner(recordA, bits >> 16);
    const c = randomPartner(recordB, bits >> 32);
    const partA = load<u32>(recordA, CELL_PART);
    const partB = load<u32>(recordB, CELL_PART);
    const partU = load<u32>(recordOf(u), CELL_PART);
    const partC = load<u32>(recordOf(c), CELL_PART);
    const ab = partA + partB;
    const au = partA + partU;
    const bc = partB + partC;
    const uc = partU + partC;

    const volumeAb = v128.load32_splat(ab, VOLUME);
    const volumeAu = v128.and(v128.load32_splat(au, VOLUME), fromSecond);
    const volumeBc = v128.and(v128.load32_splat(bc, VOLUME), fromThird);
    const volumeUc = v128.and(v128.load32_splat(uc, VOLUME), fourth);
    const moreA = f32x4.add(volumeAb, volumeAu);
    const moreB = f32x4.add(volumeAb, volumeBc);
    const moreU = f32x4.add(volumeAu, volumeUc);
    const moreC = f32x4.add(volumeBc, volumeUc);

    const rowA = matrix + a * stride;
    const rowB = matrix + b * stride;
    let slopeA = addProduct(v128.load32_splat(slopeRow + a * 4), moreB, v128.load32_splat(ab, COUPLING));
    slopeA = addProduct(slopeA, moreU, v128.load32_splat(au, COUPLING));
    slopeA = addProduct(slopeA, moreC, v128.load32_splat(rowA + c * 4));
    let slopeB = addProduct(v128.load32_splat(slopeRow + b * 4), moreC, v128.load32_splat(bc, COUPLING));
    slopeB = addProduct(slopeB, moreU, v128.load32_splat(rowB + u * 4));
    const slopeU = addProduct(v128.load32_splat(slopeRow + u * 4), moreC, v128.load32_splat(uc, COUPLING));
    const fee = f32x4.add(
      f32x4.add(v128.load32_splat(ab, FEE), v128.and(v128.load32_splat(au, FEE), fromSecond)),
      f32x4.add(
        v128.and(v128.load32_splat(bc, FEE), fromThird),
        v128.and(v128.load32_splat(uc, FEE), fourth),
      ),
    );
    const changes = f32x4.add(
      addProduct(
        addProduct(f32x4.mul(fee, f32x4.splat(feeWeight)), moreC, v128.load32_splat(slopeRow + c * 4)),
        moreU,
        slopeU,
      ),
      addProduct(f32x4.mul(moreA, slopeA), moreB, slopeB),
    );

    // Heat in proportion to volume lets large and small trades settle at the same time.
    const heat = f32x4.splat(temperature * load<f32>(noise + <u32>(bits >> 54) * 4));
    const limits = f32x4.mul(heat, f32x4.pmax(f32x4.abs(volumeAb), f32x4.abs(volumeAu)));
    const isRing = (<i32>(u !== b)) & (<i32>(c !== a));
    const passed = i32x4.bitmask(f32x4.lt(changes, limits)) & (1 + 14 * isRing);
    if (!passed) continue;

    // The longest move that passes is taken.
    const length = 32 - clz(passed);
    const pick = i32x4.splat(0x03020100 + (length - 1) * 0x04040404);
    const change = f32x4.extract_lane(lane(changes, pick), 0);
    if (aboveBest < 0 && change > 0) watchForBest();
    aboveBest += change;
    toggle(a, b, ab);
    if (length > 1) toggle(a, u, au);
    if (length > 2) {
      toggle(b, c, bc);
      if (length > 3) toggle(u, c, uc);
    }
    const rowU = matrix + u * stride;
    const rowC = matrix + c * stride;
    const byA = lane(moreA, pick);
    const byB = lane(moreB, pick);
    const byU = lane(moreU, pick);
    const byC = lane(moreC, pick);
    for (let at: usize = 0; at < stride; at += 16) {
      const near = addProduct(f32x4.mul(byA, v128.load(rowA + at)), byB, v128.load(rowB + at));
      const far = addProduct(f32x4.mul(byU, v128.load(rowU + at)), byC, v128.load(rowC + at));
      v128.store(slopeRow + at, f32x4.add(v128.load(slopeRow + at), f32x4.add(near, far)));
    }
  }
  counter = state;
}
