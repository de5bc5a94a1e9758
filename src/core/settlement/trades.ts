import { sumOf } from '../numbers.ts';

/** Stored in project files by position. */
export const TRADE_KINDS = ['sameBus', 'matched', 'topUp'] as const;
export type TradeKind = (typeof TRADE_KINDS)[number];

/** Consecutive intervals of a period. */
export interface Span {
  first: number;
  count: number;
}

export function splitSpan({ first, count }: Span, longest: number): Span[] {
  return Array.from({ length: Math.ceil(count / longest) }, (_, part) => ({
    first: first + part * longest,
    count: Math.min(longest, count - part * longest),
  }));
}

/** The trades of consecutive intervals, in columns. */
export interface TradeChunk extends Span {
  /** Per interval, the objective and its proven lower bound, at `matchingRate`; NaN where there is none. */
  objective: Float64Array;
  lowerBound: Float64Array;
  /** The trades of the chunk's interval `i` run from `starts[i]` up to `starts[i + 1]`. */
  starts: Uint32Array;
  kwh: Float64Array;
  /** The line fee per kWh at ρ = 1, so that a run can be priced at any rate. */
  unitFeeCt: Float64Array;
  /** Rows of the settlement's `customers`. */
  producer: Uint16Array;
  consumer: Uint16Array;
  kind: Uint8Array;
}

export interface Trade {
  producer: number;
  consumer: number;
  kwh: number;
  unitFeeCt: number;
  kind: TradeKind;
}

export interface IntervalTrades {
  trades: Trade[];
  objective: number;
  lowerBound: number;
}

export function packTrades(first: number, intervals: IntervalTrades[]): TradeChunk {
  const total = sumOf(intervals, ({ trades }) => trades.length);
  const chunk: TradeChunk = {
    first,
    count: intervals.length,
    objective: Float64Array.from(intervals, (interval) => interval.objective),
    lowerBound: Float64Array.from(intervals, (interval) => interval.lowerBound),
    starts: new Uint32Array(intervals.length + 1),
    kwh: new Float64Array(total),
    unitFeeCt: new Float64Array(total),
    producer: new Uint16Array(total),
    consumer: new Uint16Array(total),
    kind: new Uint8Array(total),
  };
  let at = 0;
  intervals.forEach(({ trades }, offset) => {
    for (const trade of trades) {
      chunk.kwh[at] = trade.kwh;
      chunk.unitFeeCt[at] = trade.unitFeeCt;
      chunk.producer[at] = trade.producer;
      chunk.consumer[at] = trade.consumer;
      chunk.kind[at++] = TRADE_KINDS.indexOf(trade.kind);
    }
    chunk.starts[offset + 1] = at;
  });
  return chunk;
}

export function tradeAt({ producer, consumer, kwh, unitFeeCt, kind }: TradeChunk, at: number): Trade {
  return {
    producer: producer[at],
    consumer: consumer[at],
    kwh: kwh[at],
    unitFeeCt: unitFeeCt[at],
    kind: TRADE_KINDS[kind[at]],
  };
}

/** The trades of the chunk's interval `offset`. */
export function tradesAt(chunk: TradeChunk, offset: number): Trade[] {
  const first = chunk.starts[offset];
  return Array.from({ length: chunk.starts[offset + 1] - first }, (_, position) =>
    tradeAt(chunk, first + position),
  );
}
