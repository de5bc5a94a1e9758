import { expect, test } from 'vitest';
import { runOf } from '../../../test/support/project.ts';
import { communityOf, gridOf, line, randomCommunity } from '../../../test/support/settle.ts';
import { explanationOf, intervalViewOf, monthsOf, partnersOf, tradesOf } from './explanation.ts';
import { hourCellsOf, overviewOf } from './overview.ts';

const sum = (rows, key) => rows.reduce((total, row) => total + row[key], 0);

test.each([
  [3, { rho: 400, baseFeeCt: 2 }],
  [4, { rho: 300, counterflow: 'reimbursed' }],
  [8, { preset: 'paper', counterflow: 'absolute' }],
])('every level of the explanation adds up to the one above (seed %i)', async (seed, settings) => {
  const community = randomCommunity(seed, settings, { intervals: 6 });
  for (const meter of community.meters) meter.startMs = Date.parse('2025-05-31T23:15:00Z');
  const run = await runOf(community);
  const breakdown = await run.breakdown();
  expect(run.result.months).toHaveLength(2);
  expect(run.result.gridFeesCt).not.toBe(0);

  for (const { id: customerId, gridFeeCt, boughtKwh, soldKwh } of run.result.customers) {
    const partners = await partnersOf(run, customerId);
    expect(sum(partners, 'feeCt')).toBeCloseTo(gridFeeCt, 9);
    expect(sum(partners, 'kwh')).toBeCloseTo(boughtKwh + soldKwh, 9);
    expect(sum(breakdown.linesPaidBy(customerId), 'lineFeeCt')).toBeCloseTo(sum(partners, 'lineFeeCt'), 9);
    for (const partner of partners) {
      const months = await monthsOf(run, { customerId, ...partner });
      expect(sum(months, 'feeCt')).toBeCloseTo(partner.feeCt, 9);
      for (const month of months) {
        const trades = tradesOf(run, { customerId, ...partner }, month.month);
        expect(sum(trades, 'feeCt')).toBeCloseTo(month.feeCt, 9);
        for (const trade of trades) {
          const { lines, baseFeeCt, capCt } = explanationOf(run, trade.interval, trade.position);
          expect(sum(lines, 'feeCt') + baseFeeCt + capCt).toBeCloseTo(trade.feeCt, 9);
        }
      }
    }
  }
  const baseFeesCt = community.settings.baseFeeCt * run.result.sharedKwh;
  expect(sum(breakdown.lines(), 'earnedCt') + baseFeesCt).toBeCloseTo(run.result.gridFeesCt, 9);
  for (const { id, earnedCt } of breakdown.lines())
    expect(sum(breakdown.payersOf(id), 'earnedCt')).toBeCloseTo(earnedCt, 9);
  expect(sum(await hourCellsOf(run), 'sharedKwh')).toBeCloseTo(run.result.sharedKwh, 9);
  expect(sum(overviewOf(run).months, 'savingCt')).toBeCloseTo(sum(run.result.customers, 'savingCt'), 9);
});

test('a trade is explained line by line, from the seller on, as a hand calculation has it', async () => {
  // B sends 2 kWh to A. The neighbour N draws 3 kWh at B2, so the flow on B1-B2 runs against the trade.
  const grid = gridOf([line('B0', 'B1', 100), line('B1', 'B2', 200), line('B2', 'B3', 50)]);
  const people = [
    { id: 'A', busId: 'B1', netKwh: [2] },
    { id: 'B', busId: 'B3', netKwh: [-2] },
    { id: 'N', busId: 'B2', netKwh: [3], member: false },
  ];
  const run = await runOf(communityOf(grid, people, { rho: 100 }));
  const capacityKwh = (Math.sqrt(3) * 0.4 * 142) / 4;
  expect(explanationOf(run, 0, 0).lines).toMatchObject([
    {
      branchId: 'B2-B3',
      weight: 0.5,
      share: -1,
      chargedShare: 1,
      feeCtPerKwh: expect.closeTo((100 * 0.5 * 2) / capacityKwh, 9),
    },
    {
      branchId: 'B1-B2',
      weight: 2,
      utilisation: expect.closeTo(1 / capacityKwh, 9),
      withPhysicalFlow: false,
      feeCtPerKwh: 0,
    },
  ]);
  expect(intervalViewOf(run, 0)).toMatchObject({
    physicalKwh: [3, 1, -2],
    tradedKwh: [0, -2, -2],
    mismatchKwh: [0, 0, 0],
  });
});
