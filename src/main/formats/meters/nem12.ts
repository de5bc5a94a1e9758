// The interval meter data format of the Australian Energy Market Operator.
import { addChannels, commonTimeline } from '../../../core/readings/channel.ts';
import { MINUTE_MS, Quality } from '../../../core/readings/series.ts';
import { detached, parseNumber, type Row, type Table } from '../table/index.ts';
import type { Inquiry } from './inquiry.ts';
import { chronological } from './time/intervals.ts';
import { IntervalBudget, MAX_METERS, tooManyMeters } from './limits.ts';
import type { Direction } from './meaning.ts';
import { toChannel, type Piece, type TableContent } from './values/piece.ts';
import { midnightMs, parseStamp } from './time/stamps.ts';
import { NO_OFFSET, Track } from './track.ts';

/** Market time has no summer time, in any state. */
const MARKET_OFFSET_MINUTES = 600;
const DIRECTIONS: Record<string, Direction> = { E: 'import', B: 'export' };
const PER_KWH: Record<string, number> = { KWH: 1, WH: 1000, MWH: 0.001 };

interface Stream {
  /** Unset for a stream that holds no active energy. */
  track?: Track;
  minutes: number;
  perKwh: number;
  /** Where the last day begins in the track. */
  dayStart: number;
}

export function isNem12(rows: Row[]): boolean {
  return rows.slice(0, 20).some(({ cells }, at) => {
    const opens = cells[0] === '100' && /^NEM1[23]$/i.test(cells[1] ?? '');
    return opens || (cells[0] === '200' && rows[at + 1]?.cells[0] === '300' && /wh$/i.test(cells[7] ?? ''));
  });
}

function openStream({ cells, number }: Row, tracks: Map<string, Track>, inquiry: Inquiry): Stream {
  const [meterId, suffix, unit] = [1, 4, 7].map((index) => detached(cells[index] ?? ''));
  const minutes = Number(cells[8]);
  if (!meterId || !(Number.isInteger(minutes) && minutes > 0 && 1440 % minutes === 0)) {
    throw inquiry.error('This 200 record lacks its NMI or its interval length.', number);
  }
  const direction = DIRECTIONS[suffix.charAt(0).toUpperCase()];
  const perKwh = PER_KWH[unit.toUpperCase()];
  if (!direction) {
    inquiry.tell('note', `Not read: channel ${suffix}, which is neither import (E) nor export (B).`);
    return { minutes, perKwh, dayStart: 0 };
  }
  if (!perKwh) throw inquiry.error(`Channel ${suffix} is in "${unit}", not in Wh, kWh or MWh.`, number);
  const key = `${meterId}\0${suffix}`;
  if (!tracks.has(key)) tracks.set(key, new Track(meterId, suffix, { direction, rest: '' }, 1));
  if (tracks.size > 10 * MAX_METERS) throw tooManyMeters(inquiry.place);
  return { track: tracks.get(key), minutes, perKwh, dayStart: Infinity };
}

/** A is actual and N null; E, F and S are estimates and substitutes. V leaves it to the 400 records. */
function applyFlag(track: Track, first: number, end: number, flag: string): void {
  if (/^N/i.test(flag)) track.values[0].fill(NaN, first, end);
  else if (/^[EFS]/i.test(flag)) track.qualities[0].fill(Quality.estimated, first, end);
}

