// As portals.test.ts, for headers that mislead and tables that are out of shape.
import { expect, test } from 'vitest';
import { briefs } from '../../../../test/support/meter-files.ts';

const MIDNIGHT = '2024-06-20T22:00';

test.each([
  [
    'one OBIS code over a register and over its differences',
    `Lieferrichtung: Bezug;;;;;;
Ablesezeitpunkt;Zaehlerstand Gesamt - 1.8.0;Verbrauch Gesamt - 1.8.0;Status Gesamt - 1.8.0;Zaehlerstand Hochtarif - 1.8.1;Verbrauch Hochtarif - 1.8.1;Status Hochtarif - 1.8.1
2024-06-21T00:15:00.000+02:00;4100.5;0.5;VAL;;;
2024-06-21T00:30:00.000+02:00;4100.75;0.25;EST;;;`,
    `file net ${MIDNIGHT} 15: 0.5/0 ~0.25/0`,
  ],
  [
    'the word for consumption in the headers of the times',
    `Anlagennummer;Zählpunkt;Tarif;Verbrauchszeitraum Beginn;Verbrauchszeitraum Ende;Verbrauch;Einheit;Messwert: VAL...gemessen, EST...rechnerisch ermittelt
55;AT77;HT;21.06.2024 00:00;21.06.2024 00:15;0,5;KWH;VAL
55;AT77;NT;21.06.2024 00:15;21.06.2024 00:30;0,25;KWH;EST`,
    `AT77 net ${MIDNIGHT} 15: 0.5/0 ~0.25/0`,
  ],
  [
    'four columns of dates and times',
    `Startdatum;Startuhrzeit;Enddatum;Enduhrzeit;Verbrauch (in kWh) - Gesamt;Zählerstand um 24 Uhr (in kWh);Status
20.06.2024;23:45;21.06.2024;00:00;1;5000;L1
21.06.2024;00:00;21.06.2024;00:15;2;;L1`,
    'file net 2024-06-20T21:45 15: 1/0 2/0',
  ],
  [
    'an end time alone, under a joined word',
    `Datum;Enduhrzeit;kWh;kW;Status\n21.06.2024;10:15;1;4;VALID\n21.06.2024;10:30;2;8;VALID`,
    'file net 2024-06-21T08:00 15: 1/0 2/0',
  ],
  [
    'consumption that turns negative under the sun',
    `"UOM: kWh",,,,\n"Total Usage: 3",,,,\nMeter Number,Date,Start Time,Duration,Consumed
${[1, 2, -1, -2, -1, 4].map((kwh, at) => `0042,06/21/2024,0${at + 6}:00:00 AM,Hour,${kwh}`.replace(/0(1\d:)/, '$1')).join('\n')}`,
    '0042 net 2024-06-21T04:00 60: 1/0 2/0 0/1 0/2 0/1 4/0',
  ],
  [
    'whole lines that a spreadsheet put into single cells',
    `"Début,Fin,Valeur (en Kw)"\n"21/06/2024 00:00:00,21/06/2024 00:30:00,""4,5"""\n"21/06/2024 00:30:00,21/06/2024 01:00:00,""2,0"""`,
    `file net ${MIDNIGHT} 30: 2.25/0 1/0`,
  ],
  [
    'each date as a line above its times, newest first',
    `Récapitulatif de mes puissances\nDate et heure de fin;Puissance atteinte (W);Nature de la donnée
21/06/2024;;\n00:30:00;800;Réelle\n00:00:00;600;Estimée\n20/06/2024;;\n23:30:00;400;Réelle\n23:00:00;200;Réelle`,
    'file net 2024-06-20T20:30 30: 0.1/0 0.2/0 ~0.3/0 0.4/0',
  ],
  [
    'the history of a home automation',
    `entity_id,state,last_changed
${['import', 'export'].flatMap((way, side) => [700.5, 701.5, 'unavailable', 705.5].map((state, at) => `sensor.grid_${way}_kwh,${side && at ? 700.5 : state},2024-06-21T0${at}:00:00.000Z`)).join('\n')}`,
    'file net 2024-06-21T00:00 60: 1/0 ~2/0 ~2/0',
  ],
  [
    'French registers, and a reading that says there was none',
    `Du (date);De (heure);Au (date);À (heure);Code EAN;Compteur;Type de compteur;Registre;Volume;Unité;Statut de validation
21/06/2024;00:00:00;21/06/2024;00:15:00;="541";1S;Compteur numérique;Prélèvement Nuit;0,5;kWh;Validé
21/06/2024;00:00:00;21/06/2024;00:15:00;="541";1S;Compteur numérique;Injection Nuit;;kWh;Pas de consommation`,
    `541 net ${MIDNIGHT} 15: 0.5/0`,
  ],
  [
    'gas between the rows of electricity',
    `start,meter,type,value,unit\n2024-06-21 00:00,H,electricity,1,kWh\n2024-06-21 00:00,H,gas,7,kWh\n2024-06-21 00:15,H,electricity,2,kWh\n2024-06-21 00:15,H,gas,7,kWh`,
    `H net ${MIDNIGHT} 15: 1/0 2/0`,
  ],
  [
    'a unit that changes',
    `start,value,unit\n2024-06-21 00:00,500,Wh\n2024-06-21 00:15,250,Wh\n2024-06-21 00:30,1,kWh\n2024-06-21 00:45,2,kWh`,
    `file net ${MIDNIGHT} 15: 0.5/0 0.25/0 1/0 2/0`,
  ],
  [
    'meters whose names are words for a direction',
    `Zähler;Beginn;Bezug kWh;Einspeisung kWh\nPV;21.06.2024 00:00;0;2\nLast;21.06.2024 00:00;1;0\nTotal;21.06.2024 00:00;3;0`,
    [`PV net ${MIDNIGHT} 15: 0/2`, `Last net ${MIDNIGHT} 15: 1/0`, `Total net ${MIDNIGHT} 15: 3/0`],
  ],
  [
    'columns of meters whose names look like other words',
    `start,Water Mill (kWh),Gas Station (kWh),Day Nursery (kWh),Net Works (kWh),School (kWh)\n2024-06-21 00:00,1,2,3,4,5`,
    ['Water Mill', 'Gas Station', 'Day Nursery', 'Net Works', 'School'].map(
      (id, at) => `${id} net ${MIDNIGHT} 15: ${at + 1}/0`,
    ),
  ],
  [
    'columns headed by bare numbers of meters',
    `Verbrauch [kWh]\nBeginn;1001;1002;1003\n21.06.2024 00:00;0,5;1,5;2,5\n21.06.2024 00:15;1;2;3`,
    [
      `1001 net ${MIDNIGHT} 15: 0.5/0 1/0`,
      `1002 net ${MIDNIGHT} 15: 1.5/0 2/0`,
      `1003 net ${MIDNIGHT} 15: 2.5/0 3/0`,
    ],
  ],
  [
    'a header of three rows: meter, direction and unit',
    `Zählpunkt;AT1;AT2;AT2\nRichtung;Bezug;Bezug;Einspeisung\nEinheit;kWh;kW;kW\n21.06.2024 00:00;1;4;8\n21.06.2024 00:15;2;8;4`,
    [`AT1 net ${MIDNIGHT} 15: 1/0 2/0`, `AT2 net ${MIDNIGHT} 15: 1/2 2/1`],
  ],
  [
    'three phases in each direction',
    `start,L1 import Wh,L2 import Wh,L3 import Wh,L1 export Wh,L2 export Wh,L3 export Wh,L1 voltage\n2024-06-21 00:00,100,200,300,1,2,3,230`,
    `file net ${MIDNIGHT} 15: 0.6/0.006`,
  ],
  [
    'time bands in Italian',
    `POD;Data;Ora inizio;Fascia;Energia attiva prelevata (kWh);Energia reattiva (kVArh)\nIT001E00000001;21/06/2024;00.00;F3;1,5;9\nIT001E00000001;21/06/2024;00.15;F1;2,5;9`,
    `IT001E00000001 net ${MIDNIGHT} 15: 1.5/0 2.5/0`,
  ],
  [
    'dates and times without punctuation',
    `EAN;Datum;Starttijd;Afname kWh\n871;20240621;0;1\n871;20240621;15;2\n871;20240621;30;3\n871;20240621;45;2\n871;20240621;100;1`,
    `871 net ${MIDNIGHT} 15: 1/0 2/0 3/0 2/0 1/0`,
  ],
  [
    'a column with the offset from UTC',
    `Start,UTC offset,Import kWh\n2024-06-21 00:00,-07:00,1\n2024-06-21 00:15,-07:00,2`,
    'file net 2024-06-21T07:00 15: 1/0 2/0',
  ],
  [
    'an offset in the header',
    `Start (UTC+1),Import kWh\n2024-06-21 00:00,1\n2024-06-21 00:15,2`,
    'file net 2024-06-20T23:00 15: 1/0 2/0',
  ],
  [
    'the length of each interval in a column',
    `start,duration (min),Import kW\n2024-06-21 00:00,30,2\n2024-06-21 00:30,30,4`,
    `file net ${MIDNIGHT} 30: 1/0 2/0`,
  ],
  [
    'the two passes of the repeated hour, lettered',
    `Beginn;Bezug kWh\n27.10.2024 01:00;1\n27.10.2024 2A:00;2\n27.10.2024 2B:00;3\n27.10.2024 03:00;4`,
    'file net 2024-10-26T23:00 60: 1/0 2/0 3/0 4/0',
  ],
  [
    'a subtotal after each day, and a remark at the end',
    `Datum;von;bis;Bezug kWh\n20.06.2024;23:45;24:00;1\n20.06.2024;Tagessumme;;1\n21.06.2024;00:00;00:15;2\n21.06.2024;Tagessumme;;2\nAlle Angaben ohne Gewähr, Stand 22.06.2024`,
    'file net 2024-06-20T21:45 15: 1/0 2/0',
  ],
  [
    'a header that starts like a sum',
    `Total consumption (kWh),Start\n1,2024-06-21 00:00\n3,2024-06-21 00:15`,
    `file net ${MIDNIGHT} 15: 1/0 3/0`,
  ],
  [
    'in and out',
    `start,kWh in,kWh out\n2024-06-21 00:00,1,2\n2024-06-21 00:15,3,4`,
    `file net ${MIDNIGHT} 15: 1/2 3/4`,
  ],
  [
    'columns apart by spaces',
    `start   import_kwh  export_kwh\n2024-06-21T00:00   1.5  0\n2024-06-21T00:15   2    0.5`,
    `file net ${MIDNIGHT} 15: 1.5/0 2/0.5`,
  ],
])('reads %s', async (_, text, expected) => {
  expect(await briefs(text)).toEqual([expected].flat());
});
