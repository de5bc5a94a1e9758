import { CURRENCIES } from '../../core/billing/currency.ts';
import { newCustomer, type Customer } from '../../core/customer.ts';
import { InputError, listNames, type Finding } from '../../core/findings.ts';
import { busFinder } from '../../core/grid/find-bus.ts';
import type { Grid } from '../../core/grid/model.ts';
import { buildNetwork } from '../../core/grid/network.ts';
import { wallText } from '../../core/readings/clock.ts';
import { parseYesNo } from '../../core/yes-no.ts';
import { midnightMs, parseStamp } from './meters/time/stamps.ts';
import { plainWords, WORDS } from './meters/vocabulary.ts';
import {
  codePageNotes,
  fileSource,
  findHeader,
  isBlank,
  openTables,
  parseNumber,
  readRecords,
  type TableRecord,
} from './table/index.ts';

const MOST_ERRORS = 20;

const COLUMNS = {
  meter:
    names(`meter id, meters, meter number, metering point, Zähler, Zählpunkt, Zählernummer, Zählpunktbezeichnung,
    compteur, PRM, PDL, EAN, meternummer, contador, CUPS, contatore, POD, MPRN, NMI`),
  bus: names('bus id, bus name, node, Knoten, Anschlusspunkt, noeud, knooppunt, knoop, nudo, nodo'),
  customer: names(
    'customer id, customer number, Kunde, Kundennummer, client, klant, klantnummer, cliente, id',
  ),
  name: names('customer name, Kundenname, nom, naam, nombre, nome'),
  address: names('Adresse, Anschrift, adres, dirección, indirizzo'),
  member: names('is member, Mitglied, membre, lid, miembro, socio, membro'),
  member_from: names('member since, joined, Mitglied ab, Mitglied seit, Eintritt'),
  member_until: names('member to, left, Mitglied bis, Austritt'),
  max_buy_ct: ['max buy', ...inMinorUnits('max buy')],
  min_sell_ct: ['min sell', ...inMinorUnits('min sell')],
  static_share: names('share, static share %, Anteil'),
  buy_ct: ['buy ct/kWh', ...inMinorUnits('supplier price'), 'buying price', 'Bezugspreis'],
  sell_ct: ['sell ct/kWh', ...inMinorUnits('feed-in price'), 'selling price', 'Einspeisetarif'],
};

type Column = keyof typeof COLUMNS;
type Cells = TableRecord<Column>;

function names(list: string): string[] {
  return list.split(/,\s+/);
}

/** As the app heads a price in each currency, such as `max buy p/kWh`. */
function inMinorUnits(label: string): string[] {
  return Object.values(CURRENCIES).map(({ minorUnit }) => `${label} ${minorUnit}/kWh`);
}

function readMember(record: Cells): boolean | null {
  if (isBlank(record.text('member'))) return null;
  const member = parseYesNo(record.text('member'));
  if (member === undefined) throw record.error('member', 'is neither yes nor no');
  return member;
}

function readDay(record: Cells, column: Column): string | null {
  if (isBlank(record.text(column))) return null;
  const date = parseStamp(record.text(column))?.date;
  const orders = date?.dotted ? (['dmy'] as const) : (['dmy', 'mdy'] as const);
  const days = new Set(orders.map((order) => (date ? midnightMs(date, order) : NaN)).filter((ms) => ms > 0));
  if (days.size > 1)
    throw record.error(column, 'could have the day or the month first. Write it as 2025-06-30');
  if (days.size === 0) throw record.error(column, 'is not a date such as 2025-06-30');
  return wallText([...days][0]).slice(0, 10);
}

function readShare(record: Cells): number | null {
  const text = record.text('static_share');
  const share = text.endsWith('%')
    ? parseNumber(text.slice(0, -1).trim(), 'either') / 100
    : record.number('static_share');
  if (share !== null && !(share >= 0)) throw record.error('static_share', 'is not a share of 0 or more');
  return share;
}

/** "NaN" or "#N/A" may be a formula that failed. A dash is how people write that there is nothing. */
function lostNumbers(record: Cells): Finding[] {
  return (['max_buy_ct', 'min_sell_ct', 'buy_ct', 'sell_ct', 'static_share'] as const)
    .filter((column) => isBlank(record.text(column)) && /[\p{L}?]/u.test(record.text(column)))
    .map((column) => ({
      severity: 'warning',
      message: `"${record.text(column)}" is not a number, so ${column} was left unset.`,
      ...record.place,
    }));
}

