import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { runCli } from './support/cli.ts';
import { fixture, hasShared, scratch, shared } from './support/files.ts';

const NAMES = ['grid.csv', 'meters.csv', 'customers.csv', 'settings.json'];
const ONE_CABLE = Object.fromEntries(
  NAMES.map((name) => [name, readFileSync(fixture('cases/one-cable', name), 'utf8')]),
);
const FILES = NAMES.flatMap((name) => [`--${name.split('.')[0]}`, name]);

const settle = (cwd, ...args) => runCli(['settle', '--out', 'out', ...args], { cwd });
const summaryIn = (folder) => JSON.parse(readFileSync(join(folder, 'out/summary.json'), 'utf8'));
const runsIn = async (cwd) =>
  JSON.parse((await runCli(['runs', 'p.fairfeeder', '--json'], { cwd })).stdout).runs;

test('settle writes the summary, the table and the statements, and runs lists what it saved', async () => {
  const folder = scratch(ONE_CABLE);
  const { status, stdout } = await settle(
    folder,
    ...FILES,
    '--project',
    'p.fairfeeder',
    '--json',
    '--compare',
  );
  expect(status).toBe(0);
  const summary = summaryIn(folder);
  expect(JSON.parse(stdout)).toEqual(summary);
  // A pays 38 for 2 kWh from B, a fee of 7.32, and 60 to the grid. B gets 38, and pays 7.32 and 15.
  expect(
    summary.customers.map(({ id, ownUseKwh, statement }) => [id, ownUseKwh, statement.totalCents]),
  ).toEqual([
    ['A', null, 105],
    ['B', null, -16],
  ]);
  for (const { statement } of summary.customers)
    expect(readFileSync(join(folder, 'out', statement.file), 'latin1')).toMatch(/^%PDF/);
  expect(Object.keys(summary.comparisons)).toEqual(['flat', 'tracing', 'distance', 'staticKey']);
  expect(readdirSync(join(folder, 'out')).sort()).toEqual(['customers.csv', 'statements', 'summary.json']);

  writeFileSync(join(folder, 'dearer.json'), '{ "rho": 90 }');
  await settle(folder, '--project', 'p.fairfeeder', '--settings', 'dearer.json', '--no-pdf');
  expect(await runsIn(folder)).toMatchObject([
    {
      id: 1,
      rho: 45,
      sharedKwh: 2,
      gridFeesCt: expect.closeTo(14.637049078, 6),
      recovery: expect.closeTo(0.487901636, 6),
    },
    { id: 2, rho: 90, gridFeesCt: expect.closeTo(2 * 14.637049078, 6) },
  ]);
  expect(summaryIn(folder).findings).toContainEqual(
    expect.objectContaining({ message: expect.stringMatching(/not from this run/) }),
  );
});

