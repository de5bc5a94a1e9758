import { calendarSpans } from './calendar.ts';
import { groupLoads, walkTrade } from './feeder.ts';
import { chargeRule } from './line-fees.ts';
import { type LineLoad, LineLoads } from './line-loads.ts';
import { feeCapCt, feeCtPerKwh, netKwhAt, type Window } from './market.ts';
import type { Settlement } from './settlement.ts';
import type { TradeChunk } from './trades.ts';

/** The three parts add up to the fee. `capCt` is what the cap takes off, and so is never positive. */
export interface FeeParts {
  baseFeeCt: number;
  lineFeeCt: number;
  capCt: number;
}

/** A month's trades from one customer to another, with the whole fee of both sides. */
export interface PairMonth extends FeeParts {
  producer: number;
  consumer: number;
  month: number;
  kwh: number;
  trades: number;
}

/** One customer's half of the fees for one group of branches. */
export interface GroupPayment {
  customer: number;
  group: number;
  lineFeeCt: number;
  /** What is left of it once the cap's cut is spread over a trade's lines, in proportion. */
  earnedCt: number;
}

/** A run's fees by partner and by line, and its energy by interval, as plain data. */
export interface BreakdownData {
  pairMonths: PairMonth[];
  payments: GroupPayment[];
  loads: LineLoad[];
  sharedKwh: number[];
  feesCt: number[];
  /** Of the members who could trade. */
  demandKwh: number[];
}

export class BreakdownBuilder {
  readonly #settlement: Settlement;
  readonly #rho: number;
  readonly #monthOfInterval: Uint16Array;
  readonly #pairMonths = new Map<number, PairMonth>();
  /** By customer, then group. */
  readonly #lineFeesCt: Float64Array;
  readonly #earnedCt: Float64Array;
  readonly #loads: LineLoads;
  readonly #intervals: Pick<BreakdownData, 'sharedKwh' | 'feesCt' | 'demandKwh'> = {
    sharedKwh: [],
    feesCt: [],
    demandKwh: [],
  };

  constructor(settlement: Settlement, rho: number) {
    const { timeline, market, customers } = settlement;
    this.#settlement = settlement;
    this.#rho = rho;
    this.#monthOfInterval = new Uint16Array(timeline.count);
    calendarSpans(timeline, market.settings.timeZone, 'month').forEach(({ first, count }, month) =>
      this.#monthOfInterval.fill(month, first, first + count),
    );
    this.#lineFeesCt = new Float64Array(customers.length * market.feeder.weight.length);
    this.#earnedCt = new Float64Array(this.#lineFeesCt.length);
    this.#loads = new LineLoads(settlement);
  }

  /** Add windows in order. */
  add(window: Window, chunk: TradeChunk): void {
    this.#loads.add(window);
    for (let offset = 0; offset < window.count; offset++) this.#addInterval(window, chunk, offset);
  }

  data(): BreakdownData {
    const groupCount = this.#settlement.market.feeder.weight.length;
    const payments: GroupPayment[] = [];
    this.#lineFeesCt.forEach((lineFeeCt, at) => {
      if (lineFeeCt !== 0)
        payments.push({
          customer: Math.floor(at / groupCount),
          group: at % groupCount,
          lineFeeCt,
          earnedCt: this.#earnedCt[at],
        });
    });
    return {
      pairMonths: [...this.#pairMonths.values()],
      payments,
      loads: this.#loads.lines(),
      ...this.#intervals,
    };
  }

  #addInterval(window: Window, chunk: TradeChunk, offset: number): void {
    const { market } = this.#settlement;
    const { feeder, sites, settings } = market;
    const [lineFeesCt, earnedCt, groupCount] = [this.#lineFeesCt, this.#earnedCt, feeder.weight.length];
    const charge = chargeRule(settings.counterflow);
    const netKwh = netKwhAt(window, offset);
    const loads = groupLoads(feeder, sites, netKwh);
    let [sharedKwh, feesCt] = [0, 0];
    for (let at = chunk.starts[offset]; at < chunk.starts[offset + 1]; at++) {
      const [producer, consumer, kwh] = [chunk.producer[at], chunk.consumer[at], chunk.kwh[at]];
      const capCt = feeCapCt(market, window.prices, offset, producer, consumer);
      const feeCt = feeCtPerKwh(market, this.#rho, chunk.unitFeeCt[at], capCt);
      const lineFeeCt = this.#rho * chunk.unitFeeCt[at];
      const pair = this.#pairMonth(producer, consumer, this.#monthOfInterval[window.first + offset]);
      pair.kwh += kwh;
      pair.trades++;
      pair.baseFeeCt += kwh * settings.baseFeeCt;
      pair.lineFeeCt += kwh * lineFeeCt;
      pair.capCt += kwh * (feeCt - (settings.baseFeeCt + lineFeeCt));
      sharedKwh += kwh;
      feesCt += kwh * feeCt;

      const earnedShare = lineFeeCt === 0 ? 1 : (feeCt - Math.min(settings.baseFeeCt, capCt)) / lineFeeCt;
      walkTrade(feeder, sites[producer], sites[consumer], (group, added) => {
        const halfCt = (kwh * this.#rho * feeder.congestion[group] * charge(loads[group] * added)) / 2;
        lineFeesCt[producer * groupCount + group] += halfCt;
        lineFeesCt[consumer * groupCount + group] += halfCt;
        earnedCt[producer * groupCount + group] += halfCt * earnedShare;
        earnedCt[consumer * groupCount + group] += halfCt * earnedShare;
      });
    }
    const trading = window.trading.subarray(offset * netKwh.length);
    this.#intervals.sharedKwh.push(sharedKwh);
    this.#intervals.feesCt.push(feesCt);
    this.#intervals.demandKwh.push(
      netKwh.reduce((sum, kwh, customer) => sum + Math.max(kwh, 0) * trading[customer], 0),
    );
  }

  #pairMonth(producer: number, consumer: number, month: number): PairMonth {
    const { length } = this.#settlement.customers;
    const key = (month * length + producer) * length + consumer;
    let pair = this.#pairMonths.get(key);
    if (!pair) {
      pair = { producer, consumer, month, kwh: 0, trades: 0, baseFeeCt: 0, lineFeeCt: 0, capCt: 0 };
      this.#pairMonths.set(key, pair);
    }
    return pair;
  }
}

