import type { Customer } from '../customer.ts';
import type { Timeline } from '../readings/series.ts';
import type { Feeder } from './feeder.ts';
import type { Settings } from './settings.ts';

export interface Trader extends Pick<Customer, 'maxBuyCt' | 'minSellCt' | 'buyCt' | 'sellCt'> {
  /** Equal for customers with one bus and bid, when they buy and when they sell. At one price they form a pool. */
  buyingGroup: number;
  sellingGroup: number;
}

/** What stays the same over a period, as plain data for the workers. Lists run by customer. */
export interface Market {
  settings: Settings;
  feeder: Feeder;
  sites: number[];
  traders: Trader[];
}

/** The general prices of consecutive intervals. */
export interface Prices {
  buyCt: Float64Array;
  sellCt: Float64Array;
  communityCt: Float64Array;
}

/** Consecutive intervals of a period. Its tables run by interval, then by customer. */
export interface Window extends Timeline {
  /** The period's interval at which the window starts. */
  first: number;
  prices: Prices;
  /** Import less export. */
  netKwh: Float64Array;
  /** The smaller of import and export. */
  overlapKwh: Float64Array;
  quality: Uint8Array;
  /** 1 where the customer is a member at the time, and has all its readings. */
  trading: Uint8Array;
}

/** Every customer's net demand in the window's interval `offset`. */
export function netKwhAt({ netKwh, count }: Window, offset: number): Float64Array {
  const customers = netKwh.length / count;
  return netKwh.subarray(offset * customers, (offset + 1) * customers);
}

export function tradersOf(customers: Customer[], sites: number[]): Trader[] {
  const groups = new Map<string, number>();
  const groupOf = (...key: unknown[]): number => {
    const text = JSON.stringify(key);
    if (!groups.has(text)) groups.set(text, groups.size);
    return groups.get(text) as number;
  };
  return customers.map(({ maxBuyCt, minSellCt, buyCt, sellCt }, customer) => ({
    ...{ maxBuyCt, minSellCt, buyCt, sellCt },
    buyingGroup: groupOf('buying', sites[customer], maxBuyCt),
    sellingGroup: groupOf('selling', sites[customer], minSellCt),
  }));
}

/** The highest fee per kWh between two customers. If it is negative they do not trade. */
export function feeCapCt(
  { settings, traders }: Market,
  prices: Prices,
  offset: number,
  producer: number,
  consumer: number,
): number {
  if (settings.feeCapCt !== 'auto') return settings.feeCapCt ?? Infinity;
  const communityCt = prices.communityCt[offset];
  const buyCt = traders[consumer].buyCt ?? prices.buyCt[offset];
  const sellCt = traders[producer].sellCt ?? prices.sellCt[offset];
  return 2 * Math.min(buyCt - communityCt, communityCt - sellCt);
}

/** A trade's fee per kWh, of which each side pays half. */
export function feeCtPerKwh({ settings }: Market, rho: number, unitFeeCt: number, capCt: number): number {
  return Math.min(capCt, settings.baseFeeCt + rho * unitFeeCt);
}
