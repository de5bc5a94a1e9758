import { expect, it } from 'vitest';
import { Format } from '../../lib/format.ts';
import { sortRows, tableCsv } from './columns.ts';
import { clipboardText, parseCell, parseClipboard, planPaste } from './editing.ts';

const german = new Format('de-DE', () => 'UTC');
const options = [
  { value: 'b1', label: 'Mühle' },
  { value: 'b2', label: 'Yard' },
  { value: 'b3', label: 'Yard' },
];
const columns = [
  { key: 'name', label: 'Name', edit: { type: 'text' } },
  { key: 'length', label: 'Length', unit: 'm', edit: { type: 'number', min: 0 } },
  { key: 'open', label: 'Open', edit: { type: 'boolean' } },
].map((column) => ({ ...column, value: (row) => row[column.key] }));
const rows = [
  { name: 'L10', length: 1.5, open: false },
  { name: '=L2\n"old"', length: null, open: true },
  { name: 'L9', length: 1200, open: false },
];
const plan = (text, onto = rows) => planPaste(parseClipboard(text), onto, columns, german);

it('takes back what it copied as no change', () => {
  const copied = clipboardText(rows, columns, german);
  expect(copied).toBe('L10\t1,5\tNo\n"\'=L2\n""old"""\t\tYes\nL9\t1200\tNo');
  expect(plan(copied)).toEqual({ edits: [], added: [] });
});

it('skips a pasted header, and gives rows beyond the end as new', () => {
  expect(plan('Name\tLength (m)\r\nL10\t2,5\r\nNew\t\r\n', rows.slice(0, 1))).toEqual({
    edits: [{ row: rows[0], key: 'length', value: 2.5 }],
    added: [{ name: 'New' }],
  });
});

it('keeps the place of blank cells in a pasted column', () => {
  expect(parseClipboard('\n2\n\n4\n\n')).toEqual([[''], ['2'], [''], ['4'], ['']]);
  expect(parseClipboard('"5 inch')).toEqual([['"5 inch']]);
});

it('refuses a whole paste for one bad cell, and names it', () => {
  expect(() => plan('A\t1\nB\tfar')).toThrow('Length, pasted row 2: "far" is not a number.');
  expect(() => plan('A\t-1')).toThrow('0 or more');
  expect(() => plan('A\t1\tmaybe')).toThrow('neither yes nor no');
  expect(() => plan('A\t1\tyes\tmore')).toThrow('wider than the table');
});

it('finds a choice by label or value, and never guesses between two', () => {
  const choose = (text) => parseCell(text, { type: 'select', options }, german, 'Bus');
  expect(['muhle', 'b3', ''].map(choose)).toEqual(['b1', 'b3', null]);
  expect(() => choose('Yard')).toThrow('several choices');
});

it('reads a day in the order of the locale', () => {
  const day = (text, locale) => parseCell(text, { type: 'date' }, new Format(locale, () => 'UTC'), 'From');
  expect([
    day('1.6.2025', 'en-US'),
    day('01/06/2025', 'en-GB'),
    day('6/1/2025', 'en-US'),
    day('2025-06-01', 'de'),
  ]).toEqual(Array(4).fill('2025-06-01'));
  expect(() => day('31.2.2025', 'de')).toThrow('not a date');
  expect(() => day('1.6.25', 'de')).toThrow('not a date');
});

it('sorts names by their numbers, and blanks last either way', () => {
  const sorted = (key, descending) =>
    sortRows(rows, columns, { key, descending }, 'en').map((row) => rows.indexOf(row));
  expect([sorted('name', false), sorted('length', false), sorted('length', true)]).toEqual([
    [1, 2, 0],
    [0, 2, 1],
    [2, 0, 1],
  ]);
});

it('exports as the user’s spreadsheet expects', () => {
  expect(tableCsv(rows.slice(0, 1), columns, ',')).toBe('\ufeffName;Length (m);Open\nL10;1,5;no\n');
});
