import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { gridOf, prepare, randomCommunity, settleInMemory } from '../../../test/support/settle.ts';
import { buildNetwork } from '../grid/network.ts';
import { loadSolver } from '../matching/solvers.ts';
import { groupLoads } from './feeder.ts';
import { Interval } from './interval.ts';
import { unitFeesCt } from './line-fees.ts';
import { netKwhAt } from './market.ts';
import { tradesAt } from './trades.ts';

const search = await loadSolver('search');
const seeds = fc.integer({ min: 1, max: 1e9 });
const counterflow = fc.constantFrom('free', 'absolute', 'reimbursed');
const anySettings = fc.record({
  rho: fc.constantFrom(0, 45, 400),
  alpha: fc.constantFrom(null, 100),
  counterflow,
  lineWeights: fc.constantFrom('length', 'equal'),
  connection: fc.constantFrom('prorata', 'partner'),
  overAllocation: fc.constantFrom('trim', 'settle'),
  topUp: fc.boolean(),
  feeCapCt: fc.constantFrom('auto', null, 5),
  baseFeeCt: fc.constantFrom(0, 2),
});
const sum = (items, value) => items.reduce((total, item, at) => total + value(item, at), 0);

/** The model's formulas line by line, straight from the shift factors, with none of the feeder's folding. */
function lineByLine({ grid, customers, settings }, netKwh) {
  const network = buildNetwork(grid);
  const columns = customers.map(({ busId }) => network.shiftFactors(network.nodeOf(busId)));
  const flows = (demandKwh) =>
    network.branches.map((_, line) => -sum(columns, (column, at) => column[line] * demandKwh[at]));
  const physical = flows(netKwh);
  const weights = network.branches.map(({ lengthM }) =>
    settings.lineWeights === 'length' ? lengthM / 100 : 1,
  );
  const charge = { free: (a) => Math.max(a, 0), absolute: Math.abs, reimbursed: (a) => a }[
    settings.counterflow
  ];
  const unitFee = (producer, consumer) =>
    sum(network.branches, ({ ratingKw }, line) => {
      const h = columns[producer][line] - columns[consumer][line];
      return (
        weights[line] * (Math.abs(physical[line]) / (ratingKw / 4)) * charge(Math.sign(physical[line]) * h)
      );
    });
  return { flows, weights, unitFee };
}

