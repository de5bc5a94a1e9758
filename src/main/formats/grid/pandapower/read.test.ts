import { expect, test } from 'vitest';
import { fixture } from '../../../../../test/support/files.ts';
import {
  flowsKw,
  gridFixtureText,
  messagesOf,
  near,
  readAs,
} from '../../../../../test/support/grid-files.ts';
import { flowOfFile } from '../flow.ts';
import { readGridFile } from '../index.ts';

/** From pandapower's rundcpp: four lines, of which the last is switched off, and the transformer. */
const RING_KW = [28, -12, -4, 0, 32];

function ringWith(table, change) {
  const net = JSON.parse(gridFixtureText('ring.json'));
  const frame = JSON.parse(net._object[table]._object);
  const set = (row, column, value) => (frame.data[row][frame.columns.indexOf(column)] = value);
  change({ frame, set });
  net._object[table]._object = JSON.stringify(frame);
  return JSON.stringify(net);
}

test.for(['ring.json', 'ring.xlsx'])('%s is read with its switches, scaling and derating', async (name) => {
  const imported = await readGridFile(fixture('grids', name));
  const [, mill, , street] = imported.grid.buses;
  expect(flowsKw(imported)).toEqual(near(RING_KW));
  expect(imported.grid.branches[0].maxCurrentA).toBe(135);
  expect(imported.loads).toMatchObject([
    { name: 'Miller', kw: 40 },
    { name: 'Barn roof', kw: -8 },
  ]);
  // A degree of longitude is 74,625 m at 48° north.
  expect(mill.position.x - street.position.x).toBeCloseTo(74.625, 2);
});

test('a bare NaN is missing, and one in a name is kept', async () => {
  const text = gridFixtureText('ring.json').replace('"f_hz": 50.0', '"f_hz": NaN, "x": [-Infinity]');
  expect(text).toContain('Infinity');
  expect((await readAs('a.json', text)).grid.buses[3].name).toBe('NaN Street');
});

test('a net from before 1.6, with tables by column and power in kW, is read', async () => {
  const byColumn = (columns) =>
    Object.fromEntries(Object.entries(columns).map(([name, cells]) => [name, { ...cells }]));
  const net = {
    bus: byColumn({ vn_kv: [0.4, 0.4] }),
    line: byColumn({ from_bus: [0], to_bus: [1], length_km: [0.1], x_ohm_per_km: [0.08], imax_ka: [0.1] }),
    sgen: byColumn({ bus: [1], p_kw: [-5] }),
    ext_grid: byColumn({ bus: [0] }),
  };
  const imported = await readAs('a.json', JSON.stringify(net));
  expect(flowsKw(imported)).toEqual([-5]);
  expect(imported.grid.branches[0].maxCurrentA).toBe(100);
});

test('a second external grid is joined to the first', async () => {
  const imported = await readAs(
    'a.json',
    ringWith('ext_grid', ({ frame, set }) => {
      frame.index.push(1);
      frame.data.push([...frame.data[0]]);
      set(1, 'bus', 2);
    }),
  );
  expect(messagesOf(imported)).toMatch(/several grid connections.*"Grid" to "Mill"/);
  const [fromMill, toStreet] = flowsKw(imported).slice(1, 3);
  expect(toStreet - fromMill).toBeCloseTo(8, 9);
});

test('a net with no external grid has no flow until a connection is named', async () => {
  const text = ringWith('ext_grid', ({ set }) => set(0, 'in_service', false));
  const unconnected = await readAs('a.json', text);
  expect(() => flowOfFile(unconnected)).toThrow(/a\.json: The grid has no grid connection/);
  expect(flowsKw(await readAs('a.json', text, { connection: '0' }))).toEqual(near(RING_KW));
});

test.for([
  ['line', 'to_bus', 99, /table "line", index 0: "99" in "to_bus" is not a bus/],
  ['line', 'length_km', null, /index 0: "length_km" is missing/],
  ['load', 'p_mw', 'much', /table "load", index 0: "much" in "p_mw" is not a number/],
  ['trafo', 'vkr_percent', 5, /table "trafo", index 0: The resistive part/],
  ['switch', 'element', 7, /"7" in "element" is not a line at bus 2/],
])('a bad %s.%s is refused', async ([table, column, value, message]) => {
  await expect(
    readAs(
      'a.json',
      ringWith(table, ({ set }) => set(0, column, value)),
    ),
  ).rejects.toThrow(message);
});
