import { describe, expect, test } from 'vitest';
import { briefs, messages, readMeters } from '../../../../../test/support/meter-files.ts';

/** Each of `times` with the values 1, 2, 3 and so on, or the value after its `=`. */
const file = (edge, day, times) =>
  `${edge};Import kWh\n${times
    .split(' ')
    .map((entry, at) => `${day} ${entry.split('=')[0]};${entry.split('=')[1] ?? at + 1}`)
    .join('\n')}`;
const numbered = (day, hours) =>
  `Fecha;Hora;AE_kWh\n${hours.map((hour, at) => `${day};${hour};${at % 2}`).join('\n')}`;
const upTo = (last) => Array.from({ length: last }, (_, at) => at + 1);

describe('the clock changes of 2024 in Vienna, both at 01:00 UTC', () => {
  test.each([
    ['start', '01:00 01:30 03:00 03:30'],
    ['end', '01:30 03:00 03:30 04:00'],
    ['end', '01:30 02:00 03:30 04:00'],
    ['start', '01:00 01:30 02:00=0 02:30= 03:00=3 03:30=4'],
    ['end', '01:30 02:00 02:30=0 03:00=0 03:30=3 04:00=4'],
    ['end', '01:30 02:00=0 02:30=0 03:00=2 03:30=3 04:00=4'],
  ])('spring with %s stamps %s', async (edge, times) => {
    expect(await briefs(file(edge, '31.03.2024', times))).toEqual([
      'file net 2024-03-31T00:00 30: 1/0 2/0 3/0 4/0',
    ]);
  });

  test.each([
    ['start', '01:30 02:00 02:30 02:00 02:30 03:00'],
    ['start', '01:30 02:00=2 02:00=4 02:30=3 02:30=5 03:00'],
    ['start', '03:00=6 02:30=5 02:00=4 02:30=3 02:00=2 01:30=1'],
    ['end', '02:00 02:30 02:00 02:30 03:00 03:30'],
    ['end', '02:00 02:30 03:00 02:30 03:00 03:30'],
    ['start', '01:30 02:00 02:30 02:00 02:30 03:00 02:00=2 02:30=3 02:00=4 02:30=5'],
  ])('autumn with %s stamps %s', async (edge, times) => {
    expect(await briefs(file(edge, '27.10.2024', times))).toEqual([
      'file net 2024-10-26T23:30 30: 1/0 2/0 3/0 4/0 5/0 6/0',
    ]);
  });

  test('a repeated hour that is written once leaves a gap', async () => {
    expect(await briefs(file('start', '27.10.2024', '01:00 01:30 02:00 02:30 03:00'))).toEqual([
      'file net 2024-10-26T23:00 30: 1/0 2/0 3/0 4/0 - - 5/0',
    ]);
  });

  test.each([
    ['31/03/2024', upTo(23), 23],
    ['31/03/2024', upTo(24).filter((hour) => hour !== 3), 23],
    ['31/03/2024', upTo(24).filter((hour) => hour !== 2), 23],
    ['27/10/2024', upTo(25), 25],
    ['27/10/2024', upTo(24).toSpliced(3, 0, 3), 25],
  ])('numbered hours on %s (%#)', async (day, hours, count) => {
    const [meter] = (await readMeters(numbered(day, hours))).meters;
    expect([...meter.importKwh]).toEqual(upTo(count).map((hour) => (hour - 1) % 2));
    expect(new Date(meter.startMs).toISOString()).toMatch(count === 23 ? '03-30T23' : '10-26T22');
  });

  test('a reading in the skipped hour raises the question of the clock', async () => {
    const text = file('start', '31.03.2024', '01:00 02:00 03:00');
    await expect(readMeters(text)).rejects.toThrow(
      /Row 3 has a reading at 2024-03-31 02:00.*--clock standard/,
    );
    expect(await briefs(text, { clock: 'standard' })).toEqual(['file net 2024-03-31T00:00 60: 1/0 2/0 3/0']);
    expect(await briefs(text, { clock: 'utc' })).toEqual(['file net 2024-03-31T01:00 60: 1/0 2/0 3/0']);
  });

  test('a 25th hour on an ordinary day does not land on the next', async () => {
    await expect(readMeters(`${numbered('20/10/2024', upTo(24))}\n20/10/2024;25;7`)).rejects.toThrow(
      'row 26: This day has a 25th hour',
    );
  });
});

