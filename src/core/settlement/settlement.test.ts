import { describe, expect, test } from 'vitest';
import {
  communityOf,
  gridOf,
  line,
  meterOf,
  NOON_MS,
  prepare,
  settleInMemory,
} from '../../../test/support/settle.ts';
import { LineLoads } from './line-loads.ts';

const HOUR_MS = 3_600_000;
const street = gridOf([line('B0', 'B1', 100), line('B1', 'B2', 200)]);
const pair = (a, b, settings = {}) =>
  communityOf(
    street,
    [
      { id: 'A', busId: 'B1', ...a },
      { id: 'B', busId: 'B2', ...b },
    ],
    { rho: 0, ...settings },
  );
const resultOf = async (community) => (await settleInMemory(community)).result;

describe('readings', () => {
  test('meters of different intervals are summed to the longer one', async () => {
    const result = await resultOf(
      pair({ netKwh: [1, 1, 1, 0] }, { netKwh: [-2], meter: { intervalMinutes: 60 } }),
    );
    expect(result.timeline).toEqual({ startMs: NOON_MS, intervalMinutes: 60, count: 1 });
    expect(result.customers[0]).toMatchObject({ demandKwh: 3, boughtKwh: 2, gridImportKwh: 1 });
  });

  test('a gap is left out of sharing, and reported', async () => {
    const result = await resultOf(pair({ netKwh: [1, null, 1] }, { netKwh: [-1, -1, -1] }));
    expect(result).toMatchObject({ shareableKwh: 2, sharedKwh: 2 });
    expect(result.customers[0].missingIntervals).toBe(1);
    expect(result.findings).toContainEqual(
      expect.objectContaining({ severity: 'warning', customerIds: ['A'] }),
    );
  });

  test('a gap in one of a customer’s meters keeps the other from trading as if it were all', async () => {
    const community = pair({ netKwh: [1, 1] }, { netKwh: [-3, -3], meterIds: ['B', 'B load'] });
    community.meters.push(meterOf('B load', [1, null]));
    expect((await resultOf(community)).customers[1]).toMatchObject({ soldKwh: 1, missingIntervals: 1 });
  });

  test('a meter that replaces another leaves no gap', async () => {
    const community = pair({ netKwh: [1], meterIds: ['A', 'A new'] }, { netKwh: [-5, -5] });
    community.meters.push(meterOf('A new', [2], { startMs: NOON_MS + HOUR_MS / 4 }));
    expect((await resultOf(community)).customers[0]).toMatchObject({ boughtKwh: 3, missingIntervals: 0 });
  });

  test.each([
    ['starts and ends', [-1, -1, -1, -1, -1], 0.25, { soldKwh: 5, gridExportKwh: 0, missingIntervals: 0 }],
    [
      'has a gap',
      [-1, null, -1, -1, -1, -1, -1, -1],
      0,
      { soldKwh: 4, gridExportKwh: 3, missingIntervals: 1 },
    ],
  ])('no energy is lost where a meter %s within a longer interval', async (_, netKwh, hours, expected) => {
    const late = { netKwh, meter: { startMs: NOON_MS + hours * HOUR_MS } };
    const result = await resultOf(pair({ netKwh: [9, 9], meter: { intervalMinutes: 60 } }, late));
    expect(result.customers[1]).toMatchObject(expected);
  });

  test('a meter may be replaced within a longer interval', async () => {
    const community = pair(
      { netKwh: [1], meterIds: ['A', 'A new'] },
      { netKwh: [-9], meter: { intervalMinutes: 60 } },
    );
    community.meters.push(meterOf('A new', [2, 2, 2], { startMs: NOON_MS + HOUR_MS / 4 }));
    expect((await resultOf(community)).customers[0]).toMatchObject({ boughtKwh: 7, missingIntervals: 0 });
  });

  test('readings that are out of step are split, with a warning', async () => {
    const meter = { startMs: NOON_MS + HOUR_MS / 8 };
    const result = await resultOf(pair({ netKwh: [9, 9] }, { netKwh: [-2, -4], meter }));
    expect(result.customers[1]).toMatchObject({ soldKwh: 1 + 3, gridExportKwh: 2 });
    expect(result.findings.map(({ message }) => message).join()).toMatch(/"B" start at other minutes/);
  });

  test('own use is known only from gross meters', async () => {
    const community = pair({ netKwh: [3], meter: { kind: 'gross' } }, { netKwh: [-1] });
    community.meters[0].exportKwh[0] = 1;
    const [a, b] = (await resultOf(community)).customers;
    expect(a).toMatchObject({ ownUseKnown: true, ownUseKwh: 1, demandKwh: 2 });
    expect(b.ownUseKnown).toBe(false);
  });

  test('a community with no members gets a warning', async () => {
    const { findings } = await resultOf(
      pair({ netKwh: [1], member: false }, { netKwh: [-1], member: false }),
    );
    expect(findings).toMatchObject([{ severity: 'warning', message: expect.stringMatching(/no bills/) }]);
  });

  test('a period in which nobody has a surplus is a valid result', async () => {
    const result = await resultOf(pair({ netKwh: [1] }, { netKwh: [2] }));
    expect(result).toMatchObject({ recovery: null, sharedKwh: 0 });
    expect(result.customers.map(({ totalCt }) => totalCt)).toEqual([30, 60]);
  });
});

