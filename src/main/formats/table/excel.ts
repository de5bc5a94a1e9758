import { MAX_ROW_CHARACTERS, type Row } from '../../../core/csv.ts';
import { InputError } from '../../../core/findings.ts';
import type { Source } from './source.ts';
import { readText, textChunks } from './text.ts';
import type { ZipMember } from './zip.ts';

// Sheets are streamed here, as exceljs builds an object per cell and a year of 100 meters has millions.

export const MAX_COLUMNS = 16_384;
/** The serial number of 1 January 1970, unless a workbook counts from 1904. */
export const EXCEL_EPOCH_DAYS = 25_569;
const DAY_SECONDS = 86_400;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

type CellFormat = 'number' | 'percent' | 'date' | 'time';

interface Workbook {
  strings: string[];
  formats: CellFormat[];
  /** The serial number of 1 January 1970. */
  epochDays: number;
}

function unescapeXml(text: string): string {
  if (!text.includes('&') && !text.includes('_x')) return text;
  return text.replace(/&(\w+);|&#(x?)([\da-f]{1,6});|_x([\da-f]{4})_/gi, (all, name, hex, code, excel) => {
    if (name) return ENTITIES[name] ?? all;
    return String.fromCodePoint(Math.min(0x10ffff, parseInt(excel ?? code, excel || hex ? 16 : 10) || 32));
  });
}

function attribute(tag: string, name: string): string | undefined {
  return new RegExp(`[\\s:]${name}=(["'])(.*?)\\1`).exec(tag)?.[2];
}

/** The XML split at `<`: each part is a tag, without its namespace, and then the text that follows it. */
function* parts(source: Source): Generator<string[]> {
  let rest = '';
  for (const chunk of textChunks(source)) {
    const found = (rest + chunk).replace(/<(\/?)\w{1,12}:/g, '<$1').split('<');
    rest = `<${found.pop()}`;
    if (rest.length > MAX_ROW_CHARACTERS) throw new InputError('A cell is too long.', { file: source.name });
    yield found;
  }
}

function opens(part: string, name: string): boolean {
  return part.startsWith(name) && ' >/\n\r\t'.includes(part[name.length]);
}

function textOf(part: string): string {
  return unescapeXml(part.slice(part.indexOf('>') + 1));
}

function sharedStrings(source: Source | undefined): string[] {
  const strings: string[] = [];
  let phonetic = false;
  for (const batch of source ? parts(source) : []) {
    for (const part of batch) {
      if (opens(part, 'si')) strings.push('');
      else if (opens(part, 'rPh') || opens(part, '/rPh')) phonetic = part[0] !== '/';
      else if (opens(part, 't') && !phonetic) strings[strings.length - 1] += textOf(part);
    }
  }
  return strings;
}

function formatOf(id: number, code: string | undefined): CellFormat {
  if (code === undefined) {
    if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return 'time';
    if (id === 9 || id === 10) return 'percent';
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? 'date' : 'number';
  }
  const symbols = code.slice(0, 255).replace(/"[^"]*"|\\.|\[(?!h+\])[^\]]*\]|general|standard/gi, '');
  if (/[dy]/i.test(symbols)) return 'date';
  if (/[hs]/i.test(symbols)) return 'time';
  return symbols.includes('%') ? 'percent' : 'number';
}

function cellFormats(source: Source | undefined): CellFormat[] {
  const codes = new Map<number, string>();
  const formats: CellFormat[] = [];
  let ofCells = false;
  for (const part of source ? [...parts(source)].flat() : []) {
    const id = Number(attribute(part, 'numFmtId'));
    if (opens(part, 'numFmt')) codes.set(id, unescapeXml(attribute(part, 'formatCode') ?? ''));
    else if (opens(part, 'cellXfs') || opens(part, '/cellXfs')) ofCells = part[0] !== '/';
    else if (ofCells && opens(part, 'xf')) formats.push(formatOf(id, codes.get(id)));
  }
  return formats;
}

