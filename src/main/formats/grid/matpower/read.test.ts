import { expect, test } from 'vitest';
import { flowsKw, gridFixtureText, near, readAs } from '../../../../../test/support/grid-files.ts';

const ring = gridFixtureText('ring.m');

test("a case's own conversions are applied", async () => {
  const imported = await readAs('ring.m', ring);
  // In a ring of 1, 2 and 1 ohms, three quarters of 400 kW and of 100 kW each take the direct way.
  expect(flowsKw(imported)).toEqual(near([275, -125, -25]));
  expect(imported.grid.buses.map(({ name }) => name)).toEqual(['Source', "Baker's; 50%", 'Mill']);
  expect(imported.grid.branches.map(({ xOhm }) => xOhm)).toEqual(near([1, 2, 1]));
  expect(imported.grid.branches.map(({ ratingKva }) => ratingKva)).toEqual([2000, 2000, null]);
});

test('a power factor is worked out', async () => {
  const scaled = `${ring}pf = 0.6; mpc.bus(:, PD) = mpc.bus(:, PD) * sin(acos(pf)) * 2^-1;\n`;
  expect((await readAs('ring.m', scaled)).loads[0].kw).toBeCloseTo(160, 9);
});

test.for([
  "system('touch x');",
  'mpc = scale_load(2, mpc);',
  'if fixed, mpc.bus(2, PD) = 0; end',
  'for k = 1:3',
  'mpc.bus(:, PD) = mpc.bus(:, PD) * rand(1);',
  'mpc.branch(2, :) = [];',
  'mpc.bus(9, PD) = 1;',
])('%s is refused, with its row', async (statement) => {
  await expect(readAs('ring.m', ring + statement)).rejects.toThrow(/ring\.m, row 22: .* is program code/);
});

test.for([
  ['400\t50', '400', /row 7: This row of mpc\.bus has 12 values/],
  ['4/2', 'two', /row 13: "two" in mpc\.branch is not a number/],
  ['\t7\t1\t0.1', '\t8\t1\t0.1', /mpc\.branch, row 14: "8" in "F_BUS" is not a bus/],
  [/\n\];\nmpc.gen[^]*/, '', /row 5: The brackets do not match/],
])('%s changed to "%s" is refused', async ([before, after, message]) => {
  await expect(readAs('ring.m', ring.replace(before, after))).rejects.toThrow(message);
});
