import { describe, expect, test } from 'vitest';
import { projectOf, runOf, testPool } from '../../../test/support/project.ts';
import { communityOf, gridOf, line, randomCommunity, settleInMemory } from '../../../test/support/settle.ts';
import { sum } from '../../core/numbers.ts';
import { pointOf } from '../../core/planning/fee-study.ts';
import { loadExample } from '../formats/examples.ts';
import { unwatchedJob } from '../jobs/job.ts';
import { studyFees } from './fee-study.ts';
import { measureSeedSpread } from './seed-spread.ts';

const study = (project, request, pool = testPool()) =>
  studyFees(
    project,
    { alphas: [null], highestRho: null, wholePeriod: false, ...request },
    pool,
    unwatchedJob,
  );

const near = (value) =>
  Array.isArray(value) ? value.map(near) : value === null ? null : expect.closeTo(value, 7);
const known = (values) => values.filter((value) => value !== null);
const mean = (values) => sum(known(values)) / known(values).length;

describe('the paper’s case14', async () => {
  const example = await loadExample('case14');
  const pointsAt = async (alpha, highestRho = null) =>
    (await study(projectOf(example), { alphas: [alpha], highestRho })).curves[0].points;

  test('traded energy costs 19 ct at a rate of 0', async () => {
    const { result } = await settleInMemory({ ...example, settings: { ...example.settings, rho: 0 } });
    const traders = result.customers.filter((own) => own.boughtKwh + own.soldKwh > 0);
    expect(traders.length).toBeGreaterThan(10);
    for (const own of traders)
      expect(
        (own.boughtCt + own.buyingFeeCt + own.soldCt - own.sellingFeeCt) / (own.boughtKwh + own.soldKwh),
      ).toBeCloseTo(19, 9);
  });

  test('tariffs spread from 19 toward 30 and 8 as the rate grows', async () => {
    const points = (await pointsAt(100)).filter(({ rho }) => [0, 15, 30, 45].includes(rho));
    const buying = points.map((point) => mean(point.buyingTariffsCt));
    const selling = points.map((point) => mean(point.sellingTariffsCt));
    expect(buying).toEqual(buying.toSorted((a, b) => a - b));
    expect(selling).toEqual(selling.toSorted((a, b) => b - a));
    expect([buying[0] - 19, 19 - selling[0]].every((apart) => Math.abs(apart) < 2)).toBe(true);
    expect([30 - buying[3], selling[3] - 8].every((apart) => apart > 0 && apart < 11 / 2)).toBe(true);
  });

  test('at α = 10 trades die out, and the operator collects the baseline again', async () => {
    const points = await pointsAt(10, 200);
    const last = points.at(-1);
    expect(points[0].sharedKwh / points[0].demandKwh).toBeGreaterThan(0.9);
    expect(last).toMatchObject({ sharedKwh: 0, tradeFeesCt: 0, totalFeesCt: near(last.baselineCt) });
    expect(known(last.buyingTariffsCt)).toEqual(known(last.buyingTariffsCt).map(() => near(30)));
    expect(known(last.sellingTariffsCt)).toEqual(known(last.sellingTariffsCt).map(() => near(8)));
  });
});

test.each([
  {},
  { baseFeeCt: 3, counterflow: 'reimbursed' },
  { baseFeeCt: 9, feeCapCt: 5, counterflow: 'reimbursed' },
  { feeCapCt: null },
])('repricing gives what settling at each rate gives, with %j', async (settings) => {
  const community = randomCommunity(3, { ...settings, rho: 123 });
  const [{ points, repriced }] = (await study(projectOf(community), { highestRho: 2000 })).curves;
  expect(repriced).toBe(true);
  for (const point of points.filter(({ rho }) => [0, 123, 400, 2000].includes(rho))) {
    const { result } = await settleInMemory({
      ...community,
      settings: { ...community.settings, rho: point.rho },
    });
    const expected = Object.entries(pointOf(result, community.settings)).map(([key, value]) => [
      key,
      near(value),
    ]);
    expect(point).toEqual(Object.fromEntries(expected));
  }
});

test('reprices a finished run without solving anything', async () => {
  const { project, result } = await runOf(randomCommunity(3, { recoveryTarget: 0.3 }));
  const noWorkers = testPool({ size: 1, spawn: () => expect.unreachable() });
  const { points } = (await study(project, {}, noWorkers)).curves[0];
  expect(points.find(({ rho }) => rho === result.rho).recovery).toBeCloseTo(0.3, 9);
});

test('shows how far a cap lets recovery go, where no run can reach the target', async () => {
  const pair = [
    { id: 'a', busId: 'A', netKwh: [-2] },
    { id: 'b', busId: 'B', netKwh: [2] },
  ];
  const { points } = (
    await study(projectOf(communityOf(gridOf([line('A', 'B', 100)]), pair, { feeCapCt: 6 })), {})
  ).curves[0];
  expect(points.at(-1)).toMatchObject({ recovery: near(6 / 15), cappedKwh: near(2) });
});

test('solves a sample of a long period, and scales it up', async () => {
  const meter = { intervalMinutes: 720 };
  const pair = [-2, 2].map((kwh, at) => ({
    id: 'ab'[at],
    busId: 'AB'[at],
    netKwh: Array(96).fill(kwh),
    meter,
  }));
  const project = projectOf(communityOf(gridOf([line('A', 'B', 100)]), pair, { rho: 1 }));
  const [curve] = (await study(project, { alphas: [100] })).curves;
  expect(curve).toMatchObject({ repriced: false, sampledShare: 0.25 });
  expect(curve.points[0].sharedKwh).toBeCloseTo(192, 9);
});

test('the spread over seeds is that of settling with each', async () => {
  const community = randomCommunity(5, { rho: 100, effort: 0.01 }, { customers: 30 });
  const { seeds, customers } = await measureSeedSpread(await runOf(community), 3, testPool(), unwatchedJob);
  const feesWith = async (changes) =>
    (
      await settleInMemory({ ...community, settings: { ...community.settings, ...changes } })
    ).result.customers.map((own) => near(own.gridFeeCt));
  expect(seeds).toEqual([1, 2, 3]);
  expect(customers.map(({ feesCt }) => feesCt[2])).toEqual(await feesWith({ seed: 3 }));
  expect(customers.map(({ divisibleFeeCt }) => divisibleFeeCt)).toEqual(
    await feesWith({ trades: 'divisible', seed: 9 }),
  );
  for (const { feesCt, spreadCt } of customers)
    expect(spreadCt).toBeCloseTo(Math.max(...feesCt) - Math.min(...feesCt), 7);
});
