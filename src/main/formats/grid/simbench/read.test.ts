import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { fixture, scratch } from '../../../../../test/support/files.ts';
import { flowsKw, gridFixtureText, near, readAs } from '../../../../../test/support/grid-files.ts';
import { readGridFile } from '../index.ts';

const folder = fixture('grids/simbench');
const files = Object.fromEntries(
  readdirSync(folder).map((name) => [name, gridFixtureText(`simbench/${name}`)]),
);
const changed = (change) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => change(name, text)));

test('switches are followed, and profiles cross the change of clocks', async () => {
  const imported = await readGridFile(folder);
  expect(flowsKw(imported)).toEqual(near([4, 0, -6]));
  expect(imported.grid.branches[2].xPercent).toBeCloseTo(4, 12);
  expect(imported.customers).toMatchObject([
    { id: 'House', busId: 'B', meterIds: ['House'] },
    { id: 'Roof' },
  ]);
  const [house, roof] = imported.meters;
  expect(house).toMatchObject({
    startMs: Date.parse('2016-03-27T00:30Z'),
    intervalMinutes: 15,
    kind: 'gross',
  });
  expect([...house.importKwh, ...roof.exportKwh]).toEqual(near([0.5, 0.25, 1, 0, 0.25, 0.5]));
});

test('profiles can be skipped', async () => {
  const imported = await readGridFile(folder, { profiles: false });
  expect([imported.hasProfiles, imported.meters]).toEqual([true, undefined]);
});

test('a ZIP, one of its files, all of them, and a copy saved by a spreadsheet give the same', async () => {
  const essence = ({ grid, meters }) => ({ grid, meters });
  const expected = essence(await readGridFile(folder));
  const zip = zipSync(changed((name, text) => [`download/${name}`, Buffer.from(text)]));
  const resaved = changed((name, text) => [
    name.toLowerCase(),
    Buffer.from(`\ufeffSimBench\r\n\r\n${text.replace(/(?<=;\d+)\./g, ',')}`, 'utf16le'),
  ]);
  for (const read of [
    readAs('download.zip', zip),
    readGridFile(join(folder, 'Line.csv')),
    readGridFile(Object.keys(files).map((name) => join(folder, name))),
    readGridFile(scratch(resaved)),
  ]) {
    expect(essence(await read)).toEqual(expected);
  }
});

test.for([
  ['LoadProfile.csv', '03:00', '03:15', /LoadProfile\.csv, row 4: .* row missing or repeated/],
  ['LoadProfile.csv', '0.25', 'NULL', /row 3: "NULL" in column "H0_pload" is not a number/],
  ['RESProfile.csv', /.*03:00.*/, '', /RESProfile\.csv: .* same time as LoadProfile\.csv/],
  ['Load.csv', 'H0', 'G7', /Load\.csv, row 2: "G7" .* is not in LoadProfile\.csv/],
  ['Line.csv', 'cable', 'rope', /Line\.csv, row 2: "rope" .* is not in LineType\.csv/],
])('%s with %s changed is refused', async ([name, before, after, message]) => {
  await expect(
    readGridFile(scratch({ ...files, [name]: files[name].replace(before, after) })),
  ).rejects.toThrow(message);
});

test('Line.csv alone is not taken for a table of lines in metres', async () => {
  await expect(readAs('Line.csv', files['Line.csv'])).rejects.toThrow(/Node\.csv is missing/);
});
