import { fitLayout, layoutGrid } from '../grid/layout/layout.ts';
import { type Grid, isOpen } from '../grid/model.ts';

/** A grid with no names or ids, since those can be members' names. Buses and branches keep their order. */
export interface GridSketch {
  /** Within a square of 1,000, with y running down. */
  buses: { x: number; y: number }[];
  branches: {
    from: number;
    to: number;
    kind: Grid['branches'][number]['kind'];
    lengthM: number | null;
    /** Out of service, or an open switch. */
    open: boolean;
  }[];
  connection: number | null;
}

export function sketchGrid(grid: Grid): GridSketch {
  const places = fitLayout(layoutGrid(grid), { x: 0, y: 0, width: 1000, height: 1000 });
  const positions = new Map(grid.buses.map(({ id }, position) => [id, position]));
  return {
    buses: grid.buses.map(({ id }) => places.get(id) ?? { x: 0, y: 0 }),
    branches: grid.branches.map((branch) => ({
      from: positions.get(branch.from) ?? 0,
      to: positions.get(branch.to) ?? 0,
      kind: branch.kind,
      lengthM: branch.kind === 'line' ? branch.lengthM : null,
      open: isOpen(branch),
    })),
    connection: positions.get(grid.connection ?? '') ?? null,
  };
}
