import { displayName } from '../../../core/customer.ts';
import { InputError, listNames, type Finding, type FindingSubject } from '../../../core/findings.ts';
import { branchSchema, busSchema, type Branch, type Bus, type Grid } from '../../../core/grid/model.ts';
import type { Cells } from './cells.ts';
import type { FileElement, GridImport, GridLoad } from './types.ts';

const MAX_BUSES = 20_000;
export const MAX_BRANCHES = 40_000;
export const MAX_LOADS = 100_000;
/** Beyond any real length, power or position, yet small enough that no product of them overflows. */
const LARGEST_NUMBER = 1e15;

export function refuseBeyond(limit: number, count: number, things: string, where: FindingSubject): void {
  if (count <= limit) return;
  throw new InputError(
    `This grid is over the limit of ${limit.toLocaleString('en')} ${things}. Export only the neighbourhood.`,
    where,
  );
}

function inRange(values: object): boolean {
  return Object.values(values).every(
    (value) => typeof value !== 'number' || Math.abs(value) < LARGEST_NUMBER,
  );
}

/** What a reader fills in. It refuses what no format may contain, and gathers like remarks into one finding. */
export class GridDraft {
  readonly file: string;
  readonly grid: Grid = { buses: [], branches: [], connection: null };
  readonly loads: GridLoad[] = [];
  readonly elements: FileElement[] = [];
  profiles: Pick<GridImport, 'hasProfiles' | 'meters' | 'customers' | 'timeZone'> = { hasProfiles: false };
  readonly #buses = new Map<string, Bus>();
  readonly #branchIds = new Set<string>();
  readonly #loadIds = new Set<string>();
  readonly #elementCounts = new Map<string, number>();
  readonly #remarks = new Map<string, { finding: Finding; names: Set<string> }>();

  constructor(file: string) {
    this.file = file;
  }

  addBus(fields: Pick<Bus, 'id' | 'voltageKv'> & Partial<Bus>, where: FindingSubject): Bus {
    const bus: Bus = { name: fields.id, inService: true, position: null, ...fields };
    if (this.#buses.has(bus.id)) throw new InputError(`There are two buses "${bus.id}".`, where);
    refuseBeyond(MAX_BUSES, this.#buses.size + 1, 'buses', { file: this.file });
    if (!busSchema.safeParse(bus).success || !inRange({ ...bus, ...bus.position })) {
      throw new InputError('This bus needs an id, a voltage above 0 and a position on Earth.', where);
    }
    this.#buses.set(bus.id, bus);
    this.grid.buses.push(bus);
    return bus;
  }

  bus(id: string): Bus | undefined {
    return this.#buses.get(id);
  }

  /** The bus whose id is in a cell. */
  busIn<Column extends string>(cells: Cells<Column>, column: NoInfer<Column>): Bus {
    const bus = this.#buses.get(cells.text(column));
    if (!bus) throw cells.error(column, cells.text(column) ? 'is not a bus of this grid' : 'must name a bus');
    return bus;
  }

  hasBranch(id: string): boolean {
    return this.#branchIds.has(id);
  }

  addBranch(branch: Branch, where: FindingSubject): void {
    if (this.#branchIds.has(branch.id)) throw new InputError(`There are two branches "${branch.id}".`, where);
    refuseBeyond(MAX_BRANCHES, this.#branchIds.size + 1, 'branches', { file: this.file });
    if (!branchSchema.safeParse(branch).success || !inRange(branch)) {
      throw new InputError(`The figures of "${displayName(branch)}" are out of range.`, where);
    }
    this.#branchIds.add(branch.id);
    this.grid.branches.push(branch);
  }

  /** Has `fairfeeder flow` report a branch. Without an index, elements of one kind are counted from 0. */
  report(branch: Branch, element: string, fields: Partial<FileElement> = {}): void {
    const index = this.#elementCounts.get(element) ?? 0;
    this.#elementCounts.set(element, index + 1);
    const { id: branchId, from: fromBus, to: toBus } = branch;
    this.elements.push({ element, index, name: displayName(branch), fromBus, toBus, branchId, ...fields });
  }

  addLoad(load: GridLoad, where: FindingSubject): void {
    if (this.#loadIds.has(load.id)) throw new InputError(`"${load.id}" is listed twice.`, where);
    refuseBeyond(MAX_LOADS, this.#loadIds.size + 1, 'loads and generators', { file: this.file });
    if (!inRange(load)) throw new InputError(`The power of "${displayName(load)}" is out of range.`, where);
    this.#loadIds.add(load.id);
    this.loads.push(load);
  }

  /** The first becomes the grid connection. The wider grid joins the others to it, as a closed switch would. */
  setSources(sources: { bus: Bus; angleDegrees?: number | null }[]): void {
    const [first, ...others] = sources.filter(({ bus }) => bus.inService);
    if (!first) return;
    this.grid.connection = first.bus.id;
    for (const { bus, angleDegrees } of others) {
      const id = `wider grid to ${bus.id}`;
      if (bus === first.bus || this.hasBranch(id)) continue;
      const link = { id, name: 'Wider grid', from: first.bus.id, to: bus.id, inService: true };
      this.addBranch({ ...link, kind: 'switch', closed: true }, { file: this.file });
      this.note(
        `There are several grid connections. The wider grid is taken to join "${displayName(first.bus)}" to`,
        displayName(bus),
      );
      if ((angleDegrees ?? 0) !== (first.angleDegrees ?? 0)) {
        this.warn(
          'Flows that the wider grid drives through this one, by a voltage angle, are left out at',
          displayName(bus),
        );
      }
    }
  }

  /** With a name, `text` opens a list of all that are given with it. The place is that of the first. */
  note(text: string, name?: string, where?: FindingSubject): void {
    this.#remark({ severity: 'note', message: text, file: this.file, ...where }, name);
  }

  warn(text: string, name?: string, where?: FindingSubject): void {
    this.#remark({ severity: 'warning', message: text, file: this.file, ...where }, name);
  }

  get findings(): Finding[] {
    return [...this.#remarks.values()].map(({ finding, names }) =>
      names.size === 0 ? finding : { ...finding, message: `${finding.message} ${listNames([...names])}.` },
    );
  }

  #remark(finding: Finding, name?: string): void {
    const remark = this.#remarks.get(finding.message) ?? { finding, names: new Set() };
    if (name !== undefined) remark.names.add(name.slice(0, 80));
    this.#remarks.set(finding.message, remark);
  }
}
