import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { splitRows, toCsv } from './csv.ts';

test('text never becomes a formula, and numbers stay numbers', () => {
  expect(toCsv([['=1+1', ' @x', '-2', -2.5, null, true, 'a;b']])).toBe(`'=1+1,' @x,'-2,-2.5,,yes,"a;b"\n`);
  expect(toCsv([[1.5, 'ä']], { separator: ';', byteOrderMark: true })).toBe('\ufeff1,5;ä\n');
});

const cell = fc
  .string({ unit: fc.constantFrom('a', '1', ',', ';', '"', '\n', ' ', 'é') })
  .map((text) => `x${text}x`);
const table = fc.array(fc.array(cell, { minLength: 2, maxLength: 4 }), { minLength: 1 });

test('reads what Papa Parse writes, wherever the text is cut, and writes what it reads', () => {
  fc.assert(
    fc.property(table, fc.nat(40), (rows, cut) => {
      const text = Papa.unparse(rows, { delimiter: ';' });
      expect([...splitRows([text.slice(0, cut), text.slice(cut)], ';')]).toEqual(
        rows.map((cells, at) => ({ number: at + 1, cells })),
      );
      expect(Papa.parse(toCsv(rows), { delimiter: ',', newline: '\n', skipEmptyLines: true }).data).toEqual(
        rows,
      );
    }),
  );
});

test('blank rows keep their numbers, and the wrapping that protects text comes off', () => {
  expect([...splitRows([`\r\n;;\r="007";'=x; 5" pipe `], ';')]).toEqual([
    { number: 3, cells: ['007', '=x', '5" pipe'] },
  ]);
});
