import { DAY_MS, HOUR_MS } from '../../../../core/readings/clock.ts';
import type { DateOrder } from '../../../../core/readings/mapping.ts';
import { MINUTE_MS } from '../../../../core/readings/series.ts';
import { EXCEL_EPOCH_DAYS } from '../../table/index.ts';
import { monthNamed } from '../vocabulary.ts';

export interface WrittenDate {
  numbers: [number, number, number];
  /** Where the spelling leaves no doubt. */
  order?: DateOrder;
  dotted?: boolean;
}

/** A date, a time of day, or both, as a cell has it. */
export interface Stamp {
  date?: WrittenDate;
  timeMs?: number;
  offsetMinutes?: number;
  /** Of a range such as `00:00 - 00:15`. */
  end?: Stamp;
}

const FIRST_YEAR = 1990;
const LAST_YEAR = 2099;

const YEAR_FIRST = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?!\d)/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?!\d)/;
const DAY_AND_NAME =
  /^(\d\d?)(?:st|nd|rd|th|er)?[-/. ]*(?:de )?(\p{L}{3,10})\.?,?[-/ ]*(?:de )?(\d{4}|\d\d)(?!\d)/u;
const NAME_AND_DAY = /^(\p{L}{3,10})\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})/u;
const COMPACT = /^((?:19|20)\d\d)(\d\d)(\d\d)(?=[T _]|$|\d{4}(\d\d)?(?!\d))/;
const WEEKDAY = /^\p{L}{2,10}\.?,? +/u;
const BEFORE_TIME = /^(?:T|[-_,;: ]*(?:(?:um|at|om|à|alle|ore) )?)/i;
const TIME = /^(\d\d?)(?:[:.h](\d\d)(?:[:.](\d\d)(?:[.,]\d+)?)?)?\s*(?:([ap])\.? ?m\b\.?|(uhr|uur|h|u)\b)?/i;
const COMPACT_TIME = /^(\d\d)(\d\d)(\d\d)?(?!\d)/;
const OFFSET = /^ ?\(?(?:UTC|GMT)? ?([+−-])(\d\d?)(?::?(\d\d))?\)?(?:\[[\w/]+\])?(?![\d:./])/;
const ZONE_NAME = /^ ?\(?([A-Z]{1,4})\b\)?/i;
/** Tells apart the two passes of the repeated hour, as their order does too: `2A:00`, `02:00 B`. */
const REPEAT_LETTER = /(?<=\d)[AB](?=:)|(?<=:\d\d) ?([AB]|DST)$/;
const RANGE = /^\s*(?:[-–—/]|to|bis|tot|à|a)\s*/i;

const ZONE_HOURS = new Map(
  Object.entries({
    0: 'Z UTC GMT WET',
    1: 'CET MEZ BST WEST',
    2: 'CEST MESZ EET',
    3: 'EEST',
    10: 'AEST',
    11: 'AEDT',
    '-4': 'EDT',
    '-5': 'EST CDT',
    '-6': 'MDT',
    '-7': 'MST PDT',
    '-8': 'PST',
  }).flatMap(([hours, names]) => names.split(' ').map((name) => [name, Number(hours)] as const)),
);

function readDate(text: string): [WrittenDate, string] | undefined {
  const found = (match: string[], parts: (string | number)[], more: object): [WrittenDate, string] => [
    { numbers: [Number(parts[0]), Number(parts[1]), Number(parts[2])], ...more },
    text.slice(match[0].length),
  ];
  let match = YEAR_FIRST.exec(text) ?? COMPACT.exec(text);
  if (match) return found(match, match.slice(1), { order: 'ymd' });
  match = YEAR_LAST.exec(text);
  if (match) return found(match, [match[1], match[3], match[4]], { dotted: match[2] === '.' });
  match = DAY_AND_NAME.exec(text);
  if (match && monthNamed(match[2])) {
    return found(match, [match[1], monthNamed(match[2]), match[3]], { order: 'dmy' });
  }
  match = NAME_AND_DAY.exec(text);
  if (match && monthNamed(match[1])) {
    return found(match, [monthNamed(match[1]), match[2], match[3]], { order: 'mdy' });
  }
  return undefined;
}

/** Sets the time in `stamp` and returns the text after it. */
function readTime(text: string, stamp: Stamp): string | undefined {
  const match = COMPACT_TIME.exec(text) ?? TIME.exec(text);
  if (!match) return undefined;
  const [minutes, seconds] = [Number(match[2] ?? 0), Number(match[3] ?? 0)];
  let hours = Number(match[1]);
  if (match[2] === undefined && !match[4] && !match[5]) return undefined;
  if (match[4] && hours <= 12) hours = (hours % 12) + (match[4].toLowerCase() === 'p' ? 12 : 0);
  stamp.timeMs = hours * HOUR_MS + minutes * MINUTE_MS + seconds * 1000;
  return minutes < 60 && seconds < 60 && stamp.timeMs <= DAY_MS ? text.slice(match[0].length) : undefined;
}

