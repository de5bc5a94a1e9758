import { type Customer, displayName } from '../../customer.ts';
import { InputError } from '../../findings.ts';
import { DEFAULT_VOLTAGE_KV } from '../electrical.ts';
import type { Branch, Bus } from '../model.ts';
import type { ElementIds, Neighbourhood } from './edit.ts';
import type { Point } from '../geometry.ts';
import { layoutGrid } from '../layout/layout.ts';

export const KIND_NAMES: Record<Branch['kind'], string> = {
  line: 'Line',
  transformer: 'Transformer',
  impedance: 'Impedance',
  switch: 'Switch',
};

/** Gives out `prefix` and a number, counting on from the highest that is in use. */
export function numbering(prefix: string, taken: Iterable<string>): () => string {
  let last = 0;
  for (const text of taken) {
    const digits = text.slice(prefix.length);
    if (text.startsWith(prefix) && /^\d{1,15}$/.test(digits)) last = Math.max(last, Number(digits));
  }
  return () => `${prefix}${++last}`;
}

const copyById = <Thing extends { id: string }>(things: Thing[]): Map<string, Thing> =>
  new Map(things.map((thing) => [thing.id, { ...thing }]));

function found<Thing>(things: Map<string, Thing>, id: string, noun: string): Thing {
  const thing = things.get(id);
  if (!thing) throw new InputError(`The project has no ${noun} "${id}". It may have been deleted.`);
  return thing;
}

/** A copy of a grid and its customers that an edit changes in place. If the edit fails, the copy is dropped. */
export class GridDraft {
  readonly buses: Map<string, Bus>;
  readonly branches: Map<string, Branch>;
  readonly customers: Map<string, Customer>;
  connection: string | null;
  readonly created: ElementIds = { busIds: [], branchIds: [] };
  readonly notes: string[] = [];
  readonly #numberings = new Map<string, () => string>();

  constructor({ grid, customers }: Neighbourhood) {
    this.buses = copyById(grid.buses);
    this.branches = copyById(grid.branches);
    this.customers = copyById(customers);
    this.connection = grid.connection;
  }

  get result(): Neighbourhood {
    const grid = {
      buses: [...this.buses.values()],
      branches: [...this.branches.values()],
      connection: this.connection,
    };
    return { grid, customers: [...this.customers.values()] };
  }

  bus(id: string): Bus {
    return found(this.buses, id, 'bus');
  }

  branch(id: string): Branch {
    return found(this.branches, id, 'branch');
  }

  customer(id: string): Customer {
    return found(this.customers, id, 'customer');
  }

  branchesAt(busId: string): Branch[] {
    return [...this.branches.values()].filter(({ from, to }) => from === busId || to === busId);
  }

  /** The first bus of a grid is its connection, until the user says otherwise. */
  addBus(fields: Partial<Omit<Bus, 'id'>>): Bus {
    // A customer may still point to a bus that is gone, and must not land on the new one.
    const id = this.#next('', () => [
      ...this.buses.keys(),
      ...[...this.customers.values()].map(({ busId }) => busId ?? ''),
    ]);
    const name = fields.name ?? this.#next('Bus ', () => [...this.buses.values()].map(displayName));
    const bus = { id, voltageKv: DEFAULT_VOLTAGE_KV, inService: true, position: null, ...fields, name };
    if (this.buses.size === 0) this.connection = id;
    this.buses.set(id, bus);
    this.created.busIds.push(id);
    return bus;
  }

  /** Adds a branch like `model`, under an id and a name of its own. */
  addBranch<Kind extends Branch>(model: Kind): Kind {
    const id = this.#next(`${model.kind}-`, () => [...this.branches.keys()]);
    const name = this.#next(`${KIND_NAMES[model.kind]} `, () => [...this.branches.values()].map(displayName));
    const branch = { ...model, id, name };
    this.branches.set(id, branch);
    this.created.branchIds.push(id);
    return branch;
  }

  /** Stores the positions at which the buses are drawn, so that an edit moves nothing that it did not touch. */
  pinLayout(): Map<string, Point> {
    const { positions } = layoutGrid(this.result.grid);
    for (const [id, position] of positions) this.bus(id).position = position;
    return positions;
  }

  #next(prefix: string, taken: () => string[]): string {
    const next = this.#numberings.get(prefix) ?? numbering(prefix, taken());
    this.#numberings.set(prefix, next);
    return next();
  }
}
