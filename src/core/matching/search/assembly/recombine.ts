import { cellOf, count, differences, scratch, VOLUME } from './memory';
import { flip, save } from './state';

function rootOf(participant: u32): u32 {
  let root = participant;
  while (load<u32>(scratch + root * 4) !== root) root = load<u32>(scratch + root * 4);
  store<u32>(scratch + participant * 4, root);
  return root;
}

function signOf(trade: u32): usize {
  return cellOf(trade >> 16, trade & 0xffff) + VOLUME + 3;
}

function invertSigns(list: usize): void {
  for (let entry = load<u32>(list); entry > 0; entry--) {
    const sign = signOf(load<u32>(list + entry * 4));
    store<u8>(sign, load<u8>(sign) ^ 0x80);
  }
}

function keepMarked(list: usize, length: u32): u32 {
  for (let entry: u32 = 1, last = load<u32>(list); entry <= last; entry++) {
    const trade = load<u32>(list + entry * 4);
    if (load<i8>(signOf(trade)) < 0) store<u32>(differences + ++length * 4, trade);
  }
  return length;
}

/** Lists the trades that only one of the current matching and `other` has. */
function listDifferences(other: usize): u32 {
  save(differences);
  // A volume is negative while its pair trades, so this leaves just the differences negative.
  invertSigns(other);
  const length = keepMarked(other, keepMarked(differences, 0));
  invertSigns(other);
  return length;
}

function flipGroup(root: u32, length: u32): f32 {
  let change: f32 = 0;
  for (let entry: u32 = 1; entry <= length; entry++) {
    const trade = load<u32>(differences + entry * 4);
    if (rootOf(trade >> 16) === root) change += flip(trade);
  }
  return change;
}

/** Two matchings differ in groups of trades that share no participant. Takes over each group that helps. */
export function adoptBetterParts(other: usize): void {
  const length = listDifferences(other);
  for (let participant: u32 = 0; participant < count; participant++) {
    store<u32>(scratch + participant * 4, participant);
  }
  for (let entry: u32 = 1; entry <= length; entry++) {
    const trade = load<u32>(differences + entry * 4);
    const first = rootOf(trade >> 16);
    const second = rootOf(trade & 0xffff);
    store<u32>(scratch + min(first, second) * 4, max(first, second));
  }
  for (let root: u32 = 0; root < count; root++) {
    if (rootOf(root) === root && flipGroup(root, length) >= 0) flipGroup(root, length);
  }
}