describe('intervals', () => {
  test('a change of step keeps the energy, and a gap stays a gap', async () => {
    const hours = upTo(9)
      .map((hour) => `0${hour}:00=2`)
      .join(' ');
    const [meter] = await briefs(
      file('end', '20.06.2024', `${hours} 09:30=3 10:00=3 10:30=3 11:30=4 12:00=5`),
    );
    expect(meter).toBe(`file net 2024-06-19T22:00 30: ${'1/0 '.repeat(18)}3/0 3/0 3/0 - 4/0 5/0`);
  });

  test('a single interval is a quarter hour unless told otherwise', async () => {
    const text = 'meter,interval_start,import_kwh,export_kwh\nA,2025-06-02T10:00:00Z,3,1';
    expect(await briefs(text)).toEqual(['A net 2025-06-02T10:00 15: 3/1']);
    expect(await briefs(text, { intervalMinutes: 60 })).toEqual(['A net 2025-06-02T10:00 60: 3/1']);
  });

  test('a register read at odd moments is spread over regular intervals', async () => {
    const text =
      'Zeit;Zählerstand kWh\n20.06.2024 00:00;100\n20.06.2024 00:12;112\n20.06.2024 00:27;127\n20.06.2024 00:42;142\n20.06.2024 01:00;160';
    expect(await briefs(text)).toEqual(['file net 2024-06-19T22:00 15: 15/0 15/0 15/0 15/0']);
  });

  test('daily readings are refused', async () => {
    await expect(readMeters('Date,kWh\n2024-06-20,9\n2024-06-21,8')).rejects.toThrow('one reading a day');
  });

  test('stamps that do not show which end they mark get a warning', async () => {
    const text = file('Time', '20.06.2024', '10:00 10:15');
    expect(messages(await readMeters(text))).toMatch(/warning: .*read as its start.*--stamps end/);
    expect(await briefs(text, { stamps: 'end' })).toEqual(['file net 2024-06-20T07:45 15: 1/0 2/0']);
  });

  test('a mistyped year is refused before it takes memory', async () => {
    const text = `${file('start', '20.06.2024', '10:00 10:15 10:30')}\n20.06.2094 10:45;1`;
    await expect(readMeters(text)).rejects.toThrow('from 2024 to 2094');
  });
});

describe('dates', () => {
  test('days that follow each other settle the order', async () => {
    const text = 'start,import_kwh\n05/06/2024 23:00,1\n05/07/2024 00:00,2';
    expect(await briefs(text)).toEqual(['file net 2024-05-06T21:00 60: 1/0 2/0']);
  });

  test('a single day with slashes is a question', async () => {
    const text = file('start', '05/06/2024', '10:00 11:00');
    await expect(readMeters(text)).rejects.toThrow(
      '--date-order dmy (day first: 5 June 2024), or --date-order mdy (month first: 6 May 2024)',
    );
    expect(await briefs(text, { dateOrder: 'mdy' })).toEqual(['file net 2024-05-06T08:00 60: 1/0 2/0']);
  });

  test('a day that does not exist is named with its row', async () => {
    const text = `${file('start', '30.06.2024', '10:00 11:00')}\n31.06.2024 10:00;1`;
    await expect(readMeters(text)).rejects.toThrow(
      'file.csv, row 4: "31.06.2024 10:00" in column "start" is not a date.',
    );
  });

  test('times without an offset need a zone, and those with one suggest it', async () => {
    const none = { timeZone: undefined };
    await expect(readMeters(file('start', '20.06.2024', '10:00'), none)).rejects.toThrow('--tz');
    expect((await readMeters(file('start', '2024-06-20', '10:00:00-07:00'), none)).timeZone).toBe(
      'Etc/GMT+7',
    );
    expect((await readMeters(file('start', '2024-03-31', '00:00+00:00 02:00+01:00'), none)).timeZone).toBe(
      'Europe/London',
    );
  });
});
