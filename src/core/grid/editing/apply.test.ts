import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { closedSwitch, gridOf, line, transformer } from '../../../../test/support/grids.ts';
import { newCustomer } from '../../customer.ts';
import { InputError } from '../../findings.ts';
import { checkGrid, checkStructure } from '../checks.ts';
import { gridSchema } from '../model.ts';
import { buildNetwork } from '../network.ts';
import { applyEdit } from './apply.ts';
import { gridEditSchema } from './edit.ts';
import { checkNeighbourhood } from './findings.ts';
import { layoutGrid } from '../layout/layout.ts';

const EMPTY = { grid: { buses: [], branches: [], connection: null }, customers: [] };
const street = () => ({
  grid: gridOf([line('a', 'b'), line('b', 'c'), line('b', 'd')]),
  customers: [newCustomer({ id: 'k', name: 'Bakery', busId: 'c', meterIds: ['m'] })],
});
const edited = (start, ...edits) =>
  edits.reduce((state, edit) => applyEdit(state, gridEditSchema.parse(edit)), start);
const at = (x, y) => ({ x, y });

describe('drawing', () => {
  it('gives a grid that passes its checks with nothing typed', () => {
    const { grid } = edited(
      EMPTY,
      { type: 'addBus', position: at(0, 0) },
      { type: 'addBus', position: at(20, 0), link: { from: '1', kind: 'transformer' } },
      { type: 'addBus', position: at(50, 40), link: { from: '2', kind: 'line' } },
    );
    expect(grid.connection).toBe('1');
    expect(grid.buses.map(({ voltageKv }) => voltageKv)).toEqual([20, 0.4, 0.4]);
    expect(grid.branches).toMatchObject([
      { name: 'Transformer 1', from: '1', to: '2', ratingKva: 400 },
      { name: 'Line 1', lengthM: 50, maxCurrentA: 270 },
    ]);
    expect(checkGrid(grid)).toEqual([]);
  });

  it('turns a transformer drawn upstream round', () => {
    const { grid } = edited(street(), {
      type: 'addBus',
      position: null,
      link: { from: 'a', kind: 'transformer' },
    });
    expect(grid.buses.map(({ voltageKv }) => voltageKv)).toEqual([0.4, 0.4, 0.4, 0.4, 20]);
    expect(grid.branches.at(-1)).toMatchObject({ from: '1', to: 'a' });
  });

  it('takes the scale and the cable of a new line from the lines that exist', () => {
    const grid = gridOf([line('a', 'b', 300, { maxCurrentA: 142, cable: 'NAYY 4x50 SE' })]);
    grid.buses.forEach((bus, number) => (bus.position = at(number, 0)));
    const after = edited(
      { grid, customers: [] },
      { type: 'addBus', position: at(1, 0.5), link: { from: 'b', kind: 'line' } },
    );
    expect(after.grid.branches[1]).toMatchObject({ lengthM: 150, maxCurrentA: 142, cable: 'NAYY 4x50 SE' });
  });

  it('moves one bus of an automatic layout, and no other bus and no length', () => {
    const { grid } = edited(street(), { type: 'move', moves: [{ id: 'd', position: at(500, 7) }] });
    expect(layoutGrid(grid).positions).toEqual(layoutGrid(street().grid).positions.set('d', at(500, 7)));
    expect(grid.branches).toEqual(street().grid.branches);
    expect(edited({ grid, customers: [] }, { type: 'tidy' }).grid).toEqual(street().grid);
  });

  it('splits a line of a loop without changing a flow', () => {
    const ring = {
      grid: gridOf([line('a', 'b', 100), line('a', 'c', 100), line('c', 'b', 200)]),
      customers: [],
    };
    const { grid } = edited(ring, { type: 'split', branchId: 'a-b', fraction: 1 / 3 });
    expect(grid.branches.map(({ lengthM }) => lengthM)).toEqual([33.3, 100, 200, 66.7]);
    const network = buildNetwork(grid);
    // 100 m against 300 m share the flow three to one.
    [-0.75, -0.25, -0.25, -0.75].forEach((flow, branch) =>
      expect(network.shiftFactors(network.nodeOf('b'))[branch]).toBeCloseTo(flow, 12),
    );
  });

  it('keeps the customers of a deleted bus, and says so', () => {
    const after = edited(street(), { type: 'delete', busIds: ['c'], branchIds: ['b-c'] });
    expect(after.grid.branches.map(({ id }) => id)).toEqual(['a-b', 'b-d']);
    expect(after.customers).toMatchObject([{ name: 'Bakery', busId: null, meterIds: ['m'] }]);
    expect(after.notes[0]).toContain('"Bakery" is now on no bus');
    expect(checkNeighbourhood(after)).toMatchObject([{ severity: 'error', customerIds: ['k'] }]);
  });

  it('reports a deleted connection once, and not everybody as cut off', () => {
    const findings = checkNeighbourhood(edited(street(), { type: 'delete', busIds: ['a'], branchIds: [] }));
    expect(findings.map(({ message }) => message)).toEqual([expect.stringContaining('no grid connection')]);
  });

  it('does not give a new bus the id that a stray customer points to', () => {
    const stray = { ...EMPTY, customers: [newCustomer({ id: 'k', busId: '1' })] };
    expect(edited(stray, { type: 'addBus', position: null }).created.busIds).toEqual(['2']);
  });
});

