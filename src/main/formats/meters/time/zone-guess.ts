import { clockOf } from '../../../../core/readings/clock.ts';
import { MINUTE_MS } from '../../../../core/readings/series.ts';

/** One for each common set of rules. */
const ZONES = [
  'Europe/Berlin',
  'Europe/London',
  'Europe/Athens',
  'America/New_York',
  'America/Chicago',
  'America/Denver',
  'America/Los_Angeles',
  'Australia/Sydney',
  'Australia/Adelaide',
  'Australia/Darwin',
  'Pacific/Auckland',
  'Asia/Kolkata',
];

export function fitsOffsets(zone: string, samples: [utcMs: number, offsetMinutes: number][]): boolean {
  return samples.every(([ms, minutes]) => clockOf(zone).wallMs(ms) - ms === minutes * MINUTE_MS);
}

/** A zone whose calendar days are those of the files. A steady offset gives a zone without summer time. */
export function guessTimeZone(samples: [utcMs: number, offsetMinutes: number][]): string {
  const offsets = new Set(samples.map(([, minutes]) => minutes));
  const hours = (samples[0]?.[1] ?? 0) / 60;
  if (offsets.size <= 1 && Number.isInteger(hours) && hours >= -12) {
    return hours === 0 ? 'UTC' : `Etc/GMT${hours > 0 ? '-' : '+'}${Math.abs(hours)}`;
  }
  const local = samples.filter(([, minutes]) => minutes !== 0);
  return (
    ZONES.find((zone) => fitsOffsets(zone, samples)) ??
    ZONES.find((zone) => fitsOffsets(zone, local)) ??
    'UTC'
  );
}
