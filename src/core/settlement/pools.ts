import { sumOf } from '../numbers.ts';
import { NEGLIGIBLE } from './feeder.ts';
import { type Market, netKwhAt, type Window } from './market.ts';

/** Customers on one bus and one side with the same terms, who act as one participant. Amounts are positive. */
export interface Pool {
  site: number;
  /** Empty for the grid connection as a trading partner. */
  members: number[];
  totalKwh: number;
  /** What it may still trade of its balanced amount, d′. */
  leftKwh: number;
  /** What sharing pro rata keeps back, until the last round of topping up. */
  heldBackKwh: number;
}

/** Each side is in the order of the customer table. */
export interface Sides {
  producers: Pool[];
  consumers: Pool[];
}

function totalKwh(pools: Pool[]): number {
  return sumOf(pools, (pool) => pool.totalKwh);
}

/** The interval's pools after balancing, or `null` if nothing can be shared. */
export function balancedPools(
  { settings, traders, sites }: Market,
  window: Window,
  offset: number,
): Sides | null {
  const netKwh = netKwhAt(window, offset);
  const producers: Pool[] = [];
  const consumers: Pool[] = [];
  const byGroup: (Map<number, Pool> | undefined)[] = new Array(2 * traders.length);
  for (let customer = 0; customer < traders.length; customer++) {
    const kwh = netKwh[customer];
    if (!window.trading[offset * traders.length + customer] || Math.abs(kwh) < NEGLIGIBLE) continue;
    const trader = traders[customer];
    const byPrice = (byGroup[kwh > 0 ? trader.buyingGroup : trader.sellingGroup] ??= new Map<number, Pool>());
    const side = kwh > 0 ? 'buyCt' : 'sellCt';
    const priceCt = trader[side] ?? window.prices[side][offset];
    let pool = byPrice.get(priceCt);
    if (!pool) {
      pool = { site: sites[customer], members: [], totalKwh: 0, leftKwh: 0, heldBackKwh: 0 };
      byPrice.set(priceCt, pool);
      (kwh > 0 ? consumers : producers).push(pool);
    }
    pool.members.push(customer);
    pool.totalKwh += Math.abs(kwh);
  }
  if (producers.length === 0 || consumers.length === 0) return null;

  const [surplusKwh, demandKwh] = [totalKwh(producers), totalKwh(consumers)];
  for (const side of [producers, consumers]) {
    const share = settings.connection === 'prorata' ? Math.min(surplusKwh, demandKwh) / totalKwh(side) : 1;
    for (const pool of side) {
      pool.leftKwh = pool.totalKwh * share;
      pool.heldBackKwh = pool.totalKwh - pool.leftKwh;
    }
  }
  if (settings.connection === 'partner') {
    const kwh = Math.abs(surplusKwh - demandKwh);
    (surplusKwh > demandKwh ? consumers : producers).push({
      site: 0,
      members: [],
      totalKwh: kwh,
      leftKwh: kwh,
      heldBackKwh: 0,
    });
  }
  return { producers, consumers };
}
