import { OPERATORS } from '../operators.ts';

/** `key=value`, or a value that goes by its position. Quotes and brackets are taken off. */
export interface Word {
  key: string | null;
  value: string;
}

const CLOSERS: Record<string, string> = { '"': '"', "'": "'", '(': ')', '[': ']', '{': '}' };

/** The words of one line, up to any comment; `null` if a quote or bracket is left open. */
export function splitWords(line: string): Word[] | null {
  const words: Word[] = [];
  const plain = /(?:[^\s,=!/]|\/(?!\/))+/y;
  let key: string | null = null;
  for (let at = 0; at < line.length && line[at] !== '!' && !line.startsWith('//', at);) {
    const closer = CLOSERS[line[at]];
    plain.lastIndex = at;
    let value: string | undefined;
    if (closer) {
      const end = line.indexOf(closer, at + 1);
      if (end < 0) return null;
      value = line.slice(at + 1, end).trim();
      at = end + 1;
    } else if ((value = plain.exec(line)?.[0])) at += value.length;
    else {
      if (line[at++] === '=') key = words.pop()?.value.toLowerCase() ?? null;
      continue;
    }
    words.push({ key, value });
    key = null;
  }
  return key === null ? words : [...words, { key, value: '' }];
}

export function listOf(value: string): string[] {
  return value.split(/[\s,|"']+/).filter(Boolean);
}

const UNARY = new Map<string, (a: number) => number>([
  ['sqrt', Math.sqrt],
  ['sqr', (a) => a * a],
  ['inv', (a) => 1 / a],
]);

/** A number, or a sum in reverse Polish notation such as `8 1000 /`. NaN for anything else. */
export function numberOf(value: string): number {
  const stack: number[] = [];
  for (const token of value.toLowerCase().split(/\s+/)) {
    const [binary, unary] = [OPERATORS.get(token), UNARY.get(token)];
    if (binary) {
      const [a = NaN, b = NaN] = stack.splice(-2);
      stack.push(binary(a, b));
    } else if (unary) stack.push(unary(stack.pop() ?? NaN));
    else stack.push(token === 'pi' ? Math.PI : /^[\d.e+-]+$/.test(token) ? Number(token) : NaN);
  }
  return stack.length === 1 && Number.isFinite(stack[0]) ? stack[0] : NaN;
}
