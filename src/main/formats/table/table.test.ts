import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import ExcelJS from 'exceljs';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { scratch } from '../../../../test/support/files.ts';
import {
  bytesSource,
  CHUNK_BYTES,
  fileSource,
  openTables,
  parseNumber,
  readBytes,
  readRecords,
  readText,
  unpack,
} from './index.ts';

const cellsOf = (content) =>
  openTables(bytesSource('f', content)).map((table) => [...table.rows()].map(({ cells }) => cells));

test.each([
  ['UTF-8 with a mark', Buffer.from('\ufeffZähler é')],
  ['UTF-16', Buffer.from('\ufeffZähler é', 'utf16le')],
  ['big-endian UTF-16 without a mark', Buffer.from('Zähler é', 'utf16le').swap16()],
  ['Windows-1252', Buffer.from('Z\xe4hler \xe9', 'latin1')],
  ['Mac Roman', Buffer.from('Z\x8ahler \x8e', 'latin1')],
  ['UTF-8 with a stray byte', Buffer.from('Z\xc3\xa4hler \xe9', 'latin1')],
])('decodes %s', (_, bytes) => expect(readText(bytesSource('f', bytes))).toBe('Zähler é'));

test('a character may straddle two chunks, and a code page may show late', () => {
  const padding = 'a'.repeat(CHUNK_BYTES - 1);
  expect(readText(bytesSource('f', `${padding}€`))).toBe(`${padding}€`);
  expect(readText(bytesSource('f', Buffer.from(`${padding}aa\x80`, 'latin1')))).toBe(`${padding}aa€`);
});

test('decimal commas are not taken for the separator', () => {
  expect(cellsOf('a;b\n1,5;2,5\n3,5;4,5')[0][1]).toEqual(['1,5', '2,5']);
  expect(cellsOf('Title; made by hand\na,b\n1,2\n3,4')[0][2]).toEqual(['1', '2']);
});

test.each([
  ['1.234,5', ',', 1234.5],
  ["1'234.5", '.', 1234.5],
  ['1 234,5', 'either', 1234.5],
  ['1,234', 'either', 1.234],
  ['−1,5E-3', ',', -0.0015],
  ['2.5-', '.', -2.5],
  ['0.123', ',', NaN],
  ['1,23,4', '.', NaN],
  ['0x10', '.', NaN],
  ['1e999', '.', NaN],
  ['.', '.', NaN],
  ['', '.', NaN],
])('%s with the mark %s is %d', (text, mark, value) => expect(parseNumber(text, mark)).toBe(value));

test('plain numbers come out exactly as JavaScript reads them', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^\d{1,9}\.\d{1,9}$/), (text) => parseNumber(text, '.') === Number(text)),
    { numRuns: 2000 },
  );
});

describe('records', () => {
  const spec = { columns: { from: [], length_m: ['Länge m'] }, required: ['from', 'length_m'] };
  const lengths = (text) =>
    [...readRecords(openTables(bytesSource('f.csv', text)), spec).records()].map((record) =>
      record.number('length_m'),
    );

  test('are found under a title, in any spelling', () => {
    expect(lengths('My lines\n\nLAENGE [m];From\n1,5;a\n1.200;b\n;c')).toEqual([1.5, 1200, null]);
  });

  test.each([
    [
      'from;length\na;1',
      'f.csv, row 1: The column "length_m" is missing. The header has "from" and "length".',
    ],
    ['from;length_m\na;1.200', 'row 2: "1.200" in column "length_m" could be a decimal or thousands'],
    ['from,length_m\na,1,5', 'row 2: This row has 3 cells'],
    ['from,length_m,from\na,1,b', 'two columns "from"'],
  ])('refuse %j', (text, message) => expect(() => lengths(text)).toThrow(message));
});

test.each([false, true])('reads a workbook that ExcelJS wrote (dates from 1904: %s)', async (date1904) => {
  const book = new ExcelJS.Workbook();
  book.properties.date1904 = date1904;
  const rich = { richText: [{ text: 'a ' }, { text: '<b>', font: { bold: true } }] };
  const row = book
    .addWorksheet('R & D')
    .addRow([
      rich,
      null,
      0.1 + 0.2,
      new Date('2024-10-27T02:15Z'),
      { formula: '1+1', result: 2 },
      true,
      0.25,
      1.5,
    ]);
  row.getCell(7).numFmt = '0%';
  row.getCell(8).numFmt = '0.0 "days"';
  const bytes = new Uint8Array(await book.xlsx.writeBuffer());
  expect(openTables(bytesSource('f', bytes))[0].sheet).toBe('R & D');
  expect(cellsOf(bytes)).toEqual([[['a <b>', '', '0.3', '2024-10-27 02:15:00', '2', 'true', '25%', '1.5']]]);
});

describe('limits', () => {
  const archive = (level = 6) => Buffer.from(zipSync({ 'a.csv': strToU8('a,b\n'.repeat(1000)) }, { level }));
  const claiming = (size) => {
    const bytes = archive();
    bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02') + 24);
    return bytesSource('f.zip', bytes);
  };

  test('a ZIP may be nested three deep', () => {
    const nested = (depth) => (depth === 1 ? archive() : zipSync({ 'z.zip': nested(depth - 1) }));
    expect(unpack(bytesSource('f.zip', nested(3))).map(({ name }) => name)).toEqual([
      'f.zip/z.zip/z.zip/a.csv',
    ]);
    expect(() => unpack(bytesSource('f.zip', nested(4)))).toThrow('nested 3 deep');
  });

  test('a member may not be larger than 1 GB, or than it claims', () => {
    expect(() => unpack(claiming(2 ** 31))).toThrow('limit of 1 GB');
    expect(() => unpack(claiming(100)).map(readBytes)).toThrow('damaged');
  });

  test('a changed byte fails the checksum', () => {
    expect(() => unpack(bytesSource('f.zip', archive(0).fill('7', 100, 101))).map(readBytes)).toThrow(
      'damaged',
    );
  });

  test('a file over 1 GB is refused unread', () => {
    const path = join(scratch({ 'big.csv': '' }), 'big.csv');
    truncateSync(path, 2 ** 30 + 1);
    expect(() => fileSource(path)).toThrow('limit of 1 GB');
  });
});
