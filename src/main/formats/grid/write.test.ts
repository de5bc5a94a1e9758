import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fixture, scratch } from '../../../../test/support/files.ts';
import { messagesOf, near } from '../../../../test/support/grid-files.ts';
import { gridOf, line } from '../../../../test/support/grids.ts';
import { displayName } from '../../../core/customer.ts';
import { buildNetwork } from '../../../core/grid/network.ts';
import { readGridFile } from './index.ts';
import { writeGridFile } from './write.ts';

/** All that a settlement takes from a grid, by name. */
function behaviour(grid, match = (values) => values) {
  const network = buildNetwork(grid);
  const factors = grid.buses
    .toSorted((a, b) => displayName(a).localeCompare(displayName(b)))
    .map((bus) => network.shiftFactors(network.nodeOf(bus.id)));
  return Object.fromEntries(
    network.branches.map((branch, at) => [
      displayName(branch),
      match([branch.ratingKw ?? -1, branch.lengthM ?? -1, ...factors.map((column) => column[at])]),
    ]),
  );
}

describe.for(['out.json', 'out.csv'])('%s', (name) => {
  test.for(['ring.json', 'ring.m', 'opendss', 'simbench', 'routes.geojson', 'lines.csv'])(
    'keeps the ratings, lengths and shift factors of %s',
    async (source) => {
      const imported = await readGridFile(fixture('grids', source));
      const path = join(scratch(), name);
      await writeGridFile(path, { ...imported, name: source });
      expect(behaviour((await readGridFile(path)).grid)).toEqual(behaviour(imported.grid, near));
    },
  );
});

test('a table keeps names as text, namesakes apart, and a connection that is not first', async () => {
  const grid = gridOf([line('=1+1', 'b'), line('b', 'c', 5, { maxCurrentA: null, cable: 'NAYY 4x50 SE' })]);
  grid.buses[1].name = grid.buses[2].name = 'Joint';
  grid.buses.push({ ...grid.buses[0], id: 'alone', name: 'alone' });
  const path = join(scratch(), 'out.csv');
  const findings = await writeGridFile(path, { grid: { ...grid, connection: 'c' }, loads: [], name: '' });
  const back = (await readGridFile(path)).grid;
  expect(readFileSync(path, 'utf8')).not.toMatch(/(^|,)=/m);
  expect(back.buses.map(({ id }) => id)).toEqual(['=1+1', 'Joint [b]', 'Joint [c]']);
  expect([back.connection, back.branches[1].maxCurrentA]).toEqual(['Joint [c]', null]);
  expect(messagesOf({ findings })).toMatch(/left out: "alone"/);
});
