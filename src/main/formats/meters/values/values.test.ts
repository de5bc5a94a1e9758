import { describe, expect, test } from 'vitest';
import { brief, briefs, messages, readMeters } from '../../../../../test/support/meter-files.ts';

const START = '2024-06-19T22:00';
/** A row for each quarter hour from midnight. */
const file = (header, ...rows) =>
  [
    `start;${header}`,
    ...rows.map((row, at) => `${new Date(Date.UTC(2024, 5, 19, 22, 15 * at)).toISOString()};${row}`),
  ].join('\n');

describe('what a file leaves open is asked, with the flag that settles it', () => {
  test.each([
    [
      'the unit',
      file('value', '2', '4'),
      '--unit kWh (energy in kWh), or --unit kW',
      { unit: 'kW' },
      '0.5/0 1/0',
    ],
    [
      'the decimal mark',
      file('import Wh', '1.250', '2.500'),
      '--decimal point (about 1), or --decimal comma (1250)',
      { decimalMark: 'comma' },
      '1.25/0 2.5/0',
    ],
    [
      'two likely columns',
      file('Consumption raw kWh;Consumption corrected kWh', '1;2', '3;4'),
      '--column "Consumption corrected kWh=import"',
      { columns: { 'consumption corrected kwh': 'import' } },
      '2/0 4/0',
    ],
    [
      'consumption beside import',
      file('Verbrauch kWh;Bezug kWh', '1;2', '3;4'),
      '"Verbrauch kWh" and "Bezug kWh"',
      { columns: { 2: 'import' } },
      '1/0 3/0',
    ],
    [
      'an unknown column',
      file('Import kWh;Overflow kWh', '1;2', '3;4'),
      '--column "Overflow kWh=export"',
      { columns: { 'Overflow kWh': 'export' } },
      '1/2 3/4',
    ],
    [
      'plain values beside export',
      file('Value kWh;Export kWh', '1;2', '3;4'),
      '--column "Value kWh=import"',
      { columns: { 2: 'import' } },
      '1/2 3/4',
    ],
    [
      'phases or meters',
      file('L1 kWh;L2 kWh', '1;2', '3;4'),
      '--value-columns one',
      { meters: 'one' },
      '3/0 7/0',
    ],
    [
      'unknown registers',
      'start;channel;kWh\n2024-06-20 00:00;X;1\n2024-06-20 00:00;Y;2',
      '--register "Y=export"',
      { registers: { X: 'import', Y: 'export' } },
      '1/2',
    ],
  ])('%s', async (_, text, question, answer, readings) => {
    await expect(readMeters(text)).rejects.toThrow(question);
    expect(await briefs(text, answer)).toEqual([`file net ${START} 15: ${readings}`]);
  });

  test('a sign that is negative at night', async () => {
    const text = file('net kWh', ...Array.from({ length: 96 }, (_, at) => (at > 40 && at < 60 ? 2 : -1)));
    await expect(readMeters(text)).rejects.toThrow('--direction reversed');
    const [{ importKwh, exportKwh }] = (await readMeters(text, { direction: 'reversed' })).meters;
    expect([importKwh[0], exportKwh[50]]).toEqual([1, 2]);
  });

  test('a flag does not overrule what a file states, but a correction does', async () => {
    const text = file('import kWh', '2', '4');
    const flagged = await readMeters(text, { unit: 'kW' });
    expect(brief(flagged.meters[0])).toMatch('2/0 4/0');
    expect(messages(flagged)).toMatch('--unit kW was not applied');
    const corrections = { [flagged.tables[0].signature]: { unit: 'kW' } };
    expect((await briefs(text, { corrections }))[0]).toMatch('0.5/0 1/0');
  });
});

