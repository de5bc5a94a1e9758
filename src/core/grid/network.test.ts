import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { gridOf, line, transformer, closedSwitch } from '../../../test/support/grids.ts';
import { buildNetwork } from './network.ts';

function factors(grid, busId) {
  const network = buildNetwork(grid);
  return [...network.shiftFactors(network.nodeOf(busId))];
}
const near = (values) => values.map((value) => expect.closeTo(value, 10));

describe('shift factors', () => {
  test('are exactly 0 or ±1 on a tree', () => {
    expect(factors(gridOf([line('a', 'b', 7), line('c', 'b', 13), line('b', 'd', 1)]), 'c')).toEqual([
      -1, 1, 0,
    ]);
  });

  test('divide against the reactances in a ring', () => {
    const grid = gridOf([line('a', 'b', 100), line('b', 'c', 200), line('c', 'a', 100)]);
    expect(factors(grid, 'b')).toEqual(near([-0.75, 0.25, 0.25]));
  });

  test('count parallel cables in reactance and rating', () => {
    const grid = gridOf([line('a', 'b', 100, { parallel: 3, maxCurrentA: 100 }), line('b', 'a', 100)]);
    expect(factors(grid, 'b')).toEqual(near([-0.75, 0.25]));
    expect(buildNetwork(grid).branches[0].ratingKw).toBeCloseTo(207.846, 3);
  });

  test('send all of a loop through a branch with no reactance', () => {
    const grid = gridOf([line('a', 'b', 100), line('b', 'c', 0), line('c', 'a', 300), line('c', 'b', 50)]);
    expect(factors(grid, 'b')).toEqual(near([-0.75, 0.25, 0.25, 0]));
  });

  test('survive a capacitor that cancels its line', () => {
    const capacitor = line('b', 'c', 100, { xOhmPerKm: -0.08 });
    const grid = gridOf([line('a', 'b', 100), capacitor, line('c', 'd', 100), line('d', 'a', 300)]);
    expect(factors(grid, 'd')).toEqual(near([-0.75, -0.75, -0.75, 0.25]));
  });

  test('are refused where a whole loop cancels', () => {
    const grid = gridOf([line('a', 'b', 100), line('b', 'a', 100, { xOhmPerKm: -0.08 })]);
    expect(() => buildNetwork(grid)).toThrow(/cancel around a loop/);
  });
});

test('closed switches merge buses, and islands have no node', () => {
  const open = { ...closedSwitch('c', 'd'), closed: false };
  const network = buildNetwork(gridOf([line('a', 'b'), closedSwitch('b', 'c'), open, line('d', 'e')]));
  expect(network.nodeOf('b')).toBe(network.nodeOf('c'));
  expect(network.nodeOf('d')).toBeUndefined();
  expect(network.branches.map((branch) => branch.id)).toEqual(['a-b']);
});

test('unequal phase shifts drive a flow around their loop', () => {
  // Each takes 400 kVA / 4% = 10,000 kW per radian, so 1° across both drives 87.27 kW.
  const grid = gridOf([
    transformer('a', 'b', { shiftDegrees: 150 }),
    transformer('a', 'b', { id: 'x', shiftDegrees: 151 }),
  ]);
  const circulating = (5000 * Math.PI) / 180;
  expect([...buildNetwork(grid).flowsKw([0, -10])]).toEqual(near([5 + circulating, 5 - circulating]));
});

test("flows obey both of Kirchhoff's laws on random grids", () => {
  const length = fc.integer({ min: 0, max: 300 });
  const edges = fc.array(fc.tuple(fc.nat(), fc.nat(), length), { maxLength: 8 });
  const tree = fc.array(fc.tuple(fc.nat(), length, fc.integer({ min: -50, max: 50 })), {
    minLength: 1,
    maxLength: 25,
  });
  fc.assert(
    fc.property(tree, edges, (tree, ties) => {
      const count = tree.length + 1;
      const lines = [
        ...tree.map(([parent, lengthM], i) => line(`${parent % (i + 1)}`, `${i + 1}`, lengthM)),
        ...ties.map(([a, b, lengthM], i) =>
          line(`${a % count}`, `${b % count}`, lengthM, { id: `tie ${i}` }),
        ),
      ];
      const network = buildNetwork(gridOf(lines));
      const left = new Float64Array(count);
      tree.forEach(([, , kw], i) => (left[network.nodeOf(`${i + 1}`)] = kw));
      const flows = network.flowsKw(left);
      const angles = [0];
      lines.forEach(({ from, to, lengthM }, i) => {
        left[network.nodeOf(from)] -= flows[i];
        left[network.nodeOf(to)] += flows[i];
        angles[to] ??= angles[from] - flows[i] * lengthM;
        expect(angles[from] - angles[to]).toBeCloseTo(flows[i] * lengthM, 6);
      });
      for (const kw of left.slice(1)) expect(kw).toBeCloseTo(0, 8);
    }),
    { numRuns: 300 },
  );
});

test('a ring of 20,000 buses is solved', () => {
  const lines = Array.from({ length: 20_000 }, (_, i) => line(`${i}`, `${(i + 1) % 20_000}`));
  expect(factors(gridOf(lines), '5000')[0]).toBeCloseTo(-0.75, 9);
});
