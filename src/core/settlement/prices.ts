import { intervalStartMs, MINUTE_MS, type Timeline } from '../readings/series.ts';
import type { Prices } from './market.ts';
import type { Settings } from './settings.ts';

/** General prices that vary in time. A side that is `null` keeps the constant price of the settings. */
export interface PriceSeries extends Timeline {
  source: string;
  buyCt: number[] | null;
  sellCt: number[] | null;
}

/** The time-weighted mean of `valuesCt` in each interval of `onto`, which the series must cover. */
function meanPricesCt(series: Timeline, valuesCt: number[], onto: Timeline): Float64Array {
  const stepMs = series.intervalMinutes * MINUTE_MS;
  return Float64Array.from({ length: onto.count }, (_, interval) => {
    const from = (intervalStartMs(onto, interval) - series.startMs) / stepMs;
    const to = (intervalStartMs(onto, interval + 1) - series.startMs) / stepMs;
    let meanCt = 0;
    for (let step = Math.floor(from); step < to; step++) {
      meanCt += valuesCt[step] * ((Math.min(to, step + 1) - Math.max(from, step)) / (to - from));
    }
    return meanCt;
  });
}

export function pricesOver(timeline: Timeline, settings: Settings, series: PriceSeries | null): Prices {
  const sideCt = (side: 'buyCt' | 'sellCt'): Float64Array =>
    series?.[side]
      ? meanPricesCt(series, series[side], timeline)
      : new Float64Array(timeline.count).fill(settings[side]);
  const [buyCt, sellCt] = [sideCt('buyCt'), sideCt('sellCt')];
  const communityCt = buyCt.map((buy, interval) => {
    const sell = sellCt[interval];
    const wanted = settings.communityCt ?? (buy + sell) / 2;
    return Math.min(Math.max(wanted, Math.min(buy, sell)), Math.max(buy, sell));
  });
  return { buyCt, sellCt, communityCt };
}
