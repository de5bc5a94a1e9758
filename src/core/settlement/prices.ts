import type { Timeline } from '../readings/series.ts';

/** General prices that vary in time. A side that is `null` keeps the constant price of the settings. */
export interface PriceSeries extends Timeline {
  source: string;
  buyCt: number[] | null;
  sellCt: number[] | null;
}
