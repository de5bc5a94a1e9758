import type { FindingSubject, InputError } from '../../../core/findings.ts';
import { headerWords, isBlank } from '../table/index.ts';

/** Named values of one element, whether from a row, a JSON object or a line of script. */
export interface Cells<Column extends string = string> {
  readonly place: FindingSubject;
  text(column: Column): string;
  number(column: Column): number | null;
  /** `complaint` goes on from the value: "is not a number". */
  error(column: Column, complaint: string): InputError;
}

export function required<Column extends string>(cells: Cells<Column>, column: NoInfer<Column>): number {
  const value = cells.number(column);
  if (value === null) throw cells.error(column, 'must be a number');
  return value;
}

export function positive<Column extends string>(
  cells: Cells<Column>,
  column: NoInfer<Column>,
  fallback?: number,
): number {
  const value = cells.number(column) ?? fallback ?? required(cells, column);
  if (value <= 0) throw cells.error(column, 'must be above 0');
  return value;
}

export function notNegative<Column extends string>(cells: Cells<Column>, column: NoInfer<Column>): number {
  const value = required(cells, column);
  if (value < 0) throw cells.error(column, 'must not be negative');
  return value;
}

/** Files write a rating that they do not know as 0 or not at all. */
export function rating<Column extends string>(cells: Cells<Column>, column: NoInfer<Column>): number | null {
  return cells.number(column) === null ? null : notNegative(cells, column) || null;
}

/** How many are in parallel. */
export function count<Column extends string>(cells: Cells<Column>, column: NoInfer<Column>): number {
  const value = positive(cells, column, 1);
  if (!Number.isInteger(value)) throw cells.error(column, 'must be a whole number');
  return value;
}

const YES = new Set('1 true t yes y x on wahr ja j vrai oui waar si verdadero vero'.split(' '));
const NO = new Set('0 false f no n off falsch nein faux non onwaar nee falso'.split(' '));

export function flag<Column extends string>(
  cells: Cells<Column>,
  column: NoInfer<Column>,
  fallback: boolean,
): boolean {
  const text = cells.text(column);
  if (isBlank(text)) return fallback;
  const word = headerWords(text.replace(/[.,]0+$/, ''));
  if (!YES.has(word) && !NO.has(word)) throw cells.error(column, 'is neither yes nor no');
  return YES.has(word);
}
