// Some rarer shapes are turned into an ordinary table before they are read.
import type { Row, Table } from '../../table/index.ts';
import { isNumber, isSpelledDate, isSumRow } from './header.ts';
import { parseStamp } from '../time/stamps.ts';
import { HEADERS, monthNamed, plainWords } from '../vocabulary.ts';

const SEARCHED_ROWS = 40;

/** Year, month and day, and perhaps hour and minute, each have a column. */
function joinDateParts(table: Table, rows: Row[]): Table | undefined {
  for (const [at, header] of rows.slice(0, SEARCHED_ROWS).entries()) {
    const words = header.cells.slice(0, 20).map(plainWords);
    const [year, month, day, hour, minute] = (['year', 'month', 'day', 'hour', 'minute'] as const).map(
      (part) => words.findIndex((text) => HEADERS[part].test(text)),
    );
    const dated = year >= 0 && month >= 0 && day >= 0 && !rows[at + 1]?.cells.some(isSpelledDate);
    const timed = hour >= 0 && minute >= 0;
    if (!dated && !timed) continue;
    const gone = [...(dated ? [month, day] : []), ...(timed ? [minute] : [])];
    const join = ({ number, cells }: Row): Row => {
      const joined = [...cells];
      const body = number > header.number;
      if (dated && (!body || /^\d{4}$/.test(cells[year]))) {
        joined[year] = body
          ? `${cells[year]}-${monthNamed(cells[month] ?? '') || cells[month]}-${cells[day]}`
          : 'Date';
      }
      if (timed) joined[hour] = body ? `${cells[hour]}:${cells[minute]?.padStart(2, '0')}` : 'Time';
      return number < header.number
        ? { number, cells }
        : { number, cells: joined.filter((_, index) => !gone.includes(index)) };
    };
    return { ...table, rows: () => Iterator.from(table.rows()).map(join) };
  }
  return undefined;
}

/** Time runs across: a column for each day and a row for each time, or a column for each interval. */
function turnSideways(table: Table, rows: Row[]): Table | undefined {
  const at = rows.slice(0, SEARCHED_ROWS).findIndex(({ cells }) => {
    const dates = cells.slice(0, 40).filter(isSpelledDate);
    return (
      new Set(dates).size >= 3 &&
      cells.filter(Boolean).slice(-3).every(isSpelledDate) &&
      !cells.some(isNumber)
    );
  });
  if (at < 0 || !rows[at + 1] || rows[at + 1].cells.slice(-3).some(isSpelledDate)) return undefined;
  const { cells: heads, number: headerNumber } = rows[at];
  const first = heads.findIndex(isSpelledDate);
  const dateColumns = heads.flatMap((cell, column) => (isSpelledDate(cell) ? [column] : []));
  const byDay = first === 1 && parseStamp(rows[at + 1].cells[0])?.timeMs !== undefined;
  function* turned(): Generator<Row> {
    yield* rows.slice(0, at);
    const body = Iterator.from(table.rows()).filter((row) => row.number > headerNumber && !isSumRow(row));
    const keys = heads.slice(0, first);
    if (!byDay) {
      yield { number: headerNumber, cells: [keys[0] || 'Meter', ...keys.slice(1), 'Time', 'Value'] };
      for (const { number, cells } of body) {
        for (const column of dateColumns)
          yield { number, cells: [...cells.slice(0, first), heads[column], cells[column] ?? ''] };
      }
      return;
    }
    yield {
      number: headerNumber,
      cells: ['Date', 'Time', `Value ${/\b[km]?wh?\b/i.exec(keys[0])?.[0] ?? ''}`.trim()],
    };
    const times = body.toArray();
    for (const column of dateColumns) {
      for (const { number, cells } of times)
        if (cells[column]) yield { number, cells: [heads[column], cells[0], cells[column]] };
    }
  }
  return first > 0 ? { ...table, rows: turned } : undefined;
}

/** Each day's date is a line of its own, above rows that start with a time. */
function carryDates(table: Table, rows: Row[]): Table | undefined {
  const isDay = ({ cells }: Row): boolean => !cells.slice(1).some(Boolean) && isSpelledDate(cells[0]);
  const at = rows
    .slice(0, SEARCHED_ROWS)
    .findIndex((row, index) => isDay(row) && /^\d\d?:\d\d/.test(rows[index + 1]?.cells[0] ?? ''));
  if (at < 0) return undefined;
  function* dated(): Generator<Row> {
    let day = '';
    for (const row of table.rows()) {
      if (row.number >= rows[at].number && isDay(row)) day = row.cells[0];
      else
        yield day && /^\d\d?:/.test(row.cells[0])
          ? { ...row, cells: row.cells.with(0, `${day} ${row.cells[0]}`) }
          : row;
    }
  }
  return { ...table, rows: dated };
}

/** `rows` are the first of `table`. Returns nothing for a table that is ordinary already. */
export function reshape(table: Table, rows: Row[]): Table | undefined {
  return joinDateParts(table, rows) ?? turnSideways(table, rows) ?? carryDates(table, rows);
}
