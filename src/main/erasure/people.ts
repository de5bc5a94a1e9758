import type { Billing } from '../../core/billing/details.ts';
import type { Customer } from '../../core/customer.ts';
import { billingPart } from '../store/billing-parts.ts';
import { unpackJson } from '../store/packing.ts';
import { customersPart } from '../store/parts.ts';
import type { Project } from '../store/project.ts';

export const ERASED_ID = /^erased-(\d+)$/;

/** All that any stored version says of one customer id. */
export interface Person {
  id: string;
  names: string[];
  addresses: string[];
  meterIds: string[];
  numbers: string[];
  /** False for one who is left only in closed periods, runs, scenarios or the undo history. */
  inTable: boolean;
}

export function isCustomer(value: object): value is Customer {
  return 'id' in value && 'address' in value && 'meterIds' in value;
}

/** Every stored version of every part, or of one. */
export function* storedVersions<T = unknown>(
  { db }: Project,
  part?: { name: string; empty: T },
): Generator<T> {
  const query = db.prepare<{ name: string | null }, Buffer>(
    'SELECT body FROM documents WHERE part = ifnull(@name, part) ORDER BY id DESC',
  );
  for (const body of query.pluck().iterate({ name: part?.name ?? null })) yield unpackJson<T>(body);
}

/** Wherever they are nested, since a scenario can hold customers of its own. */
export function customersIn(value: unknown): Customer[] {
  if (typeof value !== 'object' || value === null) return [];
  return isCustomer(value) ? [value] : Object.values(value).flatMap(customersIn);
}

/** Everybody whom the file knows, with the latest of their details first. */
export function peopleIn(project: Project): Person[] {
  const current = project.get(customersPart);
  const versions = [current, ...Array.from(storedVersions(project), customersIn)].flat();
  const numbers = Map.groupBy(
    [...storedVersions<Billing>(project, billingPart)].flatMap((billing) => billing.customers),
    ({ id }) => id,
  );
  const distinct = (texts: string[]): string[] => [...new Set(texts)].filter(Boolean);
  return [...Map.groupBy(versions, ({ id }) => id)].map(([id, all]) => ({
    id,
    names: distinct(all.map(({ name }) => name)),
    addresses: distinct(all.map(({ address }) => address)),
    meterIds: distinct(all.flatMap(({ meterIds }) => meterIds)),
    numbers: distinct(numbers.get(id)?.map(({ number }) => number) ?? []),
    inTable: current.includes(all[0]),
  }));
}

/** `person`, and whoever is the same under an id that has left the table: same name, and an address or a meter too. */
export function identitiesOf(person: Person, people: Person[]): Person[] {
  const shares = (other: Person, key: 'names' | 'addresses' | 'meterIds'): boolean =>
    other[key].some((text) => person[key].includes(text));
  const isSame = (other: Person): boolean =>
    other.names.length > 0
      ? shares(other, 'names') && (shares(other, 'addresses') || shares(other, 'meterIds'))
      : // An import of readings first makes a nameless customer of each meter.
        person.meterIds.includes(other.id);
  return [person, ...people.filter((other) => other !== person && !other.inTable && isSame(other))];
}
