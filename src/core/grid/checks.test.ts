import { describe, expect, test } from 'vitest';
import { gridOf, line, transformer } from '../../../test/support/grids.ts';
import { findCable } from './catalogue.ts';
import { checkGrid } from './checks.ts';
import { findBus } from './find-bus.ts';
import { buildNetwork } from './network.ts';
import { withDefaultRatings } from './ratings.ts';

const unrated = { maxCurrentA: null };

describe('checkGrid', () => {
  test('finds nothing in a sound grid', () => {
    expect(checkGrid(gridOf([line('a', 'b'), line('b', 'c'), line('c', 'a')]))).toEqual([]);
  });

  test('asks for a rating only where power flows', () => {
    expect(checkGrid(gridOf([line('a', 'b', 9, unrated), line('x', 'y', 9, unrated)]))).toMatchObject([
      { severity: 'error', branchIds: ['a-b'], message: expect.stringContaining('Line "a-b" has no rating') },
      { severity: 'warning', busIds: ['x', 'y'] },
    ]);
  });

  test('finds repeated ids, loose ends and a missing connection', () => {
    const grid = gridOf([line('a', 'b'), line('a', 'b'), line('b', 'c')]);
    expect(checkGrid({ ...grid, buses: grid.buses.slice(0, 2), connection: null })).toMatchObject([
      { severity: 'error', branchIds: ['a-b'] },
      { severity: 'error', branchIds: ['b-c'] },
      { severity: 'error', message: expect.stringContaining('no grid connection') },
    ]);
  });

  test('doubts a line across voltages, and one that is kilometres long', () => {
    const grid = gridOf([line('a', 'b'), line('b', 'c', 80_000)]);
    grid.buses[0].voltageKv = 20;
    expect(checkGrid(grid).map(({ branchIds }) => branchIds)).toEqual([['a-b'], ['b-c']]);
  });
});

test('a bus is found by name before index, and never by a name that two share', () => {
  const grid = gridOf([line('0', '1'), line('2', '3')]);
  ['1', 'Old  Mill', 'Twin', 'Twin'].forEach((name, at) => (grid.buses[at].name = name));
  expect(['1', 'old mill', '3'].map((reference) => findBus(grid, reference).id)).toEqual(['0', '1', '3']);
  expect(() => findBus(grid, 'Twin')).toThrow(/2 buses are called "Twin"/);
  expect(() => findBus(grid, '9')).toThrow(/no bus "9"/);
});

test('cables are found however they are spelt, but not by a near miss', () => {
  for (const name of ['nayy-j 4×150 mm²', 'NAYY 4x150SE 0.6/1kV'])
    expect(findCable(name)?.maxCurrentA).toBe(270);
  expect(findCable('NYY 4x150')).toBeUndefined();
});

test('default ratings change no flow and no given rating', () => {
  const grid = gridOf([
    transformer('a', 'b', { ratingKva: null }),
    line('b', 'c', 50, unrated),
    line('c', 'a'),
  ]);
  const [before, after] = [grid, withDefaultRatings(grid, { lineCurrentA: 100, otherKva: 250 })].map(
    buildNetwork,
  );
  expect(after.branches.map(({ ratingKw }) => Math.round(ratingKw))).toEqual([250, 69, 187]);
  expect([...after.shiftFactors(1)]).toEqual(
    [...before.shiftFactors(1)].map((share) => expect.closeTo(share, 12)),
  );
});