describe('changing branches', () => {
  const mixed = {
    grid: gridOf([line('a', 'b'), transformer('b', 'c'), closedSwitch('c', 'd')]),
    customers: [],
  };
  const change = (changes) => ({ type: 'changeBranches', ids: ['a-b', 'b-c', 'c-d'], changes });

  it('gives each the fields that its kind has', () => {
    expect(edited(mixed, change({ lengthM: 5, parallel: 2 })).grid.branches).toEqual([
      line('a', 'b', 5, { parallel: 2 }),
      transformer('b', 'c', { parallel: 2 }),
      closedSwitch('c', 'd'),
    ]);
  });

  it('takes figures from the catalogue, and drops a type that they no longer match', () => {
    const typed = edited(mixed, change({ cable: 'nayy 4x50', type: '0.63 MVA 20/0.4 kV' }));
    expect(typed.grid.branches.slice(0, 2)).toMatchObject([
      { cable: 'NAYY 4x50 SE', maxCurrentA: 142 },
      { ratingKva: 630 },
    ]);
    expect(edited(typed, change({ maxCurrentA: 100 })).grid.branches[0].cable).toBeNull();
  });

  it('rates an unrated transformer without changing its ohms', () => {
    const unrated = {
      grid: gridOf([transformer('b', 'c', { ratingKva: null, xPercent: 10 })]),
      customers: [],
    };
    const { grid } = edited(unrated, { type: 'changeBranches', ids: ['b-c'], changes: { ratingKva: 400 } });
    expect(grid.branches[0].xPercent).toBeCloseTo(4);
  });

  it('drives no current around two transformers in parallel', () => {
    const { grid } = edited(mixed, change({ type: '0.63 MVA 20/0.4 kV' }), {
      type: 'connect',
      from: 'b',
      to: 'c',
      kind: 'transformer',
    });
    expect([...buildNetwork(grid).flowsKw([0, 0, 0])].map(Math.abs)).toEqual([0, 0, 0]);
  });

  it('takes an unknown cable only with its rating', () => {
    expect(() => edited(mixed, change({ cable: 'Wavecon 95' }))).toThrow('not in the catalogue');
    const [known] = edited(mixed, change({ cable: 'Wavecon 95', maxCurrentA: 235 })).grid.branches;
    expect(known).toMatchObject({ cable: 'Wavecon 95', maxCurrentA: 235 });
  });
});

describe('rows of a table', () => {
  const newLines = (...rows) => ({
    type: 'branchRows',
    kind: 'line',
    rows: rows.map((changes) => ({ id: null, changes })),
  });

  it('build a grid from a list of cables', () => {
    const { grid } = edited(
      EMPTY,
      newLines(
        { from: 'Station', to: 'Mill', lengthM: 80, cable: 'NAYY 4x120' },
        { from: ' mill', to: 'Farm', lengthM: 40 },
      ),
    );
    expect(grid.buses.map(({ name }) => name)).toEqual(['Station', 'Mill', 'Farm']);
    expect(grid.branches).toMatchObject([
      { from: '1', to: '2', maxCurrentA: 242 },
      { from: '2', to: '3', lengthM: 40 },
    ]);
    expect(checkGrid(grid)).toEqual([]);
  });

  it('make one bus of a name whose accents are composed in two ways', () => {
    const { grid } = edited(
      EMPTY,
      newLines(
        { from: 'Station', to: 'M\u00fchle', lengthM: 80 },
        { from: 'Mu\u0308hle', to: 'Farm', lengthM: 40 },
      ),
    );
    expect(grid.buses.map(({ name }) => name)).toEqual(['Station', 'M\u00fchle', 'Farm']);
  });

  it('are refused together, with every fault and its row', () => {
    const rows = newLines(
      { from: 'a', to: 'x', lengthM: 1 },
      { from: 'a', to: 'y' },
      { from: 'b', to: 'b', lengthM: 1 },
    );
    expect(() => edited(street(), rows)).toThrow(/^row 2: .*length\.\nrow 3: .*two different buses\.$/);
  });

  it('do not invent a bus when the end of an existing line is mistyped', () => {
    const rows = [{ id: 'a-b', changes: { to: 'bb' } }];
    expect(() => edited(street(), { type: 'branchRows', kind: 'line', rows })).toThrow('no bus "bb"');
  });
});

it('leaves a sound grid after any run of edits, and never touches its input', () => {
  const step = fc.tuple(fc.nat(7), fc.nat(), fc.nat(), fc.constantFrom('line', 'transformer', 'switch'));
  fc.assert(
    fc.property(fc.array(step, { maxLength: 25, size: 'max' }), (steps) => {
      let state = street();
      for (const [choice, one, other, kind] of steps) {
        const idOf = (things, number) => things[number % things.length]?.id ?? 'gone';
        const [from, to] = [one, other].map((number) => idOf(state.grid.buses, number));
        const branchId = idOf(state.grid.branches, one);
        const position = at(one % 200, other % 200);
        const edit = [
          { type: 'addBus', position, link: { from, kind } },
          { type: 'connect', from, to, kind },
          { type: 'split', branchId, fraction: 0.3 },
          { type: 'delete', busIds: [from], branchIds: [] },
          { type: 'move', moves: [{ id: from, position }] },
          { type: 'addCustomer', busId: from },
          { type: 'changeBranches', ids: [branchId], changes: { to } },
          { type: 'tidy' },
        ][choice];
        const [before, copy] = [state, structuredClone(state)];
        try {
          state = edited(state, edit);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
        expect(before).toEqual(copy);
        expect(checkStructure(gridSchema.parse(state.grid))).toEqual([]);
        const busIds = [null, ...state.grid.buses.map(({ id }) => id)];
        expect(busIds).toEqual(
          expect.arrayContaining([state.grid.connection, ...state.customers.map(({ busId }) => busId)]),
        );
      }
    }),
    { seed: 2, numRuns: 60 },
  );
});
