import { expect, test } from 'vitest';
import { checkGrid } from '../../core/grid/checks.ts';
import { buildNetwork } from '../../core/grid/network.ts';
import { EXAMPLES, loadExample } from './examples.ts';
import { publishedInstance } from './instances.ts';

const sum = (values) => values.reduce((total, value) => total + value, 0);

test.for(EXAMPLES)('$id is ready to settle', async ({ id }) => {
  const { grid, customers, meters } = await loadExample(id);
  const network = buildNetwork(grid);
  expect(checkGrid(grid)).toEqual([]);
  expect(grid.buses.filter((bus) => !bus.position)).toEqual([]);
  expect(customers.filter(({ busId }) => network.nodeOf(busId) === undefined)).toEqual([]);
  expect(customers.flatMap(({ meterIds }) => meterIds)).toEqual(meters.map((meter) => meter.id));
});

test('the village has a year of quarter hours, and is as its description says', async () => {
  const { customers, meters } = await loadExample();
  expect(customers).toHaveLength(23);
  expect(meters.filter((meter) => sum(meter.exportKwh) > 0)).toHaveLength(8);
  expect(meters[0]).toMatchObject({ kind: 'gross', count: 365 * 96, intervalMinutes: 15 });
  expect(sum(meters[0].importKwh)).toBeCloseTo(26_000, -1);
});

test("case14 is the benchmark's first instance", async () => {
  const { grid, meters } = await loadExample('case14');
  const instance = publishedInstance('case14', 0);
  expect(meters.map((meter) => meter.importKwh[0] - meter.exportKwh[0])).toEqual(instance.demandKwh);
  expect(buildNetwork(grid).branches.map(({ lengthM, ratingKw }) => [lengthM, ratingKw])).toEqual(
    instance.lines.map(([, , lengthM]) => [lengthM, expect.closeTo(6, 12)]),
  );
});

test('an unknown example is refused', async () => {
  await expect(loadExample('../fonts')).rejects.toThrow(/There is no example/);
});