describe('the calendar', () => {
  const hourly = (kwh) => ({
    netKwh: Array(96).fill(kwh),
    meter: { startMs: Date.parse('2025-03-29T00:00:00Z'), intervalMinutes: 60 },
  });

  test('days and months follow the time zone, clock change included', async () => {
    const result = await resultOf(
      pair(hourly(1), hourly(-1), { timeZone: 'Europe/Vienna', from: '2025-03-30', to: '2025-04-01' }),
    );
    expect(result.timeline.startMs).toBe(Date.parse('2025-03-29T23:00:00Z'));
    expect(result.months.map(({ month, sharedKwh }) => [month, sharedKwh])).toEqual([
      ['2025-03', 23 + 24],
      ['2025-04', 24],
    ]);
  });

  test('a member trades only from joining to leaving', async () => {
    const result = await resultOf(
      pair({ ...hourly(1), memberFrom: '2025-03-30', memberUntil: '2025-03-31' }, hourly(-1)),
    );
    expect(result.customers[0]).toMatchObject({
      boughtKwh: 48,
      gridImportKwh: 48,
      totalCt: 48 * 19 + 48 * 30,
    });
    expect(result.shareableKwh).toBe(48);
  });
});

describe('prices', () => {
  const prices = {
    source: 'prices.csv',
    startMs: NOON_MS,
    intervalMinutes: 15,
    count: 3,
    buyCt: [40, 10, -6],
    sellCt: [10, -10, -2],
  };

  test('that vary set the community price and the cap per interval, and stop trades when they cross', async () => {
    const [a, b] = (
      await resultOf({ ...pair({ netKwh: [1, 1, 1] }, { netKwh: [-1, -1, -1] }, { rho: 1e6 }), prices })
    ).customers;
    // Midway is 25 and 0; the caps are 30 and 20, at which both sides pay just what the grid would ask.
    expect(a).toMatchObject({
      boughtKwh: 2,
      boughtCt: 25,
      gridFeeCt: 25,
      totalCt: 44,
      withoutCommunityCt: 44,
    });
    expect(b).toMatchObject({ totalCt: 2, withoutCommunityCt: 2 });
  });

  test('of a customer’s own supplier lower the cap, or rule the trade out', async () => {
    const capped = await resultOf(pair({ netKwh: [1], buyCt: 21 }, { netKwh: [-1] }, { rho: 1e6 }));
    expect(capped).toMatchObject({ gridFeesCt: 4, cappedKwh: 1 });
    expect((await resultOf(pair({ netKwh: [1], buyCt: 18 }, { netKwh: [-1] }))).sharedKwh).toBe(0);
  });

  test('of a customer’s own supplier that equal the general ones change no bill', async () => {
    const billsWith = async (own) => {
      const people = [
        { id: 'A', busId: 'B1', netKwh: [2], ...own },
        { id: 'B', busId: 'B1', netKwh: [2] },
        { id: 'near', busId: 'B1', netKwh: [-2] },
        { id: 'far', busId: 'B2', netKwh: [-2] },
      ];
      return (await resultOf(communityOf(street, people, { rho: 45 }))).customers.map(
        ({ totalCt }) => totalCt,
      );
    };
    const bills = await billsWith({ buyCt: 30 });
    expect(bills[0]).toBe(bills[1]);
    expect(bills).toEqual(await billsWith({}));
  });

  test.each([
    [{ buyCt: 0.3, sellCt: 0.08 }, ['setting buyCt']],
    [{ rho: null, recoveryTarget: 80 }, ['setting recoveryTarget']],
    [{}, []],
  ])('and targets that look like another unit get a warning (%o)', (settings, places) => {
    const { findings } = prepare(pair({ netKwh: [1] }, { netKwh: [-1] }, settings));
    expect(findings.map(({ place }) => place)).toEqual(places);
  });

  test('must cover the period', () => {
    expect(() => prepare({ ...pair({ netKwh: [1, 1, 1, 1] }, { netKwh: [1] }), prices })).toThrow(
      /prices.csv.*does not cover/,
    );
  });
});

test('an overload is reported with when and by how much', () => {
  // √3 · 0.4 kV · 142 A is 98.38 kW, and 30 kWh in a quarter of an hour is 120 kW.
  const settlement = prepare(pair({ netKwh: [1, -10] }, { netKwh: [1, 30] }));
  const loads = new LineLoads(settlement);
  loads.add(settlement.window({ first: 0, count: 2 }));
  expect(loads.findings().map(({ message }) => message)).toEqual([
    '"B1-B2" is overloaded in 1 interval. The peak is 120.0 kW, 122% of its rating, from 2025-06-02 10:15 to 2025-06-02 10:30.',
  ]);
});
