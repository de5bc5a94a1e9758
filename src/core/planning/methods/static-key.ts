import { sum, sumOf } from '../../numbers.ts';
import { NEGLIGIBLE } from '../../settlement/feeder.ts';
import { netKwhAt, type Window } from '../../settlement/market.ts';
import { packTrades, type Trade, type TradeChunk } from '../../settlement/trades.ts';

/**
 * Each consumer's part of the surplus, from the shares that were given. They are fractions if they add up to 1 or
 * less, and those without one split the rest equally. Larger ones are percentages while they leave something for
 * those without, and otherwise weights.
 */
export function staticShares(given: (number | null)[]): number[] {
  const total = sumOf(given, (share) => share ?? 0);
  const without = given.filter((share) => share === null).length;
  const whole = total <= 1 + NEGLIGIBLE ? 1 : without > 0 ? Math.max(total, 100) : total;
  return given.map((share) => (share ?? Math.max(0, whole - total) / without) / whole);
}

function intervalTrades(window: Window, offset: number, shares: number[]): Trade[] {
  const trading = window.trading.subarray(offset * shares.length);
  const netKwh = netKwhAt(window, offset).map((kwh, customer) => kwh * trading[customer]);
  const surplusKwh = sumOf(netKwh, (kwh) => Math.max(-kwh, 0));
  if (surplusKwh < NEGLIGIBLE) return [];
  const toBuyKwh = netKwh.map((kwh, customer) => Math.min(Math.max(kwh, 0), shares[customer] * surplusKwh));
  const soldShare = sum(toBuyKwh) / surplusKwh;

  // At a flat fee it does not matter who trades with whom, so each producer serves the next consumers in line.
  const trades: Trade[] = [];
  let consumer = 0;
  netKwh.forEach((net, producer) => {
    let toSellKwh = -net * soldShare;
    while (toSellKwh > 0 && consumer < shares.length) {
      const kwh = Math.min(toSellKwh, toBuyKwh[consumer]);
      if (kwh > 0) trades.push({ producer, consumer, kwh, unitFeeCt: 0, kind: 'matched' });
      toSellKwh -= kwh;
      toBuyKwh[consumer] -= kwh;
      if (toBuyKwh[consumer] === 0) consumer++;
    }
  });
  return trades;
}

/** Each consumer takes what it can use of its share, and the producers give that in proportion to their surplus. */
export function staticKeyTrades(window: Window, shares: number[]): TradeChunk {
  const intervals = Array.from({ length: window.count }, (_, offset) => ({
    trades: intervalTrades(window, offset, shares),
    objective: NaN,
    lowerBound: NaN,
  }));
  return packTrades(window.first, intervals);
}
