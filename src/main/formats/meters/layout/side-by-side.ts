// Some portals put tables next to each other, each with times of its own.
import { firstRows, type Row, type Table } from '../../table/index.ts';
import { isNumber, isSpelledDate } from './header.ts';

const SEARCHED_ROWS = 40;

/** The columns at which the header starts again, if each of them holds dates and has numbers beside it. */
function blockStarts(header: Row, { cells }: Row): number[] {
  const starts = header.cells.flatMap((label, column) =>
    label && label === header.cells[0] ? [column] : [],
  );
  const complete = starts.every(
    (start, at) => isSpelledDate(cells[start] ?? '') && cells.slice(start, starts[at + 1]).some(isNumber),
  );
  return complete ? starts : [];
}

/** `table` itself, unless its blocks of columns disagree about the time of some row. */
export function splitSideBySide(table: Table): Table[] {
  const rows = firstRows(table, SEARCHED_ROWS);
  const at = rows.findIndex((row, index) => rows[index + 1] && blockStarts(row, rows[index + 1]).length > 1);
  if (at < 0) return [table];
  const starts = blockStarts(rows[at], rows[at + 1]);
  const disagree = ({ number, cells }: Row): boolean =>
    number > rows[at].number && starts.some((start) => cells[start] && cells[start] !== cells[0]);
  if (!Iterator.from(table.rows()).some(disagree)) return [table];
  return starts.map((start, block) => ({
    ...table,
    sheet: `${table.sheet ?? ''} from column ${start + 1}`.trim(),
    rows: () =>
      Iterator.from(table.rows())
        .map(({ number, cells }) => ({ number, cells: cells.slice(start, starts[block + 1]) }))
        .filter(({ cells }) => cells.some(Boolean)),
  }));
}
