import { expect, it } from 'vitest';
import { Format } from '../../lib/format.ts';
import { editableColumns, parseRows, rowsEdit } from './rows.ts';

const parse = (text, locale = 'en-GB') =>
  parseRows(text, editableColumns('line', []), new Format(locale, () => 'UTC'));

it('reads the same row however it is pasted or typed', () => {
  const row = { from: 'Mill', to: 'Farm', lengthM: 1250.5 };
  expect(parse('Mill\tFarm\t1,250.5\t\t\t\t\t\t\r\n')).toEqual([row]);
  expect(parse('Mill; Farm; 1.250,5', 'de-DE')).toEqual([row]);
  expect(parse('Length (m)\tTO\tfrom\n1250.5\tFarm\tMill')).toEqual([row]);
});

it('does not take kilometres for metres', () => {
  expect(() => parse('From\tTo\tLength (km)\nMill\tFarm\t0.1')).toThrow('no column "Length (km)"');
});

it('refuses figures that no line can have, in the words of the table', () => {
  const edit = (changes) => () => rowsEdit('line', new Map([['1', changes]]), []);
  expect(edit({ parallel: 1.5 })).toThrow('In parallel: It must be a whole number');
  expect(edit({ maxCurrentA: 0 })).toThrow('Rating: It must be more than 0');
});