/** Sets the offset in `stamp`, if `text` starts with one, and returns the text after it. */
function readOffset(text: string, stamp: Stamp): string {
  const offset = OFFSET.exec(text);
  if (offset && Number(offset[2]) <= 14) {
    stamp.offsetMinutes = (offset[1] === '+' ? 1 : -1) * (Number(offset[2]) * 60 + Number(offset[3] ?? 0));
    return text.slice(offset[0].length);
  }
  const name = ZONE_NAME.exec(text);
  const hours = ZONE_HOURS.get(name?.[1].toUpperCase() ?? '');
  if (!name || hours === undefined) return text;
  stamp.offsetMinutes = hours * 60;
  return text.slice(name[0].length);
}

/** The minutes of a text that is only an offset or a zone's short name: `+02:00`, `UTC-7`, `CEST`. */
export function parseOffset(text: string): number | undefined {
  const stamp: Stamp = {};
  return readOffset(text, stamp) === '' ? stamp.offsetMinutes : undefined;
}

/** Seconds or milliseconds since 1970, or the day count of a spreadsheet. */
function readCount(text: string): Stamp | undefined {
  const count = Number(text.replace(',', '.'));
  let ms: number;
  if (/^\d{5}([.,]\d+)?$/.test(text)) ms = Math.round((count - EXCEL_EPOCH_DAYS) * 1440) * MINUTE_MS;
  else if (/^(\d{10}(\.\d+)?|\d{13})$/.test(text)) ms = Math.round(count < 1e10 ? count * 1000 : count);
  else return undefined;
  const at = new Date(ms);
  return {
    date: { numbers: [at.getUTCFullYear(), at.getUTCMonth() + 1, at.getUTCDate()], order: 'ymd' },
    timeMs: ms % DAY_MS,
    ...(count > 1e6 && { offsetMinutes: 0 }),
  };
}

function readSingle(text: string, stamp: Stamp): string | undefined {
  const dated = readDate(text) ?? readDate(text.replace(WEEKDAY, ''));
  if (!dated) return readTime(text, stamp);
  stamp.date = dated[0];
  return dated[1] === '' ? '' : readTime(dated[1].replace(BEFORE_TIME, ''), stamp);
}

/** `06:45-07:00` is a range or a time with its offset, and only the whole column tells which: `dashIsRange`. */
export function parseStamp(cell: string, dashIsRange = false): Stamp | undefined {
  if (cell.length > 80) return undefined;
  const text = cell.replace(/\s+/g, ' ').replace(REPEAT_LETTER, '');
  const hours = /^(\d\d?) ?[-–] ?(\d\d?) ?(h|uhr)?$/i.exec(text);
  if (hours) return { timeMs: Number(hours[1]) * HOUR_MS, end: { timeMs: Number(hours[2]) * HOUR_MS } };
  const stamp: Stamp = {};
  let rest = readSingle(text, stamp);
  if (rest === undefined) return readCount(text);
  const dashed = rest.startsWith('-') && (dashIsRange || !stamp.date);
  if (!dashed) rest = readOffset(rest, stamp);
  if (rest === '') return stamp;
  if (!RANGE.test(rest)) return stamp.date ? undefined : readCount(text);
  const end: Stamp = {};
  const after = readSingle(rest.replace(RANGE, ''), end);
  return after !== undefined && readOffset(after, end) === '' ? { ...stamp, end } : undefined;
}

/** Midnight as a wall time, or NaN if there is no such day. */
export function midnightMs({ numbers: [a, b, c], order: certain }: WrittenDate, assumed: DateOrder): number {
  const order = certain ?? assumed;
  const [written, month, day] = order === 'ymd' ? [a, b, c] : order === 'dmy' ? [c, b, a] : [c, a, b];
  const year = written >= 100 ? written : written + (written < 90 ? 2000 : 1900);
  const ms = Date.UTC(year, month - 1, day);
  const exists = month >= 1 && month <= 12 && day >= 1 && ms < Date.UTC(year, month);
  return exists && year >= FIRST_YEAR && year <= LAST_YEAR ? ms : NaN;
}

export function isDate(stamp: Stamp | undefined): boolean {
  const date = stamp?.date;
  return date !== undefined && (['dmy', 'mdy', 'ymd'] as const).some((order) => midnightMs(date, order) > 0);
}

/** Whether the cells of a column end in many different `-hh:mm`, as ranges do and offsets do not. */
export function dashMeansRange(cells: string[]): boolean {
  const tails = cells.map((cell) => /\d-(\d\d?:\d\d)$/.exec(cell)?.[1]).filter(Boolean);
  return new Set(tails).size > 2 || tails.some((tail) => /:[14]5$/.test(tail ?? ''));
}
