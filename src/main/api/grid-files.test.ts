import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { testBackend } from '../../../test/support/backend.ts';
import { fixture } from '../../../test/support/files.ts';
import { readGridFile } from '../formats/grid/index.ts';

const ring = { paths: [fixture('grids/ring.json')] };
const counts = async (call) => (await call('project.status')).counts;

test('customers follow their bus by name into a new grid, in one step that can be undone', async () => {
  const { call, folder } = await testBackend();
  await call('gridFiles.import', { ...ring, loadsAsCustomers: true });
  expect(await call('gridFiles.import', { ...ring, loadsAsCustomers: true })).toMatchObject({
    addedCustomers: 0,
  });
  const before = await call('grid.get');

  // Bus 3 of the old grid is the farm; this one is somewhere else.
  const paths = [join(folder, 'new.csv')];
  writeFileSync(paths[0], 'from,to,length_m,cable\n3,Mill,10,unheard of\n');
  const { replaces } = await call('gridFiles.preview', { paths });
  expect(replaces).toEqual({ buses: 4, keptCustomers: 1, displacedCustomers: ['Barn roof'] });
  await call('gridFiles.import', { paths, connection: 'Mill', defaultRatings: { lineCurrentA: 90 } });
  expect(await call('grid.get')).toMatchObject({
    grid: { connection: 'Mill', branches: [{ maxCurrentA: 90 }] },
    customers: [
      { name: 'Miller', busId: 'Mill' },
      { name: 'Barn roof', busId: null },
    ],
  });

  await expect(call('gridFiles.import', { ...ring, connection: 'nowhere' })).rejects.toThrow(
    /no bus "nowhere"/,
  );
  await call('project.undo');
  expect(await call('grid.get')).toEqual(before);
});

test('SimBench profiles come along once, and are exported as mean loads', async () => {
  const { call, folder, path } = await testBackend();
  const simbench = { paths: [fixture('grids/simbench')] };
  await call('gridFiles.import', simbench);
  expect(await counts(call)).toMatchObject({ buses: 5, customers: 0, meters: 0 });
  await call('gridFiles.import', { ...simbench, loadsAsCustomers: true });
  await call('gridFiles.import', { ...simbench, profiles: true });
  await call('gridFiles.import', { ...simbench, profiles: true });
  expect(await counts(call)).toMatchObject({ customers: 2, meters: 2 });
  expect((await call('settings.get')).timeZone).toBe('Europe/Berlin');

  await call('gridFiles.export', { path: join(folder, 'out.json') });
  expect((await readGridFile(join(folder, 'out.json'))).loads).toMatchObject([
    { name: 'House', kw: expect.closeTo(1.75 / 0.75, 9) },
    { name: 'Roof', kw: expect.closeTo(-1, 9) },
  ]);
  await expect(call('gridFiles.export', { path, format: 'csv' })).rejects.toThrow(/open project/);
});
