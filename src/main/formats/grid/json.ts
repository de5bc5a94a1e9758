import { InputError, type FindingSubject } from '../../../core/findings.ts';
import { isBlank, parseNumber } from '../table/index.ts';
import type { Cells } from './cells.ts';

export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function endOfString(text: string, start: number): number {
  for (let quote = text.indexOf('"', start); quote >= 0; quote = text.indexOf('"', quote + 1)) {
    let backslashes = 0;
    while (text[quote - 1 - backslashes] === '\\') backslashes++;
    if (backslashes % 2 === 0) return quote + 1;
  }
  return text.length;
}

/** Python writes NaN and Infinity bare, which is not JSON. Strings keep theirs. */
function withoutBareNonNumbers(text: string): string {
  const next = /"|NaN|-?Infinity/g;
  let result = '';
  let copied = 0;
  for (let match = next.exec(text); match; match = next.exec(text)) {
    if (match[0] === '"') next.lastIndex = endOfString(text, next.lastIndex);
    else {
      result += `${text.slice(copied, match.index)}null`;
      copied = next.lastIndex;
    }
  }
  return result + text.slice(copied);
}

export function parseJson(text: string, where: FindingSubject): unknown {
  try {
    return JSON.parse(/NaN|Infinity/.test(text) ? withoutBareNonNumbers(text) : text);
  } catch (error) {
    const line = /\(line (\d+)/.exec((error as Error).message)?.[1];
    throw new InputError('This is not valid JSON: the file is damaged or incomplete.', {
      ...where,
      ...(line && !where.place && { row: Number(line) }),
    });
  }
}

/** Cells whose values may be numbers, text or truth values. */
export class ValueCells implements Cells {
  readonly place: FindingSubject;
  readonly value: (column: string) => unknown;

  constructor(place: FindingSubject, value: (column: string) => unknown) {
    this.place = place;
    this.value = value;
  }

  text(column: string): string {
    const value = this.value(column) ?? '';
    return typeof value === 'object' ? '…' : String(value).trim();
  }

  number(column: string): number | null {
    const value = this.value(column);
    if (typeof value === 'number' && Number.isFinite(value)) return value;
    const text = this.text(column);
    if (isBlank(text) || /^inf(inity)?$/i.test(text)) return null;
    const parsed = parseNumber(text, 'either');
    if (Number.isNaN(parsed)) throw this.error(column, 'is not a number');
    return parsed;
  }

  error(column: string, complaint: string): InputError {
    const text = this.text(column).slice(0, 60);
    const subject = text === '' ? `"${column}" is missing, but` : `"${text}" in "${column}"`;
    return new InputError(`${subject} ${complaint}.`, this.place);
  }
}
