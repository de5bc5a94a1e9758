import type { Branch, Grid, Line, Switch, Transformer } from '../../src/core/grid/model.ts';

const between = (from: string, to: string) => ({ id: `${from}-${to}`, name: '', from, to, inService: true });

export const line = (from: string, to: string, lengthM = 100, fields: Partial<Line> = {}): Line => ({
  ...between(from, to),
  kind: 'line',
  lengthM,
  xOhmPerKm: 0.08,
  maxCurrentA: 270,
  parallel: 1,
  cable: null,
  ...fields,
});

export const transformer = (from: string, to: string, fields: Partial<Transformer> = {}): Transformer => ({
  ...between(from, to),
  kind: 'transformer',
  ratingKva: 400,
  xPercent: 4,
  ratio: 1,
  shiftDegrees: 0,
  parallel: 1,
  type: null,
  ...fields,
});

export const closedSwitch = (from: string, to: string): Switch => ({
  ...between(from, to),
  kind: 'switch',
  closed: true,
});

/** The buses that `branches` name, at 0.4 kV, connected at the first. */
export function gridOf(branches: Branch[]): Grid {
  const ids = [...new Set(branches.flatMap(({ from, to }) => [from, to]))];
  const buses = ids.map((id) => ({ id, name: id, voltageKv: 0.4, inService: true, position: null }));
  return { buses, branches, connection: ids[0] };
}
