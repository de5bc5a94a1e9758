import type { Finding } from '../findings.ts';
import { sum } from '../numbers.ts';
import { counted, kwhText } from '../wording.ts';
import { wallText, type Clock } from './clock.ts';
import { countQuality, intervalStartMs, type MeterSeries, Quality, type Series } from './series.ts';

const SPIKE_FACTOR = 10;
/** A cooker, a car and a flow heater stay under this, however quiet the home is otherwise. */
const SPIKE_FLOOR_KW = 25;
const IMPLAUSIBLE_MEAN_KW = 300;

/** Each run of missing intervals. */
function findGaps({ quality }: Series): { first: number; count: number }[] {
  const gaps = [];
  for (let first = quality.indexOf(Quality.missing); first >= 0;) {
    let end = first;
    while (quality[end] === Quality.missing) end++;
    gaps.push({ first, count: end - first });
    first = quality.indexOf(Quality.missing, end);
  }
  return gaps;
}

/** The intervals with over ten times the meter's usual high (the 95th percentile of what is not 0). */
export function findSpikes(series: Series): number[] {
  const floorKwh = (SPIKE_FLOOR_KW * series.intervalMinutes) / 60;
  const spikes = new Set<number>();
  for (const values of [series.importKwh, series.exportKwh]) {
    if (!values.some((kwh) => kwh > floorKwh)) continue;
    const sorted = values.filter((kwh) => kwh > 0).sort();
    const limit = Math.max(floorKwh, SPIKE_FACTOR * sorted[Math.floor(0.95 * (sorted.length - 1))]);
    values.forEach((kwh, interval) => kwh > limit && spikes.add(interval));
  }
  return [...spikes].sort((a, b) => a - b);
}

/** Gaps, estimates and values that are hard to believe. */
export function describeFlaws(meter: MeterSeries, clock: Clock): Finding[] {
  const findings: Finding[] = [];
  const report = (severity: Finding['severity'], text: string): number =>
    findings.push({ severity, message: `Meter "${meter.id}" ${text}`, meterIds: [meter.id] });
  const time = (interval: number): string => wallText(clock.wallMs(intervalStartMs(meter, interval)));

  const gaps = findGaps(meter);
  if (gaps.length > 0) {
    const { first, count } = gaps.reduce((longest, gap) => (gap.count > longest.count ? gap : longest));
    const missing = counted(countQuality(meter, Quality.missing), 'interval');
    const which = gaps.length > 1 ? `${counted(gaps.length, 'gap')}, the longest` : 'a gap';
    report('warning', `is missing ${missing}: ${which} from ${time(first)} to ${time(first + count)}.`);
  }
  const estimates = countQuality(meter, Quality.estimated);
  if (estimates > 0) {
    const first = time(meter.quality.indexOf(Quality.estimated));
    report('note', `has ${counted(estimates, 'estimated reading')}, the first at ${first}.`);
  }
  const spikes = findSpikes(meter);
  if (spikes.length > 0) {
    const kwh = kwhText(Math.max(meter.importKwh[spikes[0]], meter.exportKwh[spikes[0]]));
    report(
      'warning',
      `has ${counted(spikes.length, 'spike')} far above its other readings, ` +
        `the first ${kwh} at ${time(spikes[0])}. Spikes count as they stand.`,
    );
  }
  const meanKw = ((sum(meter.importKwh) + sum(meter.exportKwh)) * 60) / meter.intervalMinutes / meter.count;
  if (meanKw > IMPLAUSIBLE_MEAN_KW && spikes.length === 0) {
    const mean = Math.round(meanKw).toLocaleString('en');
    report('warning', `averages ${mean} kW, which is a lot for a low-voltage grid. Check the unit.`);
  }
  return findings;
}
