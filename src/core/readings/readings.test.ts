import fc from 'fast-check';
import { DateTime } from 'luxon';
import { describe, expect, test } from 'vitest';
import { newCustomer } from '../customer.ts';
import { sum } from '../numbers.ts';
import { mergeCustomers, suggestAssignments } from './assign.ts';
import { clockOf } from './clock.ts';
import { powerCurve, summariseDays } from './days.ts';
import { fillGaps } from './fill.ts';
import { mergeReadings } from './merge.ts';
import { resample } from './resample.ts';
import { emptySeries, Quality, sliceTimeline } from './series.ts';
import { syntheticSeries } from './synthetic.ts';

const ZONE = 'Europe/Vienna';
const { measured, estimated, filled, missing } = Quality;

/** `null` is a missing reading. */
function meterOf(start, intervalMinutes, imports, exports = []) {
  const series = emptySeries(
    { startMs: Date.parse(start), intervalMinutes, count: imports.length },
    measured,
  );
  imports.forEach((kwh, at) =>
    kwh === null ? (series.quality[at] = missing) : (series.importKwh[at] = kwh),
  );
  series.exportKwh.set(exports);
  return { ...series, id: 'A', kind: 'net', source: 'a.csv' };
}

test('the clock agrees with Luxon, also where it moves by half an hour or at midnight', () => {
  const zones = fc.constantFrom(ZONE, 'Australia/Lord_Howe', 'America/Santiago', 'Asia/Kathmandu');
  fc.assert(
    fc.property(
      zones,
      fc.constantFrom('2024-03-29', '2024-04-05', '2024-09-06', '2024-10-04', '2024-10-25'),
      fc.nat(300),
      (zone, day, quarter) => {
        const ms = Date.parse(day) + quarter * 900_000;
        const wallMs = clockOf(zone).wallMs(ms);
        expect(wallMs).toBe(ms + DateTime.fromMillis(ms, { zone }).offset * 60_000);
        expect(clockOf(zone).wallMs(clockOf(zone).utcMs(wallMs))).toBe(wallMs);
      },
    ),
    { numRuns: 1000 },
  );
});

describe('resampling', () => {
  test('shares readings out by time, takes the worst quality, and invents nothing at the edges', () => {
    const series = meterOf('2025-01-01T00:00Z', 30, [3, 6, 9, null]);
    series.quality[1] = estimated;
    const result = resample(series, { startMs: series.startMs - 600_000, intervalMinutes: 20, count: 7 });
    expect([...result.importKwh]).toEqual([0, 2, 4, 5, 6, 0, 0]);
    expect([...result.quality]).toEqual([
      missing,
      measured,
      estimated,
      estimated,
      measured,
      missing,
      missing,
    ]);
  });

  test('keeps the energy', () => {
    const minutes = fc.constantFrom(5, 10, 15, 20, 60);
    fc.assert(
      fc.property(
        minutes,
        minutes,
        fc.array(fc.nat(99), { minLength: 12, maxLength: 12 }),
        (from, to, values) => {
          const series = meterOf('2025-01-01T00:00Z', from, values);
          const result = resample(series, {
            startMs: series.startMs - 3_600_000,
            intervalMinutes: to,
            count: 200,
          });
          expect(sum(result.importKwh)).toBeCloseTo(sum(series.importKwh), 9);
        },
      ),
    );
  });
});

describe('filling', () => {
  test('takes the same clock time on the four nearest days of the type, across a clock change', () => {
    const start = DateTime.fromISO('2025-03-24', { zone: ZONE });
    const moments = Array.from({ length: 14 * 24 }, (_, hours) => start.plus({ hours }));
    const gap = moments.findIndex(({ day, hour }) => day === 31 && hour === 8);
    const series = meterOf(
      start.toISO(),
      60,
      moments.map(({ day, hour }) => 100 * hour + day).with(gap, null),
    );
    const result = fillGaps(series, ZONE);
    // Monday 31 March is filled from 1, 2 and 3 April and Friday 28 March.
    expect([result.importKwh[gap], result.quality[gap]]).toEqual([800 + (1 + 2 + 3 + 28) / 4, filled]);
    expect(series.quality[gap]).toBe(missing);
  });

  test('leaves a gap that no day can fill', () => {
    expect([...fillGaps(meterOf('2025-01-01T00:00Z', 60, [1, null, 1]), ZONE).quality]).toEqual([
      measured,
      missing,
      measured,
    ]);
  });
});