describe('flaws are shown, never taken for 0', () => {
  test.each([
    [
      'an empty cell',
      file('import kWh', '1', '', 'n/a', '2'),
      '1/0 - - 2/0',
      'missing 2 intervals: a gap from 2024-06-20 00:15 to 2024-06-20 00:45',
    ],
    ['a negative value', file('import kWh', '1', '-999', '2'), '1/0 - 2/0', '1 negative value'],
    ['a spike', file('import kWh', '1', '500', '2'), '1/0 500/0 2/0', '1 spike'],
    [
      'a reading marked invalid',
      file('import kWh;status', '1;ok', '0;invalid', '2;ok'),
      '1/0 - 2/0',
      'missing 1 interval',
    ],
    [
      'one direction missing',
      file('import kWh;export kWh', '1;0', ';0', ';3', '2;', '1;1'),
      '1/0 - ~0/3 ~2/0 1/1',
      'one direction in 3 intervals',
    ],
    [
      'a gap in a register',
      file('Zählerstand kWh', '500', '501', '', '507', '508'),
      '1/0 ~3/0 ~3/0 1/0',
      'spread evenly',
    ],
    [
      'a register that drops out',
      file('Zählerstand kWh', '500', '501', '0', '505', '506', '507', '508'),
      '1/0 ~2/0 ~2/0 1/0 1/0 1/0',
      'spread evenly',
    ],
    [
      'a new meter',
      file('Zählerstand kWh', '500', '501', '502', '1', '3', '4'),
      '1/0 1/0 - 2/0 1/0',
      'is replaced',
    ],
    [
      'a gap in one of two registers',
      file('1.8.1 kWh;1.8.2 kWh', ';200', '500;201', '501;202'),
      '~1/0 2/0',
      '1 estimated',
    ],
    [
      'an empty column',
      file('import kWh;export kWh', '1;', '2;'),
      '1/0 2/0',
      'no readings in column "export kWh"',
    ],
    [
      'a duplicate',
      `${file('import kWh', '1', '2')}\n2024-06-19T22:15:00Z;2`,
      '1/0 2/0',
      '1 duplicate reading',
    ],
    [
      'a conflict',
      `${file('import kWh', '1', '2')}\n2024-06-19T22:15:00Z;3`,
      '1/0 3/0',
      'first at 2024-06-20 00:15 (2 kWh and 3 kWh)',
    ],
  ])('%s', async (_, text, readings, message) => {
    const read = await readMeters(text);
    expect(read.meters.map(brief)).toEqual([`file net ${START} 15: ${readings}`]);
    expect(messages(read)).toMatch(message);
  });

  test('generation with no consumption beside it is not offered for sale', async () => {
    const read = await readMeters(file('consumption kWh;generation kWh', '1;2', ';3', '1;2'));
    expect(brief(read.meters[0])).toBe(`file gross ${START} 15: 1/2 - 1/2`);
    expect(messages(read)).toMatch('3 kWh of generation');
  });

  test('values that are 0 at night and have no direction are taken for generation, with a warning', async () => {
    const read = await readMeters(
      file('kWh', ...Array.from({ length: 96 }, (_, at) => (at > 30 && at < 70 ? 1 + (at % 3) : 0))),
    );
    expect(read.meters[0].exportKwh[48]).toBe(1);
    expect(messages(read)).toMatch(/warning: .*0 at night.*--direction import/);
  });

  test('a meter number that a spreadsheet has rounded gets a warning', async () => {
    expect(messages(await readMeters(file('EAN;import kWh', '5,41E+17;1', '5,41E+17;2')))).toMatch('rounded');
  });
});

describe('running totals that no header names', () => {
  const totalOf = async (value) => {
    const read = await readMeters(file('import kWh', ...Array.from({ length: 100 }, (_, at) => value(at))));
    return [read.meters[0].importKwh.reduce((sum, kwh) => sum + kwh), messages(read)];
  };

  test('are known by their height, or by rising unevenly', async () => {
    expect(await totalOf((at) => 200 + at)).toEqual([99, expect.stringContaining('running totals')]);
    expect(await totalOf((at) => 2 * at + (at % 2))).toEqual([
      199,
      expect.stringContaining('running totals'),
    ]);
  });

  test('are not seen in a sawtooth, and a ramp gets a warning', async () => {
    expect(await totalOf((at) => 1 + (at % 50))).toEqual([2550, '']);
    expect(await totalOf((at) => 1 + at)).toEqual([5050, expect.stringContaining('--values cumulative')]);
  });
});

