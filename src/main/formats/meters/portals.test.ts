// Layouts made up in the manner of portals, inverters and loggers. The expected values are worked out by hand.
import { expect, test } from 'vitest';
import { briefs } from '../../../../test/support/meter-files.ts';

const MIDNIGHT = '2024-06-20T22:00';
const hours = (from, count) => Array.from({ length: count }, (_, at) => from + at);

test.each([
  [
    'a supplier that pads its header and ends each row with both offsets',
    `Consumption (kWh), Estimated Cost Inc. Tax (p), Start, End
0.1, 2.5, 2024-06-20T23:00:00+01:00, 2024-06-20T23:30:00+01:00
0.2, 5.0, 2024-06-20T23:30:00+01:00, 2024-06-21T00:00:00+01:00`,
    `file net ${MIDNIGHT} 30: 0.1/0 0.2/0`,
  ],
  [
    'an American utility whose intervals end on their last minute',
    `Name,A CUSTOMER
Address,"1 MAIN ST, TOWN"
Account Number,12345
Service,Service 1

TYPE,DATE,START TIME,END TIME,IMPORT (kWh),EXPORT (kWh),COST,NOTES
Electric usage,2024-06-21,00:00,00:14,0.10,0.00,$0.03,
Electric usage,2024-06-21,00:15,00:29,0.20,0.05,$0.06,`,
    `file net ${MIDNIGHT} 15: 0.1/0 0.2/0.05`,
  ],
  [
    'a usage column with its unit beside it',
    `TYPE,DATE,START TIME,END TIME,USAGE,UNITS,COST
Electric usage,6/21/24,12:00 AM,12:59 AM,1.5,kWh,$0.30
Electric usage,6/21/24,1:00 AM,1:59 AM,2,kWh,$0.40`,
    `file net ${MIDNIGHT} 60: 1.5/0 2/0`,
  ],
  [
    'a metering point in the header',
    `Datum;Zeit von;Zeit bis;Wohnung - AT0010000000000000001000000123456 - Verbrauch [kWh];;
21.06.2024;00:00:00;00:15:00;0,1;;
21.06.2024;00:15:00;00:30:00;0,2;;`,
    `AT0010000000000000001000000123456 net ${MIDNIGHT} 15: 0.1/0 0.2/0`,
  ],
  [
    'energy beside power, and a column that marks substitutes',
    `Datum von;Datum bis;Energiemenge in kWh;Leistung in kW;Ersatzwert
21.06.2024 00:00;21.06.2024 00:15;0,1;0,4;
21.06.2024 00:15;21.06.2024 00:30;0,2;0,8;X`,
    `file net ${MIDNIGHT} 15: 0.1/0 ~0.2/0`,
  ],
  [
    'metadata that names the meter, the direction and the unit',
    `Zählpunkt:;DE0001234567800000000000000012345
Energierichtung:;Einspeisung
Einheit:;kW
Zeitraum von:;21.06.2024
Zeitraum bis:;22.06.2024

Zeitstempel (Ende);Wert;Status
21.06.2024 00:15;4;W
21.06.2024 00:30;8;E`,
    `DE0001234567800000000000000012345 net ${MIDNIGHT} 15: 0/1 ~0/2`,
  ],
  [
    'the period of the download on every row, and reactive power among the rows',
    `Identifiant PRM;Date de début;Date de fin;Grandeur physique;Grandeur métier;Etape métier;Unité;Horodate;Valeur;Nature;Pas
01234567890123;2024-06-21 00:00:00;2024-06-28 00:00:00;PA;CONS;BRUT;W;2024-06-21 00:30:00;200;B;PT30M
01234567890123;2024-06-21 00:00:00;2024-06-28 00:00:00;PA;CONS;BRUT;W;2024-06-21 01:00:00;400;B;PT30M
01234567890123;2024-06-21 00:00:00;2024-06-28 00:00:00;PA;CONS;BRUT;W;2024-06-21 01:30:00;600;B;PT30M
01234567890123;2024-06-21 00:00:00;2024-06-28 00:00:00;PRI;CONS;BRUT;VAr;2024-06-21 00:30:00;77;B;PT30M`,
    `01234567890123 net ${MIDNIGHT} 30: 0.1/0 0.2/0 0.3/0`,
  ],
  [
    'an inverter with its units in a second header row',
    `Datum und Uhrzeit,Direkt verbraucht,Energie ins Netz eingespeist,Energie vom Netz bezogen,PV Produktion,Verbrauch
[dd.MM.yyyy HH:mm],[Wh],[Wh],[Wh],[Wh],[Wh]
21.06.2024 00:00,10,20,30,30,40
21.06.2024 00:05,10,25,35,35,45`,
    `file net ${MIDNIGHT} 5: 0.03/0.02 0.035/0.025`,
  ],
  [
    'an inverter with self-consumption and no import',
    `Time,Consumption (W),Production (W),Self Consumption (W),Battery (%)
21/06/2024 00:00,400,800,400,50
21/06/2024 00:15,800,400,400,51`,
    `file gross ${MIDNIGHT} 15: 0.1/0.2 0.2/0.1`,
  ],
  [
    'produced, consumed, exported and imported',
    `Date/Time,Energy Produced (Wh),Energy Consumed (Wh),Exported to Grid (Wh),Imported from Grid (Wh)
2024-06-21 00:00:00 +0200,50,80,0,30
2024-06-21 00:15:00 +0200,90,80,10,0
Total,140,160,10,30`,
    `file net ${MIDNIGHT} 15: 0.03/0 0/0.01`,
  ],
  [
    'meters in one header row and directions in the next',
    `;Haus 1;;Haus 2;
Beginn;Bezug kWh;Einspeisung kWh;Bezug kWh;Einspeisung kWh
21.06.2024 00:00;1;2;3;4
21.06.2024 00:15;5;6;7;8`,
    [`Haus 1 net ${MIDNIGHT} 15: 1/2 5/6`, `Haus 2 net ${MIDNIGHT} 15: 3/4 7/8`],
  ],
  [
    'buildings as columns, with the unit in the title and a total',
    `Verbrauch in kWh
Zeit;Mühle;Schule;Straßenlicht;Summe
21.06.2024 00:00;1;2;;3
21.06.2024 00:15;5;6;7;18`,
    [
      `Mühle net ${MIDNIGHT} 15: 1/0 5/0`,
      `Schule net ${MIDNIGHT} 15: 2/0 6/0`,
      'Straßenlicht net 2024-06-20T22:15 15: 7/0',
    ],
  ],
  [
    'columns as a script names them',
    `,utc_timestamp,cet_cest_timestamp,house_a_grid_import_kwh,house_a_grid_export_kwh,house_b_grid_import_kwh
0,2024-06-20T22:00:00Z,2024-06-21T00:00:00+0200,1,2,3
1,2024-06-20T23:00:00Z,2024-06-21T01:00:00+0200,4,5,6`,
    [`house_a net ${MIDNIGHT} 60: 1/2 4/5`, `house_b net ${MIDNIGHT} 60: 3/0 6/0`],
  ],
  [
    'a unit that a header has split in two',
    `Start,Import K Wh,Export k_Wh\n2024-06-21T00:00,1,2\n2024-06-21T00:15,3,4`,
    `file net ${MIDNIGHT} 15: 1/2 3/4`,
  ],
  [
    'headers in camel case',
    `meterId,intervalStart,importKwh,exportkWh\nA,2024-06-21T00:00,1,2\nA,2024-06-21T00:15,3,4`,
    `A net ${MIDNIGHT} 15: 1/2 3/4`,
  ],
  [
    'seconds since 1970 from a logger that is a little late',
    `timestamp,power_w\n1718920802,400\n1718921701,800\n1718922599,-400`,
    `file net ${MIDNIGHT} 15: 0.1/0 0.2/0 0/0.1`,
  ],
  [
    'day counts of a spreadsheet',
    `Start;Bezug kWh\n45464;1\n45464,0104166667;2\n45464,0208333333;3`,
    `file net ${MIDNIGHT} 15: 1/0 2/0 3/0`,
  ],
  [
    'year, month, day and hour in columns of their own',
    `Jahr;Monat;Tag;Stunde;Verbrauch kWh\n2024;6;21;0;1\n2024;6;21;1;2`,
    `file net ${MIDNIGHT} 60: 1/0 2/0`,
  ],
  [
    'a date on the first row of each day only',
    `Datum;von;Bezug (kWh)\n20.06.2024;23:30;1\n;23:45;2\n21.06.2024;00:00;3\n;00:15;4`,
    'file net 2024-06-20T21:30 15: 1/0 2/0 3/0 4/0',
  ],
  [
    'a midnight that closes its own day',
    `Date,End time,kWh\n2024-06-20,23:30,1\n2024-06-20,00:00,2\n2024-06-21,00:30,3\n2024-06-21,01:00,4`,
    'file net 2024-06-20T21:00 30: 1/0 2/0 3/0 4/0',
  ],
  [
    '24:00, and an estimate in Spanish',
    `cups;fecha;hora;consumo_kWh;metodoObtencion;energiaVertida_kWh;energiaGenerada_kWh;energiaAutoconsumida_kWh
ES0031000000000001AB0F;2024/06/20;23:00;0,5;Real;0;;
ES0031000000000001AB0F;2024/06/20;24:00;0,25;Estimada;0,1;;`,
    'ES0031000000000001AB0F net 2024-06-20T20:00 60: 0.5/0 ~0.25/0.1',
  ],
  [
    'a flag for summer time and a tariff period beside whole watt-hours',
    `CUPS;FECHA-HORA;INV / VER;PERIODO TARIFARIO;CONSUMO Wh;GENERACION Wh;
ES0021000000000001AB;2024/06/21 01:00;1;Valle;100;0;
ES0021000000000001AB;2024/06/21 02:00;1;Llano;200;50;`,
    `ES0021000000000001AB net ${MIDNIGHT} 60: 0.1/0 0.2/0.05`,
  ],
  [
    'registers with OBIS codes, a total among them',
    `Zeit;1.8.0 [kWh];1.8.1 [kWh];1.8.2 [kWh];2.8.0 [kWh]
21.06.2024 00:00;3.000,5;1.000,5;2.000;70
21.06.2024 00:15;3.001,0;1.001,0;2.000;70
21.06.2024 00:30;3.001,25;1.001,0;2.000,25;70,5`,
    `file net ${MIDNIGHT} 15: 0.5/0 0.25/0.5`,
  ],
  [
    'a register beside its own differences',
    `Ende;Zählerstand (kWh);Verbrauch (kWh)\n21.06.2024 00:15;1000,5;0,5\n21.06.2024 00:30;1000,75;0,25`,
    `file net ${MIDNIGHT} 15: 0.5/0 0.25/0`,
  ],
  [
    'day and night tariffs that take turns',
    `Van;Levering normaal (kWh);Levering dal (kWh);Teruglevering normaal (kWh);Teruglevering dal (kWh)
21-06-2024 00:00;;1;;0
21-06-2024 00:15;2;;0,5;`,
    `file net ${MIDNIGHT} 15: 1/0 2/0.5`,
  ],
  [
    'peaks of each phase beside the registers',
    `time,Import T1 kWh,Import T2 kWh,Export T1 kWh,Export T2 kWh,L1 max W,L2 max W
2024-06-21 00:00,900.0,800.0,10.0,20.0,500,20
2024-06-21 00:15,900.5,800.0,10.0,20.0,700,30
2024-06-21 00:30,901.0,800.0,10.0,20.25,300,10`,
    `file net ${MIDNIGHT} 15: 0.5/0 0.5/0.25`,
  ],
  [
    'units within the cells',
    `Début;Consommation\n21/06/2024 00h00;"0,5 kWh"\n21/06/2024 00h30;"1 200,25 kWh"`,
    `file net ${MIDNIGHT} 30: 0.5/0 1200.25/0`,
  ],
  [
    'a range of two full stamps',
    `MTU (CET/CEST),Load [kW]\n21.06.2024 00:00 - 21.06.2024 00:15,4\n21.06.2024 00:15 - 21.06.2024 00:30,8`,
    `file net ${MIDNIGHT} 15: 1/0 2/0`,
  ],
  [
    'a block for each meter',
    `Zählpunkt;1001\nVon;Bezug kWh\n21.06.2024 00:00;1\n21.06.2024 00:15;2\n
Zählpunkt;1002\nVon;Bezug kWh\n21.06.2024 00:00;3\n21.06.2024 00:15;4`,
    [`1001 net ${MIDNIGHT} 15: 1/0 2/0`, `1002 net ${MIDNIGHT} 15: 3/0 4/0`],
  ],
  [
    'meters under a header that no list has',
    `LCLid,stdorToU,DateTime,KWH/hh (per half hour)
MAC02,Std,2024-06-21 00:00:00.0000000, 0.5
MAC02,Std,2024-06-21 00:30:00.0000000, Null
MAC02,Std,2024-06-21 01:00:00.0000000, 0.25
MAC03,Std,2024-06-21 00:00:00.0000000, 1
MAC03,Std,2024-06-21 00:30:00.0000000, 2`,
    [`MAC02 net ${MIDNIGHT} 30: 0.5/0 - 0.25/0`, `MAC03 net ${MIDNIGHT} 30: 1/0 2/0`],
  ],
  [
    'settlement periods',
    `MPAN,Settlement Date,Settlement Period,AI kWh,AE kWh\n${hours(1, 48)
      .map((at) => `19001,21/06/2024,${at},${at % 2},0.5`)
      .join('\n')}`,
    `19001 net ${MIDNIGHT} 30: ${hours(1, 48)
      .map((at) => `${at % 2}/0.5`)
      .join(' ')}`,
  ],
  [
    'a row per day under ranges of time, with the unit in the title',
    `Energia prelevata (kWh)\nGiorno;${hours(0, 24)
      .map((at) => `${at}:00-${at + 1}:00`)
      .join(';')}\n"21/06/2024";${hours(0, 24)
      .map((at) => `"${at % 3},5"`)
      .join(';')}`,
    `file net ${MIDNIGHT} 60: ${hours(0, 24)
      .map((at) => `${at % 3}.5/0`)
      .join(' ')}`,
  ],
  [
    'a column per day',
    `Bezug (kWh) ab;20.06.2024;21.06.2024;22.06.2024\n00:00;1;3;5\n12:00;2;4;6`,
    'file net 2024-06-19T22:00 720: 1/0 2/0 3/0 4/0 5/0 6/0',
  ],
  [
    'a row per meter',
    `Readings in kWh\nMeter,2024-06-21 00:00,2024-06-21 00:15,2024-06-21 00:30\nA,1,2,1\nB,4,5,4`,
    [`A net ${MIDNIGHT} 15: 1/0 2/0 1/0`, `B net ${MIDNIGHT} 15: 4/0 5/0 4/0`],
  ],
  [
    'exports written with a minus',
    `Start,Import (kWh),Export (kWh)\n2024-06-21 00:00,1,-0.5\n2024-06-21 00:15,2,-0.25`,
    `file net ${MIDNIGHT} 15: 1/0.5 2/0.25`,
  ],
  [
    'the line with which Excel is told the separator',
    `sep=;\n# made by a script\nstart;net_kwh\n2024-06-21 00:00;1.5\n2024-06-21 00:15;-0.25`,
    `file net ${MIDNIGHT} 15: 1.5/0 0/0.25`,
  ],
  [
    'a rate and a register for each row',
    `NMI,RegisterCode,RateTypeDescription,StartDate,EndDate,ProfileReadValue (kWh),QualityFlag
6001,7#E1,Generalusage,21/06/2024 12:00:00 AM,21/06/2024 12:29:59 AM,1,A
6001,7#E2,Controlledload,21/06/2024 12:00:00 AM,21/06/2024 12:29:59 AM,2,A
6001,7#B1,Solar,21/06/2024 12:00:00 AM,21/06/2024 12:29:59 AM,0.5,A`,
    `6001 net ${MIDNIGHT} 30: 3/0.5`,
  ],
  [
    'power every ten seconds',
    `start,Import (W)\n${hours(0, 180)
      .map((at) => `${new Date(Date.UTC(2024, 5, 20, 22, 0, 10 * at)).toISOString()},${at < 90 ? 400 : 800}`)
      .join('\n')}`,
    `file net ${MIDNIGHT} 15: 0.1/0 0.2/0`,
  ],
])('reads %s', async (_, text, expected) => {
  expect(await briefs(text)).toEqual([expected].flat());
});