function readDay({ cells, number }: Row, stream: Stream, track: Track, inquiry: Inquiry): void {
  const date = parseStamp(cells[1] ?? '')?.date;
  const dayMs = date ? midnightMs(date, 'dmy') : NaN;
  if (Number.isNaN(dayMs)) throw inquiry.error(`"${cells[1] ?? ''}" is not a date.`, number);
  const count = 1440 / stream.minutes;
  const flag = cells[2 + count] ?? '';
  if (!/^[AEFNSV]/i.test(flag)) {
    throw inquiry.error(`This 300 record does not have ${count} values and then a quality flag.`, number);
  }
  stream.dayStart = track.count;
  cells.slice(2, 2 + count).forEach((cell, interval) => {
    const value = parseNumber(cell, 'either');
    if (cell !== '' && !(value >= 0)) throw inquiry.error(`"${cell.slice(0, 40)}" is not a reading.`, number);
    const wallMs = dayMs + interval * stream.minutes * MINUTE_MS;
    const at = track.add(number, { wallMs, offsetMinutes: NO_OFFSET, extent: stream.minutes * 60 });
    track.values[0][at] = value / stream.perKwh;
  });
  applyFlag(track, stream.dayStart, track.count, flag);
}

function readTracks(table: Table, inquiry: Inquiry): Track[] {
  const tracks = new Map<string, Track>();
  let stream: Stream | undefined;
  let ended = false;
  for (const row of table.rows()) {
    const [record, ...fields] = row.cells;
    if (record === '100' && /13$/.test(fields[0] ?? '')) {
      throw inquiry.error('This is a NEM13 file, which has no intervals. Ask for NEM12.', row.number);
    }
    if (record === '200') stream = openStream(row, tracks, inquiry);
    else if (record === '300' && !stream) throw inquiry.error('No 200 record names the meter.', row.number);
    else if (record === '300' && stream?.track) readDay(row, stream, stream.track, inquiry);
    else if (record === '400' && stream?.track) {
      const [first, end] = [stream.dayStart + Number(fields[0]) - 1, stream.dayStart + Number(fields[1])];
      if (!(first >= stream.dayStart && first < end && end <= stream.track.count)) {
        throw inquiry.error('This 400 record names intervals that its day does not have.', row.number);
      }
      applyFlag(stream.track, first, end, fields[2] ?? '');
    } else if (!/^[13459]00$/.test(record) && row.cells.length > 20 && stream && !ended && fields[1]) {
      throw inquiry.error(`"${record.slice(0, 40)}" is not a type of NEM12 record.`, row.number);
    }
    if (/^\d00$/.test(record)) ended = record === '900';
  }
  if (!ended) inquiry.tell('warning', 'The closing 900 record is missing, so the file may be cut short.');
  return [...tracks.values()];
}

export function readNem12(table: Table, inquiry: Inquiry, budget: IntervalBudget): TableContent {
  const strands = readTracks(table, inquiry).flatMap((track) => {
    const utcMs = track.wallMs.subarray(0, track.count).map((ms) => ms - MARKET_OFFSET_MINUTES * MINUTE_MS);
    const order = chronological(utcMs);
    const readings = {
      startMs: Float64Array.from(order, (at) => utcMs[at]),
      endMs: Float64Array.from(order, (at) => utcMs[at] + track.extents[at] * 1000),
      kwh: Float64Array.from(order, (at) => track.values[0][at]),
      quality: Uint8Array.from(order, (at) => track.qualities[0][at]),
      usualMs: track.extents[0] * 1000,
    };
    const name = `channel ${track.register} of meter "${track.meterId}"`;
    const channel = toChannel(readings, name, (at) => track.rows[order[at]], inquiry, budget);
    return channel
      ? [{ meterId: track.meterId, direction: track.meaning.direction as Direction, channel }]
      : [];
  });
  if (strands.length === 0) throw inquiry.error('This NEM12 file holds no readings of import or export.');
  const kind = inquiry.known('kind') ?? 'net';
  const pieces = [
    ...Map.groupBy(strands, ({ meterId, direction }) => `${direction} ${meterId}`).values(),
  ].map((group): Piece => {
    const channels = group.map(({ channel }) => channel);
    IntervalBudget.check(commonTimeline(channels), inquiry.place);
    return { ...group[0], kind, channel: addChannels(channels), origin: inquiry.place };
  });
  return {
    format: 'NEM12',
    stamps: 'position',
    pieces,
    offsets: [[pieces[0].channel.startMs, MARKET_OFFSET_MINUTES]],
  };
}
