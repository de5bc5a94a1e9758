// Layouts of portals and inverters in which a column looks like something that it is not.
import { expect, test } from 'vitest';
import { briefs, messages, readMeters } from '../../../../test/support/meter-files.ts';
import { summariseMeters } from './summary.ts';

const MIDNIGHT = '2024-06-20T22:00';

/** Two quarter hours from midnight on 21 June, each followed by its cells. */
const quarters = (header, first, second = first) =>
  `${header}\n21.06.2024 00:00;${first}\n21.06.2024 00:15;${second}`;
const file = (readings) => `file net ${MIDNIGHT} 15: ${readings}`;
const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('\n');
const two = (number) => String(number).padStart(2, '0');

test.each([
  ['"W" for a true value, not watts', quarters('Beginn;Bezug kW;Status', '4;W', '8;W'), file('1/0 2/0')],
  ['flags under no header', quarters('Beginn;Bezug kWh;', '1;W', '2;E'), file('1/0 ~2/0')],
  ['numbered flags', quarters('Beginn;Bezug kWh;Status', '1;220', '2;67'), file('1/0 ~2/0')],
  [
    'substitutes in their own column',
    quarters('Beginn;Bezug kWh;Ersatzwert', '1;', ';0,5'),
    file('1/0 ~0.5/0'),
  ],
  ['kWh/h as power', quarters('Beginn;Bezug [kWh/h]', '4', '8'), file('1/0 2/0')],
  ['Swiss French', quarters('Début;Soutirage kWh;Refoulement kWh', '1;2'), file('1/2 1/2')],
  ['Dutch abbreviations', quarters('Van;LVR kWh;TLV kWh', '1;2'), file('1/2 1/2')],
  [
    'energy beside returned energy',
    quarters('Start;Active energy Wh (1);Returned energy Wh (1)', '100;200'),
    file('0.1/0.2 0.1/0.2'),
  ],
  [
    'numbered tariffs, taken and returned',
    quarters(
      'Start;Electricity 1 (Low Tariff) kWh;Electricity 2 (Normal Tariff) kWh;Electricity 1 Returned (Low Tariff) kWh;Electricity 2 Returned (Normal Tariff) kWh',
      '1;2;3;4',
    ),
    file('3/7 3/7'),
  ],
  [
    'lettered phases',
    quarters(
      'Start;a_total_act_energy kWh;a_fund_act_energy kWh;a_total_act_ret_energy kWh;b_total_act_energy kWh;b_total_act_ret_energy kWh',
      '1;9;2;3;4',
    ),
    file('4/6 4/6'),
  ],
  [
    'an inverter with a battery as one meter',
    quarters(
      'Beginn;Direkt verbraucht kWh;Energie aus Batterie bezogen kWh;Akkuentnahme kWh;Energie ins Netz eingespeist kWh;Energie vom Netz bezogen kWh;Verbrauch kWh',
      '9;9;9;2;1;9',
    ),
    file('1/2 1/2'),
  ],
  [
    'paths through a battery, with values that look like times',
    quarters(
      'Start;Grid to battery kWh;Grid to consumers kWh;PV to battery kWh;PV to grid kWh;Battery to grid kWh',
      '0.15;0.30;0.45;0.10;0.05',
    ),
    file('0.45/0.15 0.45/0.15'),
  ],
  [
    'a header that starts like a row of means',
    quarters(';Netzbezug / Mittelwerte [W];Netzeinspeisung / Mittelwerte [W]', '400;0'),
    file('0.1/0 0.1/0'),
  ],
  [
    'inverters with a total and a power each',
    ';2100000017;2100000017;2100000018;2100000018\n;Gesamtertrag;Leistung;Gesamtertrag;Leistung\n;Counter;Analog;Counter;Analog\n' +
      quarters('dd.MM.yyyy HH:mm;kWh;kW;kWh;kW', '5000;0;7000;0', '5001;4;7002;8'),
    [`2100000017 net ${MIDNIGHT} 15: 0/1`, `2100000018 net ${MIDNIGHT} 15: 0/2`],
  ],
  [
    'a Texan id',
    quarters('Start;ESIID;Usage kWh', "'1000000017;1"),
    `1000000017 net ${MIDNIGHT} 15: 1/0 1/0`,
  ],
  [
    "an operator's consumption beside export and generation",
    quarters('Inicio;CUPS;Consumo kWh;Vertida kWh;Generada kWh', 'ES1;1;2;5'),
    `ES1 net ${MIDNIGHT} 15: 1/2 1/2`,
  ],
  [
    "an operator's registers of consumption and production",
    quarters(
      'Début;PRM;Grandeur;Valeur kWh',
      '0917;CONS;1\n21.06.2024 00:00;0917;PROD;2',
      '0917;CONS;3\n21.06.2024 00:15;0917;PROD;4',
    ),
    `0917 net ${MIDNIGHT} 15: 1/2 3/4`,
  ],
  [
    'Unix time beside a time without a zone',
    'epochTimestamp,kWh,dateTime\n1718920800,1,2024-06-20T22:00\n1718921700,2,2024-06-20T22:15',
    file('1/0 2/0'),
  ],
  [
    'winter time in the header',
    quarters('Beginn (Winterzeit);Bezug kWh', '1'),
    'file net 2024-06-20T23:00 15: 1/0 1/0',
  ],
  [
    'winter time in the metadata',
    quarters('Zeitzone;MEZ (ohne Sommerzeit)\nBeginn;Bezug kWh', '1'),
    'file net 2024-06-20T23:00 15: 1/0 1/0',
  ],
  [
    'both times in the header as local',
    quarters('Beginn (Sommer-/Winterzeit);Bezug kWh', '1'),
    file('1/0 1/0'),
  ],
  [
    'the total of a day among its intervals',
    'Beginn;Ende;Bezug kWh\n21.06.2024 00:00;22.06.2024 00:00;3\n21.06.2024 00:00;21.06.2024 00:15;1\n21.06.2024 00:15;21.06.2024 00:30;2',
    file('1/0 2/0'),
  ],
  [
    'a table of days beside one of quarter hours',
    'Beginn;Bezug kWh;Beginn;Bezug kWh\n01.06.2024 00:00;9;21.06.2024 00:00;1\n02.06.2024 00:00;9;21.06.2024 00:15;2\n;;21.06.2024 00:30;3',
    file('1/0 2/0 3/0'),
  ],
  [
    'import and export side by side, at different times',
    'Beginn;Bezug kWh;Beginn;Einspeisung kWh\n21.06.2024 00:00;1;21.06.2024 00:15;5\n21.06.2024 00:15;2;21.06.2024 00:30;6\n21.06.2024 00:30;3;;',
    file('1/0 2/5 3/6'),
  ],
  [
    'a flag beside each column of a day',
    `Date,Unit,${lines(24, (at) => `H${at + 1},Flag${at + 1}`).replaceAll('\n', ',')}\n2024-06-21,kWh,1,A,2,E${',3,A'.repeat(22)}`,
    `file net ${MIDNIGHT} 60: 1/0 ~2/0${' 3/0'.repeat(22)}`,
  ],
  [
    'hours from 01:00 to 25:00',
    `Fecha;Hora;Consumo kWh\n${lines(25, (at) => `2024/10/27;${two(at + 1)}:00;${at % 2}`)}`,
    `file net 2024-10-26T22:00 60: ${'0/0 1/0 '.repeat(12)}0/0`,
  ],
  [
    'hours from 01:00 to 23:00 in spring',
    `Fecha;Hora;Consumo kWh\n${lines(23, (at) => `2024/03/31;${two(at + 1)}:00;${at % 2}`)}`,
    `file net 2024-03-30T23:00 60: ${'0/0 1/0 '.repeat(11)}0/0`,
  ],
  [
    'long numbers under headers in another language as keys, not readings',
    quarters('Alkuaika;Tunnus;Tuote;Yksikkö;Määrä', '643000000000000017;8716867000030;kWh;1'),
    `643000000000000017 net ${MIDNIGHT} 15: 1/0 1/0`,
  ],
  [
    'times marked as summer time',
    'Start,Import (kWhs)\n2024-06-21 00:00:00 DST,1\n2024-06-21 00:15:00 DST,2',
    file('1/0 2/0'),
  ],
  [
    'the number of an account, not its holder',
    quarters('Start;Account Holder;Account Number;Usage kWh', 'Mill;0017;1'),
    `0017 net ${MIDNIGHT} 15: 1/0 1/0`,
  ],
  [
    "small values that often fall, under a register's code",
    `Beginn;1.8.0 kWh\n${lines(30, (at) => `21.06.2024 ${two(Math.floor(at / 4))}:${two((at % 4) * 15)};${1 + (at % 6)}`)}`,
    file('1/0 2/0 3/0 4/0 5/0 6/0 '.repeat(5).trim()),
  ],
  [
    'gas beside electricity',
    quarters(
      'Start;Fuel;Consumption kWh',
      'Electricity;1\n21.06.2024 00:00;Gas;7',
      'Electricity;2\n21.06.2024 00:15;Gas;8',
    ),
    file('1/0 2/0'),
  ],
  [
    'consumption by its source',
    quarters(
      'Beginn;PV kWh;Hausverbrauch aus PV kWh;Hausverbrauch aus Netz kWh;Netzeinspeisung kWh',
      '5;3;1;2',
    ),
    file('1/2 1/2'),
  ],
  [
    "a community's surplus beside the export",
    quarters('Beginn;Einspeisung kWh;Gemeinschaftsüberschuss kWh', '2;1'),
    file('0/2 0/2'),
  ],
  [
    'codes of registers without their dots',
    quarters('Tijd;V_KWH_181;V_KWH_182;G_KWH_281', '500;600;700', '501;602;704'),
    file('3/4'),
  ],
  ['flags under a short header', quarters('Start;Import kWh;A/E', '1;A', '2;E'), file('1/0 ~2/0')],
  [
    'a French substitute',
    quarters('Début;Soutirage;UM;Qualité', '1;kWh;Valeur vraie', '2;kWh;Valeur de remplacement'),
    file('1/0 ~2/0'),
  ],
  [
    'purchases beside consumption',
    quarters('Start;Production kWh;Consumption kWh;Purchasing kWh;Feed-in kWh', '5;4;1;2'),
    file('1/2 1/2'),
  ],
  [
    'a day tariff as import, though it is 0 at night',
    `Début;HP kWh;HC kWh\n${lines(24, (at) => `21.06.2024 ${two(at)}:00;${at < 6 || at > 21 ? '0;1' : '2;0'}`)}`,
    `file net ${MIDNIGHT} 60: ${'1/0 '.repeat(6)}${'2/0 '.repeat(16)}1/0 1/0`,
  ],
  [
    'substitutes in the first column',
    'Ersatzwert;Bezug kWh;Beginn\n;1;21.06.2024 00:00\n0,5;;21.06.2024 00:15',
    file('1/0 ~0.5/0'),
  ],
])('reads %s', async (_, text, expected) => {
  expect(await briefs(text)).toEqual([expected].flat());
});

