import type { MatchingProblem } from '../matching/problem.ts';
import { groupLoads, NEGLIGIBLE } from './feeder.ts';
import { unitFeesCt } from './line-fees.ts';
import { feeCapCt, feeCtPerKwh, type Market, netKwhAt, type Window } from './market.ts';
import { balancedPools, type Pool, type Sides } from './pools.ts';
import { automaticAlpha, problemOn } from './problem.ts';
import type { Settings } from './settings.ts';
import type { Trade, TradeKind } from './trades.ts';

/** Fees closer than this are tied when topping up. */
const FEE_TIE_CT = 1e-9;

/** The rate at which trades are matched and topped up. Where α is automatic, any rate gives the same trades. */
export function matchingRate({ alpha, trades }: Settings, rho: number): number {
  return alpha === null || trades === 'divisible' ? 1 : rho;
}

/** If not, a period is matched once and can then be priced at any rate. */
export function matchingDependsOnRate({ settings, traders }: Market): boolean {
  const hasBids = traders.some(({ maxBuyCt, minSellCt }) => maxBuyCt !== null || minSellCt !== null);
  return hasBids || matchingRate(settings, 0) === 0;
}

/** One interval, from its pools to its trades: steps 3 to 6 of docs/model.md. Each is used once. */
export class Interval {
  /** `null` if nothing is left to match after the trades on shared buses. */
  readonly problem: MatchingProblem | null;
  /** The pools behind the problem's participants, producers first. */
  readonly participants: Pool[];
  readonly #settings: Settings;
  readonly #sides: Sides;
  readonly #netKwh: Float64Array;
  readonly #rate: number;
  /** By producer pool, then consumer pool. */
  readonly #unitFeeCt: Float64Array;
  readonly #allowed: Uint8Array;
  /** The pair of pools behind each of the problem's pairs. */
  readonly #poolPairs: number[] = [];
  readonly #trades: Trade[] = [];

  /** `null` if nothing can be shared. */
  static pose(market: Market, window: Window, offset: number, rho: number): Interval | null {
    const sides = balancedPools(market, window, offset);
    return sides && new Interval(market, window, offset, rho, sides);
  }

