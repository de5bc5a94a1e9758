import type { Customer } from '../../../core/customer.ts';
import type { Meter } from '../../../core/readings/series.ts';
import type { CallOutput } from '../../lib/api.ts';
import type { Format } from '../../lib/format.ts';

export type CustomerData = CallOutput<'customers.get'>;

export interface Status {
  text: string;
  tone: 'neutral' | 'note' | 'warning';
}

export interface CustomerRow extends Customer {
  /** Those of `meterIds` that have readings. */
  meters: Meter[];
  status: Status;
}

export function totalOf(
  meters: Meter[],
  key: 'totalImportKwh' | 'totalExportKwh' | `${'missing' | 'estimated' | 'synthetic'}Intervals`,
): number {
  return meters.reduce((sum, meter) => sum + meter[key], 0);
}

/** What most needs saying about some readings. */
export function statusOf(meters: Meter[], format: Format): Status {
  const [missing, estimated] = [totalOf(meters, 'missingIntervals'), totalOf(meters, 'estimatedIntervals')];
  const synthetic = meters.filter(({ syntheticIntervals }) => syntheticIntervals > 0).length;
  if (meters.length === 0) return { text: 'None yet', tone: 'warning' };
  if (synthetic > 0)
    return { text: synthetic < meters.length ? 'Partly synthetic' : 'Synthetic', tone: 'note' };
  if (missing > 0) return { text: `${format.number(missing)} missing`, tone: 'warning' };
  return { text: estimated > 0 ? `${format.number(estimated)} estimated` : 'Complete', tone: 'neutral' };
}

export function customerRows({ customers, meters }: CustomerData, format: Format): CustomerRow[] {
  const byId = new Map(meters.map((meter) => [meter.id, meter]));
  return customers.map((customer) => {
    const own = customer.meterIds.flatMap((id) => byId.get(id) ?? []);
    const awaited = own.length > 0 && own.length < customer.meterIds.length;
    const status: Status = awaited ? { text: 'A meter has none', tone: 'warning' } : statusOf(own, format);
    return { ...customer, meters: own, status };
  });
}

export function unassignedMeters({ customers, meters }: CustomerData): Meter[] {
  const assigned = new Set(customers.flatMap(({ meterIds }) => meterIds));
  return meters.filter(({ id }) => !assigned.has(id));
}