export interface LinePayment {
  customerId: string;
  branchId: string;
  lineFeeCt: number;
  earnedCt: number;
}

export type LineTotal = LineLoad & Pick<LinePayment, 'lineFeeCt' | 'earnedCt'>;

/** Who paid what for which branch. The fees of a run are the branches' `earnedCt` plus its base fees. */
export class Breakdown {
  readonly data: BreakdownData;
  readonly #settlement: Settlement;
  /** Each branch's share of its group's fees. */
  readonly #shares: number[];

  constructor(settlement: Settlement, data: BreakdownData) {
    const { branches, congestion } = settlement.market.feeder;
    this.data = data;
    this.#settlement = settlement;
    this.#shares = branches.map(({ group, factor, weight, capacityKwh }) =>
      congestion[group] > 0 ? (weight * factor ** 2) / capacityKwh / congestion[group] : 0,
    );
  }

  lines(): LineTotal[] {
    const { branches, weight } = this.#settlement.market.feeder;
    const lineFeesCt = new Float64Array(weight.length);
    const earnedCt = new Float64Array(weight.length);
    for (const payment of this.data.payments) {
      lineFeesCt[payment.group] += payment.lineFeeCt;
      earnedCt[payment.group] += payment.earnedCt;
    }
    return branches.map(({ group }, branch) => ({
      ...this.data.loads[branch],
      lineFeeCt: lineFeesCt[group] * this.#shares[branch],
      earnedCt: earnedCt[group] * this.#shares[branch],
    }));
  }

  /** The dearest first. */
  linesPaidBy(customerId: string): LinePayment[] {
    const { customers, market } = this.#settlement;
    const own = this.data.payments.filter(({ customer }) => customers[customer].id === customerId);
    const byGroup = new Map(own.map((payment) => [payment.group, payment]));
    return market.feeder.branches
      .flatMap(({ group }, branch) => {
        const payment = byGroup.get(group);
        return payment ? this.#linePayment(payment, branch) : [];
      })
      .sort((a, b) => b.earnedCt - a.earnedCt);
  }

  payersOf(branchId: string): LinePayment[] {
    const { branches } = this.#settlement.market.feeder;
    const branch = branches.findIndex(({ id }) => id === branchId);
    return this.data.payments
      .filter(({ group }) => group === branches[branch]?.group)
      .map((payment) => this.#linePayment(payment, branch))
      .sort((a, b) => b.earnedCt - a.earnedCt);
  }

  #linePayment({ customer, lineFeeCt, earnedCt }: GroupPayment, branch: number): LinePayment {
    const { customers, market } = this.#settlement;
    const share = this.#shares[branch];
    return {
      customerId: customers[customer].id,
      branchId: market.feeder.branches[branch].id,
      lineFeeCt: lineFeeCt * share,
      earnedCt: earnedCt * share,
    };
  }
}
