import { closeRun } from '../../src/main/closing/close.ts';
import { unwatchedJob } from '../../src/main/jobs/job.ts';
import { startRun } from '../../src/main/runs/execute.ts';
import { openRun } from '../../src/main/runs/run.ts';
import { billingPart } from '../../src/main/store/billing-parts.ts';
import { metersPart, settingsPart } from '../../src/main/store/parts.ts';
import { testPool } from './project.ts';
import { communityOf, gridOf, line, meterOf } from './settle.ts';

/** Four intervals of 12 hours: 30 June and 1 July 2025 in Vienna. */
export const TWO_DAYS = { startMs: Date.parse('2025-06-29T22:00:00Z'), intervalMinutes: 720 };

/**
 * A producer, a consumer, one who is both, and one who never trades. With ρ = 0 and a base fee of 4 ct, every
 * amount can be worked out by hand: 19 ct within the community, 2 ct of fee a side, 30 and 8 ct with the grid.
 */
export function hamlet(settings = {}) {
  const grid = gridOf([
    line('Station', 'Corner', 80),
    line('Corner', 'Sunbarn', 40),
    line('Corner', 'Millhouse', 120),
    line('Corner', 'Orchard', 60),
  ]);
  const member = (id, name, busId, netKwh) => ({
    ...{ id, name, busId, netKwh, meter: TWO_DAYS },
    address: `${busId} Lane 1\n12345 Lindenfeld`,
  });
  return communityOf(
    grid,
    [
      member('K-101', 'Sunbarn Farm', 'Sunbarn', [-100, 0, -20, 0]),
      member('K-102', 'Millhouse Bakery', 'Millhouse', [60, 10, 50, 0]),
      member('K-103', 'Orchard Cottage', 'Orchard', [15, 0, -10, 0]),
      member('K-104', 'Night Pump', 'Station', [0, 7, 0, 3]),
    ],
    { rho: 0, baseFeeCt: 4, timeZone: 'Europe/Vienna', ...settings },
  );
}

export function setBilling(project, changes) {
  project.edit('Billing', (draft) => draft.set(billingPart, { ...draft.get(billingPart), ...changes }));
}

export function setReadings(project, id, netKwh, timeline = TWO_DAYS) {
  project.edit('Readings', (draft) => {
    const corrected = project.series.add(meterOf(id, netKwh, timeline));
    draft.set(
      metersPart,
      draft.get(metersPart).map((meter) => (meter.id === id ? corrected : meter)),
    );
  });
}

export async function settle(project, settings = {}) {
  project.edit('Settings', (draft) => draft.set(settingsPart, { ...draft.get(settingsPart), ...settings }));
  return openRun(project, await startRun(project, testPool(), unwatchedJob));
}

export const close = (run, acceptWarnings = false) =>
  closeRun(run, { acceptWarnings }, testPool(), unwatchedJob);
