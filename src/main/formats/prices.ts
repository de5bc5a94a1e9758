// Prices over time. Headers, time stamps and clock changes are read as in a table of meter readings.
import { basename } from 'node:path';
import { type Finding, InputError } from '../../core/findings.ts';
import type { PriceColumn, PriceTable, PriceUnit } from '../../core/planning/price-columns.ts';
import type { Mapping, Question } from '../../core/readings/mapping.ts';
import { MINUTE_MS, type Timeline } from '../../core/readings/series.ts';
import { collectTracks } from './meters/collect.ts';
import { type Column, describeColumns, nameOf, withRole } from './meters/layout/columns.ts';
import { findHeading, sampleRows } from './meters/layout/header.ts';
import { Inquiry, NoReadingsError } from './meters/inquiry.ts';
import type { Intervals } from './meters/time/intervals.ts';
import { findLayout } from './meters/layout/layout.ts';
import { findTimeColumns } from './meters/layout/time-columns.ts';
import { planTiming } from './meters/time/timing.ts';
import type { Track } from './meters/track.ts';
import { fileSource, openTables, placeIn, type Table } from './table/index.ts';

const MOST_INTERVALS = 1_100_000;
const MOST_COLUMNS = 60;

export interface PriceFile extends PriceTable {
  findings: Finding[];
  /** While any is open, the times are only a guess. */
  questions: Question[];
}

function unitIn(text: string): PriceUnit | null {
  if (/mwh/i.test(text)) return 'perMwh';
  if (!/kwh/i.test(text)) return null;
  if (/(?<![a-z])(ct|c|(euro)?cents?|p|pence|rp|rappen|[øö]re)(?![a-z])|¢/i.test(text)) return 'ctPerKwh';
  return /[€$£]|(?<![a-z])(euro?|usd|gbp|chf|aud|cad|dkk|nok|sek|pln|czk|kr)(?![a-z])/i.test(text)
    ? 'perKwh'
    : null;
}

/** At the shortest of the intervals, since exchanges have moved from hours to quarter hours within a year. */
function timelineOf({ startMs, endMs }: Intervals, inquiry: Inquiry): Timeline {
  const stepMs = startMs.reduce((shortest, ms, at) => Math.min(shortest, endMs[at] - ms), Infinity);
  const count = Math.round((endMs[endMs.length - 1] - startMs[0]) / stepMs);
  if (!(stepMs >= MINUTE_MS && count <= MOST_INTERVALS))
    throw inquiry.error('The times are too close together, or too far apart, to be a series of prices.');
  return { startMs: startMs[0], intervalMinutes: stepMs / MINUTE_MS, count };
}

function placePrices(
  track: Track,
  column: number,
  intervals: Intervals,
  timeline: Timeline,
  inquiry: Inquiry,
): Float64Array {
  const placed = new Float64Array(timeline.count).fill(NaN);
  const stepOf = (ms: number): number => (ms - timeline.startMs) / (timeline.intervalMinutes * MINUTE_MS);
  intervals.order.forEach((row, at) => {
    const price = track.values[column][row];
    const [first, end] = [stepOf(intervals.startMs[at]), stepOf(intervals.endMs[at])];
    if (!Number.isInteger(first) || !Number.isInteger(end))
      throw inquiry.error(
        `This time is out of step with the others, which are ${timeline.intervalMinutes} minutes apart.`,
        track.rows[row],
      );
    if (Number.isNaN(price)) return;
    if (!Number.isNaN(placed[first]) && placed[first] !== price)
      throw inquiry.error(
        `This time already has another price (${placed[first]}, here ${price}).`,
        track.rows[row],
      );
    placed.fill(price, first, end);
  });
  return placed;
}

function readTable(table: Table, answers: Mapping): PriceFile {
  const inquiry = new Inquiry(placeIn(table), answers, false);
  const heading = findHeading(sampleRows(table), inquiry);
  const columns = describeColumns(heading, inquiry);
  const { slots } = findTimeColumns(columns, inquiry);
  const open = withRole(columns, undefined);
  const priced = open.filter(({ numeric }) => numeric).slice(0, MOST_COLUMNS);
  if (slots || priced.length === 0) throw new NoReadingsError('No column holds prices.');
  const values = priced.map((column) => ({
    index: column.index,
    name: nameOf(column),
    meaning: { rest: '' },
    qualityIndexes: [],
  }));
  const layout = findLayout(table, heading, columns, inquiry, values);
  const collected = collectTracks(layout, inquiry);
  const [track] = collected.tracks;
  const intervals = planTiming(layout, collected, false, inquiry)(track);
  const timeline = timelineOf(intervals, inquiry);

  const remarks = [
    ...heading.above.flatMap(({ cells }) => cells),
    ...open.flatMap(({ distinct }) => distinct[0] ?? []),
  ];
  const unitOf = ({ label }: Column): PriceUnit | null =>
    [label, ...remarks].map(unitIn).find(Boolean) ?? null;
  const read = priced.map((column, position): PriceColumn => ({
    name: column.label || `Column ${column.index + 1}`,
    unit: unitOf(column),
    values: placePrices(track, position, intervals, timeline, inquiry),
  }));
  return {
    source: basename(table.file),
    timeline,
    columns: read,
    findings: inquiry.findings,
    questions: inquiry.questions,
  };
}

/** The first table of a CSV file or a workbook that has prices. `answers` give the time zone, and settle questions. */
export function readPriceFile(path: string, answers: Mapping): PriceFile {
  for (const table of openTables(fileSource(path))) {
    try {
      return readTable(table, answers);
    } catch (error) {
      if (!(error instanceof NoReadingsError)) throw error;
    }
  }
  throw new InputError(
    'There are no prices here. The file needs a row for each hour or quarter hour, with its date, its time and a price.',
    { file: path },
  );
}
