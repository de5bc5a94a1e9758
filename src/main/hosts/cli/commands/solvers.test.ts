import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { runCli } from '../../../../../test/support/cli.ts';
import { startStandIn } from '../../../../../test/support/dwave/stand-in.ts';
import { scratch } from '../../../../../test/support/files.ts';
import { publishedInstance } from '../../../formats/instances.ts';

// By enumeration, from the source of the instances.
const OPTIMUM = {
  objective: expect.closeTo(46.424283791, 8),
  pairs: [
    [0, 5],
    [1, 7],
    [4, 2],
    [8, 3],
    [8, 6],
  ],
};

async function json(command, options = {}) {
  const { status, stdout, stderr } = await runCli([...command.split(' '), '--json'], options);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

it('solves an instance file, with a proof', async () => {
  const cwd = scratch({ 'i.json': JSON.stringify(publishedInstance('case9', 0)) });
  expect(await json('solve i.json --solver exact --time-limit 60 --seed -3', { cwd })).toEqual({
    ...OPTIMUM,
    lowerBound: OPTIMUM.objective,
    gap: 0,
    optimal: true,
    seconds: expect.any(Number),
  });
});

it('exports an instance and scores a solution to it', async () => {
  const cwd = scratch();
  await runCli(['export', 'case9-00', '--format', 'lp', '--out', 'a.lp'], { cwd });
  const names = readFileSync(join(cwd, 'a.lp'), 'utf8').split('Binaries')[1].match(/x_\w+/g);
  expect(names.slice(0, 6)).toEqual(['x_0_to_2', 'x_0_to_3', 'x_0_to_5', 'x_0_to_6', 'x_0_to_7', 'x_1_to_2']);
  writeFileSync(join(cwd, 'a.sol'), OPTIMUM.pairs.map(([from, to]) => `x_${from}_to_${to} 1\n`).join(''));
  expect(await json('score case9-00 a.sol', { cwd })).toMatchObject(OPTIMUM);
});

it.each([
  ['solve case9-00 --time-limit 0', 'above 0'],
  ['solve case9-00 --parameter tenure=3', 'no parameter "tenure"'],
  ['export missing.json --out a.lp', 'missing.json: There is no such file'],
  ['bench --families case8', '"case8" is not one of'],
])('refuses "%s"', async (command, message) => {
  const cwd = scratch();
  expect(await runCli(command.split(' '), { cwd })).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
  expect(existsSync(join(cwd, 'a.lp'))).toBe(false);
});

it('runs a benchmark and writes each measurement', async () => {
  const cwd = scratch();
  const report = await json('bench --quick --seeds 2 --families case9 --solvers search,tabu --csv b.csv', {
    cwd,
  });
  expect(report.summaries).toMatchObject([
    { solver: 'search', instances: 2, timeLimitS: 0.005 },
    { solver: 'tabu' },
  ]);
  const rows = readFileSync(join(cwd, 'b.csv'), 'utf8').trim().split('\n');
  expect(rows.map((row) => row.split(',').slice(1, 4).join(' '))).toEqual([
    'instance variables solver',
    'case9-00 20 search',
    'case9-00 20 tabu',
    'case9-01 20 search',
    'case9-01 20 tabu',
  ]);
});

it('sweeps the chain strength at D-Wave only with consent, and skips what does not fit', async () => {
  const leap = await startStandIn();
  onTestFinished(() => leap.close());
  const options = { env: { ...process.env, ...leap.environment, FAIRFEEDER_HOME: scratch() } };
  const sweep =
    'bench --solvers dwave-qpu --sweep chainStrengthFactor=0.3,1 --sweep reads=20 --families case9,case57 --seeds 1';

  expect(await runCli(sweep.split(' '), options)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--yes'),
  });
  expect(leap.submissions()).toHaveLength(0);

  const { measurements, notes } = await json(`${sweep} --yes`, options);
  expect(leap.submissions()).toHaveLength(2);
  expect(measurements).toMatchObject(
    [0.3, 1].map((chainStrengthFactor) => ({
      family: 'case9',
      runs: 20,
      parameters: { chainStrengthFactor },
      brokenChainShare: expect.any(Number),
    })),
  );
  expect(notes).toEqual([expect.stringContaining('skips "case57"')]);
});
