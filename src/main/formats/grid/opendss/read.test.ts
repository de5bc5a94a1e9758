import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { fixture, scratch } from '../../../../../test/support/files.ts';
import { flowsKw, messagesOf, near, readAs } from '../../../../../test/support/grid-files.ts';
import { readGridFile } from '../index.ts';

const START = 'New Circuit.c basekv=0.4\n';
const LINE = 'New Line.a sourcebus b length=1 units=km\n';

test("a meshed circuit gives OpenDSS's flows", async () => {
  const imported = await readGridFile(fixture('grids/opendss'));
  // As OpenDSSDirect.py 0.9.4 solves it.
  expect(flowsKw(imported)).toEqual(
    near([-2.25, 52.46, -37.51, -28.51, 0.0, 3.0, 29.97, 26.26, -42.71, 6.0], 1),
  );
  const voltages = Object.fromEntries(imported.grid.buses.map(({ id, voltageKv }) => [id, voltageKv]));
  expect(voltages).toMatchObject({ sourcebus: 20, f: 0.4, h: expect.closeTo(0.208, 3) });
  expect(imported.grid.branches.find(({ name }) => name === 'Spur')).toMatchObject({
    lengthM: 30,
    maxCurrentA: 30,
  });
});

test('defaults and unknown commands are named', async () => {
  expect(messagesOf(await readAs('a.dss', `${START}New Line.a sourcebus b\nDOScmd dir\n`))).toMatch(
    /commands are ignored: "DOScmd"[^]*thousands of feet[^]*400 A is assumed/,
  );
});

test('a reference may differ in letter case, and may go up within the folder', async () => {
  const files = {
    'Master.dss': `${START}Redirect SUB\\a.DSS`,
    'sub/a.dss': 'Redirect ../b.dss',
    'b.dss': LINE,
  };
  expect((await readGridFile(join(scratch(files), 'Master.dss'))).grid.branches).toHaveLength(1);
  const zip = zipSync(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`feeder/${name}`, Buffer.from(text)])),
  );
  expect((await readAs('feeder.zip', zip)).grid.branches).toHaveLength(1);
});

test.for(['../outside.dss', '..\\outside.dss', 'ABSOLUTE', 'C:\\outside.dss', 'link.dss', 'up/outside.dss'])(
  'a reference to %s is refused',
  async (reference) => {
    const other = scratch({ 'outside.dss': LINE });
    const master = `${START}Redirect "${reference.replace('ABSOLUTE', join(other, 'outside.dss'))}"`;
    const folder = scratch({ 'outside.dss': LINE, 'grid/Master.dss': master });
    symlinkSync(join(folder, 'outside.dss'), join(folder, 'grid/link.dss'));
    symlinkSync(folder, join(folder, 'grid/up'));
    await expect(readGridFile(join(folder, 'grid/Master.dss'))).rejects.toThrow(
      /Master\.dss, row 2: .* outside the grid's own folder/,
    );
  },
);

test.for([
  ['Redirect a.dss', /refers back to itself/],
  ['Redirect gone.dss', /row 2: "gone.dss" is missing/],
  ['New Line.a sourcebus b linecode=x', /row 2: "linecode=x" is not defined/],
  ['New Line.a sourcebus b length=far', /row 2: "length=far" is not a number/],
  ['New Line.a sourcebus', /row 2: "line.a" lacks a bus/],
  [`${LINE}${'~ like=a\n'.repeat(40)}`, /limit of 2,000 settings/],
])('%s is refused', async ([script, message]) => {
  await expect(readAs('a.dss', START + script)).rejects.toThrow(message);
});
