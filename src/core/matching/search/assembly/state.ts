import {
  biases,
  cellOf,
  CONSUMER_SLOT,
  consumerCount,
  count,
  COUPLING,
  couplings,
  demands,
  FEE,
  fees,
  gram,
  PARTNERS,
  PRODUCER_SLOT,
  producerCount,
  recordOf,
  rowBytes,
  scratch,
  slopes,
  TRADE_COUNT,
  VOLUME,
} from './memory';

// The tables hold energy and cost in these units, which keeps any problem within single precision.
export let unitKwh: f64 = 1;
export let unitCt: f64 = 1;
export let alpha: f64 = 1;

export function setUnits(kwh: f64, ct: f64, mismatchWeight: f64): void {
  unitKwh = kwh;
  unitCt = ct;
  alpha = mismatchWeight;
}

function join(participant: u32, partner: u32): u32 {
  const record = recordOf(participant);
  const slot = load<u32>(record, TRADE_COUNT);
  store<u16>(load<u32>(record, PARTNERS) + slot * 2, partner);
  store<u32>(record, slot + 1, TRADE_COUNT);
  return slot;
}

function leave(participant: u32, slot: u32, slotField: usize): void {
  const record = recordOf(participant);
  const last = load<u32>(record, TRADE_COUNT) - 1;
  const partners = load<u32>(record, PARTNERS);
  const moved = <u32>load<u16>(partners + last * 2);
  store<u16>(partners + slot * 2, moved);
  store<u16>(cellOf(participant, moved) + slotField, slot);
  store<u32>(record, last, TRADE_COUNT);
}

/** Starts or ends a trade. The caller brings `slopes` up to date. */
export function toggle(first: u32, second: u32, cell: usize): void {
  const producer = min(first, second);
  const consumer = max(first, second);
  const volumeAndFee = load<i64>(cell, VOLUME);
  store<i64>(cell, volumeAndFee ^ 0x8000000080000000, VOLUME);
  if (<i32>volumeAndFee < 0) {
    leave(producer, load<u16>(cell, PRODUCER_SLOT), PRODUCER_SLOT);
    leave(consumer, load<u16>(cell, CONSUMER_SLOT), CONSUMER_SLOT);
  } else {
    store<u16>(cell, join(producer, consumer), PRODUCER_SLOT);
    store<u16>(cell, join(consumer, producer), CONSUMER_SLOT);
  }
}

/** Flips one entry of a list of trades, and returns the change in cost. */
export function flip(trade: u32): f32 {
  const producer = trade >> 16;
  const consumer = trade & 0xffff;
  const cell = cellOf(producer, consumer);
  const volume = load<f32>(cell, VOLUME);
  const slope = load<f32>(slopes + producer * 4) + load<f32>(slopes + consumer * 4);
  const change = load<f32>(cell, FEE) + volume * (slope + volume * load<f32>(cell, COUPLING));
  toggle(producer, consumer, cell);
  const producerRow = couplings + producer * rowBytes;
  const consumerRow = couplings + consumer * rowBytes;
  for (let at: usize = 0; at < rowBytes; at += 16) {
    const both = f32x4.add(v128.load(producerRow + at), v128.load(consumerRow + at));
    v128.store(slopes + at, f32x4.add(v128.load(slopes + at), f32x4.mul(f32x4.splat(volume), both)));
  }
  return change;
}

export function save(list: usize): void {
  let length: u32 = 0;
  for (let producer: u32 = 0; producer < producerCount; producer++) {
    const partners = load<u32>(recordOf(producer), PARTNERS);
    const trades = load<u32>(recordOf(producer), TRADE_COUNT);
    for (let slot: u32 = 0; slot < trades; slot++) {
      store<u32>(list + ++length * 4, (producer << 16) | (<u32>load<u16>(partners + slot * 2)));
    }
  }
  store<u32>(list, length);
}

/** Mismatch plus the fees without their signs, as of the latest `refresh`: the size of what is at stake. */
export let magnitudeCt: f64 = 0;

/** Works out the slopes afresh in double precision, and returns the objective. */
export function refresh(): f64 {
  const residuals = scratch;
  memory.copy(residuals, demands, count * 8);
  let feeSum: f64 = 0;
  magnitudeCt = 0;
  for (let producer: u32 = 0; producer < producerCount; producer++) {
    const partners = load<u32>(recordOf(producer), PARTNERS);
    const trades = load<u32>(recordOf(producer), TRADE_COUNT);
    for (let slot: u32 = 0; slot < trades; slot++) {
      const consumer = <u32>load<u16>(partners + slot * 2);
      const volume = min(-load<f64>(demands + producer * 8), load<f64>(demands + consumer * 8));
      store<f64>(residuals + producer * 8, load<f64>(residuals + producer * 8) + volume);
      store<f64>(residuals + consumer * 8, load<f64>(residuals + consumer * 8) - volume);
      const fee = volume * load<f64>(fees + (producer * consumerCount + consumer - producerCount) * 8);
      feeSum += fee;
      magnitudeCt += abs(fee);
    }
  }
  let mismatch: f64 = 0;
  for (let row: u32 = 0; row < count; row++) {
    const entries = gram + row * count * 8;
    let sums = f64x2.splat(0);
    let at: usize = 0;
    for (; at + 8 < count * 8; at += 16) {
      sums = f64x2.add(sums, f64x2.mul(v128.load(entries + at), v128.load(residuals + at)));
    }
    const odd = count & 1 ? load<f64>(entries + at) * load<f64>(residuals + at) : 0;
    const potential = alpha * (f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1) + odd);
    mismatch += potential * load<f64>(residuals + row * 8);
    store<f32>(slopes + row * 4, <f32>(((row < producerCount ? 2 : -2) * potential * unitKwh) / unitCt));
  }
  memory.fill(biases, 0, rowBytes);
  magnitudeCt += abs(mismatch);
  return mismatch + feeSum;
}

/** Makes `list` the current matching, and returns its objective. */
export function restore(list: usize): f64 {
  for (let producer: u32 = 0; producer < producerCount; producer++) {
    while (load<u32>(recordOf(producer), TRADE_COUNT) > 0) {
      const consumer = <u32>load<u16>(load<u32>(recordOf(producer), PARTNERS));
      toggle(producer, consumer, cellOf(producer, consumer));
    }
  }
  for (let entry = load<u32>(list); entry > 0; entry--) {
    const trade = load<u32>(list + entry * 4);
    toggle(trade >> 16, trade & 0xffff, cellOf(trade >> 16, trade & 0xffff));
  }
  return refresh();
}