test('a yield that starts again each night is a running total', async () => {
  const soFar = (hour) => [1, 3, 6, 10, 13, 15, 16][Math.min(hour - 9, 6)] ?? 0;
  const rows = lines(72, (at) => `2024-06-${21 + Math.floor(at / 24)} ${two(at % 24)}:00,${soFar(at % 24)}`);
  const [{ exportKwh, quality }] = (await readMeters(`Time,Yield (kWh)\n${rows}`)).meters;
  expect([...exportKwh].filter(Boolean).join(' ')).toBe('1 2 3 4 3 2 1 1 2 3 4 3 2 1 1 2 3 4 3 2 1');
  expect(quality.some(Boolean)).toBe(false);
});

test.each([
  [
    'what is left after sharing',
    quarters('Beginn;Restverbrauch (kWh)', '1'),
    '--column "Restverbrauch (kWh)=import"',
  ],
  [
    'circuits beside the import',
    quarters('Start;Import kWh;Oven kWh;Sauna kWh', '3;1;2'),
    '--value-columns one',
  ],
  ['a house beside its grid', quarters('Start;Home kW;Garage kW;Grid kW', '3;1;2'), '--value-columns one'],
  ['the zone of winter in June', quarters('Zeitzone;UTC+1\nBeginn;Bezug kWh', '1'), '--clock standard'],
  [
    'consumption under a title of export',
    'Lieferrichtung: Einspeisung\nBeginn;Verbrauch kWh\n21.06.2024 12:00;1\n21.06.2024 12:15;2',
    '--direction export',
  ],
])('asks about %s', (_, text, flag) => expect(readMeters(text)).rejects.toThrow(flag));

