import { createHash } from 'node:crypto';
import { z } from 'zod';
import { InputError } from '../../core/findings.ts';
import { freeId, putCustomer } from '../../core/readings/assign.ts';
import { clockOf, DAY_MS } from '../../core/readings/clock.ts';
import { MINUTE_MS, type Timeline } from '../../core/readings/series.ts';
import { describeProfile, PROFILE_NAMES, profileSchema } from '../../core/readings/synthetic.ts';
import { IntervalBudget, MAX_METERS, tooManyMeters } from '../formats/meters/limits.ts';
import type { Job } from '../jobs/job.ts';
import type { WorkerPool } from '../jobs/pool.ts';
import { customersPart, metersPart, settingsPart } from '../store/parts.ts';
import type { Project } from '../store/project.ts';

const INTERVAL_MINUTES = 15;

export const profileRequestSchema = z.object({
  customerIds: z.array(z.string()).min(1),
  profiles: z.array(profileSchema).min(1).max(5),
  /** First and last day. */
  from: z.iso.date(),
  to: z.iso.date(),
});

function timelineOf(from: string, to: string, timeZone: string): Timeline {
  if (to < from) throw new InputError('The last day is before the first.');
  if (from < '1990' || to >= '2100') throw new InputError('The days must lie between 1990 and 2099.');
  const [startMs, endMs] = [Date.parse(from), Date.parse(to) + DAY_MS].map((ms) =>
    clockOf(timeZone).utcMs(ms),
  );
  return {
    startMs,
    intervalMinutes: INTERVAL_MINUTES,
    count: (endMs - startMs) / MINUTE_MS / INTERVAL_MINUTES,
  };
}

/**
 * Gives each customer these profiles, in place of any earlier ones. A meter of theirs that has no readings yet
 * holds a profile until it does.
 */
export async function giveProfiles(
  project: Project,
  { customerIds, profiles, from, to }: z.output<typeof profileRequestSchema>,
  pool: WorkerPool,
  job: Job,
): Promise<void> {
  const { timeZone } = project.get(settingsPart);
  const timeline = timelineOf(from, to, timeZone);
  const wanted = customerIds.flatMap((id) => {
    const seed = createHash('sha256').update(id).digest().readInt32LE();
    return profiles.map((profile) => ({ seed, ...profile }));
  });
  const budget = new IntervalBudget();
  wanted.forEach(() => budget.spend(timeline, {}));
  const series = await pool.run(
    'meters.synthesise',
    { profiles: wanted, timeline, timeZone },
    { signal: job.signal, onProgress: job.progress },
  );

  project.edit('Add synthetic profiles', (draft) => {
    const meters = new Map(draft.get(metersPart).map((meter) => [meter.id, meter]));
    let customers = draft.get(customersPart);
    customerIds.forEach((id, place) => {
      const customer = customers.find((one) => one.id === id);
      if (!customer) throw new InputError(`There is no customer "${id}".`);
      const real = customer.meterIds.filter((meterId) => meters.get(meterId)?.syntheticIntervals === 0);
      const vacant = customer.meterIds.filter((meterId) => !real.includes(meterId));
      for (const meterId of vacant) meters.delete(meterId);
      const awaited = vacant.filter((meterId) => !meterId.startsWith(`${id} (synthetic `));
      const ids = profiles.map((profile, at) => {
        const meterId = awaited[at] ?? freeId(`${id} (synthetic ${PROFILE_NAMES[profile.type]})`, meters);
        const readings = series[place * profiles.length + at];
        meters.set(
          meterId,
          project.series.add({ ...readings, id: meterId, kind: 'gross', source: describeProfile(profile) }),
        );
        return meterId;
      });
      customers = putCustomer(customers, {
        ...customer,
        meterIds: [...new Set([...real, ...ids, ...awaited])],
      });
    });
    if (meters.size > MAX_METERS) throw tooManyMeters();
    draft.set(metersPart, [...meters.values()]);
    draft.set(customersPart, customers);
  });
}
