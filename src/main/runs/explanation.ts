import { InputError } from '../../core/findings.ts';
import { sumOf } from '../../core/numbers.ts';
import { intervalStartMs } from '../../core/readings/series.ts';
import type { FeeParts, PairMonth } from '../../core/settlement/breakdown.ts';
import { calendarSpans } from '../../core/settlement/calendar.ts';
import {
  explainTrade,
  feePartsPerKwh,
  type IntervalFlows,
  intervalFlows,
  type LineCharge,
} from '../../core/settlement/explain.ts';
import { netKwhAt, type Prices, type Window } from '../../core/settlement/market.ts';
import { type Trade, tradeAt, type TradeKind, tradesAt } from '../../core/settlement/trades.ts';
import type { Run } from './run.ts';

/** Some trades of one customer, with that customer's half of their fees. */
export interface FeeRow extends FeeParts {
  kwh: number;
  feeCt: number;
}

export type Side = 'bought' | 'sold';

export interface TradeRow extends FeeRow {
  interval: number;
  /** Its place among the interval's trades. */
  position: number;
  startMs: number;
  kind: TradeKind;
  producerId: string;
  consumerId: string;
}

export interface PartnerRow extends FeeRow {
  partnerId: string;
  side: Side;
  trades: number;
}

export interface Partnership {
  customerId: string;
  partnerId: string;
  side: Side;
}

function rowOf(run: Run, customerId: string): number {
  const row = run.settlement.customers.findIndex(({ id }) => id === customerId);
  if (row < 0) throw new InputError(`Customer "${customerId}" is not part of this run.`);
  return row;
}

function endsOf(
  run: Run,
  { customerId, partnerId, side }: Partnership,
): { producer: number; consumer: number } {
  const [own, other] = [rowOf(run, customerId), rowOf(run, partnerId)];
  return side === 'sold' ? { producer: own, consumer: other } : { producer: other, consumer: own };
}

function halfOf(pairs: PairMonth[]): FeeRow & { trades: number } {
  const sum = (key: keyof PairMonth): number => sumOf(pairs, (pair) => pair[key]);
  const [baseFeeCt, lineFeeCt, capCt] = [sum('baseFeeCt') / 2, sum('lineFeeCt') / 2, sum('capCt') / 2];
  return {
    kwh: sum('kwh'),
    trades: sum('trades'),
    baseFeeCt,
    lineFeeCt,
    capCt,
    feeCt: baseFeeCt + lineFeeCt + capCt,
  };
}

export async function partnersOf(run: Run, customerId: string): Promise<PartnerRow[]> {
  const row = rowOf(run, customerId);
  const { pairMonths } = (await run.breakdown()).data;
  const sideOf = (side: Side, own: 'producer' | 'consumer', other: 'producer' | 'consumer'): PartnerRow[] =>
    [
      ...Map.groupBy(
        pairMonths.filter((pair) => pair[own] === row),
        (pair) => pair[other],
      ),
    ].map(([partner, pairs]) => ({
      partnerId: run.settlement.customers[partner].id,
      side,
      ...halfOf(pairs),
    }));
  return [...sideOf('bought', 'consumer', 'producer'), ...sideOf('sold', 'producer', 'consumer')].sort(
    (a, b) => b.feeCt - a.feeCt,
  );
}

export async function monthsOf(
  run: Run,
  partnership: Partnership,
): Promise<(FeeRow & { month: string; trades: number })[]> {
  const { producer, consumer } = endsOf(run, partnership);
  return (await run.breakdown()).data.pairMonths
    .filter((pair) => pair.producer === producer && pair.consumer === consumer)
    .map((pair) => ({ month: run.result.months[pair.month].month, ...halfOf([pair]) }));
}

function tradeRow(
  run: Run,
  prices: Prices,
  offset: number,
  trade: Trade,
  interval: number,
  position: number,
): TradeRow {
  const { market, timeline, customers } = run.settlement;
  const { baseFeeCt, lineFeeCt, capCt, feeCt } = feePartsPerKwh(
    market,
    prices,
    offset,
    run.result.rho,
    trade,
  );
  const half = trade.kwh / 2;
  return {
    interval,
    position,
    startMs: intervalStartMs(timeline, interval),
    kind: trade.kind,
    producerId: customers[trade.producer].id,
    consumerId: customers[trade.consumer].id,
    kwh: trade.kwh,
    baseFeeCt: half * baseFeeCt,
    lineFeeCt: half * lineFeeCt,
    capCt: half * capCt,
    feeCt: half * feeCt,
  };
}

export function tradesOf(run: Run, partnership: Partnership, month: string): TradeRow[] {
  const { producer, consumer } = endsOf(run, partnership);
  const { timeline, market } = run.settlement;
  const { first = 0, count = 0 } =
    calendarSpans(timeline, market.settings.timeZone, 'month').find(({ key }) => key === month) ?? {};
  const rows: TradeRow[] = [];
  for (const span of run.trades.spans.filter(
    (span) => span.first < first + count && span.first + span.count > first,
  )) {
    const [chunk, prices] = [run.trades.chunk(span), run.settlement.prices(span)];
    for (
      let offset = Math.max(0, first - span.first);
      offset < Math.min(span.count, first + count - span.first);
      offset++
    ) {
      for (let at = chunk.starts[offset]; at < chunk.starts[offset + 1]; at++) {
        if (chunk.producer[at] !== producer || chunk.consumer[at] !== consumer) continue;
        rows.push(
          tradeRow(run, prices, offset, tradeAt(chunk, at), span.first + offset, at - chunk.starts[offset]),
        );
      }
    }
  }
  return rows;
}

function intervalOf(run: Run, interval: number): { window: Window; trades: Trade[] } {
  const span = run.trades.spans.find(({ first, count }) => interval >= first && interval < first + count);
  if (!span) throw new InputError(`This run has no interval ${interval}.`);
  return {
    window: run.settlement.window({ first: interval, count: 1 }),
    trades: tradesAt(run.trades.chunk(span), interval - span.first),
  };
}

export interface TradeExplanation extends TradeRow {
  rho: number;
  /** With one side's half of the fee for the trade's energy. */
  lines: (LineCharge & { feeCt: number })[];
}

export function explanationOf(run: Run, interval: number, position: number): TradeExplanation {
  const { window, trades } = intervalOf(run, interval);
  const trade = trades.at(position);
  if (!trade) throw new InputError('This interval has no such trade.');
  const { rho } = run.result;
  const lines = explainTrade(run.settlement.market, window, 0, rho, trade).map((line) => ({
    ...line,
    feeCt: (line.feeCtPerKwh * trade.kwh) / 2,
  }));
  return { ...tradeRow(run, window.prices, 0, trade, interval, position), rho, lines };
}

/** Lists run as the run's branches and customers do. */
export interface IntervalView extends IntervalFlows {
  interval: number;
  startMs: number;
  netKwh: number[];
  trades: TradeRow[];
}

export function intervalViewOf(run: Run, interval: number): IntervalView {
  const { window, trades } = intervalOf(run, interval);
  return {
    interval,
    startMs: window.startMs,
    ...intervalFlows(run.settlement.market, window, 0, run.result.rho, trades),
    netKwh: [...netKwhAt(window, 0)],
    trades: trades.map((trade, position) => tradeRow(run, window.prices, 0, trade, interval, position)),
  };
}
