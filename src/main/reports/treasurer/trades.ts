import { DateTime } from 'luxon';
import { type CsvStyle, type CsvValue, toCsv } from '../../../core/csv.ts';
import { intervalStartMs } from '../../../core/readings/series.ts';
import { feeCapCt, feeCtPerKwh } from '../../../core/settlement/market.ts';
import { type Span, tradesAt } from '../../../core/settlement/trades.ts';
import { breathe, type Job } from '../../jobs/job.ts';
import type { Run } from '../../runs/run.ts';

const HEADER = ['interval_start', 'seller', 'buyer', 'kwh', 'price_ct_per_kwh', 'fee_ct_per_kwh', 'kind'];
const TRADES_PER_PIECE = 10_000;

const tidy = (value: number): number => Math.round(value * 1e9) / 1e9;

function* rowsByInterval({ settlement, result, trades }: Run, span: Span): Generator<CsvValue[][]> {
  const { market, customers, timeline } = settlement;
  const [chunk, prices] = [trades.chunk(span), settlement.prices(span)];
  for (let offset = 0; offset < span.count; offset++) {
    const startMs = intervalStartMs(timeline, span.first + offset);
    const start = DateTime.fromMillis(startMs, { zone: market.settings.timeZone }).toISO({
      suppressMilliseconds: true,
    });
    yield tradesAt(chunk, offset).map(({ producer, consumer, kwh, unitFeeCt, kind }) => {
      const capCt = feeCapCt(market, prices, offset, producer, consumer);
      const figures = [kwh, prices.communityCt[offset], feeCtPerKwh(market, result.rho, unitFeeCt, capCt)];
      return [start, customers[producer].id, customers[consumer].id, ...figures.map(tidy), kind];
    });
  }
}

/** Every trade as CSV text, in pieces: a year can have millions, more than a sheet or the memory holds. */
export async function* tradesCsv(run: Run, style: CsvStyle, job: Job): AsyncGenerator<string> {
  const { spans } = run.trades;
  job.progress(0, 'Writing trades');
  yield toCsv([HEADER], style);
  const rows: CsvValue[][] = [];
  for (const [position, span] of spans.entries()) {
    for (const interval of rowsByInterval(run, span)) {
      for (const row of interval) rows.push(row);
      if (rows.length < TRADES_PER_PIECE) continue;
      yield toCsv(rows.splice(0), { separator: style.separator });
      await breathe(job);
    }
    job.progress((position + 1) / spans.length);
  }
  yield toCsv(rows, { separator: style.separator });
}
