import type { CallOutput } from '../../lib/api.ts';
import type { Format } from '../../lib/format.ts';

type Range = CallOutput<'prices.inspect'>['columns'][number]['range'];

export function describeRange(
  { lowest, mean, highest }: Range,
  format: Format,
  toCt = (price: number): number => price,
): string {
  return `${format.tariff(toCt(mean))} on average, from ${format.number(toCt(lowest), 2)} to ${format.number(toCt(highest), 2)}`;
}
