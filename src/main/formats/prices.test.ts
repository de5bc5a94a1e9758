import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../../test/support/files.ts';
import { choosePrices } from '../../core/planning/price-columns.ts';
import { readPriceFile } from './prices.ts';

const timeZone = 'Europe/Vienna';
const read = (...lines: string[]) =>
  readPriceFile(join(scratch({ 'p.csv': lines.join('\n') }), 'p.csv'), { timeZone });
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 9));

function buying(file, markupCt = 0) {
  return choosePrices(
    file,
    { buy: { column: 0, unit: file.columns[0].unit, markupCt }, sell: null },
    timeZone,
  );
}

test('reads an exchange’s prices through the hour that repeats, negative ones included', () => {
  const file = read(
    '"MTU (CET/CEST)","Day-ahead Price [EUR/MWh]","Currency","BZN|AT"',
    '"27.10.2024 01:00 - 27.10.2024 02:00","82.5","EUR"',
    '"27.10.2024 02:00 - 27.10.2024 03:00","-12.3","EUR"',
    '"27.10.2024 02:00 - 27.10.2024 03:00","0","EUR"',
    '"27.10.2024 03:00 - 27.10.2024 04:00","100","EUR"',
    '"27.10.2024 04:00 - 27.10.2024 05:00","-","EUR"',
  );
  expect(buying(file, 20)).toEqual({
    source: 'p.csv',
    startMs: Date.parse('2024-10-26T23:00Z'),
    intervalMinutes: 60,
    count: 4,
    buyCt: near([28.25, 18.77, 20, 30]),
    sellCt: null,
  });
});

test('holds an hour’s price over its quarters where the step changes', () => {
  const file = read(
    'Datum von;Datum bis;Österreich [€/MWh]',
    '30.09.2025 23:00;01.10.2025 00:00;1.090,50',
    '01.10.2025 00:00;01.10.2025 00:15;-5,00',
    '01.10.2025 00:15;01.10.2025 00:30;7,00',
  );
  expect(buying(file)).toMatchObject({
    intervalMinutes: 15,
    buyCt: near([109.05, 109.05, 109.05, 109.05, -0.5, 0.7]),
  });
});

test.each([
  ['buy_ct_per_kwh', 'ctPerKwh'],
  ['Preis (Cent/kWh)', 'ctPerKwh'],
  ['Price p/kWh', 'ctPerKwh'],
  ['Price (EUR/kWh)', 'perKwh'],
  ['Price per kWh', null],
  ['price', null],
])('the unit of "%s" is %s', (label, unit) => {
  expect(read(`start,${label}`, '2025-06-02T00:00Z,1.5', '2025-06-02T01:00Z,2').columns).toMatchObject([
    { name: label, unit },
  ]);
});

test('asks where day and month could be either', () => {
  expect(read('start,ct/kWh', '01/02/2025 00:00,1', '01/02/2025 01:00,2').questions).toMatchObject([
    { about: 'dateOrder' },
  ]);
});

test.each([
  [
    ['00:00,1', '01:00,2', '02:00,2', '05:00,3'],
    /"ct\/kWh" has no price from 2025-06-20 03:00 to 2025-06-20 05:00/,
  ],
  [['00:00,1', '01:00,2', '01:00,3', '02:00,3'], /row 4: This time already has another price/],
  [['00:00,1', '01:00,2', '02:00,dear', '03:00,3'], /row 4: "dear" .* is not a number/],
  [['00:00,high', '01:00,low'], /There are no prices here/],
])('refuses %j', (rows, message) => {
  expect(() => buying(read('start,ct/kWh', ...rows.map((row) => `2025-06-20 ${row}`)))).toThrow(message);
});
