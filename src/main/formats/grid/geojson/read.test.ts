import { expect, test } from 'vitest';
import {
  flowsKw,
  gridFixtureText,
  messagesOf,
  near,
  readAs,
} from '../../../../../test/support/grid-files.ts';
import { checkGrid } from '../../../../core/grid/checks.ts';

const routes = gridFixtureText('routes.geojson');

function collection(paths, crs) {
  const features = paths.map((coordinates) => ({
    type: 'Feature',
    geometry: { type: 'LineString', coordinates },
  }));
  return JSON.stringify({ type: 'FeatureCollection', crs: { properties: { name: crs } }, features });
}

test('nearby ends are joined, and a service cable splits the street cable', async () => {
  const imported = await readAs('routes.geojson', routes);
  const { branches, connection } = imported.grid;
  expect(connection).toBe('Kiosk');
  expect(branches.map(({ id, from, to, maxCurrentA }) => [id, from, to, maxCurrentA])).toEqual([
    ['High Street', 'Kiosk', 'Joint 1', 270],
    ['High Street (2)', 'Joint 1', 'Joint 2', 270],
    ['Back Lane', 'Joint 2', 'Barn', 142],
    ['Service', 'Joint 1', 'Mühle', 142],
  ]);
  // At 48° north, a degree is 74,625 m to the east and 111,190 m to the north.
  expect(branches.map(({ lengthM }) => lengthM)).toEqual(near([37.31, 111.94, 130, 21.79], 1));
  expect(flowsKw(imported)).toEqual(near([-7, -10, -10, 3]));
});

test('a shorter reach leaves islands', async () => {
  const { grid } = await readAs('routes.geojson', routes, { joinWithinM: 0.1 });
  expect(checkGrid(grid)).toMatchObject([
    { severity: 'warning', busIds: expect.arrayContaining(['Barn', 'Mühle']) },
  ]);
});

test('routes that cross stay apart, and projected coordinates are metres', async () => {
  const imported = await readAs(
    'a.json',
    collection([
      [
        [1000, 0],
        [1100, 0],
      ],
      [
        [1050, -30],
        [1050, 30],
      ],
    ]),
  );
  expect(imported.grid.branches.map(({ lengthM }) => lengthM)).toEqual([100, 60]);
  expect(messagesOf(imported)).toMatch(/taken as metres[^]*No point is marked as the grid connection/);
});

test("Web Mercator's stretch is taken out", async () => {
  const at60North = 8_399_738;
  const { grid } = await readAs(
    'a.json',
    collection(
      [
        [
          [0, at60North],
          [200, at60North],
        ],
      ],
      'EPSG:3857',
    ),
  );
  expect(grid.branches[0].lengthM).toBeCloseTo(100.25, 1);
});

test('damaged coordinates name their feature', async () => {
  await expect(readAs('a.geojson', routes.replace('11.002005', '"x"'))).rejects.toThrow(
    /feature 2: The coordinates/,
  );
});
