/* eslint-disable svelte/prefer-svelte-reactivity -- the maps are replaced, never changed */
import type { Assignment } from '../../../core/readings/assign.ts';
import { mergeMappings, type Mapping, type TableReport } from '../../../core/readings/mapping.ts';
import type { MeterKind } from '../../../core/readings/series.ts';
import { call, type CallOutput } from '../../lib/api.ts';
import { resource, type Resource } from '../../lib/resource.svelte.ts';

export type Preview = CallOutput<'meters.inspect'>;
export type Proposal = CallOutput<'meters.propose'>;

export interface Owner {
  name: string;
  busId: string | null;
}

/** An import of readings, from the first look at its files to the user's last choice. */
export class ReadingsImport {
  corrections = $state.raw<Record<string, Mapping>>({});
  /** By file, for files that name no meter. */
  meterIds = $state.raw<Record<string, string>>({});
  customerFile = $state<string | null>(null);
  replace = $state(false);
  adoptTimeZone = $state(false);
  kinds = $state.raw<Record<string, MeterKind>>({});

  readonly preview: Resource<Preview>;
  readonly proposal: Resource<Proposal>;
  /** The user's changes to the proposal: each meter's customer, and each customer's name and bus. */
  #customerIds = $state.raw(new Map<string, string | null>());
  #owners = $state.raw(new Map<string, Partial<Owner>>());

  /** Call it while a component starts. */
  constructor(paths: () => string[]) {
    this.preview = resource(
      () =>
        call('meters.inspect', { paths: paths(), corrections: this.corrections, meterIds: this.meterIds }),
      { live: false },
    );
    this.proposal = resource(
      () =>
        this.ready
          ? call('meters.propose', { importId: this.#importId, customerFile: this.customerFile })
          : undefined,
      { live: false },
    );
    $effect(() => () => void call('meters.discardImport').catch(() => {}));
  }

  get #importId(): number {
    return this.preview.data?.importId ?? 0;
  }

  /** Every file is read, and nothing is left to ask. */
  get ready(): boolean {
    const { data, pending } = this.preview;
    return !pending && !!data && data.meters.length > 0 && !data.tables.some(isBlocked);
  }

  /** The tables by layout, those that need the user first. */
  get layouts(): TableReport[][] {
    const tables = (this.preview.data?.tables ?? []).toSorted(
      (a, b) => Number(isBlocked(b)) - Number(isBlocked(a)),
    );
    return [...Map.groupBy(tables, ({ signature, file }) => signature || file).values()];
  }

  correctionsOf(signature: string): Mapping {
    return this.corrections[signature] ?? this.preview.data?.corrections[signature] ?? {};
  }

  /** `null` drops all corrections of the layout, remembered ones too. */
  correct(signature: string, change: Mapping | null): void {
    const mapping = change ? mergeMappings(this.correctionsOf(signature), change) : {};
    this.corrections = { ...this.corrections, [signature]: mapping };
  }

  get assignments(): Assignment[] {
    const { assignments = [], customers = [] } = this.proposal.data ?? {};
    const proposed = new Map<string | null, Owner>([
      ...customers.map((customer) => [customer.id, customer] as const),
      ...assignments.map((assignment) => [assignment.customerId, assignment] as const),
    ]);
    return assignments.map(({ meterId, customerId: suggested }) => {
      const customerId = this.#customerIds.has(meterId)
        ? (this.#customerIds.get(meterId) ?? null)
        : suggested;
      const owner = {
        name: '',
        busId: null,
        ...proposed.get(customerId),
        ...this.#owners.get(customerId ?? ''),
      };
      return { meterId, customerId, name: owner.name, busId: owner.busId };
    });
  }

  assign(pairs: [meterId: string, customerId: string | null][]): void {
    this.#customerIds = new Map([...this.#customerIds, ...pairs]);
  }

  changeOwner(customerId: string, change: Partial<Owner>): void {
    this.#owners = new Map([...this.#owners, [customerId, { ...this.#owners.get(customerId), ...change }]]);
  }

  useCustomerFile(path: string | null): void {
    this.customerFile = path;
    this.#customerIds = new Map();
    this.#owners = new Map();
  }

  async commit(): Promise<void> {
    const { customerFile, replace, adoptTimeZone, assignments } = this;
    const shown = Object.fromEntries((this.preview.data?.meters ?? []).map(({ id, kind }) => [id, kind]));
    const kinds = { ...shown, ...this.kinds };
    await call('meters.import', {
      importId: this.#importId,
      customerFile,
      replace,
      adoptTimeZone,
      assignments,
      kinds,
    });
  }
}

export function isBlocked({ errors, questions }: TableReport): boolean {
  return errors.length + questions.length > 0;
}
