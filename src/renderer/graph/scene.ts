import { type Customer, displayName } from '../../core/customer.ts';
import { between, distance, fractionAlong, type Point } from '../../core/grid/geometry.ts';
import { layoutGrid } from '../../core/grid/layout/layout.ts';
import type { Branch, Bus, Grid } from '../../core/grid/model.ts';
import { traceTopology } from '../../core/grid/topology.ts';
import type { ElementIds, GridElement } from './overlay.ts';

/** As much of a customer as the view needs. */
export type Resident = Pick<Customer, 'id' | 'name' | 'busId'> & { member?: boolean };

export interface SceneBus extends GridElement {
  kind: 'bus';
  bus: Bus;
  /** In the scene's units, with y running down. */
  at: Point;
  isConnection: boolean;
  customers: Resident[];
  branches: SceneBranch[];
  supplied: boolean;
}

export interface SceneBranch extends GridElement {
  kind: 'branch';
  branch: Branch;
  from: SceneBus;
  to: SceneBus;
  /** How far its middle stands off the straight line, to the right, so that parallel branches can be told apart. */
  bow: number;
  conducts: boolean;
}

export type SceneElement = SceneBus | SceneBranch;

/** Neighbours are about this far apart, which at zoom 1 is pixels. */
export const SCENE_SPACING = 80;

/** A grid made ready to draw. */
export class Scene {
  readonly buses = new Map<string, SceneBus>();
  readonly branches = new Map<string, SceneBranch>();
  readonly spacing: number;
  readonly hasCustomers: boolean;
  /** Whether it looks so unlike the scene before that the view should start afresh. */
  readonly isNew: boolean;
  readonly #scale: number;

  constructor(grid: Grid, customers: readonly Resident[], before?: Scene) {
    const { positions, spacing } = layoutGrid(grid);
    const changed = [...positions].filter(([id, position]) => {
      const old = before?.buses.get(id);
      return !before || !old || distance(before.toPosition(old.at), position) > spacing / 100;
    });
    this.isNew = !before || changed.length > Math.max(1, positions.size / 2);
    this.#scale = before && !this.isNew ? before.#scale : SCENE_SPACING / spacing;
    this.spacing = spacing * this.#scale;

    this.hasCustomers = customers.some(({ busId }) => busId !== null);
    const { nodes } = traceTopology(grid);
    const residents = Map.groupBy(customers, ({ busId }) => busId);
    for (const bus of grid.buses) {
      const { x, y } = positions.get(bus.id) ?? { x: 0, y: 0 };
      this.buses.set(bus.id, {
        kind: 'bus',
        id: bus.id,
        bus,
        at: { x: x * this.#scale, y: -y * this.#scale },
        isConnection: bus.id === grid.connection,
        customers: residents.get(bus.id) ?? [],
        branches: [],
        supplied: nodes.size === 0 ? bus.inService : nodes.has(bus.id),
      });
    }
    for (const bundle of Map.groupBy(grid.branches, ({ from, to }) =>
      JSON.stringify([from, to].sort()),
    ).values()) {
      bundle.forEach((branch, number) => this.#addBranch(branch, number - (bundle.length - 1) / 2));
    }
  }

  #addBranch(branch: Branch, lane: number): void {
    const [from, to] = [this.buses.get(branch.from), this.buses.get(branch.to)];
    if (!from || !to || from === to) return;
    const isOpen = branch.kind === 'switch' && !branch.closed;
    const added: SceneBranch = {
      kind: 'branch',
      id: branch.id,
      branch,
      from,
      to,
      bow: lane * (from.id < to.id ? 1 : -1) * 0.3 * Math.min(SCENE_SPACING, distance(from.at, to.at)),
      conducts: branch.inService && !isOpen && from.bus.inService && to.bus.inService,
    };
    this.branches.set(branch.id, added);
    from.branches.push(added);
    to.branches.push(added);
  }

  get elements(): SceneElement[] {
    return [...this.buses.values(), ...this.branches.values()];
  }

  find(element: GridElement | null | undefined): SceneElement | undefined {
    return element ? (element.kind === 'bus' ? this.buses : this.branches).get(element.id) : undefined;
  }

  /** The named buses, and those at the ends of the named branches. */
  busesOf({ busIds = [], branchIds = [] }: Partial<ElementIds>): Set<SceneBus> {
    const ends = branchIds.flatMap((id) => this.branches.get(id) ?? []).flatMap(({ from, to }) => [from, to]);
    return new Set([...busIds.flatMap((id) => this.buses.get(id) ?? []), ...ends]);
  }

  /** In the units of `Bus.position`, rounded to a power of ten that is finer than anybody can point. */
  toPosition({ x, y }: Point): Point {
    const digits = Math.min(20, Math.max(0, Math.ceil(Math.log10(this.#scale * 10))));
    return { x: Number((x / this.#scale).toFixed(digits)), y: Number((-y / this.#scale).toFixed(digits)) };
  }

  /** What lies within `reach` of `point`. A bus wins over the branches that meet at it. */
  elementAt(point: Point, reach: number): SceneElement | undefined {
    const bus = nearest(this.buses.values(), ({ at }) => distance(at, point), reach);
    const away = (branch: SceneBranch): number =>
      distance(point, pointOn(branch, fractionAlong(branch.from.at, branch.to.at, point)));
    return bus ?? nearest(this.branches.values(), away, reach * 0.75);
  }
}

export function nearest<T>(
  things: Iterable<T>,
  away: (thing: T) => number,
  within = Infinity,
): T | undefined {
  let best: T | undefined;
  for (const thing of things) {
    const length = away(thing);
    if (length < within) [best, within] = [thing, length];
  }
  return best;
}

export function pointOn({ from, to, bow }: SceneBranch, fraction: number): Point {
  const { x, y } = between(from.at, to.at, fraction);
  const aside = bow && (4 * fraction * (1 - fraction) * bow) / distance(from.at, to.at);
  return { x: x - (to.at.y - from.at.y) * aside, y: y + (to.at.x - from.at.x) * aside };
}

export function centreOf(element: SceneElement): Point {
  return element.kind === 'bus' ? element.at : pointOn(element, 0.5);
}

export function nameOf(element: SceneElement): string {
  return displayName(element.kind === 'bus' ? element.bus : element.branch);
}
