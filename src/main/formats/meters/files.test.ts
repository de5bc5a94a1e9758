import ExcelJS from 'exceljs';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { scratch } from '../../../../test/support/files.ts';
import { brief, briefs, messages, readMeters } from '../../../../test/support/meter-files.ts';
import { readMeterFiles } from './index.ts';

const START = '2024-06-19T22:00';
const rows = (header, first, values, minutes = 15) =>
  [
    header,
    ...values.map(
      (value, at) => `${new Date(Date.UTC(2024, 5, 19, 22, minutes * (first + at))).toISOString()},${value}`,
    ),
  ].join('\n');
const ofA = (first, values, minutes) =>
  rows(
    'start,import_kwh,status,meter',
    first,
    values.map(
      (value) =>
        `${String(value).replace(/^~(.*)|(.*)/, (_, estimate, plain) => (estimate ? `${estimate},estimated` : `${plain},`))},A`,
    ),
    minutes,
  );
const zip = (files) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, content]) => [
        name,
        typeof content === 'string' ? strToU8(content) : content,
      ]),
    ),
  );

test('overlapping downloads count once, and a conflict is reported with both files', async () => {
  const read = await readMeters({ 'may.csv': ofA(0, [1, 2, 3]), 'june.csv': ofA(1, [2, 9, 4]) });
  expect(read.meters.map(brief)).toEqual([`A net ${START} 15: 1/0 2/0 9/0 4/0`]);
  expect(read.findings.find(({ severity }) => severity === 'warning')).toMatchObject({
    file: 'june.csv',
    message: expect.stringMatching(/conflicting .* 00:30 \(3 kWh and 9 kWh\) in may\.csv/),
  });
});

test('a measurement beats an estimate, whichever comes first', async () => {
  const read = await readMeters({ 'a.csv': ofA(0, [1, '~2']), 'b.csv': ofA(0, ['~5', 6]) });
  expect(read.meters.map(brief)).toEqual([`A net ${START} 15: 1/0 6/0`]);
  expect(messages(read)).not.toMatch('conflict');
});

test('hours and quarter hours of one meter agree, and the finer are kept', async () => {
  const read = await readMeters({ 'fine.csv': ofA(0, [1, 2, 3, 4]), 'coarse.csv': ofA(0, [10, 8], 60) });
  expect(read.meters.map(brief)).toEqual([`A net ${START} 15: 1/0 2/0 3/0 4/0 2/0 2/0 2/0 2/0`]);
  expect(messages(read)).not.toMatch('conflict');
});

test('a file for each direction makes one meter', async () => {
  const files = {
    'a.csv': rows('start,consumption_kwh', 0, [1, 2]),
    'b.csv': rows('start,generation_kwh', 0, [3, 4]),
  };
  expect(await briefs(files, { meterId: 'Home' })).toEqual([`Home gross ${START} 15: 1/3 2/4`]);
});

test('a file with no meter id takes its name, and its folder where names are alike', async () => {
  const text = rows('start,import_kwh', 0, [1]);
  const { meters } = await readMeters({ 'Mill.csv': text, 'north/data.csv': text, 'south/data.csv': text });
  expect(meters.map(({ id }) => id)).toEqual(['Mill', 'north/data', 'south/data']);
});

test('ZIPs within ZIPs and folders are read, and what else they hold is mentioned', async () => {
  const inner = zip({ 'b.csv': rows('start,import_kwh', 0, [2]) });
  const archive = zip({
    'a.csv': ofA(0, [1]),
    'more.zip': inner,
    '__MACOSX/._a.csv': '\0',
    'bill.pdf': '%PDF',
    'list.csv': 'meter,bus\nA,1',
  });
  const read = await readMeterFiles([scratch({ 'all.zip': archive })]);
  expect(read.meters.map(({ id }) => id)).toEqual(['A', 'b']);
  expect(read.findings.map(({ file }) => file.replace(/.*all.zip/, ''))).toEqual(
    expect.arrayContaining(['/bill.pdf', '/list.csv']),
  );
});

test('one bad file fails all, and every bad file is named', async () => {
  const files = {
    'good.csv': ofA(0, [1]),
    'bad.csv': ofA(0, [1, 2, 'x']),
    'worse.zip': zip({ 'a.csv': ofA(0, [1]) }).subarray(0, 60),
  };
  await expect(readMeters(files)).rejects.toThrow(/worse\.zip: .*damaged.*\nbad\.csv, row 4/);
});

test('more than 2,000 meters are refused', async () => {
  const lines = Array.from({ length: 2001 }, (_, meter) => `M${meter},2024-06-20T00:00Z,1`);
  await expect(readMeters(['meter,start,import_kwh', ...lines].join('\n'))).rejects.toThrow('limit of 2,000');
});

async function workbook(sheets) {
  const book = new ExcelJS.Workbook();
  for (const [name, [first, ...values]] of Object.entries(sheets)) {
    const sheet = book.addWorksheet(name);
    sheet.addRow(['Datum', 'von', 'Bezug (kWh)']);
    values.forEach(
      (value, at) =>
        (sheet.addRow([new Date('2024-06-20'), (first + at) / 96, value]).getCell(2).numFmt = 'hh:mm'),
    );
  }
  book.addWorksheet('Notes').addRow(['Made for a test']);
  return { 'book.xlsx': new Uint8Array(await book.xlsx.writeBuffer()) };
}

test('sheets are one meter’s months, or meters of their own where they overlap', async () => {
  expect(await briefs(await workbook({ May: [0, 1.234, '0,5'], June: [2, 3, 4] }))).toEqual([
    `book net ${START} 15: 1.234/0 0.5/0 3/0 4/0`,
  ]);
  expect(await briefs(await workbook({ Mill: [0, 1, 2], School: [0, 3, 4] }))).toEqual([
    `book Mill net ${START} 15: 1/0 2/0`,
    `book School net ${START} 15: 3/0 4/0`,
  ]);
});