describe('damage is named with its row', () => {
  test.each([
    [file('import kWh', '1', '1O', '2'), 'row 3: "1O" in column "import kWh" is not a number'],
    [
      file('import kWh', '0,5', '0,25', '0.75'),
      'row 4: "0.75" in column "import kWh" does not have the decimal comma',
    ],
    [file('import kWh', '1', '2;3'), 'row 3: This row has 3 cells but the header has 2'],
    [file('import kWh', '1', '"2', '3'), 'row 3: A quotation mark'],
    [
      file('import kWh', '1', '2', '3', '4').replace(/2024\S+22:30\S+Z/, ''),
      'row 4: This row has readings but no date',
    ],
    [`${file('import kWh', '1', '2', '3')}\n${file('export kWh', '1')}`, 'row 5: Another table'],
    [
      [file('import kWh', 1, 2, 1, 2, 1, 2, 1), file('import kWh', 5, 3, 5, 3, 5, 3, 5)].join('\n'),
      'several meters',
    ],
    ['start;import kWh\n', 'no rows under its header'],
    ['', 'is empty'],
    ['%PDF-1.7', 'This is a PDF'],
  ])('%#', (text, message) => expect(readMeters(text)).rejects.toThrow(message));
});

describe('NEM12', () => {
  const day = (date, value, flag) => `300,${date},${`${value},`.repeat(24)}${flag},,,20240105000000,`;
  const stream = (suffix, unit) => `200,N1,E1E2B1Q1,1,${suffix},N1,S1,${unit},60,`;
  const nem12 = (...records) => ['100,NEM12,202401050000,MDP,RETAILER', ...records].join('\r\n');

  test('adds up channels, applies the flags of 400 records, and keeps market time', async () => {
    const read = await readMeters(
      nem12(
        ...[
          stream('E1', 'kWh'),
          day(20240101, 1, 'V'),
          '400,1,2,A,,',
          '400,3,3,S14,,',
          '400,4,24,A,,',
          day(20240102, 0, 'N'),
        ],
        ...[stream('E2', 'Wh'), day(20240101, 500, 'A'), stream('B1', 'kWh'), day(20240101, 2, 'A')],
        ...[stream('Q1', 'kVArh'), day(20240101, 9, 'A'), '900'],
      ),
    );
    expect(read.meters.map(brief)).toEqual([
      `N1 net 2023-12-31T14:00 60: 1.5/2 1.5/2 ~1.5/2${' 1.5/2'.repeat(21)}`,
    ]);
  });

  test('notices a file that is cut short', async () => {
    const text = nem12(stream('E1', 'kWh'), day(20240101, 1, 'A'));
    expect(messages(await readMeters(text))).toMatch('900 record is missing');
    await expect(readMeters(text.slice(0, -30))).rejects.toThrow(
      'row 3: This 300 record does not have 24 values',
    );
  });
});

test('a later EDA report has a quality column after each value, and its stamps as text', async () => {
  const text = `MeteringpointID;AT1;MM;AT1;MM;AT2;MM;TOTAL
Energy direction;CONSUMPTION;;CONSUMPTION;;GENERATION;;
Metercode;Gesamtverbrauch lt. Messung [KWH];MM;Eigendeckung gemeinschaftliche Erzeugung [KWH];MM;Gesamte gemeinschaftliche Erzeugung [KWH];MM;Gesamtverbrauch lt. Messung [KWH]
Spaltensumme;3;;1;;7;;3
20.06.2024 00:00:00;1;L1;0,5;L3;3;L2;1
20.06.2024 00:15:00;2;L3;0,5;L1;4;L1;2`;
  expect(await briefs(text)).toEqual([`AT1 net ${START} 15: 1/0 ~2/0`, `AT2 net ${START} 15: ~0/3 0/4`]);
});
