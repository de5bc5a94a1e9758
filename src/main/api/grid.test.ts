import { join } from 'node:path';
import { expect, it } from 'vitest';
import { testBackend } from '../../../test/support/backend.ts';
import { gridOf, line } from '../../../test/support/grids.ts';
import { newCustomer } from '../../core/customer.ts';
import { emptySeries, Quality } from '../../core/readings/series.ts';
import { PRESETS } from '../../core/settlement/settings.ts';
import { importCommunity } from '../store/community.ts';
import { Project } from '../store/project.ts';

/** A mill that draws 10 kW and then 80 kW through two lines of 270 A, and a neighbour who is on no bus yet. */
async function withMill() {
  const backend = await testBackend();
  const path = join(backend.folder, 'mill.fairfeeder');
  const timeline = { startMs: Date.UTC(2025, 0, 1), intervalMinutes: 15, count: 2 };
  const meter = (id) => ({
    ...emptySeries(timeline, Quality.measured),
    importKwh: Float64Array.of(2.5, 20),
    id,
    kind: 'net',
    source: '',
  });
  const project = Project.create(path);
  importCommunity(project, {
    name: 'Mill',
    grid: gridOf([line('a', 'b'), line('b', 'c')]),
    customers: [
      newCustomer({ id: 'mill', busId: 'c', meterIds: ['1'] }),
      newCustomer({ id: 'new', meterIds: ['2'] }),
    ],
    meters: [meter('1'), meter('2')],
    settings: PRESETS.community,
  });
  project.close();
  await backend.call('project.open', { path });
  return backend;
}

it('undoes a deletion in one step, for the grid and its customers alike', async () => {
  const { call } = await withMill();
  const before = await call('grid.get');
  await call('grid.edit', { type: 'delete', busIds: ['b', 'c'], branchIds: [] });
  expect(await call('grid.get')).toMatchObject({ grid: { branches: [] }, customers: [{ busId: null }, {}] });
  await call('project.undo');
  expect(await call('grid.get')).toEqual(before);
});

it('stores nothing of an edit that fails', async () => {
  const { call } = await withMill();
  const before = await call('grid.get');
  const change = (ids, changes) => call('grid.edit', { type: 'changeBranches', ids, changes });
  await expect(change(['a-b', 'gone'], { lengthM: 1 })).rejects.toMatchObject({ kind: 'input' });
  await expect(change(['a-b'], { lengthM: -1 })).rejects.toMatchObject({ kind: 'input' });
  expect(await call('grid.get')).toEqual(before);
});

it('finds an overload as the grid is edited, with no run', async () => {
  const { call } = await withMill();
  const rate = (maxCurrentA) =>
    call('grid.edit', { type: 'changeBranches', ids: ['b-c'], changes: { maxCurrentA } });
  expect(await call('grid.loads')).toMatchObject({ findings: [], obstacle: null });

  await rate(100);
  const { lines, findings } = await call('grid.loads');
  // 100 A at 400 V carry 69.28 kW.
  expect(lines[1].peakUtilisation).toBeCloseTo(80 / 69.28, 3);
  expect(findings).toMatchObject([{ branchIds: ['b-c'] }]);

  await rate(null);
  expect((await call('grid.loads')).obstacle).toContain('no rating');
});
