import { splitLine, splitRows, type Row } from '../../../core/csv.ts';
import { InputError, type Finding, type FindingSubject } from '../../../core/findings.ts';
import { workbookSheets } from './excel.ts';
import type { Source } from './source.ts';
import { textChunks } from './text.ts';
import { isWorkbook, isZip, zipMembers } from './zip.ts';

/** A CSV file or one sheet of a workbook. */
export interface Table {
  file: string;
  /** Only in a workbook. */
  sheet?: string;
  /** Only where the cells were cut from text. */
  separator?: string;
  encoding?: string;
  /** Streams the rows that are not blank, from the top each time. */
  rows(): Iterable<Row>;
}

const SEPARATORS = ['\t', ';', '|', ','];

/** The separator that cuts the most lines into equally many cells. Commas come last: they may be decimal. */
function detectSeparator(sample: string): string {
  const declared = /^"?sep=(.)/i.exec(sample);
  if (declared) return declared[1];
  const lines = sample.split(/[\r\n]+/, 200).filter((line) => line.trim() !== '' && line[0] !== '#');
  const agreeing = SEPARATORS.map((separator) => {
    const linesByWidth = new Map<number, number>();
    for (const line of lines) {
      const width = splitLine(line, separator)?.length ?? 1;
      if (width > 1) linesByWidth.set(width, (linesByWidth.get(width) ?? 0) + 1);
    }
    return Math.max(0, ...linesByWidth.values());
  });
  const most = Math.max(...agreeing);
  if (most === 0) return lines.length > 1 && lines.every((line) => /\S {2}/.test(line)) ? '  ' : ',';
  return SEPARATORS[agreeing.findIndex((count) => count > 0.5 * most)];
}

function textTable(source: Source): Table {
  let encoding = 'utf-8';
  let sample = '';
  for (const chunk of textChunks(source, (found) => (encoding = found))) {
    sample += chunk;
    if (sample.length > 50_000) break;
  }
  const separator = detectSeparator(sample);
  const rows = (): Iterable<Row> => splitRows(textChunks(source), separator, source.name);
  return { file: source.name, separator, encoding, rows };
}

/** A spreadsheet that opens a file with another separator than its own puts each line into one cell. */
function splitAgain(table: Table): Table {
  const sample = firstRows(table, 50);
  if (sample.length < 2 || sample.some(({ cells }) => cells.slice(1).some(Boolean))) return table;
  const separator = detectSeparator(sample.map(({ cells }) => cells[0]).join('\n'));
  const split = ({ number, cells }: Row): Row => ({ number, cells: splitLine(cells[0], separator) ?? cells });
  if (
    sample.filter((row) => split(row).cells.length > 1 && !/^-?\d+,\d+$/.test(row.cells[0])).length <=
    sample.length / 2
  )
    return table;
  return { ...table, separator, rows: () => Iterator.from(table.rows()).map(split) };
}

/** The one table of a text file, or every sheet of a workbook. The content decides, not the file's name. */
export function openTables(source: Source): Table[] {
  const file = source.name;
  if (source.size === 0) throw new InputError('This file is empty.', { file });
  if (!isZip(source)) return [splitAgain(textTable(source))];
  const members = zipMembers(source);
  if (!isWorkbook(members)) throw new InputError('This is a ZIP, not a table. Unpack it first.', { file });
  return workbookSheets(file, members).map(({ name, rows }) => splitAgain({ file, sheet: name, rows }));
}

export function firstRows(table: Table, count: number): Row[] {
  const rows: Row[] = [];
  for (const row of table.rows()) if (rows.push(row) >= count) break;
  return rows;
}

/** A file does not say which code page it is in, so the guess is mentioned if it shows in any of `names`. */
export function codePageNotes(table: Pick<Table, 'file' | 'encoding'>, names: string[]): Finding[] {
  const example =
    table.encoding?.startsWith('utf') === false && names.find((name) => /\P{ASCII}/u.test(name));
  if (!example) return [];
  const message = `This file is not in UTF-8, and was read as ${table.encoding}. If "${example}" looks wrong, save the file as "CSV UTF-8".`;
  return [{ severity: 'note', message, file: table.file }];
}

/** Where a finding about `table` points. */
export function placeIn(table: Table, row?: number): FindingSubject {
  return {
    file: table.file,
    ...(table.sheet !== undefined && { place: `sheet "${table.sheet}"` }),
    ...(row !== undefined && { row }),
  };
}
