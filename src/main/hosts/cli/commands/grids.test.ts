import { existsSync, linkSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli } from '../../../../../test/support/cli.ts';
import { fixture, scratch } from '../../../../../test/support/files.ts';

test('convert writes a net and its customers, and flow reads the net', async () => {
  const [net, customers] = ['net.json', 'customers.csv'].map((name) => join(scratch(), name));
  await runCli(['convert', fixture('grids/routes.geojson'), '--out', net, '--customers-out', customers]);
  expect(readFileSync(customers, 'utf8')).toBe('\ufeffmeter,bus,name\nMühle,Mühle,Mühle\nBarn,Barn,Barn\n');
  const { status, stdout } = await runCli(['flow', net, '--json']);
  const { branches, connection } = JSON.parse(stdout);
  expect([status, connection.pMw]).toEqual([0, -0.007]);
  expect(branches[0]).toMatchObject({
    element: 'line',
    index: 0,
    name: 'High Street',
    fromBus: 0,
    toBus: 1,
    pFromMw: -0.007,
  });
});

test('a bad grid ends with status 2, its place and cause, and no file', async () => {
  const folder = scratch({ 'bad.csv': 'from,to,length_m\na,b,far\n' });
  const out = join(folder, 'out.json');
  expect(await runCli(['convert', join(folder, 'bad.csv'), '--out', out])).toEqual({
    status: 2,
    stdout: '',
    stderr: 'error: bad.csv, row 2: "far" in column "length_m" is not a number.\n',
  });
  expect(existsSync(out)).toBe(false);
});

test('convert does not write into an earlier customer file, where a crash would leave half of one', async () => {
  const folder = scratch({ 'customers.csv': 'earlier' });
  const [net, customers, earlier] = ['net.json', 'customers.csv', 'link'].map((name) => join(folder, name));
  linkSync(customers, earlier);
  await runCli(['convert', fixture('grids/routes.geojson'), '--out', net, '--customers-out', customers]);
  expect(readFileSync(customers, 'utf8')).toContain('Barn');
  expect(readFileSync(earlier, 'utf8')).toBe('earlier');
});
