import {
  allocate,
  allowed,
  CANDIDATES,
  CELL_BYTES,
  CELL_PART,
  cellOf,
  cells,
  consumerCount,
  count,
  COUPLING,
  couplings,
  demands,
  DRAWS,
  FEE,
  fees,
  gram,
  PARTNERS,
  producerCount,
  recordOf,
  rowBytes,
  scratch,
  TRADE_COUNT,
  visits,
  VOLUME,
} from './memory';
import { alpha, setUnits, unitCt, unitKwh } from './state';

/** Beyond any cost in the tables' units, and far from overflow. */
export const FORBIDDEN: f32 = 1e25;

export let visitCount: u32 = 0;

function amountOf(participant: u32): f64 {
  return abs(load<f64>(demands + participant * 8));
}

function gramAt(row: u32, column: u32): f64 {
  return load<f64>(gram + (row * count + column) * 8);
}

function chooseUnits(mismatchWeight: f64): void {
  let kwh: f64 = 0;
  let stiffest: f64 = 0;
  for (let i: u32 = 0; i < count; i++) {
    kwh += amountOf(i) / count;
    stiffest = max(stiffest, gramAt(i, i));
  }
  let dearest: f64 = 0;
  for (let pair: u32 = 0; pair < producerCount * consumerCount; pair++) {
    const fee = abs(load<f64>(fees + pair * 8));
    if (fee > dearest && load<u8>(allowed + pair)) dearest = fee;
  }
  const ct = kwh * (dearest + mismatchWeight * stiffest * kwh);
  setUnits(kwh, ct > 0 ? ct : 1, mismatchWeight);
}

/** A trade gives as much as it takes, so only the electrical distances between participants matter. */
function fillCouplings(): void {
  const scale = (alpha * unitKwh * unitKwh) / unitCt;
  for (let i: u32 = 0; i < count; i++) {
    for (let j: u32 = 0; j < i; j++) {
      const distance = <f32>(scale * abs(gramAt(i, i) + gramAt(j, j) - 2 * gramAt(i, j)));
      const coupling = i < producerCount === j < producerCount ? -distance : distance;
      store<f32>(couplings + i * rowBytes + j * 4, coupling);
      store<f32>(couplings + j * rowBytes + i * 4, coupling);
    }
  }
}

function fillCells(): void {
  for (let producer: u32 = 0, pair: u32 = 0; producer < producerCount; producer++) {
    for (let consumer = producerCount; consumer < count; consumer++, pair++) {
      const cell = cells + pair * CELL_BYTES;
      const volume = min(amountOf(producer), amountOf(consumer));
      const fee = <f32>((volume * load<f64>(fees + pair * 8)) / unitCt);
      store<f32>(cell, <f32>(volume / unitKwh), VOLUME);
      store<f32>(cell, load<u8>(allowed + pair) ? fee : FORBIDDEN, FEE);
      store<f32>(cell, load<f32>(couplings + producer * rowBytes + consumer * 4), COUPLING);
    }
  }
}

/** Shell sort. */
function sort(keys: usize, length: u32): void {
  for (let gap = (length >> 2) | 1; gap > 0; gap = gap > 1 ? (gap / 3) | 1 : 0) {
    for (let i = gap; i < length; i++) {
      const key = load<u32>(keys + i * 4);
      let j = i;
      for (; j >= gap && load<u32>(keys + (j - gap) * 4) > key; j -= gap) {
        store<u32>(keys + j * 4, load<u32>(keys + (j - gap) * 4));
      }
      store<u32>(keys + j * 4, key);
    }
  }
}

/** The participant's possible partners, nearest first, in the low half of each key. */
function rankPartners(participant: u32, first: u32, others: u32): usize {
  const keys = scratch;
  for (let other: u32 = 0; other < others; other++) {
    const cell = cellOf(participant, first + other);
    // The bits of a positive float sort as it does.
    const distance = load<f32>(cell, FEE) === FORBIDDEN ? 0xffff : load<u32>(cell, COUPLING) >> 15;
    store<u32>(keys + other * 4, (distance << 16) | (first + other));
  }
  sort(keys, others);
  return keys;
}

/** The partner of rank `r` is drawn with odds `1 / (r + reach)`, widened where the other side is the larger. */
function fillCandidates(start: u32, end: u32, first: u32, others: u32, reach: f32): void {
  const width = reach * max<f32>(1, <f32>others / <f32>(end - start));
  const growth = Mathf.pow(1 + <f32>others / width, 1 / <f32>DRAWS);
  const ranks = allocate(DRAWS * 2);
  let position = width * sqrt(growth);
  for (let draw: u32 = 0; draw < DRAWS; draw++, position *= growth) {
    store<u16>(ranks + draw * 2, min(others - 1, <u32>(position - width)));
  }
  for (let participant = start; participant < end; participant++) {
    const keys = rankPartners(participant, first, others);
    const candidates = allocate(DRAWS * 2);
    for (let draw: u32 = 0; draw < DRAWS; draw++) {
      store<u16>(candidates + draw * 2, load<u16>(keys + <u32>load<u16>(ranks + draw * 2) * 4));
    }
    const partners = allocate(others * 2);
    store<u16>(partners, load<u16>(keys));
    store<u32>(recordOf(participant), candidates, CANDIDATES);
    store<u32>(recordOf(participant), partners, PARTNERS);
    store<u32>(recordOf(participant), 0, TRADE_COUNT);
  }
}

/** Everybody once, and then as many visits again, shared out by amount: large trades are the hard ones. */
function fillVisits(): void {
  for (visitCount = 0; visitCount < count; visitCount++) store<u16>(visits + visitCount * 2, visitCount);
  let due: f64 = 0.5;
  for (let participant: u32 = 0; participant < count; participant++) {
    for (due += amountOf(participant) / unitKwh; due >= 1; due--) {
      store<u16>(visits + visitCount++ * 2, participant);
    }
  }
}

/** Turns the problem that the caller has written into the tables, with no trades. */
export function prepareTables(mismatchWeight: f64, reach: f32): void {
  chooseUnits(mismatchWeight);
  for (let i: u32 = 0; i < count; i++) {
    const part =
      i < producerCount ? cells + i * consumerCount * CELL_BYTES : (i - producerCount) * CELL_BYTES;
    store<u32>(recordOf(i), part, CELL_PART);
  }
  fillCouplings();
  fillCells();
  fillCandidates(0, producerCount, producerCount, consumerCount, reach);
  fillCandidates(producerCount, count, 0, producerCount, reach);
  fillVisits();
}
