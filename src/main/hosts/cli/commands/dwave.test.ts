import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { startCli } from '../../../../../test/support/cli.ts';
import { filesHolding } from '../../../../../test/support/dwave/secrets.ts';
import { STAND_IN_TOKEN, startStandIn } from '../../../../../test/support/dwave/stand-in.ts';
import { fixture, scratch } from '../../../../../test/support/files.ts';

async function setUp() {
  const leap = await startStandIn();
  onTestFinished(() => leap.close());
  const folder = scratch();
  const start = (args: string[], changes = {}) =>
    startCli(args, { env: { ...process.env, ...leap.environment, FAIRFEEDER_HOME: folder, ...changes } });
  const settings = join(scratch({ 'settings.json': '{"solver": "dwave-qpu"}' }), 'settings.json');
  const inputs = ['grid', 'meters', 'customers'].flatMap((name) => [
    `--${name}`,
    fixture('cases/community', `${name}.csv`),
  ]);
  const settle = [
    'settle',
    ...inputs,
    '--settings',
    settings,
    '--out',
    join(folder, 'out'),
    '--project',
    join(folder, 'p.fairfeeder'),
  ];
  return { leap, folder, start, settle };
}

it('lists the solvers with a token from dwave.conf', async () => {
  const { start } = await setUp();
  const config = join(scratch({ 'dwave.conf': `[mine]\ntoken = ${STAND_IN_TOKEN}` }), 'dwave.conf');
  const { stdout } = await start(['dwave', 'solvers', '--json'], {
    DWAVE_API_TOKEN: '',
    DWAVE_CONFIG_FILE: config,
  }).ended;
  const { tokenSource, solvers } = JSON.parse(stdout);
  expect(tokenSource).toBe('file');
  expect(solvers.map(({ kind }) => kind)).toEqual(['dwave-qpu', 'dwave-qpu', 'dwave-hybrid']);
});

it('says that a token cannot be saved without a keychain', async () => {
  const { start } = await setUp();
  expect(await start(['dwave', 'login']).ended).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no keychain'),
  });
});

it('exits with 2 for a bad token and with 1 for an outage', async () => {
  const { leap, start } = await setUp();
  expect((await start(['dwave', 'solvers'], { DWAVE_API_TOKEN: 'TEST-wrong' }).ended).status).toBe(2);
  leap.mishaps.push({ on: /solvers/, reply: { status: 200, body: 'Sign in to the hotel’s network' } });
  expect((await start(['dwave', 'solvers']).ended).status).toBe(1);
});

it('sends nothing without --yes, and leaves the token in no file or message', async () => {
  const { leap, folder, start, settle } = await setUp();
  const refused = await start(settle).ended;
  expect(refused).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/Jobs: .*Only the coefficients.*--yes/s),
  });
  expect(leap.submissions()).toEqual([]);

  const { status, stdout, stderr } = await start([...settle, '--yes']).ended;
  expect(status).toBe(0);
  expect(leap.jobs).toHaveLength(Number(/Jobs: +(\d+)/.exec(stderr)[1]));
  expect(stdout + stderr).not.toContain(STAND_IN_TOKEN);
  expect(filesHolding(folder, STAND_IN_TOKEN)).toEqual([]);
});

it.skipIf(process.platform === 'win32')('cancels the remote job on Ctrl+C', async () => {
  const { leap, start, settle } = await setUp();
  leap.hold = 'PENDING';
  const { child, ended } = start([...settle, '--yes']);
  await vi.waitUntil(() => leap.jobs.length > 0, { timeout: 60_000 });
  child.kill('SIGINT');
  expect((await ended).stderr).toContain('Cancelled');
  expect(leap.jobs.map(({ status }) => status)).toEqual(['CANCELLED']);
});
