import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../../test/support/files.ts';
import { gridOf, line } from '../../../test/support/grids.ts';
import { CURRENCIES } from '../../core/billing/currency.ts';
import { readCustomerFile } from './customers.ts';

const grid = gridOf([line('a', 'b'), line('b', 'c'), line('x', 'y')]);
const read = (text, options) =>
  readCustomerFile(join(scratch({ 'customers.csv': text }), 'customers.csv'), grid, options);

test('groups meters into customers, in the order of the file', async () => {
  const { customers, findings } = await read(`Unsere Mitglieder
Zählpunkt;Knoten;Kunde;Name;Mitglied;Max. buy (ct/kWh);Static share;Mitglied ab;Telefon
007;C;mill;Mühle;nein;21,5;25%;15.01.2025;1
008;b;;;;;;;
009;;mill;;;;;;
Summe;;;;;;100%;;`);
  expect(customers).toMatchObject([
    {
      id: 'mill',
      name: 'Mühle',
      busId: 'c',
      meterIds: ['007', '009'],
      member: false,
      maxBuyCt: 21.5,
      staticShare: 0.25,
      memberFrom: '2025-01-15',
    },
    { id: '008', busId: 'b', meterIds: ['008'], member: true, maxBuyCt: null },
  ]);
  expect(findings).toMatchObject([{ severity: 'warning', message: 'Not read: "Telefon".' }]);
});

test('names every faulty row at once', async () => {
  const text =
    'meter,bus,customer,member,member_from\nA,q\nB,x\nC,b,,maybe\nD,b,one\nE,c,one\nD,b\nF,b,,,01/02/2025\n,b';
  const { findings } = await read(text).catch((error) => error);
  const causes = [
    'no bus "q"',
    'island',
    'neither yes nor no',
    'another bus in row 5',
    'in row 5 already',
    'month first',
    'no meter',
  ];
  expect(findings).toMatchObject(
    [2, 3, 4, 6, 7, 8, 9].map((row, at) => ({
      file: 'customers.csv',
      row,
      message: expect.stringContaining(causes[at]),
    })),
  );
});

test('a settlement needs buses, but a draft does not', async () => {
  await expect(read('meter,bus\nA,')).rejects.toThrow('row 2: Customer "A" has no bus.');
  await expect(read('name,address\nMill,Lane 1')).rejects.toThrow('"meter" and "bus" are missing');
  expect((await read('name,address\nMill,Lane 1', { draft: true })).customers).toMatchObject([
    { id: 'Mill', busId: null, meterIds: [] },
  ]);
});

const pricesIn = (unit) =>
  read(
    `meter,bus,${['Max buy', 'Min sell', 'Supplier price', 'Feed-in price'].map((label) => `${label} (${unit}/kWh)`)}\nA,b,1,2,4,3`,
  );

test.each(Object.entries(CURRENCIES))('reads prices in hundredths of %s', async (_, { minorUnit }) => {
  expect(await pricesIn(minorUnit)).toMatchObject({
    customers: [{ maxBuyCt: 1, minSellCt: 2, buyCt: 4, sellCt: 3 }],
    findings: [],
  });
});

test.each(['€', '$', '£'])('does not take prices in %s for cents', async (symbol) => {
  expect(await pricesIn(symbol)).toMatchObject({
    customers: [{ maxBuyCt: null, minSellCt: null, buyCt: null, sellCt: null }],
    findings: [{ message: expect.stringContaining('Not read') }],
  });
});

test('warns of a price that a failed formula left, but not of a dash', async () => {
  const { customers, findings } = await read('meter,bus,max_buy_ct,sell_ct\nA,b,NaN,-\nB,c,20,#N/A');
  expect(customers.map(({ maxBuyCt }) => maxBuyCt)).toEqual([null, 20]);
  expect(findings).toMatchObject([
    { severity: 'warning', row: 2, message: '"NaN" is not a number, so max_buy_ct was left unset.' },
    { severity: 'warning', row: 3, message: '"#N/A" is not a number, so sell_ct was left unset.' },
  ]);
});
