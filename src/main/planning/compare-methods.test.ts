import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { hasShared, shared } from '../../../test/support/files.ts';
import { runOf, testPool } from '../../../test/support/project.ts';
import { communityOf, gridOf, line, randomCommunity } from '../../../test/support/settle.ts';
import { newCustomer } from '../../core/customer.ts';
import { sum } from '../../core/numbers.ts';
import { staticShares } from '../../core/planning/methods/static-key.ts';
import { resolveSettings } from '../../core/settlement/settings.ts';
import { readMeterFiles } from '../formats/meters/index.ts';
import { unwatchedJob } from '../jobs/job.ts';
import { compareMethods } from './compare-methods.ts';

async function compared(community) {
  const run = await runOf(community);
  return { own: run.result, ...(await compareMethods(run, unwatchedJob, testPool())) };
}

const near = (values: number[]) => values.map((value) => expect.closeTo(value, 6));
const column = ({ customers }, key: string) => customers.map((customer) => customer[key]);

// G - A - B - C - D, each line 100 m and good for 10 kWh in a quarter hour.
const TEN_KWH_A = 40 / (Math.sqrt(3) * 0.4);
const street = gridOf(['GA', 'AB', 'BC', 'CD'].map(([from, to]) => line(from, to, 100, TEN_KWH_A)));
const people = (netKwh: number[], fields: object[] = []) =>
  netKwh.map((kwh, at) => ({ id: 'abcd'[at], busId: 'ABCD'[at], netKwh: [kwh], ...fields[at] }));

describe('a street worked by hand', () => {
  // a gives 1 and b gives 3; c and d take 2 each. AB, BC and CD carry 1, 4 and 2 kWh, so at ρ = 10 they cost 1, 4
  // and 2 ct/kWh. The most even trades are a→c 1 kWh at 5 ct, b→c 1 at 4 and b→d 2 at 6: 21 ct in all.
  const settings = { rho: 10, trades: 'divisible' };
  const community = communityOf(street, people([-1, -3, 2, 2]), settings);

  test('our own fees', async () => {
    expect(column((await compared(community)).own, 'gridFeeCt')).toEqual(near([2.5, 8, 4.5, 6]));
  });

  test('flat: 21 ct over 4 kWh, half from each side', async () => {
    const { flat } = await compared(community);
    expect(column(flat, 'gridFeeCt')).toEqual(near([2.625, 7.875, 5.25, 5.25]));
    expect(column(flat, 'totalCt')).toEqual(near([2.625 - 19, 7.875 - 57, 5.25 + 38, 5.25 + 38]));
  });

  test('tracing: c and d each get a quarter from a', async () => {
    // a→c 0.5 kWh at 5 ct, a→d 0.5 at 7, b→c 1.5 at 4, b→d 1.5 at 6.
    const { tracing } = await compared(community);
    expect(tracing.rho).toBeCloseTo(10, 6);
    expect(column(tracing, 'gridFeeCt')).toEqual(near([3, 7.5, 4.25, 6.25]));
  });

  test('tracing raises its own rate where the cap cuts more of its trades', async () => {
    // Under a cap of 6.5, a→d pays 3.25 ct. The others, 17.5 ct at ρ = 10, must make up 17.75.
    const { tracing } = await compared(
      communityOf(street, people([-1, -3, 2, 2]), { ...settings, feeCapCt: 6.5 }),
    );
    const rise = 17.75 / 17.5;
    expect(tracing.rho).toBeCloseTo(10 * rise, 6);
    expect(column(tracing, 'gridFeeCt')).toEqual(
      near([1.25 * rise + 1.625, 7.5 * rise, 4.25 * rise, 4.5 * rise + 1.625]),
    );
  });

  test('distance: 2 + 1 + 2·2 kWh-lines, at 3 ct each', async () => {
    expect(column((await compared(community)).distance, 'gridFeeCt')).toEqual(near([3, 7.5, 4.5, 6]));
  });

  test('static key: c cannot use its 3 kWh, and d may take only 1', async () => {
    const shares = [{}, {}, { staticShare: 0.75 }, { staticShare: 0.25 }];
    const { staticKey } = await compared(communityOf(street, people([-1, -3, 2, 2], shares), settings));
    expect(column(staticKey, 'boughtKwh')).toEqual(near([0, 0, 2, 1]));
    expect(column(staticKey, 'soldKwh')).toEqual(near([0.75, 2.25, 0, 0]));
    expect(column(staticKey, 'totalCt')).toEqual(
      near([0.75 * (2.625 - 19) - 0.25 * 8, 2.25 * (2.625 - 19) - 0.75 * 8, 2 * 21.625, 21.625 + 30]),
    );
  });
});

