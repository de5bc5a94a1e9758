import { z } from 'zod';
import { clockOf, DAY_MS, HOUR_MS, type Clock } from './clock.ts';
import { resample } from './resample.ts';
import {
  emptySeries,
  intervalStartMs,
  Quality,
  timelineEndMs,
  type Series,
  type Timeline,
} from './series.ts';
import { LOAD_SHAPES, pvKwPerKwp, type Moment } from './synthetic-shapes.ts';

const common = {
  /** Tells one household from the next. The weather is the same for all. */
  seed: z.number().int().optional(),
  /** Degrees north; sets the sun's path and the seasons. */
  latitude: z.number().min(-66).max(66).optional(),
};

export const profileSchema = z.discriminatedUnion('type', [
  z.object({
    type: z.enum(['household', 'business', 'heatPump', 'carCharging']),
    annualKwh: z.number().positive().max(1e8),
    ...common,
  }),
  z.object({ type: z.literal('pv'), kwp: z.number().positive().max(1e5), ...common }),
]);

export type Profile = z.infer<typeof profileSchema>;

export const PROFILE_NAMES: Record<Profile['type'], string> = {
  household: 'household',
  business: 'business',
  heatPump: 'heat pump',
  carCharging: 'car charging',
  pv: 'solar roof',
};

export function describeProfile(profile: Profile): string {
  const size = profile.type === 'pv' ? `${profile.kwp} kWp` : `${profile.annualKwh} kWh a year`;
  return `Synthetic ${PROFILE_NAMES[profile.type]}, ${size}`;
}

const QUARTER_MS = HOUR_MS / 4;
const MOST_CACHED_YEARS = 64;
const years = new Map<string, Float64Array>();

function defaultLatitude(timeZone: string): number {
  const southern =
    /^(Australia|Pacific\/Auckland|Africa\/Johannesburg|America\/(Argentina|Santiago|Sao_Paulo))/;
  return southern.test(timeZone) ? -34 : 48;
}

function yearStartMs(year: number, clock: Clock): number {
  return clock.utcMs(Date.UTC(year, 0));
}

/** kWh per quarter hour of one local calendar year, for 1 kWp or for 1 kWh a year. */
function unitYear(profile: Profile, year: number, timeZone: string): Float64Array {
  const { type, seed = 1, latitude = defaultLatitude(timeZone) } = profile;
  const key = JSON.stringify([type, seed, latitude, year, timeZone]);
  const cached = years.get(key);
  if (cached) return cached;

  const clock = clockOf(timeZone);
  const startMs = yearStartMs(year, clock);
  const standardOffsetMs = clock.standard().wallMs(startMs) - startMs;
  const values = new Float64Array((yearStartMs(year + 1, clock) - startMs) / QUARTER_MS);
  const shape = type === 'pv' ? pvKwPerKwp : LOAD_SHAPES[type];
  let total = 0;
  for (let quarter = 0; quarter < values.length; quarter++) {
    const utcMs = startMs + (quarter + 0.5) * QUARTER_MS;
    const moment: Moment = {
      day: clock.day(utcMs),
      hour: clock.hour(utcMs),
      solarHour: ((utcMs + standardOffsetMs) % DAY_MS) / HOUR_MS,
      yearAngle: (2 * Math.PI * quarter) / values.length,
      latitude,
      seed,
    };
    total += values[quarter] = shape(moment) / 4;
  }
  if (type !== 'pv') for (let quarter = 0; quarter < values.length; quarter++) values[quarter] /= total;
  if (years.size >= MOST_CACHED_YEARS) years.clear();
  years.set(key, values);
  return values;
}

/** Made-up readings that depend on absolute time alone. Each local calendar year adds up to `annualKwh`. */
export function syntheticSeries(profile: Profile, timeline: Timeline, timeZone: string): Series {
  const clock = clockOf(timeZone);
  const startMs = Math.floor(timeline.startMs / QUARTER_MS) * QUARTER_MS;
  const count = Math.ceil((timelineEndMs(timeline) - startMs) / QUARTER_MS);
  const quarters = emptySeries({ startMs, intervalMinutes: 15, count }, Quality.synthetic);
  const [target, size] =
    profile.type === 'pv' ? [quarters.exportKwh, profile.kwp] : [quarters.importKwh, profile.annualKwh];
  for (let quarter = 0; quarter < count;) {
    const atMs = intervalStartMs(quarters, quarter);
    const year = new Date(clock.wallMs(atMs)).getUTCFullYear();
    const values = unitYear(profile, year, timeZone);
    let source = Math.floor((atMs - yearStartMs(year, clock)) / QUARTER_MS);
    do target[quarter++] = size * values[source++];
    while (quarter < count && source < values.length);
  }
  return resample(quarters, timeline);
}
