import type { Row } from '../../table/index.ts';
import { isWhole, most, withRole, type Column } from './columns.ts';
import { registerMeaning } from '../meaning.ts';

import { HEADERS, METER_NUMBER, meterRank, statusOf, unitNamed } from '../vocabulary.ts';

function keysOf(columns: Column[]): string[] {
  return columns[0].cells.map((_, row) => columns.map(({ cells }) => cells[row]).join('\0'));
}

/** More often than a clock change explains. */
function repeats(keys: string[]): boolean {
  return new Set(keys).size < 0.8 * keys.length;
}

function stampColumns(columns: Column[]): Column[] {
  return withRole(columns, 'date', 'time', 'position');
}

function findMeterColumn(columns: Column[]): Column | undefined {
  const stamps = keysOf(stampColumns(columns));
  const stampCount = new Set(stamps).size;
  const ranked = withRole(columns, undefined).flatMap((column) => {
    const { label, distinct, numeric, cells } = column;
    const named = meterRank(label, numeric);
    const rank = named < 0 && most(distinct, (cell) => METER_NUMBER.test(cell)) ? 0 : named;
    if (rank < 0 || distinct.length === 0) return [];
    if (numeric && !isWhole(column) && !/e\+/i.test(distinct[0])) return [];
    const countsRows = numeric && stampCount > 1 && new Set(cells).size > 0.9 * cells.length;
    const varies = numeric && distinct.length > 3 && stampCount > 0.9 * stamps.length;
    return countsRows || varies ? [] : [{ column, rank: rank + (cells.includes('') ? 0.5 : 0) }];
  });
  return ranked.sort((a, b) => a.rank - b.rank)[0]?.column;
}

function isQuality({ words, distinct, numeric, meaning, cells }: Column): boolean {
  if (HEADERS.substitute.test(words) && cells.includes('')) return true;
  if (numeric && (meaning.unit || meaning.direction || distinct.length > 8)) return false;
  const spelledOut = most(distinct, (cell) => cell.length > 2 && statusOf(cell) !== undefined);
  const flags =
    distinct.some((cell) => /^[WAR]$/.test(cell)) && distinct.every((cell) => /^[WAREFSV]$/.test(cell));
  return spelledOut || (HEADERS.quality.test(words) && !meaning.unit) || flags;
}

function saysSomething(cell: string): boolean {
  const { direction, part, foreign, rest } = registerMeaning(cell);
  return Boolean(direction ?? part ?? foreign) && rest.length < 30;
}

function namesFuels({ distinct }: Column): boolean {
  return (
    distinct.length < 5 &&
    distinct.some((cell) => /^(electricity|strom|stroom|[eé]le[ck]tri\S+)$/i.test(cell))
  );
}

/** Gives their roles to the columns that say whose reading a row holds, of what, and how good it is. */
export function findKeyColumns(columns: Column[]): void {
  const unitInHeader = columns.some(({ numeric, meaning }) => numeric && meaning.unit);
  for (const column of withRole(columns, undefined)) {
    // German load profiles mark a true value with "W".
    const mayBeFlag = unitInHeader || HEADERS.quality.test(column.words);
    const units = most(column.distinct, (cell) => !!unitNamed(cell) && !(mayBeFlag && cell.length === 1));
    if (!column.numeric && (units || HEADERS.unit.test(column.words))) column.role = 'unit';
  }
  const meter = withRole(columns, 'meter')[0] ?? findMeterColumn(columns);
  if (meter) meter.role = 'meter';
  for (const column of withRole(columns, undefined).filter(isQuality)) column.role = 'quality';

  const directed = withRole(columns, undefined, 'import', 'export').filter(
    ({ numeric, meaning, role }) => role || (numeric && meaning.direction && !meaning.foreign),
  );
  const repeated = repeats(keysOf([...stampColumns(columns), ...withRole(columns, 'meter')]));
  for (const column of withRole(columns, undefined)) {
    const named = HEADERS.register.test(column.words) && !column.meaning.unit;
    if (
      column.distinct.length === 0 ||
      (column.numeric && !(named && isWhole(column) && column.distinct.length < 9))
    )
      continue;
    const spoken =
      !column.numeric &&
      meterRank(column.label, false) < 0 &&
      (column.distinct.every(saysSomething) || namesFuels(column));
    const hasDirections = column.distinct.some((cell) => registerMeaning(cell).direction);
    // Beside columns of import and export, a tariff that changes through the day is only a remark.
    const matters = directed.length === 0 || repeated || (directed.length === 1 && hasDirections);
    if ((named || spoken) && matters) column.role = 'register';
  }
}

/** A column of unknown name is the meter's if it tells apart rows of the same time. They may lie far apart. */
export function findUnnamedMeterColumn(columns: Column[], body: Iterable<Row>): void {
  const candidates = withRole(columns, undefined).filter((column) => {
    const { meaning, distinct, numeric, words } = column;
    const isValue = meaning.unit || meaning.direction || meaning.isValue || (numeric && !isWhole(column));
    return distinct.length > 0 && !isValue && !HEADERS.notMeter.test(words) && !meaning.foreign;
  });
  const others = withRole(columns, undefined, 'value', 'import', 'export').filter(({ numeric }) => numeric);
  const usable = candidates.filter(
    (column) => !column.numeric || (others.length > 1 && column === others[0]),
  );
  if (usable.length === 0 || withRole(columns, 'meter').length > 0) return;

  const keys = [...stampColumns(columns), ...withRole(columns, 'register')];
  const watched = new Map<string, string[]>();
  const differences = usable.map(() => 0);
  for (const { cells } of body) {
    const key = keys.map(({ index }) => cells[index]).join('\0');
    const earlier = watched.get(key);
    if (!earlier && watched.size < 50_000)
      watched.set(
        key,
        usable.map(({ index }) => cells[index]),
      );
    if (earlier) usable.forEach(({ index }, at) => (differences[at] += earlier[at] === cells[index] ? 0 : 1));
    if (Math.max(...differences) > 200) break;
  }
  const best = Math.max(...differences);
  if (best > Math.min(30, watched.size / 2)) usable[differences.indexOf(best)].role = 'meter';
}
