import { InputError } from '../../../../core/findings.ts';
import { isBlank, MAX_COLUMNS, parseNumber, placeIn, type Row, type Table } from '../../table/index.ts';
import { NoReadingsError, type Inquiry } from '../inquiry.ts';
import { meaningOf } from '../meaning.ts';
import { isDate, parseStamp } from '../time/stamps.ts';
import { HEADERS, meterRank, plainWords, unitNamed, WORDS } from '../vocabulary.ts';

const SAMPLE_ROWS = 3000;
const SAMPLE_CELLS = 150_000;
const SEARCHED_ROWS = 120;

/** The top of a table, cut into its parts. */
export interface Heading {
  /** Titles and metadata. */
  above: Row[];
  /** The rows that make up the header. A table may have none. */
  header: Row[];
  /** One for each column, from all rows of the header. */
  labels: string[];
  /** The first rows of readings. */
  sample: Row[];
}

export function sampleRows(table: Table): Row[] {
  const rows: Row[] = [];
  let cells = 0;
  for (const row of table.rows()) {
    if (row.cells.length > MAX_COLUMNS)
      throw new InputError('A table may have 16,384 columns at most.', placeIn(table, row.number));
    cells += row.cells.length;
    if (rows.push(row) >= SAMPLE_ROWS || (cells > SAMPLE_CELLS && rows.length > SEARCHED_ROWS)) break;
  }
  return rows;
}

/** Splits `0,25 kWh` into its number and unit. */
export function splitUnit(cell: string): [string, string] {
  const match = /^(.{0,30}\d)\s?([km]?wh?)$/i.exec(cell);
  return match ? [match[1], match[2]] : [cell, ''];
}

export function isNumber(cell: string): boolean {
  return !Number.isNaN(parseNumber(splitUnit(cell)[0], 'either'));
}

/** A bare number can be a date too, but only counts as one where nothing else does. */
export function isSpelledDate(cell: string): boolean {
  return cell.length >= 6 && !isNumber(cell) && isDate(parseStamp(cell));
}

export function isCountedDate(cell: string): boolean {
  return cell.length >= 5 && isDate(parseStamp(cell));
}

export function isSumRow({ cells }: Row): boolean {
  const words = plainWords(cells.find(Boolean) ?? '').split(' ');
  return words.some(
    (word) => WORDS.total.test(word) || WORDS.extreme.test(word) || /^(average|mittel)/.test(word),
  );
}

function namesTime({ cells }: Pick<Row, 'cells'>): boolean {
  return cells.some((cell) => !/\d/.test(cell) && HEADERS.time.test(plainWords(cell)));
}

/** The index of the first row of the first long run of dates in one column. */
function findDates(rows: Row[], isDateCell: (cell: string) => boolean): number {
  const runs: { first: number; length: number }[] = [];
  const open: (typeof runs)[number][] = [];
  rows.slice(0, SEARCHED_ROWS).forEach(({ cells }, index) => {
    const timed = cells.slice(0, 4).some((cell) => /^\d\d?:\d\d/.test(cell));
    for (let column = 0; column < Math.min(cells.length, 40); column++) {
      const goesOn = open[column] && open[column].first + open[column].length === index;
      // Some sheets write the date on each day's first row only.
      if (!isDateCell(cells[column]) && !(goesOn && timed && cells[column] === '')) continue;
      if (goesOn) open[column].length++;
      else runs.push((open[column] = { first: index, length: 1 }));
    }
  });
  const enough = Math.min(6, Math.max(...runs.map(({ length }) => length)));
  const long = runs.filter(({ length }) => length >= enough);
  // In a very short table, the dates of the metadata make runs as long as those of the readings.
  const headed = long.find(
    ({ first, length }) =>
      length > 1 && first > 0 && namesTime(rows[first - 1]) && rows[first].cells.some(isNumber),
  );
  return (enough >= 6 ? long[0] : (headed ?? long.at(-1)))?.first ?? -1;
}

/** A row of readings, sound or damaged, has numbers where `model` has them. Numbered columns count upwards. */
function looksLikeData({ cells }: Row, model: Row): boolean {
  const numbers = cells.filter((cell, column) => isNumber(cell) && isNumber(model.cells[column] ?? ''));
  const counts =
    numbers.length >= 20 && Number(numbers[10]) > Number(numbers[9]) && /^\d+$/.test(numbers[10]);
  const named = namesTime({ cells });
  const dated = cells.some(isSpelledDate);
  return (
    (numbers.length > 0 || dated) &&
    !counts &&
    !named &&
    (dated || cells.some((cell) => /\d[.,:]\d/.test(cell)))
  );
}