test('asks about unknown tariffs beside an export, and offers to add them up', async () => {
  const text = quarters('Inizio;Prelievo AT kWh;Prelievo BT kWh;Immissione kWh', '1;2;4');
  await expect(readMeters(text)).rejects.toThrow('--value-columns one');
  await expect(readMeters(text, { meters: 'one' })).rejects.toThrow('all of them, added up');
  const columns = { 'Prelievo AT kWh': 'import', 'Prelievo BT kWh': 'import' };
  expect(await briefs(text, { meters: 'one', columns })).toEqual([file('3/4 3/4')]);
});

test("warns of a transformer's factor", async () => {
  const read = await readMeters(quarters('Beginn;Bezug kWh;Wandlerfaktor', '1;40'));
  expect(messages(read)).toContain('warning: The factor 40 in column "Wandlerfaktor" was not applied.');
});

test("the summary counts a file's own intervals, a gap at the length before it", async () => {
  const rows = ['00:00;01:00', '02:00;02:15', '02:15;02:30'].map((times) => `21.06.2024;${times};1`);
  const summary = summariseMeters(await readMeters(`Datum;von;bis;Bezug kWh\n${rows.join('\n')}`), false);
  expect(summary).toMatchObject({ intervals: 10, asWritten: { intervalMinutes: [60, 15], intervals: 4 } });
});