function numberText(value: string, format: CellFormat | undefined, epochDays: number): string {
  const serial = Number(value);
  if (format === 'percent') return `${Number((serial * 100).toPrecision(15))}%`;
  if ((format !== 'date' && format !== 'time') || !(serial >= 0 && serial < 2e6)) {
    // Excel writes 17 digits of which it means 15.
    return value.length > 16 && value.includes('.') ? String(Number(serial.toPrecision(15))) : value;
  }
  const seconds = Math.round(serial * DAY_SECONDS);
  if (format === 'time' && seconds === DAY_SECONDS) return '24:00:00';
  const iso = new Date((seconds - epochDays * DAY_SECONDS) * 1000).toISOString();
  if (serial < 2) return iso.slice(11, 19);
  return seconds % DAY_SECONDS === 0 ? iso.slice(0, 10) : `${iso.slice(0, 10)} ${iso.slice(11, 19)}`;
}

function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = column * 26 + reference.charCodeAt(at) - 64;
  return column - 1;
}

function* sheetRows(sheet: Source, { strings, formats, epochDays }: Workbook): Generator<Row> {
  let row: Row = { number: 0, cells: [] };
  let column = -1;
  let cell = '';
  const put = (text: string): void => {
    if (!(column >= 0 && column < MAX_COLUMNS)) return;
    while (row.cells.length <= column) row.cells.push('');
    row.cells[column] += text;
  };
  for (const batch of parts(sheet)) {
    for (const part of batch) {
      if (opens(part, 'c')) {
        cell = part;
        const reference = /\sr=["']([A-Z]+)/.exec(part);
        column = reference ? columnOf(reference[1]) : column + 1;
      } else if (opens(part, 'v')) {
        const value = textOf(part);
        const type = /\st=["'](\w+)/.exec(cell)?.[1] ?? 'n';
        if (value === '') continue;
        if (type === 's') put(strings[Number(value)] ?? '');
        else if (type === 'b') put(value === '1' ? 'true' : 'false');
        else if (type !== 'n') put(value);
        else put(numberText(value, formats[Number(/\ss=["'](\d+)/.exec(cell)?.[1] ?? 0)], epochDays));
      } else if (opens(part, 't')) {
        put(textOf(part));
      } else if (opens(part, 'row')) {
        row = { number: Number(attribute(part, 'r')) || row.number + 1, cells: [] };
        column = -1;
      } else if (opens(part, '/row')) {
        const cells = row.cells.map((text) => text.trim());
        if (cells.some(Boolean)) yield { number: row.number, cells };
      }
    }
  }
}

/** Cells come as text: numbers with a point, dates as `2024-10-24 00:15:00`, formulas as their results. */
export function workbookSheets(
  file: string,
  members: ZipMember[],
): { name: string; rows(): Iterable<Row> }[] {
  const find = (path: string): Source | undefined =>
    members.find((member) => member.path.toLowerCase() === path.toLowerCase());
  const [book, relations] = ['xl/workbook.xml', 'xl/_rels/workbook.xml.rels'].map((path) => {
    const source = find(path);
    if (!source) throw new InputError('This kind of workbook cannot be read. Save it as .xlsx.', { file });
    return readText(source).split(/<(?:\w{1,12}:)?/);
  });
  const workbook: Workbook = {
    strings: sharedStrings(find('xl/sharedStrings.xml')),
    formats: cellFormats(find('xl/styles.xml')),
    epochDays: book.some((part) => /^(1|true)$/.test(attribute(part, 'date1904') ?? ''))
      ? 24_107
      : EXCEL_EPOCH_DAYS,
  };
  const targets = new Map(relations.map((part) => [attribute(part, 'Id'), attribute(part, 'Target')]));
  return book
    .filter((part) => opens(part, 'sheet'))
    .map((part) => {
      const name = unescapeXml(attribute(part, 'name') ?? '');
      const target = targets.get(attribute(part, 'id')) ?? '';
      const sheet = find(target.startsWith('/') ? target.slice(1) : `xl/${target}`);
      if (!sheet) throw new InputError(`The sheet "${name}" is missing: the file is damaged.`, { file });
      return { name, rows: () => sheetRows({ ...sheet, name: file }, workbook) };
    });
}
