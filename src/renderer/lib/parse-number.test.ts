import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Format } from './format.ts';
import { parseTypedNumber } from './parse-number.ts';

it.each([
  // As typed; where the point is the decimal mark; where the comma is.
  ['30', 30, 30],
  [' -1.5 ', -1.5, -1.5],
  ['−1,5', -1.5, -1.5],
  ['.5', 0.5, 0.5],
  ['0,208', 0.208, 0.208],
  ['0.208', 0.208, 0.208],
  ['1,500', 1500, 1.5],
  ['1.500', 1.5, 1500],
  ['1,234.5', 1234.5, 1234.5],
  ['1.234,5', 1234.5, 1234.5],
  ['1.234.567', 1234567, 1234567],
  ['12,34,567', 1234567, 1234567],
  ['1 234,5', 1234.5, 1234.5],
  ['1’234.5', 1234.5, 1234.5],
  ['1e-3', 0.001, 0.001],
  ['', null, null],
])('reads "%s"', (text, withPoint, withComma) => {
  expect([parseTypedNumber(text, '.'), parseTypedNumber(text, ',')]).toEqual([withPoint, withComma]);
});

it.each(['abc', '1.2.3', '1,2,3', '1 2', '12 kWh', '0x10', '1e999', 'Infinity', '-', '.'])(
  'refuses "%s"',
  (text) => {
    expect([parseTypedNumber(text, '.'), parseTypedNumber(text, ',')]).toEqual([NaN, NaN]);
  },
);

it.each(['en-GB', 'de-AT', 'de-CH', 'fr-FR', 'sv-SE', 'en-IN', 'ar-EG', 'he-IL'])(
  'reads back what it shows in %s',
  (locale) => {
    const format = new Format(locale, () => 'UTC');
    fc.assert(
      fc.property(fc.integer(), (thousandths) => {
        const value = thousandths / 1000;
        expect([format.parse(format.editable(value)), format.parse(format.number(value))]).toEqual([
          value,
          value,
        ]);
      }),
    );
  },
);
