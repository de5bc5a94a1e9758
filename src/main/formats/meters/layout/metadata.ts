import type { Unit } from '../../../../core/readings/mapping.ts';
import type { Row } from '../../table/index.ts';
import { isNumber, isSpelledDate } from './header.ts';
import { meaningOf, type Meaning } from '../meaning.ts';
import { parseOffset } from '../time/stamps.ts';
import { HEADERS, METER_NUMBER, meterRank, plainWords } from '../vocabulary.ts';

/** What the lines above the header say about all readings. */
export interface Metadata {
  meterId?: string;
  unit?: Unit;
  flow?: Meaning;
  utc: boolean;
  standardTime: boolean;
  /** Of a zone such as "CET" or "UTC+1", which people also say of a clock with summer time. */
  offsetMinutes?: number;
}

/** Each cell with what may be its value: after its colon, to its right, and below it. */
function pairs(rows: Row[]): [key: string, value: string][] {
  return rows.flatMap(({ cells }, index) =>
    cells.slice(0, 40).flatMap((cell, column) => {
      const inline = /^#?\s*([^:=]+)[:=]\s*(\S.*)$/.exec(cell.slice(0, 300));
      if (inline) return [[inline[1], inline[2]] as [string, string]];
      const values = [cells[column + 1], rows[index + 1]?.cells[column]];
      return cell ? values.filter(Boolean).map((value): [string, string] => [cell, value]) : [];
    }),
  );
}

export function meterIdIn(rows: Row[]): string | undefined {
  const keyed = pairs(rows)
    .map(([key, value]) => ({ rank: meterRank(key, true), value }))
    .filter(({ rank, value }) => (rank === 0 || rank === 1) && /\d/.test(value) && value.length <= 60)
    .filter(({ value }) => !isSpelledDate(value) && !value.includes(':'))
    .sort((a, b) => a.rank - b.rank);
  return keyed[0]?.value ?? METER_NUMBER.exec(rows.flatMap(({ cells }) => cells).join(' '))?.[0];
}

/** In a title or a file name, "export" and "solar" say nothing about which way the energy flows. */
export function flowInTitle(title: string): Meaning | undefined {
  const meaning = meaningOf(title.replace(/(ex|im)port\p{L}*|solar|generated|received|load|last/giu, ' '));
  return meaning.direction === 'import' || meaning.direction === 'export' ? meaning : undefined;
}

function sole<T>(values: (T | undefined)[], key: (value: T) => unknown = (value) => value): T | undefined {
  const present = values.filter((value) => value !== undefined);
  return new Set(present.map(key)).size === 1 ? present[0] : undefined;
}

export function readMetadata(rows: Row[]): Metadata {
  const valuesOf = (key: RegExp): Meaning[] =>
    pairs(rows).flatMap(([name, value]) => (key.test(plainWords(name)) ? [meaningOf(value)] : []));
  // A unit beside a figure belongs to that figure: "Connection 10 kW".
  const titles = rows
    .filter(({ cells }) => !cells.some(isNumber))
    .flatMap(({ cells }) => cells.filter((cell) => cell && !/\d\s?[km]?wh?\b/i.test(cell)));
  const directed = valuesOf(HEADERS.register).filter(({ direction }) => direction);
  const zones = pairs(rows).flatMap(([key, value]) => (/zone|fuseau|fuso|huso/i.test(key) ? [value] : []));
  return {
    meterId: meterIdIn(rows),
    unit:
      sole(valuesOf(HEADERS.unit).map(({ unit }) => unit)) ??
      sole(titles.map((cell) => meaningOf(cell).unit)),
    flow: sole(directed.length > 0 ? directed : titles.map(flowInTitle), ({ direction }) => direction),
    utc:
      zones.some((zone) => /^(utc|gmt)$/i.test(zone)) ||
      titles.some((cell) => /\b(in|en) UTC(?! ?[+-])/.test(cell)),
    standardTime: titles.some((cell) => HEADERS.standardTime.test(plainWords(cell))),
    offsetMinutes: sole(zones.map(parseOffset)),
  };
}
