import { InvalidArgumentError } from 'commander';

/** Decimal notation only: `Number` alone would also take a blank and `0x10`. */
function parseDecimal(text: string): number {
  const number = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN;
  if (!Number.isFinite(number)) throw new InvalidArgumentError(`"${text}" is not a number such as 2.5.`);
  return number;
}

export function parsePositive(text: string): number {
  const number = parseDecimal(text);
  if (number <= 0) throw new InvalidArgumentError('It must be above 0.');
  return number;
}

export function parseWhole(text: string): number {
  const number = parseDecimal(text);
  if (!Number.isSafeInteger(number)) throw new InvalidArgumentError('It must be a whole number.');
  return number;
}

/** Reads `a,b,c`. */
export function listOf<T extends string>(choices: readonly T[]): (text: string) => T[] {
  return (text) =>
    text.split(',').map((word) => {
      const choice = choices.find((candidate) => candidate === word.trim());
      if (!choice) throw new InvalidArgumentError(`"${word}" is not one of ${choices.join(', ')}.`);
      return choice;
    });
}

export interface NamedValues {
  name: string;
  values: number[];
}

/** Collects options of the form `name` or `name=1,2,3`. */
export function collectNamedValues(text: string, earlier: NamedValues[] = []): NamedValues[] {
  const [name, ...rest] = text.split('=');
  return [...earlier, { name, values: rest.length > 0 ? rest.join('=').split(',').map(parseDecimal) : [] }];
}
