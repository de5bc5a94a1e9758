// Parts of the sentences of findings, which are in English.
import { listNames } from './findings.ts';

/** `1 gap`, `1,200 gaps` */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export function kwhText(kwh: number): string {
  return `${kwh.toLocaleString('en', { maximumFractionDigits: 3 })} kWh`;
}

/** What is said of one thing, and of several. */
export type Forms = [one: string, many: string];

/** `Bus "a" is on an island.`, or `Buses "a" and "b" are on an island.` */
export function sentenceAbout(nouns: Forms, names: string[], predicate: Forms): string {
  const form = names.length === 1 ? 0 : 1;
  return `${nouns[form]} ${listNames(names)} ${predicate[form]}`;
}
