import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { closedSwitch, gridOf, line } from '../../../../test/support/grids.ts';
import { boundingBox, distance } from '../geometry.ts';
import { fitLayout, layoutGrid } from './layout.ts';

const chain = (ids) => ids.slice(1).map((id, number) => line(ids[number], id));
const numbered = (prefix, count) => Array.from({ length: count }, (_, number) => `${prefix}${number}`);

function placed(grid, positions) {
  const buses = grid.buses.map((bus) => {
    const [x, y] = positions[bus.id] ?? [];
    return { ...bus, position: x === undefined ? null : { x, y } };
  });
  return { ...grid, buses };
}

/** Pairs of branches with no bus in common that meet, found by solving for the point where they would. */
function crossings(grid, { positions }) {
  return grid.branches.flatMap((one, number) =>
    grid.branches.slice(0, number).filter((other) => {
      if (new Set([one.from, one.to, other.from, other.to]).size < 4) return false;
      const [a, b, c, d] = [one.from, one.to, other.from, other.to].map((id) => positions.get(id));
      const determinant = (b.x - a.x) * (d.y - c.y) - (b.y - a.y) * (d.x - c.x);
      const s = ((c.x - a.x) * (d.y - c.y) - (c.y - a.y) * (d.x - c.x)) / determinant;
      const t = ((c.x - a.x) * (b.y - a.y) - (c.y - a.y) * (b.x - a.x)) / determinant;
      return Math.abs(determinant) > 1e-6 && s >= 0 && s <= 1 && t >= 0 && t <= 1;
    }),
  ).length;
}

function closest({ positions }) {
  const points = [...positions.values()];
  return Math.min(...points.flatMap((a, number) => points.slice(0, number).map((b) => distance(a, b))));
}

describe('the automatic layout', () => {
  it('draws any forest with no crossing and no crowding', () => {
    const stepsBack = fc.oneof({ weight: 6, arbitrary: fc.constant(0) }, fc.nat(2), fc.nat(40));
    const forests = fc.array(fc.tuple(stepsBack, fc.nat(50)), { minLength: 2, maxLength: 120, size: 'max' });
    fc.assert(
      fc.property(forests, fc.nat(40), (steps, longestStep) => {
        const whole = gridOf(
          steps.map(([back], bus) => line(`${Math.max(0, bus - Math.min(back, longestStep))}`, `${bus + 1}`)),
        );
        const grid = { ...whole, branches: whole.branches.filter((_, number) => steps[number][1] !== 25) };
        const layout = layoutGrid(grid);
        expect(layout.positions.size).toBe(grid.buses.length);
        expect(crossings(grid, layout)).toBe(0);
        expect(closest(layout)).toBeGreaterThan(0.75 * layout.spacing);
      }),
      { seed: 1, numRuns: 150 },
    );
  });

  it('runs each feeder along a row of its own, whatever ties join their ends', () => {
    const feeders = ['a', 'b', 'c'].map((name) => numbered(name, 6));
    const tie = { ...closedSwitch('a0', 'b5'), closed: false };
    const { positions } = layoutGrid(gridOf([...feeders.flatMap((ids) => chain(['root', ...ids])), tie]));
    const rows = feeders.map((ids) => [...new Set(ids.map((id) => positions.get(id).y))]);
    expect(rows.map((row) => row.length)).toEqual([1, 1, 1]);
    expect(new Set(rows.flat()).size).toBe(3);
  });

  it('folds a very long street to fill a landscape view', () => {
    const { width, height } = boundingBox(layoutGrid(gridOf(chain(numbered('b', 5000)))).positions.values());
    expect(width / height).toBeCloseTo(1.6, 1);
  });

  it('opens out a mesh, in the same way each time', () => {
    const rows = ['a', 'b', 'c', 'd'].map((name) => numbered(name, 5));
    const columns = rows[0].map((_, column) => rows.map((row) => row[column]));
    const grid = gridOf([...rows, ...columns].flatMap(chain));
    expect(crossings(grid, layoutGrid(grid))).toBe(0);
    expect(layoutGrid(grid)).toEqual(layoutGrid(structuredClone(grid)));
  });

  it('copes with no buses', () => {
    expect(layoutGrid({ buses: [], branches: [], connection: null }).positions.size).toBe(0);
  });
});

describe('positions from the file', () => {
  const street = gridOf([...chain(['a', 'b', 'c', 'd', 'e']), line('x', 'y')]);

  it('stay, while coincident and missing ones are put close by', () => {
    const layout = layoutGrid(placed(street, { a: [0, 0], b: [0, 0], c: [10, 0], d: [20, 0] }));
    const at = Object.fromEntries(layout.positions);
    expect([at.b, at.c, at.d]).toEqual([0, 10, 20].map((x) => ({ x, y: 0 })));
    expect(at.a.x).toBeCloseTo(-7);
    expect(at.e.x).toBeCloseTo(27);
    expect(Math.max(at.x.y, at.y.y)).toBeLessThan(0);
    expect(closest(layout)).toBeGreaterThan(5);
  });

  it('are passed over if all are alike', () => {
    const origin = Object.fromEntries(street.buses.map(({ id }) => [id, [0, 0]]));
    expect(layoutGrid(placed(street, origin))).toEqual(layoutGrid(street));
  });

  it('fit a page with north at the top', () => {
    const layout = layoutGrid(placed(gridOf([line('a', 'b')]), { a: [5, 5], b: [7, 9] }));
    expect(Object.fromEntries(fitLayout(layout, { x: 10, y: 20, width: 200, height: 100 }))).toEqual({
      a: { x: 85, y: 120 },
      b: { x: 135, y: 20 },
    });
  });
});
