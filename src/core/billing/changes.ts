import type { Bill } from './bill.ts';
import type { CommunityKind } from './lines.ts';

export interface Change {
  kind: CommunityKind | 'vat';
  name?: string;
  beforeCents: number;
  nowCents: number;
}

/** Each community line that either bill has, then VAT. The differences add up to that of the gross amounts. */
export function changesBetween(before: Bill, now: Bill): Change[] {
  const changes = new Map<string, Change>();
  const add = (
    kind: Change['kind'],
    name: string | undefined,
    side: 'beforeCents' | 'nowCents',
    cents: number,
  ): void => {
    const key = `${kind} ${name}`;
    const change = changes.get(key) ?? { kind, name, beforeCents: 0, nowCents: 0 };
    change[side] += cents;
    changes.set(key, change);
  };
  for (const { kind, name, cents } of now.lines) add(kind, name, 'nowCents', cents);
  for (const { kind, name, cents } of before.lines) add(kind, name, 'beforeCents', cents);
  for (const { cents } of now.vat) add('vat', undefined, 'nowCents', cents);
  for (const { cents } of before.vat) add('vat', undefined, 'beforeCents', cents);
  return [...changes.values()];
}

export function amountsDiffer(before: Bill, now: Bill): boolean {
  return changesBetween(before, now).some(({ beforeCents, nowCents }) => beforeCents !== nowCents);
}