test('distance counts both ways round a ring', async () => {
  // From A to B, 2/3 takes one line and 1/3 takes two: 4/3. From A to D behind C it is 4/3 + 1.
  const ring = gridOf(['AB', 'BC', 'CA', 'CD'].map(([from, to]) => line(from, to, 100)));
  const { own, distance } = await compared(communityOf(ring, people([-2, 1, 0, 1]), { rho: 10 }));
  expect(column(distance, 'gridFeeCt')).toEqual(
    near([11, 4, 0, 7].map((part) => (own.gridFeesCt * part) / 22)),
  );
});

test.each([
  [
    [null, null],
    [0.5, 0.5],
  ],
  [
    [0.5, null, null],
    [0.5, 0.25, 0.25],
  ],
  [
    [0.3, 0.3],
    [0.3, 0.3],
  ],
  [
    [60, null],
    [0.6, 0.4],
  ],
  [
    [1, 3],
    [0.25, 0.75],
  ],
])('static shares %j are %j', (given, expected) => expect(staticShares(given)).toEqual(near(expected)));

test.each([
  { rho: 300 },
  { rho: 0, baseFeeCt: 2 },
  { rho: 1e6 },
  { preset: 'paper' },
  { rho: 100, counterflow: 'reimbursed', baseFeeCt: 3 },
])('on random grids with %j, only the split differs', async (settings) => {
  for (let seed = 1; seed <= 6; seed++) {
    const { own, flat, tracing, distance } = await compared(randomCommunity(seed, settings));
    for (const method of [flat, tracing, distance]) {
      for (const key of ['boughtKwh', 'soldKwh']) expect(column(method, key)).toEqual(column(own, key));
      for (const key of ['gridFeeCt', 'totalCt'])
        expect(sum(column(method, key))).toBeCloseTo(sum(column(own, key)), 8);
    }
    if (settings.rho === 300) expect(Math.abs(tracing.surchargeCt)).toBeLessThan(1e-3);
  }
});

test('with nothing to share, every method bills as no community would', async () => {
  const { own, ...methods } = await compared(communityOf(street, people([1, 2])));
  for (const method of Object.values(methods)) expect(column(method, 'totalCt')).toEqual([30, 60]);
});

describe.skipIf(!hasShared)('the Austrian EDA report', () => {
  test('pro rata shares are its own figures for energy from the community', async () => {
    const name = 'at-eda-community-report.xlsx';
    const { timeZone, perMeter } = JSON.parse(readFileSync(shared('meters/expected.json'), 'utf8'))[name];
    const { meters } = await readMeterFiles([shared('meters', name)], { timeZone });
    const customers = meters.map(({ id }, at) => newCustomer({ id, busId: 'ABCD'[at % 4], meterIds: [id] }));
    const { flat } = await compared({
      name,
      grid: street,
      customers,
      meters,
      settings: resolveSettings({ timeZone, rho: 50 }),
    });
    expect(flat.customers).toHaveLength(8);
    // The expected totals are rounded to the Wh.
    for (const { id, boughtKwh } of flat.customers)
      expect(Math.abs(boughtKwh - (perMeter[id].fromCommunityKwh ?? 0)), id).toBeLessThan(0.001);
  });
});