function joinLabels(header: Row[], width: number): string[] {
  const carried = header.map(() => '');
  return Array.from({ length: width }, (_, column) => {
    const own = header.at(-1)?.cells[column];
    const parts = header.map(({ cells }, level) => {
      // A merged cell above several columns is stored in the first of them.
      const merged = own && level < header.length - 1;
      carried[level] = cells[column] || (merged && !unitNamed(own.replace(/\W/g, '')) ? carried[level] : '');
      return carried[level];
    });
    return parts.filter(Boolean).join(' ').replace(/\s+/g, ' ');
  });
}

/** The rows just above `data` that name its columns: one, or more where one alone does not tell them apart. */
function headerRows(before: Row[], data: Row, width: number): Row[] {
  const numeric = data.cells.flatMap((cell, column) => (isNumber(cell) ? [column] : []));
  const names = (row: Row): boolean =>
    numeric.some((column) => row.cells[column]) && row.cells.filter(Boolean).length > 1;
  const header: Row[] = [];
  for (const row of before.toReversed()) {
    if (header.length === 0) {
      if (row.cells.slice(1).some(Boolean) && !row.cells.every((cell) => /^[-=]*$/.test(cell)))
        header.push(row);
      continue;
    }
    const labels = joinLabels(header, width);
    const values = numeric.map((column) => labels[column]);
    const onlyUnits = values.every((label) => {
      const { rest, direction, isValue, part } = meaningOf(label);
      return !rest && !direction && !isValue && !part;
    });
    const repeats = values.length > 1 && 2 * new Set(values).size <= values.length + 1;
    const named = labels.some((label) => HEADERS.time.test(plainWords(label)));
    const fits = names(row) && !row.cells.slice(width).some(Boolean);
    const namesMeters =
      values.length > 1 && meterRank(row.cells[0], true) >= 0 && numeric.every((column) => row.cells[column]);
    if (header.length === 4 || !fits || !(repeats || namesMeters || (onlyUnits && !named))) break;
    header.unshift(row);
  }
  return header;
}

export function findHeading(rows: Row[], inquiry: Inquiry): Heading {
  const { headerRow } = inquiry.given;
  let first = rows.findIndex(({ number }) => number > (headerRow ?? Infinity));
  if (headerRow === undefined) {
    first = findDates(rows, isSpelledDate);
    const counted = findDates(rows, isCountedDate);
    // Dates in the metadata must not hide a column of counted ones below.
    if (first < 0 || (counted > first && !rows[counted].cells.some(isSpelledDate))) first = counted;
  }
  if (first < 0) {
    const cause =
      rows.length < 2
        ? 'There are no readings here: it has no rows under its header.'
        : 'There are no readings here: no column holds dates such as 2025-06-30 or 30.06.2025.';
    throw new NoReadingsError(cause, inquiry.place);
  }
  const model = rows.slice(first, first + 50).reduce((best, row) => {
    return row.cells.filter(isNumber).length > best.cells.filter(isNumber).length ? row : best;
  });
  if (headerRow === undefined) {
    while (
      first > 0 &&
      (looksLikeData(rows[first - 1], model) ||
        (isSumRow(rows[first - 1]) && rows[first - 1].cells.some(isNumber) && !namesTime(rows[first - 1])))
    ) {
      if (
        rows[first - 1].cells.length < model.cells.length / 2 ||
        rows[first - 1].cells.filter(Boolean).length < 2
      )
        break;
      first--;
    }
  }
  const sample = rows.slice(first);
  const before = rows.slice(0, first);
  const lastFilled = ({ cells }: Row): number => cells.findLastIndex((cell) => !isBlank(cell)) + 1;
  const width = Math.max(lastFilled(model), before.at(-1)?.cells.length ?? 0);
  const header = headerRow === undefined ? headerRows(before, model, width) : before.slice(-1);
  const labels = joinLabels(
    header,
    header.length > 0 ? Math.max(...header.map(({ cells }) => cells.length)) : width,
  );
  if (header.length > 0) inquiry.assume('headerRow', header[header.length - 1].number);
  return { above: before.filter((row) => !header.includes(row)), header, labels, sample };
}