describe('on random grids', () => {
  test('energy and money balance', () =>
    fc.assert(
      fc.asyncProperty(seeds, anySettings, async (seed, settings) => {
        const community = randomCommunity(seed, settings);
        const { customers, sharedKwh, gridFeesCt } = (await settleInMemory(community)).result;
        expect(sum(customers, (c) => c.boughtKwh)).toBeCloseTo(sharedKwh, 9);
        expect(sum(customers, (c) => c.soldKwh)).toBeCloseTo(sharedKwh, 9);
        expect(sum(customers, (c) => c.totalCt)).toBeCloseTo(
          gridFeesCt + sum(customers, (c) => 30 * c.gridImportKwh - 8 * c.gridExportKwh),
          8,
        );
        customers.forEach((c, at) => {
          const { importKwh, exportKwh } = community.meters[at];
          const meteredKwh = sum([...importKwh], (kwh, interval) => kwh - exportKwh[interval]);
          expect(c.boughtKwh - c.soldKwh + c.gridImportKwh - c.gridExportKwh).toBeCloseTo(meteredKwh, 9);
          expect(c.buyingCostCt - c.sellingIncomeCt).toBeCloseTo(c.totalCt, 8);
        });
      }),
    ));

  test('the community preset shares all that is shareable, and nobody loses', () =>
    fc.assert(
      fc.asyncProperty(seeds, fc.constantFrom(0, 80, 5000), async (seed, rho) => {
        const { result } = await settleInMemory(randomCommunity(seed, { rho }));
        expect(result.sharedKwh).toBeCloseTo(result.shareableKwh, 9);
        for (const customer of result.customers) expect(customer.savingCt).toBeGreaterThan(-1e-9);
      }),
    ));

  test('equal customers on one bus get equal bills', () =>
    fc.assert(
      fc.asyncProperty(seeds, anySettings, async (seed, settings) => {
        const community = randomCommunity(seed, settings);
        community.customers.push({ ...community.customers[0], id: 'twin', meterIds: ['twin'] });
        community.meters.push({ ...community.meters[0], id: 'twin' });
        const { customers } = (await settleInMemory(community)).result;
        expect({ ...customers.at(-1), id: 'C0' }).toEqual(customers[0]);
      }),
    ));

  test('the trades’ flows add up to the matched flow, and their fees are those of their lines', () =>
    fc.assert(
      fc.asyncProperty(seeds, counterflow, async (seed, counterflow) => {
        const community = randomCommunity(seed, { rho: 80, counterflow }, { intervals: 1 });
        const { window, chunk } = await settleInMemory(community);
        const netKwh = [...netKwhAt(window, 0)];
        const [demand, surplus] = [
          sum(netKwh, (kwh) => Math.max(kwh, 0)),
          sum(netKwh, (kwh) => Math.max(-kwh, 0)),
        ];
        fc.pre(demand > 0 && surplus > 0);
        const { flows, unitFee } = lineByLine(community, netKwh);
        const tradedKwh = netKwh.map(() => 0);
        for (const { producer, consumer, kwh, unitFeeCt } of tradesAt(chunk, 0)) {
          tradedKwh[producer] -= kwh;
          tradedKwh[consumer] += kwh;
          expect(unitFeeCt).toBeCloseTo(unitFee(producer, consumer), 10);
        }
        const matchedFlow = flows(
          netKwh.map((kwh) => (kwh * Math.min(demand, surplus)) / (kwh > 0 ? demand : surplus)),
        );
        expect(flows(tradedKwh)).toEqual(matchedFlow.map((kwh) => expect.closeTo(kwh, 9)));
      }),
    ));

  test('cutting a cable in two changes no pair’s fee', () =>
    fc.assert(
      fc.property(
        seeds,
        counterflow,
        fc.nat(),
        fc.integer({ min: 1, max: 9 }),
        (seed, counterflow, pick, tenths) => {
          const community = randomCommunity(seed, { counterflow }, { intervals: 1 });
          const { branches } = community.grid;
          const cable = branches[pick % branches.length];
          const halves = [
            { ...cable, to: 'joint', lengthM: (cable.lengthM * tenths) / 10 },
            { ...cable, id: 'rest', from: 'joint', lengthM: (cable.lengthM * (10 - tenths)) / 10 },
          ];
          const [whole, cut] = [
            community.grid,
            gridOf(branches.flatMap((branch) => (branch === cable ? halves : branch))),
          ].map((grid) => {
            const { market, window } = prepare({ ...community, grid });
            const loads = groupLoads(market.feeder, market.sites, window({ first: 0, count: 1 }).netKwh);
            return [...unitFeesCt(market.feeder, loads, counterflow, market.sites, market.sites)];
          });
          expect(cut).toEqual(whole.map((feeCt) => expect.closeTo(feeCt, 10)));
        },
      ),
    ));

  test('the solver’s objective equals the line-by-line sum', () =>
    fc.assert(
      fc.property(seeds, counterflow, (seed, counterflow) => {
        const community = randomCommunity(
          seed,
          { rho: 45, alpha: 100, counterflow },
          { customers: 24, intervals: 1 },
        );
        const settlement = prepare(community);
        const window = settlement.window({ first: 0, count: 1 });
        const interval = Interval.pose(settlement.market, window, 0, 45);
        fc.pre(Boolean(interval?.problem));
        const { problem, participants } = interval;
        const { pairs, objective } = search(problem, { seed, budget: { effort: 1 } });

        const { flows, weights, unitFee } = lineByLine(community, window.netKwh);
        const residualKwh = community.customers.map(() => 0);
        participants.forEach(({ members }, at) => (residualKwh[members[0]] = problem.demandKwh[at]));
        const feesCt = sum(pairs, (pair) => {
          const ends = [
            Math.floor(pair / problem.consumerCount),
            problem.producerCount + (pair % problem.consumerCount),
          ];
          const kwh = Math.min(...ends.map((end) => Math.abs(problem.demandKwh[end])));
          const [producer, consumer] = ends.map((end) => participants[end].members[0]);
          residualKwh[producer] += kwh;
          residualKwh[consumer] -= kwh;
          return kwh * 45 * unitFee(producer, consumer);
        });
        expect(objective).toBeCloseTo(
          100 * sum(flows(residualKwh), (kwh, line) => weights[line] * kwh ** 2) + feesCt,
          7,
        );
      }),
    ));
});
