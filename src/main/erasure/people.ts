import { billingPart } from '../store/billing-parts.ts';
import type { Part } from '../store/documents.ts';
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

/** Every stored version of a part, the latest first. */
export function storedVersions<T>({ db }: Project, part: Part<T>): T[] {
  const query = db.prepare<[string], Buffer>('SELECT body FROM documents WHERE part = ? ORDER BY id DESC');
  return query
    .pluck()
    .all(part.name)
    .map((body) => unpackJson<T>(body));
}

/** Everybody whom the file knows, with the latest of their details first. */
export function peopleIn(project: Project): Person[] {
  const current = project.get(customersPart);
  const versions = [current, ...storedVersions(project, customersPart)].flat();
  const numbers = Map.groupBy(
    storedVersions(project, billingPart).flatMap((billing) => billing.customers),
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

/** False again once somebody gives the made-up customer a name or an address. */
export function isErased({ id, names, addresses }: Person): boolean {
  return ERASED_ID.test(id) && names.length === 1 && addresses.length === 0;
}