/** The fields that a row fills in. */
function readFields(record: Cells, busIdOf: (record: Cells) => string): Partial<Customer> {
  const fields = {
    name: record.text('name').normalize() || null,
    address: record.text('address').normalize() || null,
    busId: record.text('bus') === '' ? null : busIdOf(record),
    member: readMember(record),
    memberFrom: readDay(record, 'member_from'),
    memberUntil: readDay(record, 'member_until'),
    maxBuyCt: record.number('max_buy_ct'),
    minSellCt: record.number('min_sell_ct'),
    staticShare: readShare(record),
    buyCt: record.number('buy_ct'),
    sellCt: record.number('sell_ct'),
  };
  if (fields.memberFrom && fields.memberUntil && fields.memberUntil < fields.memberFrom) {
    throw record.error('member_until', 'is before the first day of membership');
  }
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== null));
}

function busLookup(grid: Grid, checksIslands: boolean): (record: Cells) => string {
  const find = busFinder(grid);
  const network = checksIslands ? buildNetwork(grid) : undefined;
  return (record) => {
    const bus = find(record.text('bus'));
    if (!network || network.nodeOf(bus.id) !== undefined) return bus.id;
    const cause = bus.inService
      ? 'is on an island: nothing links it to the grid connection'
      : 'is out of service';
    throw new InputError(`Bus "${record.text('bus')}" ${cause}.`, { busIds: [bus.id] });
  };
}

export interface CustomerFile {
  customers: Customer[];
  findings: Finding[];
  /** By customer id, the fields that the file fills in. The others have their defaults. */
  stated: Map<string, Partial<Customer>>;
}

/**
 * Reads a table with a row for each meter. With `draft`, for a project in the making, a customer may lack a
 * meter or a bus, or be on an island.
 */
export async function readCustomerFile(
  path: string,
  grid: Grid,
  { draft = false } = {},
): Promise<CustomerFile> {
  const source = fileSource(path);
  const tables = openTables(source);
  const keys: Column[] = ['meter', 'customer', 'name'];
  const key = draft && keys.find((one) => findHeader(tables, { columns: COLUMNS, required: [one] }));
  const table = readRecords(tables, { columns: COLUMNS, required: key ? [key] : ['meter', 'bus'] });
  const busIdOf = busLookup(grid, !draft);
  const entries = new Map<string, { fields: Partial<Customer>; meterIds: string[]; first: Cells }>();
  const meterRows = new Map<string, number>();
  const errors: Finding[] = [];
  const warnings: Finding[] = [];

  const add = (record: Cells): void => {
    const meterIds = record
      .text('meter')
      .normalize()
      .split(/\s*;\s*/)
      .filter(Boolean);
    const id = record.text('customer').normalize() || meterIds[0] || (draft ? record.text('name') : '');
    if (!id || (meterIds.length === 0 && !draft)) throw new InputError('This row names no meter.');
    for (const meterId of meterIds) {
      const earlier = meterRows.get(meterId);
      if (earlier) throw new InputError(`Meter "${meterId}" is in row ${earlier} already.`);
      meterRows.set(meterId, record.row.number);
    }
    const fields = readFields(record, busIdOf);
    warnings.push(...lostNumbers(record));
    const entry = entries.get(id) ?? { fields, meterIds: [], first: record };
    const clash = (Object.keys(fields) as (keyof Customer)[]).find(
      (key) =>
        key !== 'name' && key !== 'address' && key in entry.fields && entry.fields[key] !== fields[key],
    );
    if (clash) {
      const what =
        clash === 'busId' ? 'bus' : clash.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
      throw new InputError(
        `Customer "${id}" has another ${what} in row ${entry.first.row.number}, and can have only one.`,
      );
    }
    entries.set(id, {
      ...entry,
      fields: { ...fields, ...entry.fields },
      meterIds: [...entry.meterIds, ...meterIds],
    });
  };
  for (const record of table.records()) {
    if (record.text('bus') === '' && WORDS.total.test(plainWords(record.row.cells[0]))) continue;
    try {
      add(record);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (errors.push({ ...error.findings[0], ...record.place }) >= MOST_ERRORS) break;
    }
  }
  for (const [id, { fields, first }] of draft || errors.length > 0 ? [] : entries) {
    if (!fields.busId)
      errors.push({ severity: 'error', message: `Customer "${id}" has no bus.`, ...first.place });
  }
  if (errors.length > 0) throw new InputError(errors.slice(0, MOST_ERRORS));
  if (entries.size === 0)
    throw new InputError('There are no customers under the header.', { file: source.name });

  const known = Object.values(table.indexOf);
  const unknown = table.row.cells.filter((cell, index) => cell !== '' && !known.includes(index));
  const customers = [...entries].map(([id, { fields, meterIds }]) =>
    newCustomer({ ...fields, id, meterIds }),
  );
  const findings = codePageNotes(
    table.table,
    customers.flatMap(({ id, name, address }) => [name, address, id]),
  );
  findings.push(...warnings.slice(0, MOST_ERRORS));
  if (unknown.length > 0)
    findings.push({ severity: 'warning', message: `Not read: ${listNames(unknown)}.`, file: source.name });
  return {
    customers,
    findings,
    stated: new Map([...entries].map(([id, { fields }]) => [id, fields])),
  };
}
