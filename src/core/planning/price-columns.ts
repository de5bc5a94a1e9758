import { z } from 'zod';
import { InputError } from '../findings.ts';
import { intervalStartMs, sliceTimeline, type Timeline } from '../readings/series.ts';
import { describeSpan } from '../settlement/calendar.ts';
import type { PriceSeries } from '../settlement/prices.ts';

/** Hundredths of the currency per kWh, for one of each unit. */
export const CT_PER_UNIT = { ctPerKwh: 1, perKwh: 100, perMwh: 0.1 } as const;
export type PriceUnit = keyof typeof CT_PER_UNIT;

export interface PriceColumn {
  name: string;
  /** `null` if the file does not say. */
  unit: PriceUnit | null;
  /** In the file's own unit, one for each interval; NaN where there is none. */
  values: Float64Array;
}

export interface PriceTable {
  source: string;
  timeline: Timeline;
  columns: PriceColumn[];
}

const sideSchema = z
  .object({
    column: z.number().int().nonnegative(),
    unit: z.enum(['ctPerKwh', 'perKwh', 'perMwh']),
    /** What a supplier adds to an exchange price: grid fees, taxes and margin. It may be negative. */
    markupCt: z.number().default(0),
  })
  .nullable();

/** A side that is `null` keeps its constant price. */
export const priceChoiceSchema = z.object({ buy: sideSchema, sell: sideSchema });
export type PriceChoice = z.output<typeof priceChoiceSchema>;

/** The chosen columns, over the time in which all of them have prices. A gap within that time is an error. */
export function choosePrices(
  { source, timeline, columns }: PriceTable,
  choice: PriceChoice,
  zone: string,
): PriceSeries {
  const chosen = [choice.buy, choice.sell].flatMap((side) => (side ? [columns.at(side.column)] : []));
  if (chosen.length === 0 || !chosen.every((column) => column !== undefined))
    throw new InputError('Choose a column for buying, for selling or for both.', { file: source });
  const first = Math.max(...chosen.map(({ values }) => values.findIndex(Number.isFinite)));
  const end = Math.min(...chosen.map(({ values }) => values.findLastIndex(Number.isFinite) + 1));
  if (first >= end) throw new InputError('The chosen columns have no time in common.', { file: source });

  const sideCt = (side: PriceChoice['buy']): number[] | null => {
    if (!side) return null;
    const { name, values } = columns[side.column];
    const gap = values.findIndex((value, at) => at >= first && at < end && Number.isNaN(value));
    if (gap >= 0) {
      const gapEnd = values.findIndex((value, at) => at > gap && !Number.isNaN(value));
      const when = describeSpan(intervalStartMs(timeline, gap), intervalStartMs(timeline, gapEnd), zone);
      throw new InputError(`"${name}" has no price from ${when}. Every interval needs one.`, {
        file: source,
      });
    }
    return Array.from(values.subarray(first, end), (value) => value * CT_PER_UNIT[side.unit] + side.markupCt);
  };
  return {
    ...sliceTimeline(timeline, first, end - first),
    source,
    buyCt: sideCt(choice.buy),
    sellCt: sideCt(choice.sell),
  };
}
