import { sumOf } from '../numbers.ts';
import { recoveryOf } from '../settlement/ledger.ts';
import { feeCapCt, type Market, type Prices } from '../settlement/market.ts';
import type { RunResult } from '../settlement/results.ts';
import type { Settings } from '../settlement/settings.ts';
import type { Settlement } from '../settlement/settlement.ts';
import type { TradeChunk } from '../settlement/trades.ts';
import { FeeLadder } from './fee-ladder.ts';

/** The community at one fee rate. */
export interface StudyPoint {
  rho: number;
  /** What the shareable energy would have paid as ordinary supply. */
  baselineCt: number;
  tradeFeesCt: number;
  /** With the ordinary fee on the energy that was not shared after all. */
  totalFeesCt: number;
  recovery: number | null;
  sharedKwh: number;
  cappedKwh: number;
  demandKwh: number;
  /** By member. `null` for one who never buys, or never sells. */
  buyingTariffsCt: (number | null)[];
  sellingTariffsCt: (number | null)[];
  savingsCt: number[];
}

export interface StudyCurve {
  /** `null` is automatic. */
  alpha: number | null;
  /** Whether one matching was priced at every rate. Otherwise each rate was solved. */
  repriced: boolean;
  /** The part of the period's intervals that was solved. Amounts are scaled up to the whole period. */
  sampledShare: number;
  points: StudyPoint[];
}

export interface FeeStudy {
  members: { id: string; name: string }[];
  highestRho: number;
  curves: StudyCurve[];
}

/** `steps` equal steps from 0 to `highest`, and the rate in use if it lies between. */
export function studyRates(highest: number, steps: number, inUse: number | null): number[] {
  const rates = Array.from({ length: steps + 1 }, (_, step) =>
    Number(((highest * step) / steps).toPrecision(12)),
  );
  if (inUse !== null && inUse < highest && !rates.includes(inUse)) rates.push(inUse);
  return rates.sort((a, b) => a - b);
}

export function pointOf(result: RunResult, settings: Settings, scale = 1): StudyPoint {
  const { customers } = result;
  return {
    rho: result.rho,
    baselineCt: scale * settings.baselineFeeCt * result.shareableKwh,
    tradeFeesCt: scale * result.gridFeesCt,
    totalFeesCt: scale * (result.gridFeesCt + settings.baselineFeeCt * result.extraKwh),
    recovery: recoveryOf(result, settings),
    sharedKwh: scale * result.sharedKwh,
    cappedKwh: scale * result.cappedKwh,
    demandKwh: scale * sumOf(customers, ({ demandKwh }) => demandKwh),
    buyingTariffsCt: customers.map(({ buyingTariffCt }) => buyingTariffCt),
    sellingTariffsCt: customers.map(({ sellingTariffCt }) => sellingTariffCt),
    savingsCt: customers.map(({ savingCt }) => scale * savingCt),
  };
}

/** Prices one matching at many rates, in one pass over its trades. */
export class Repricing {
  readonly #market: Market;
  readonly #rowOfId: Map<string, number>;
  /** Two rows a customer: what it buys, and what it sells. */
  readonly #ladder: FeeLadder;

  constructor({ market, customers }: Settlement, rates: number[]) {
    this.#market = market;
    this.#rowOfId = new Map(customers.map(({ id }, customer) => [id, 2 * customer]));
    this.#ladder = new FeeLadder(Float64Array.from(rates), 2 * customers.length);
  }

  add(prices: Prices, chunk: TradeChunk): void {
    const { baseFeeCt } = this.#market.settings;
    const { starts, producer, consumer, kwh, unitFeeCt } = chunk;
    for (let offset = 0; offset < chunk.count; offset++) {
      for (let at = starts[offset]; at < starts[offset + 1]; at++) {
        const capCt = feeCapCt(this.#market, prices, offset, producer[at], consumer[at]);
        this.#ladder.add(2 * consumer[at], kwh[at] / 2, baseFeeCt, unitFeeCt[at], capCt);
        this.#ladder.add(2 * producer[at] + 1, kwh[at] / 2, baseFeeCt, unitFeeCt[at], capCt);
      }
    }
  }

  /** `result` is that of the same trades, at any rate. */
  points(result: RunResult): StudyPoint[] {
    const rows = result.customers.map(({ id }) => {
      const row = this.#rowOfId.get(id) as number;
      return { buying: this.#ladder.row(row), selling: this.#ladder.row(row + 1) };
    });
    return Array.from(this.#ladder.rates, (rho, rung) => {
      const total = (key: 'feesCt' | 'cappedKwh'): number =>
        sumOf(rows, ({ buying, selling }) => buying[key][rung] + selling[key][rung]);
      const customers = result.customers.map((own, member) => {
        const buyingRiseCt = rows[member].buying.feesCt[rung] - own.buyingFeeCt;
        const sellingRiseCt = rows[member].selling.feesCt[rung] - own.sellingFeeCt;
        return {
          ...own,
          savingCt: own.savingCt - buyingRiseCt - sellingRiseCt,
          buyingTariffCt:
            own.buyingTariffCt === null ? null : own.buyingTariffCt + buyingRiseCt / own.demandKwh,
          sellingTariffCt:
            own.sellingTariffCt === null ? null : own.sellingTariffCt - sellingRiseCt / own.surplusKwh,
        };
      });
      const repriced = {
        ...result,
        rho,
        customers,
        gridFeesCt: total('feesCt'),
        cappedKwh: total('cappedKwh'),
      };
      return pointOf(repriced, this.#market.settings);
    });
  }
}
