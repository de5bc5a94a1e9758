import type { Table } from './table.ts';

/** With `either`, a lone point or comma is decimal. That suits workbooks, which mix numbers and text. */
export type DecimalMark = '.' | ',' | 'either';

const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/,
};
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

function tidy(text: string): string {
  return text
    .replace(/^[−–]/, '-')
    .replace(/^\(([\d.,]+)\)$|^([\d.,]+)-$/, '-$1$2')
    .replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))/g, '');
}

/** NaN unless all of `text` is a finite number. Thousands may be grouped. */
export function parseNumber(text: string, mark: DecimalMark): number {
  // Nearly every cell is a few digits around a mark. Both operands are exact, so the quotient is as `Number`'s.
  const markCode = mark === ',' ? 44 : 46;
  let digits = 0;
  let markAt = -1;
  let at = 0;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= 48 && code <= 57) digits = digits * 10 + (code - 48);
    else if (code === markCode && markAt < 0) markAt = at;
    else break;
  }
  if (at === text.length && at <= 15 && at > (markAt < 0 ? 0 : 1)) {
    return markAt < 0 ? digits : digits / POWERS_OF_TEN[at - markAt - 1];
  }
  if (text.length > 64) return NaN;

  let plain = tidy(text);
  const decimal = mark === 'either' ? (provenMark(plain) ?? (plain.includes(',') ? ',' : '.')) : mark;
  const grouping = decimal === '.' ? ',' : '.';
  if (GROUPED[decimal].test(plain)) plain = plain.replaceAll(grouping, '');
  if (plain.includes(grouping)) return NaN;
  plain = plain.replace(',', '.');
  const value = PLAIN.test(plain) ? Number(plain) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

/** The mark under which alone `text` is a number. `1.234` is one under both. */
function provenMark(text: string): '.' | ',' | null {
  const withPoint = !Number.isNaN(parseNumber(text, '.'));
  const withComma = !Number.isNaN(parseNumber(text, ','));
  if (withPoint === withComma) return null;
  return withPoint ? '.' : ',';
}

/**
 * Judges by `cells`, which should be those of the number columns, and then by the separator.
 * `doubt` is a cell such as `1.234` that neither of the two settles.
 */
export function detectDecimalMark(
  table: Pick<Table, 'separator'>,
  cells: Iterable<string>,
): { mark: DecimalMark; doubt?: string } {
  if (table.separator === undefined) return { mark: 'either' };
  const votes = { '.': 0, ',': 0 };
  const usual = table.separator === ';' ? ',' : '.';
  let doubt: string | undefined;
  for (const cell of cells) {
    if (!cell.includes('.') && !cell.includes(',')) continue;
    const proven = provenMark(cell);
    if (proven) votes[proven]++;
    else if (!cell.includes(usual) && !Number.isNaN(parseNumber(cell, usual))) doubt ??= cell;
  }
  if (votes['.'] + votes[','] > 0) return { mark: votes['.'] >= votes[','] ? '.' : ',' };
  return doubt === undefined ? { mark: usual } : { mark: usual, doubt };
}
