import { InputError } from './findings.ts';

export type CsvValue = string | number | boolean | null | undefined;

export interface CsvStyle {
  /** With `;`, numbers get a decimal comma, as spreadsheets expect where that is the list separator. */
  separator?: ',' | ';' | '\t';
  /** Without a byte order mark, Excel takes UTF-8 for a legacy code page. */
  byteOrderMark?: boolean;
}

const FORMULA_START = /^\s*[=+\-@]|^[\t\r]/;

function csvCell(value: CsvValue, separator: string): string {
  if (value == null) return '';
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'number') {
    if (!Number.isFinite(value)) return '';
    return separator === ';' ? String(value).replace('.', ',') : String(value);
  }
  const text = FORMULA_START.test(value) ? `'${value}` : value;
  // Every separator is quoted, since a spreadsheet may split on another one than ours.
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Text that a spreadsheet would run as a formula gets an apostrophe in front. Pass numbers as numbers. */
export function toCsv(rows: Iterable<readonly CsvValue[]>, style: CsvStyle = {}): string {
  const { separator = ',', byteOrderMark = false } = style;
  let text = byteOrderMark ? '\ufeff' : '';
  for (const row of rows) text += `${row.map((value) => csvCell(value, separator)).join(separator)}\n`;
  return text;
}

export interface Row {
  /** Counted from 1 with blank rows included, as a spreadsheet shows it. */
  number: number;
  /** Trimmed. A row may be shorter or longer than its header. */
  cells: string[];
}

export const MAX_ROW_CHARACTERS = 2_000_000;

/** Takes off what spreadsheets, and `toCsv`, put around text to keep it text: `="007"` and `'-`. */
function unwrap(cell: string): string {
  const first = cell.charCodeAt(0);
  if (first === 61 && cell[1] === '"' && cell.endsWith('"')) return cell.slice(2, -1);
  if (first === 39 && /^'(\s*[=+\-@]|\d+$)/.test(cell)) return cell.slice(1);
  return cell;
}

/** Returns null if the line ends inside quotes. A quote in the middle of a cell is only a character. */
export function splitLine(line: string, separator: string): string[] | null {
  const cells: string[] = [];
  for (let at = 0; at <= line.length;) {
    let quoted = '';
    while (line.charCodeAt(at) === 32) at++;
    if (line.charCodeAt(at) === 34) {
      let close = line.indexOf('"', at + 1);
      while (close >= 0 && line.charCodeAt(close + 1) === 34) close = line.indexOf('"', close + 2);
      if (close < 0) return null;
      quoted = line.slice(at + 1, close).replaceAll('""', '"');
      at = close + 1;
    }
    let end = line.indexOf(separator, at);
    if (end < 0) end = line.length;
    cells.push(unwrap((quoted + line.slice(at, end)).trim()));
    at = end + 1;
  }
  return cells;
}

/** The rows that are not blank, from text in pieces that may be cut anywhere. */
export function* splitRows(pieces: Iterable<string>, separator: string, file?: string): Generator<Row> {
  let number = 1;
  let rest = '';
  let open = '';
  const unclosed = (): InputError =>
    new InputError('A quotation mark opens here and is never closed.', { file, row: number });

  for (const piece of withFinalLineEnd(pieces)) {
    const lines = (rest + piece).split('\n');
    rest = lines.pop() ?? '';
    for (const line of lines) {
      const cells = open && !closesQuote(line) ? null : splitLine(open + line, separator);
      if (!cells) {
        open += `${line}\n`;
        if (open.length > MAX_ROW_CHARACTERS / 20) throw unclosed();
        continue;
      }
      open = '';
      if (cells[0] !== '' || cells.some(Boolean)) yield { number, cells };
      number++;
    }
    if (rest.length > MAX_ROW_CHARACTERS) {
      throw new InputError('This row is too long to be part of a table.', { file, row: number });
    }
  }
  if (open) throw unclosed();
}

function closesQuote(line: string): boolean {
  return line.replaceAll('""', '').includes('"');
}

/** Also makes every line end a line feed. */
function* withFinalLineEnd(pieces: Iterable<string>): Generator<string> {
  let afterReturn = false;
  for (const piece of pieces) {
    if (piece === '') continue;
    const text: string = afterReturn && piece[0] === '\n' ? piece.slice(1) : piece;
    afterReturn = text.endsWith('\r');
    yield text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  }
  yield '\n';
}