describe('synthetic profiles', () => {
  const year = { startMs: Date.parse('2024-12-31T23:00Z'), intervalMinutes: 15, count: 35_040 };
  const month = (values, number) => sum(values.subarray(2920 * (number - 1), 2920 * number));

  test.each(['household', 'business', 'heatPump', 'carCharging'])('a %s uses its annual energy', (type) => {
    const { importKwh, quality } = syntheticSeries({ type, annualKwh: 4000 }, year, ZONE);
    expect(sum(importKwh)).toBeCloseTo(4000, 6);
    expect(new Set(quality)).toEqual(new Set([Quality.synthetic]));
  });

  test('a roof yields about 1,000 kWh per kWp in central Europe, by day, and most in its own summer', () => {
    const { exportKwh } = syntheticSeries({ type: 'pv', kwp: 1 }, year, ZONE);
    expect(Math.abs(sum(exportKwh) - 1000)).toBeLessThan(150);
    expect(sum(exportKwh.filter((_, at) => at % 96 < 12))).toBe(0);
    expect(month(exportKwh, 6)).toBeGreaterThan(2 * month(exportKwh, 12));
    const southern = syntheticSeries({ type: 'pv', kwp: 1 }, year, 'Australia/Sydney').exportKwh;
    expect(month(southern, 12)).toBeGreaterThan(month(southern, 6));
  });

  test('a window has the values of the whole, and another seed has others', () => {
    const profile = { type: 'household', annualKwh: 3000, seed: 4 };
    const whole = syntheticSeries(profile, { ...year, count: 36_000 }, ZONE).importKwh.slice(35_000, 35_100);
    expect(syntheticSeries(profile, sliceTimeline(year, 35_000, 100), ZONE).importKwh).toEqual(whole);
    expect(
      syntheticSeries({ ...profile, seed: 5 }, sliceTimeline(year, 35_000, 100), ZONE).importKwh,
    ).not.toEqual(whole);
  });
});

describe('new readings beside stored ones', () => {
  const stored = meterOf('2025-01-01T00:00Z', 60, [1, null, 3, 4]);

  test.each([
    [false, 4],
    [true, 9],
  ])('fill gaps, and replace what differs only if asked (%s)', (replace, kwh) => {
    const { meter, overlap } = mergeReadings(
      stored,
      meterOf('2025-01-01T01:00Z', 60, [2, 3, 9, null, 6]),
      replace,
    );
    expect([...meter.importKwh]).toEqual([1, 2, 3, kwh, 0, 6]);
    expect([...meter.quality]).toEqual([0, 0, 0, 0, missing, 0]);
    expect(overlap).toMatchObject({
      duplicates: 1,
      conflicts: 1,
      firstConflict: { earlierKwh: 4, laterKwh: 9 },
    });
  });

  test('a file of the other direction wipes nothing, and closes no gap in the first', () => {
    const { meter, overlap } = mergeReadings(
      stored,
      meterOf('2025-01-01T00:00Z', 60, [0, 0, 0, 0], [0, 0, 6, 0]),
      true,
    );
    expect([[...meter.importKwh], [...meter.exportKwh], overlap.conflicts]).toEqual([
      [1, 0, 3, 4],
      [0, 0, 6, 0],
      0,
    ]);
    expect([...meter.quality]).toEqual([0, missing, 0, 0]);
  });
});

test('days and curves follow the local calendar, and show a gap as one', () => {
  const meter = meterOf('2025-10-25T21:00Z', 30, [1, null, ...Array(50).fill(2), 3]);
  expect(summariseDays([meter], clockOf(ZONE))).toMatchObject([
    { day: '2025-10-25', importKwh: 1, missing: 1 },
    { day: '2025-10-26', importKwh: 100, intervals: 50 },
    { day: '2025-10-27', importKwh: 3 },
  ]);
  expect(powerCurve([meter], '2025-10-25', 1, clockOf(ZONE)).map(({ importKw }) => importKw)).toEqual([
    2,
    null,
  ]);
});

describe('assigning', () => {
  const customers = [
    newCustomer({ id: 'c1', name: 'Old Mill', busId: 'b1', meterIds: ['m1'], maxBuyCt: 20 }),
    newCustomer({ id: 'c2', name: 'School', busId: 'b2' }),
  ];

  test('suggests the holder, a namesake, or one new customer for each owner', () => {
    const suggested = suggestAssignments(
      ['m1', 'school', 'm3', 'm4'],
      { m3: 'Farm', m4: 'Farm' },
      customers,
      [{ id: 'b3', name: 'farm' }],
    );
    expect(suggested.map(({ customerId, busId }) => `${customerId} ${busId}`)).toEqual([
      'c1 b1',
      'c2 b2',
      'm3 b3',
      'm3 b3',
    ]);
  });

  test('a customer file changes only what it states, and finds who waits on a bus', () => {
    const stated = new Map([
      ['m1', { address: 'Lane 1' }],
      ['m2', { busId: 'b2' }],
      ['m3', { busId: 'b2' }],
    ]);
    const fromFile = [...stated].map(([id, fields]) => newCustomer({ id, meterIds: [id], ...fields }));
    expect(mergeCustomers(customers, fromFile, stated)).toMatchObject([
      { id: 'c1', name: 'Old Mill', address: 'Lane 1', busId: 'b1', maxBuyCt: 20, meterIds: ['m1'] },
      { id: 'c2', name: 'School', meterIds: ['m2'] },
      { id: 'm3', busId: 'b2', meterIds: ['m3'] },
    ]);
  });
});
