import type { Customer } from '../../core/customer.ts';

export const BLANK = '[erased]';

/** Old id to new id. */
export interface Renames {
  customers: Map<string, string>;
  meters: Map<string, string>;
  /** Buses and branches. */
  grid: Map<string, string>;
}

const FREE_TEXT = new Set(['name', 'label', 'source', 'message', 'file', 'place', 'description', 'note']);

export function wordsOf(text: string): string[] {
  return (
    text
      .normalize('NFC')
      .toLowerCase()
      .match(/[\p{L}\p{M}\p{N}]+/gu) ?? []
  );
}

/** Finds whole words in any case and with anything between them, so `Anna Huber` also in `anna_huber.csv`. */
function patternOf(phrase: string): string {
  return wordsOf(phrase).join('[^\\p{L}\\p{N}]*');
}

/** Blanks `phrases` in a text, except where they are part of one of the longer `spared` phrases. */
export function textScrubber(phrases: string[], spared: string[] = []): (text: string) => string {
  const alternatives = (texts: string[]): string =>
    texts
      .map(patternOf)
      .filter(Boolean)
      .sort((a, b) => b.length - a.length)
      .join('|') || '(?!)';
  const whole = (pattern: string): RegExp =>
    new RegExp(`(?<![\\p{L}\\p{N}])(?:${pattern})(?![\\p{L}\\p{N}])`, 'giu');
  const wanted = whole(alternatives(phrases));
  const longer = spared.filter((text) => text.normalize('NFC').search(wanted) >= 0);
  const pattern = whole(`(${alternatives(longer)})|${alternatives(phrases)}`);
  return (text) => {
    const composed = text.normalize('NFC');
    const scrubbed = composed.replace(pattern, (found, isSpared) => (isSpared ? found : BLANK));
    return scrubbed === composed ? text : scrubbed;
  };
}

function isCustomer(value: object): value is Customer {
  return 'id' in value && 'address' in value && 'meterIds' in value;
}

function renamesFor(key: string, container: string, renames: Renames): Map<string, string> | undefined {
  const subject =
    key === 'id' ? container : /Ids?$/.test(key) ? key : /^(from|to|connection)$/.test(key) ? 'bus' : '';
  if (/customer/i.test(subject)) return renames.customers;
  if (/meter/i.test(subject)) return renames.meters;
  if (/bus|branch|line/i.test(subject)) return renames.grid;
}

/**
 * A copy of stored JSON without one person. It goes by key, so that it also covers parts that it has never
 * heard of: ids are renamed, free text is scrubbed, and other customers' own details stay as they are.
 */
export function jsonScrubber(
  renames: Renames,
  erasedName: string,
  scrubText: (text: string) => string,
): <T>(value: T, key: string) => T {
  const scrub = (value: unknown, key: string, container: string): unknown => {
    if (typeof value === 'string')
      return FREE_TEXT.has(key)
        ? scrubText(value)
        : (renamesFor(key, container, renames)?.get(value) ?? value);
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map((item) => scrub(item, key, container));
    const kind = isCustomer(value) ? 'customer' : key;
    const copy = Object.fromEntries(
      Object.entries(value).map(([name, item]) => [name, scrub(item, name, kind)]),
    );
    if (!isCustomer(value)) return copy;
    return renames.customers.has(value.id)
      ? { ...copy, name: erasedName, address: '' }
      : { ...copy, name: value.name };
  };
  return <T>(value: T, key: string) => scrub(value, key, '') as T;
}