describe('bad input names file, place and cause, and leaves the project as it was', () => {
  let saved;
  const project = async () => {
    const folder = scratch(ONE_CABLE);
    await settle(folder, ...FILES, '--project', 'p.fairfeeder', '--no-pdf');
    return readFileSync(join(folder, 'p.fairfeeder'));
  };
  const island = {
    'grid.csv': `${ONE_CABLE['grid.csv']}L3,B8,B9,10,0.083,142\n`,
    'customers.csv': 'meter,bus\nA,B1\nB,B9\n',
  };

  test.each([
    ['an unknown bus', { 'customers.csv': 'meter,bus\nA,B1\nB,B7\n' }, /customers.csv, row 3: .*B7/],
    ['an island', island, /customers.csv, row 3: .*island/],
    [
      'a meter with no customer',
      { 'customers.csv': 'meter,bus\nA,B1\n' },
      /customers.csv: Meter "B" belongs to no customer/,
    ],
    ['no grid connection', {}, /grid.csv, grid connection: .*B7/, ['--connection', 'B7']],
    [
      'a branch with no rating',
      { 'grid.csv': ONE_CABLE['grid.csv'].replace('200,0.083,142', '200,0.083,') },
      /grid.csv.*(L2|row 3).*(rating|max_current_a)/,
    ],
    [
      'readings that do not overlap',
      { 'meters.csv': ONE_CABLE['meters.csv'].replaceAll('B,2025-06', 'B,2025-07') },
      /meters.csv: .*do not overlap in time: "A" from 2025-06-02.*"B" from 2025-07-02/,
    ],
    [
      'prices out of order',
      { 'settings.json': '{ "sellCt": 31 }' },
      /settings.json, setting sellCt: The prices are out of order/,
    ],
    [
      'a target out of reach',
      { 'settings.json': '{ "feeCapCt": 3 }' },
      /settings.json, setting recoveryTarget: .*highest recovery is 20%.*cap of 3 ct/,
    ],
    [
      'a misspelt setting',
      { 'settings.json': '{\n "rho": 1,\n "toppUp": false }' },
      /settings.json, row 3: "toppUp" is not a setting/,
    ],
    [
      'a bare word in the settings',
      { 'settings.json': '{\n "rho": 1,\n "preset": paper\n}' },
      /settings.json, row 3: This is not valid JSON: Unexpected token 'p'.\n/,
    ],
    [
      'prices in euros',
      { 'settings.json': '{ "buyCt": 0.3, "sellCt": 0.08 }' },
      /warning: settings.json, setting buyCt: .*in cents.*\nerror: .*out of reach/,
    ],
    [
      'results that would replace an input',
      {},
      /customers.csv: The results would replace this input/,
      ['--out', '.'],
    ],
    [
      'a period with no readings',
      {},
      /meters.csv: There are no readings in the chosen period/,
      ['--from', '2026-01-01'],
    ],
  ])('%s', async (_, changes, message, args = []) => {
    saved ??= await project();
    const folder = scratch({ ...ONE_CABLE, ...changes, 'p.fairfeeder': saved });
    const { status, stdout, stderr } = await settle(folder, ...FILES, '--project', 'p.fairfeeder', ...args);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect([status, stdout]).toEqual([2, '']);
    expect(readFileSync(join(folder, 'p.fairfeeder')).equals(saved)).toBe(true);
    expect(readdirSync(folder).sort()).toEqual([...NAMES, 'p.fairfeeder'].sort());
  });

  test('and makes no new one', async () => {
    const folder = scratch({ ...ONE_CABLE, 'settings.json': '{ "feeCapCt": 3 }' });
    expect((await settle(folder, ...FILES, '--project', 'p.fairfeeder')).status).toBe(2);
    expect(existsSync(join(folder, 'p.fairfeeder'))).toBe(false);
  });
});

test.each([
  [['settle', '--example']],
  [['settle', '--out', 'out']],
  [['settle', '--example', '--grid', 'g', '--out', 'out']],
  [['settle', '--example', '--workers', '0', '--out', 'out']],
  [['runs', 'none.fairfeeder']],
])('the faulty call %j ends with status 2', async (args) => {
  expect(await runCli(args, { cwd: scratch() })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^error: /),
  });
});

describe.skipIf(!hasShared)('real inputs', () => {
  const homes = [
    '--grid',
    shared('grids/pandapower/kerber_dorfnetz.json'),
    '--meters',
    shared('meters/us-17-solar-homes.csv'),
    '--customers',
    shared('cases/real-homes/customers.csv'),
  ];

  test.each([
    ['the SimBench year', ['--grid', shared('grids/simbench/1-LV-rural1--0-no_sw')], 35_136, 64_992.919],
    ['17 solar homes', homes, 672, 1254.823],
  ])(
    '%s: all is shared, recovery is 0.8, nobody loses, whatever the workers',
    async (_, args, intervals, shareableKwh) => {
      const [two, one] = [scratch(), scratch()];
      await settle(two, ...args, '--workers', '2');
      const summary = summaryIn(two);
      expect(summary).toMatchObject({
        intervals,
        shareableKwh: expect.closeTo(shareableKwh, 3),
        sharedKwh: expect.closeTo(shareableKwh, 3),
        recovery: expect.closeTo(0.8, 9),
      });
      expect(readdirSync(join(two, 'out/statements'))).toHaveLength(17);
      for (const { totalCt, withoutCommunityCt } of summary.customers)
        expect(totalCt).toBeLessThanOrEqual(withoutCommunityCt + 1e-6);
      await settle(one, ...args, '--workers', '1', '--no-pdf');
      expect(summaryIn(one).customers).toEqual(
        summary.customers.map((customer) => ({
          ...customer,
          statement: { ...customer.statement, file: null },
        })),
      );
    },
  );
});