  private constructor(market: Market, window: Window, offset: number, rho: number, sides: Sides) {
    const { settings, feeder } = market;
    this.#settings = settings;
    this.#sides = sides;
    this.#netKwh = netKwhAt(window, offset);
    this.#rate = matchingRate(settings, rho);
    const loads = groupLoads(feeder, market.sites, this.#netKwh);
    const sitesOf = (pools: Pool[]): number[] => pools.map((pool) => pool.site);
    this.#unitFeeCt = unitFeesCt(
      feeder,
      loads,
      settings.counterflow,
      sitesOf(sides.producers),
      sitesOf(sides.consumers),
    );
    this.#allowed = this.#allowedPairs(market, window, offset, rho);
    this.#tradeOnSharedBuses();

    const [producers, consumers] = [sides.producers, sides.consumers].map((pools) =>
      pools.filter(hasEnergyLeft),
    );
    this.participants = [...producers, ...consumers];
    this.#forEachPair((pair, producer, consumer) => {
      if (hasEnergyLeft(producer) && hasEnergyLeft(consumer)) this.#poolPairs.push(pair);
    });
    if (this.#poolPairs.length === 0) {
      this.problem = null;
      return;
    }
    const sites = sitesOf(this.participants);
    const demandKwh = Float64Array.from(
      this.participants.map(({ leftKwh }, at) => (at < producers.length ? -leftKwh : leftKwh)),
    );
    const feeCtPerKwh = new Float64Array(this.#poolPairs.length);
    const allowed = new Uint8Array(this.#poolPairs.length);
    this.#poolPairs.forEach((poolPair, pair) => {
      feeCtPerKwh[pair] = this.#rate * this.#unitFeeCt[poolPair];
      allowed[pair] = this.#allowed[poolPair];
    });
    const alpha = settings.alpha ?? automaticAlpha(feeder, loads, groupLoads(feeder, sites, demandKwh));
    this.problem = problemOn(feeder, sites, {
      producerCount: producers.length,
      demandKwh,
      alpha,
      feeCtPerKwh,
      allowed,
    });
  }

  /** Takes the matched `volumesKwh` of the problem's `pairs`, then trims and tops up. */
  complete(pairs: number[], volumesKwh: number[]): Trade[] {
    const matched = pairs
      .map((pair, at) => ({ pair: this.#poolPairs[pair], kwh: volumesKwh[at] }))
      .filter(({ pair }) => this.#ends(pair).every(isCustomers));
    if (this.#settings.overAllocation === 'trim') this.#trim(matched);
    for (const { pair, kwh } of matched) this.#trade(pair, kwh, 'matched');

    if (this.#settings.topUp) {
      this.#topUp();
      for (const pool of [...this.#sides.producers, ...this.#sides.consumers])
        pool.leftKwh += pool.heldBackKwh;
      this.#topUp();
    }
    return this.#trades;
  }

  #forEachPair(visit: (pair: number, producer: Pool, consumer: Pool) => void): void {
    let pair = 0;
    for (const producer of this.#sides.producers)
      for (const consumer of this.#sides.consumers) visit(pair++, producer, consumer);
  }

  #ends(pair: number): [producer: Pool, consumer: Pool] {
    const { producers, consumers } = this.#sides;
    return [producers[Math.floor(pair / consumers.length)], consumers[pair % consumers.length]];
  }

  #allowedPairs(market: Market, { prices }: Window, offset: number, rho: number): Uint8Array {
    const allowed = new Uint8Array(this.#unitFeeCt.length).fill(1);
    const communityCt = prices.communityCt[offset];
    this.#forEachPair((pair, producers, consumers) => {
      if (!isCustomers(producers) || !isCustomers(consumers)) return;
      const [producer, consumer] = [producers.members[0], consumers.members[0]];
      const capCt = feeCapCt(market, prices, offset, producer, consumer);
      const halfFeeCt = feeCtPerKwh(market, rho, this.#unitFeeCt[pair], capCt) / 2;
      const tooDear = communityCt + halfFeeCt > (market.traders[consumer].maxBuyCt ?? Infinity) + NEGLIGIBLE;
      const tooCheap =
        communityCt - halfFeeCt < (market.traders[producer].minSellCt ?? -Infinity) - NEGLIGIBLE;
      if (capCt < 0 || tooDear || tooCheap) allowed[pair] = 0;
    });
    return allowed;
  }

  #tradeOnSharedBuses(): void {
    this.#forEachPair((pair, producer, consumer) => {
      if (producer.site === consumer.site && this.#isOpen(pair, producer, consumer))
        this.#tradeWhatIsLeft(pair, 'sameBus');
    });
  }

  #isOpen(pair: number, producer: Pool, consumer: Pool): boolean {
    return (
      hasEnergyLeft(producer) &&
      hasEnergyLeft(consumer) &&
      this.#allowed[pair] === 1 &&
      isCustomers(producer) &&
      isCustomers(consumer)
    );
  }

  #trim(matched: { pair: number; kwh: number }[]): void {
    const matchedKwh = new Map<Pool, number>();
    for (const { pair, kwh } of matched) {
      for (const pool of this.#ends(pair)) matchedKwh.set(pool, (matchedKwh.get(pool) ?? 0) + kwh);
    }
    const room = (pool: Pool): number => pool.leftKwh / (matchedKwh.get(pool) as number);
    for (const trade of matched) {
      const [producer, consumer] = this.#ends(trade.pair);
      trade.kwh *= Math.min(1, room(producer), room(consumer));
    }
  }

  #topUp(): void {
    const open: { pair: number; rank: number }[] = [];
    this.#forEachPair((pair, producer, consumer) => {
      if (this.#isOpen(pair, producer, consumer))
        open.push({ pair, rank: Math.round((this.#rate * this.#unitFeeCt[pair]) / FEE_TIE_CT) });
    });
    // The sort is stable, which leaves ties in the order of the customer table.
    for (const { pair } of open.sort((a, b) => a.rank - b.rank)) this.#tradeWhatIsLeft(pair, 'topUp');
  }

  #tradeWhatIsLeft(pair: number, kind: TradeKind): void {
    const [producer, consumer] = this.#ends(pair);
    this.#trade(pair, Math.min(producer.leftKwh, consumer.leftKwh), kind);
  }

  /** A pool's members share each of its trades in proportion to their own amounts. */
  #trade(pair: number, poolKwh: number, kind: TradeKind): void {
    if (poolKwh < NEGLIGIBLE) return;
    const [producers, consumers] = this.#ends(pair);
    producers.leftKwh -= poolKwh;
    consumers.leftKwh -= poolKwh;
    for (const producer of producers.members) {
      const soldKwh = poolKwh * (-this.#netKwh[producer] / producers.totalKwh);
      for (const consumer of consumers.members) {
        const kwh = soldKwh * (this.#netKwh[consumer] / consumers.totalKwh);
        this.#trades.push({ producer, consumer, kwh, unitFeeCt: this.#unitFeeCt[pair], kind });
      }
    }
  }
}

function hasEnergyLeft(pool: Pool): boolean {
  return pool.leftKwh >= NEGLIGIBLE;
}

/** As opposed to the grid connection, which takes part in the matching alone. */
function isCustomers(pool: Pool): boolean {
  return pool.members.length > 0;
}
