import { expect, test } from 'vitest';
import { gridFixtureText, messagesOf, readAs } from '../../../../test/support/grid-files.ts';

const clean = gridFixtureText('lines.csv');

test('lines take their own figures, or those of their cable type', async () => {
  const { grid, findings } = await readAs('lines.csv', clean);
  expect(findings).toEqual([]);
  expect(grid.connection).toBe('Station');
  expect(grid.buses.map(({ id }) => id)).toEqual(['Station', 'Brücke', 'Mühle', '007']);
  expect(grid.branches.map((line) => [line.lengthM, line.xOhmPerKm, line.maxCurrentA])).toEqual([
    [120.5, 0.08, 270],
    [1250, 0.083, 142],
    [75.25, 0.083, 142],
    [40, 0.29, 350],
  ]);
});

test.for([
  ['UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le')],
  ['a legacy code page', Buffer.from(clean, 'latin1')],
  ['semicolons and decimal commas', clean.replaceAll(',', ';').replaceAll('.', ',')],
  ['a title and blank rows', `Cables of the village\n\n${clean.replaceAll('\n', '\r\n\r\n')}`],
  ['German headers', clean.replace(/.*/, 'Nr,Von,Nach,Länge [m],Kabeltyp,X (Ω/km),Nennstrom (A)')],
])('a table with %s gives the same grid', async ([, content]) => {
  expect((await readAs('saved.csv', content)).grid).toEqual((await readAs('lines.csv', clean)).grid);
});

test('units follow the headers, and what is assumed or ignored is said', async () => {
  const inKm = await readAs('a.csv', 'from,to,length_km,max_i_ka,owner\na,b,0.25,0.1,x\na,b,1,0.1,x\n');
  expect(inKm.grid.branches).toMatchObject([
    { id: 'a–b', lengthM: 250, maxCurrentA: 100 },
    { id: 'a–b (2)' },
  ]);
  expect(messagesOf(inKm)).toMatch(/0\.08 Ω\/km is assumed[^]*columns are ignored: "owner"/);
  expect(messagesOf(await readAs('a.csv', 'from,to,length\na,b,5\nB,c,5\n'))).toMatch(
    /taken as metres[^]*"b" and "B"/,
  );
});

test('voltages spread along lines and stop at transformers', async () => {
  const table = 'kind,from,to,length_m,cable\nline,x,a,9,\ntransformer,a,b,,0.4 MVA 20/0.4 kV\n,b,c,5,\n';
  const { grid } = await readAs('a.csv', table);
  expect(grid.buses.map((bus) => bus.voltageKv)).toEqual([20, 20, 0.4, 0.4]);
  expect(grid.branches[1]).toMatchObject({ ratingKva: 400, shiftDegrees: 150 });
});

test('the connection can be named', async () => {
  expect((await readAs('a.csv', clean, { connection: 'mühle' })).grid.connection).toBe('Mühle');
  await expect(readAs('a.csv', clean, { connection: 'Mill' })).rejects.toThrow(
    /a\.csv, grid connection: .* no bus "Mill"/,
  );
});

test.for([
  ['NAYY 4x50 SE', 'Garden hose', /row 4: "Garden hose" in column "cable" is not a standard cable type/],
  ['1250', '-3', /row 3: "-3" in column "length_m" must not be negative/],
  ['1250', '', /row 3: This line has no length/],
  ['L4', 'L1', /row 5: There are two branches "L1"/],
  [',007', ',', /row 5: This row has no "to" bus/],
  ['from', 'origin', /"from" is missing/],
])('%s changed to "%s" is refused', async ([before, after, message]) => {
  await expect(readAs('a.csv', clean.replace(before, after))).rejects.toThrow(message);
});

test('more than 20,000 buses are refused', async () => {
  const rows = Array.from({ length: 20_000 }, (_, bus) => `${bus},${bus + 1},1,1,1\n`).join('');
  const table = `from,to,length_m,x_ohm_per_km,max_current_a\n${rows}`;
  await expect(readAs('a.csv', table)).rejects.toThrow(/over the limit of 20,000 buses/);
});
