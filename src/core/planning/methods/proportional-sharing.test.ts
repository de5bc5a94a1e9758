import { expect, test } from 'vitest';
import { traceMixes } from './proportional-sharing.ts';

const flowsOf = (rows: number[][]) => rows.map(([from, to, kwh]) => ({ from, to, kwh }));

test('mixes at each junction of a mesh', () => {
  // Node 1 passes on 2 kWh from the first source with 6 of its own. Node 2 gets 4 of that, and 4 straight from the first.
  const flows = flowsOf([
    [2, 3, 1],
    [1, 2, 4],
    [0, 2, 4],
    [0, 1, 2],
  ]);
  const mixes = traceMixes(5, flows, [
    { node: 0, kwh: 6 },
    { node: 1, kwh: 6 },
  ]);
  expect(Array.from(mixes, (mix) => mix && [...mix])).toEqual([
    [1, 0],
    [0.25, 0.75],
    [0.625, 0.375],
    [0.625, 0.375],
    undefined,
  ]);
});

test('takes off flow that runs in a circle', () => {
  const flows = flowsOf([
    [0, 1, 3],
    [1, 2, 4],
    [2, 0, 1],
  ]);
  const mixes = traceMixes(3, flows, [
    { node: 0, kwh: 2 },
    { node: 1, kwh: 2 },
  ]);
  expect(mixes.map((mix) => [...mix])).toEqual([
    [1, 0],
    [0.5, 0.5],
    [0.5, 0.5],
  ]);
});
