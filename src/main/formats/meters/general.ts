// The one reader for every table of readings that follows no standard.
import { basename } from 'node:path';
import { listNames } from '../../../core/findings.ts';
import { addChannels, commonTimeline, refine, type Channel } from '../../../core/readings/channel.ts';
import { HOUR_MS } from '../../../core/readings/clock.ts';
import type { Unit } from '../../../core/readings/mapping.ts';
import { Quality } from '../../../core/readings/series.ts';
import { collectTracks } from './collect.ts';
import { measuredAtConnection } from './layout/columns.ts';
import { intervalEnergy, registerEnergy, trend, type Trend } from './values/energy.ts';
import { splitByDirection } from './values/flows.ts';
import type { Inquiry } from './inquiry.ts';
import type { Intervals } from './time/intervals.ts';
import { describeShape, type Layout } from './layout/layout.ts';
import { IntervalBudget } from './limits.ts';
import {
  isPhase,
  narrowDown,
  prefersGross,
  resolveOpposites,
  type Direction,
  type Meaning,
} from './meaning.ts';
import { flowInTitle } from './layout/metadata.ts';
import { toChannel, type Piece, type TableContent } from './values/piece.ts';
import { offsetSamples, planTiming } from './time/timing.ts';
import type { Track } from './track.ts';
import { isPower } from './vocabulary.ts';

/** One column of one track, read. */
interface Strand {
  meterId?: string;
  register: string;
  direction: Direction;
  meaning: Meaning;
  channel: Channel;
}

function meaningAt({ values }: Layout, track: Track, column: number): Meaning {
  const stated = Object.entries(track.meaning).filter(([, value]) => value !== undefined);
  return { ...values[column].meaning, ...Object.fromEntries(stated) };
}

/** Which columns of which registers hold running totals. One that hardly moves goes with the others. */
function findCumulative(
  layout: Layout,
  tracks: Track[],
  inquiry: Inquiry,
): (track: Track, column: number) => boolean {
  const known = inquiry.known('values');
  if (known)
    return (track, column) => known === 'cumulative' && !isPower(meaningAt(layout, track, column).unit);
  const trends = new Map<string, Trend[]>();
  const keyOf = ({ register, meaning }: Track): string => `${register}\0${meaning.unit}`;
  for (const [key, group] of Map.groupBy(tracks, keyOf)) {
    const ofColumn = (_: unknown, column: number): Trend => {
      const meaning = meaningAt(layout, group[0], column);
      const unit = inquiry.corrections.unit ?? meaning.unit ?? layout.metadata.unit ?? inquiry.given.unit;
      return isPower(unit) ? 'varying' : trend(group, column, { ...meaning, unit });
    };
    trends.set(key, layout.values.map(ofColumn));
  }
  const seen = new Set([...trends.values()].flat());
  const rising = seen.has('rising');
  if (!rising && seen.has('ramp')) {
    inquiry.tell('warning', 'The values never fall, but were read as energy per interval.', {
      values: 'cumulative',
    });
  }
  inquiry.assume('values', rising ? 'cumulative' : 'interval');
  if (rising)
    inquiry.tell('note', 'The values are running totals, so their differences count.', {
      values: 'interval',
    });
  return (track, column) => rising && trends.get(keyOf(track))?.[column] !== 'varying';
}

function findUnit(
  stated: Unit | undefined,
  sample: Float64Array,
  interchangeable: boolean,
  inquiry: Inquiry,
): Unit {
  const known = inquiry.known('unit', stated);
  if (known) return known;
  const fractional = sample.some((value) => value % 1 > 0);
  if (interchangeable && (fractional || !sample.some(Boolean))) {
    inquiry.tell('note', 'The file names no unit. Its values were read as kWh.', { unit: 'Wh' });
    return inquiry.assume('unit', 'kWh');
  }
  const choices: [Unit, string][] = [
    ['kWh', 'energy in kWh'],
    ['kW', 'mean power in kW'],
    ['Wh', 'energy in Wh'],
    ['W', 'mean power in W'],
  ];
  const likeliest = sample.some((value) => value > 50)
    ? [...choices.slice(2), ...choices.slice(0, 2)]
    : choices;
  return inquiry.ask('unit', 'The file does not name the unit of its values.', likeliest);
}

function askAboutRegister(register: string, inquiry: Inquiry): void {
  const choices = { import: 'energy taken', export: 'energy fed in', ignore: 'nothing that counts' } as const;
  inquiry.askFreely(
    'registers',
    `What do the rows marked "${register}" hold?`,
    Object.entries(choices).map(([role, label]) => ({
      label,
      answer: { registers: { [register]: role as keyof typeof choices } },
    })),
  );
}

function checkRegisters(layout: Layout, tracks: Track[], inquiry: Inquiry): void {
  resolveOpposites(tracks.map(({ meaning }) => meaning));
  measuredAtConnection(tracks, layout.columns, inquiry);
  const registers = new Map(tracks.map((track) => [track.register, track]));
  const anyDirected = tracks.some(({ meaning }) => meaning.direction);
  for (const [register, track] of [...registers].slice(0, 50)) {
    const { direction, part } = meaningAt(layout, track, 0);
    if (register && (direction === 'import' || direction === 'export')) {
      inquiry.used.registers = { ...inquiry.used.registers, [register]: direction };
    }
    if (registers.size > 1 && !direction && (!part || anyDirected)) askAboutRegister(register, inquiry);
  }
}

function checkIntervals({ order, startMs, endMs }: Intervals, track: Track, inquiry: Inquiry): void {
  const backwards = endMs.findIndex((ms, at) => ms <= startMs[at]);
  if (backwards >= 0)
    throw inquiry.error('This interval does not end after its start.', track.rows[order[backwards]]);
}

function simultaneous(channels: Channel[]): boolean {
  const timeline = commonTimeline(channels);
  const taken = new Uint8Array(timeline.count);
  return channels.some((channel) =>
    refine(channel, timeline).quality.some((quality, at) => quality !== Quality.missing && taken[at]++ > 0),
  );
}

/** Of the registers of one meter and direction, those to add up. The columns were chosen before. */
function chooseRegisters(strands: Strand[], gross: boolean, inquiry: Inquiry): Strand[] {
  const kinds = new Set(strands.map(({ register, meaning }) => `${register}\0${register || meaning.unit}`));
  if (kinds.size === 1 && new Set(strands.map(({ meaning }) => meaning.unit)).size === 1) return strands;
  if (!simultaneous(strands.map(({ channel }) => channel))) return strands;
  const { chosen, rivals } = narrowDown(strands, gross);
  const names = (some: Strand[]): string =>
    listNames(some.map(({ register, meaning }) => register || `${meaning.unit}`));
  if (!rivals) {
    const left = strands.filter((strand) => !chosen.includes(strand));
    if (left.length > 0)
      inquiry.tell('note', `Not read: the rows of ${names(left)}, since ${names(chosen)} cover them.`);
    return chosen;
  }
  const { direction } = chosen[0];
  const only = (kept: Strand[]): Record<string, Direction | 'ignore'> =>
    Object.fromEntries(
      chosen.map((strand) => [strand.register, kept.includes(strand) ? direction : 'ignore']),
    );
  if (chosen.every(({ meaning }) => meaning.direction)) {
    inquiry.askFreely('registers', `The rows of ${names(chosen)} cover the same times. Which count?`, [
      ...chosen
        .slice(0, 6)
        .map((strand) => ({ label: `only "${strand.register}"`, answer: { registers: only([strand]) } })),
      { label: 'all of them, added up', answer: { registers: only(chosen) } },
    ]);
  }
  return [chosen[0]];
}

function toPieces(strands: Strand[], inquiry: Inquiry): Piece[] {
  const kind = inquiry.known('kind');
  return [...Map.groupBy(strands, ({ meterId }) => meterId)].flatMap(([meterId, ofMeter]) => {
    const gross = prefersGross(
      ofMeter.map(({ meaning }) => meaning),
      kind,
    );
    return [...Map.groupBy(ofMeter, ({ direction }) => direction)].map(([direction, candidates]) => {
      IntervalBudget.check(commonTimeline(candidates.map(({ channel }) => channel)), inquiry.place);
      const chosen = chooseRegisters(candidates, gross, inquiry);
      const channel = addChannels(
        chosen.map((strand) => strand.channel),
        chosen.every(({ meaning }) => meaning.cumulative || isPhase(meaning)),
      );
      return { meterId, direction, gross: chosen[0].meaning.gross, kind, channel, origin: inquiry.place };
    });
  });
}

export function readGeneral(layout: Layout, inquiry: Inquiry, budget: IntervalBudget): TableContent {
  const { values, metadata, table } = layout;
  const collected = collectTracks(layout, inquiry);
  const { tracks } = collected;
  const offsets = offsetSamples(tracks);
  checkRegisters(layout, tracks, inquiry);
  const isCumulative = findCumulative(layout, tracks, inquiry);
  const hasTotals = tracks.some((track) => values.some((_, column) => isCumulative(track, column)));
  const intervalsOf = planTiming(layout, collected, hasTotals, inquiry);
  const title = metadata.flow ?? flowInTitle(table.sheet ?? '') ?? flowInTitle(basename(table.file));
  const tracksOfMeter = Map.groupBy(tracks, ({ meterId }) => meterId);
  const lone = new Set(
    [...tracksOfMeter].flatMap(([meterId, { length }]) => (length === 1 ? [meterId] : [])),
  );
  tracksOfMeter.clear();
  const columnsOfMeter = Map.groupBy(values, ({ meterId }) => meterId);

  const empty = values.filter((_, column) => !tracks.some((track) => track.hasReadings(column)));
  if (empty.length > 0) {
    const more = empty.length > 1 ? ` and ${empty.length - 1} more` : '';
    inquiry.tell('warning', `There are no readings in ${empty[0].name}${more}.`);
  }

  const strands: Strand[] = [];
  // Each track is let go of as soon as it is read, which halves the memory needed.
  for (let track = tracks.shift(); track; track = tracks.shift()) {
    const { rows, register } = track;
    const intervals = intervalsOf(track);
    checkIntervals(intervals, track, inquiry);
    const rowOf = (index: number): number => rows[intervals.order[index]];
    for (const [column, source] of values.entries()) {
      const meaning = meaningAt(layout, track, column);
      const meterId = source.meterId ?? track.meterId;
      const name = `${register ? `"${register}"` : source.name}${track.meterId ? ` of meter "${track.meterId}"` : ''}`;
      const cumulative = isCumulative(track, column);
      const sample = track.values[column].subarray(0, Math.min(track.count, 5000));
      const sibling = values.find((other) => other.meaning.unit)?.meaning.unit;
      const interchangeable = cumulative || !!meaning.isEnergy || intervals.usualMs === HOUR_MS;
      const unit = findUnit(meaning.unit ?? metadata.unit ?? sibling, sample, interchangeable, inquiry);
      const readings = cumulative
        ? registerEnergy(track, column, intervals, unit, name, inquiry)
        : intervalEnergy(track, column, intervals, unit);
      const alone = lone.has(track.meterId) && columnsOfMeter.get(source.meterId)?.length === 1;
      const split = splitByDirection(readings, { meaning, title, alone, name }, rowOf, inquiry);
      const gross = split.length > 1 ? false : meaning.direction ? meaning.gross : title?.gross;
      for (const [direction, directed] of split) {
        const channel = toChannel(directed, name, rowOf, inquiry, budget);
        if (channel)
          strands.push({ meterId, register, direction, meaning: { ...meaning, gross, cumulative }, channel });
      }
    }
  }
  if (strands.length === 0) throw inquiry.error('No interval has a usable reading.');
  const stamps = hasTotals ? 'reading' : collected.hasEnds ? 'both' : (inquiry.used.stamps ?? 'end');
  return { format: describeShape(layout), stamps, pieces: toPieces(strands, inquiry), offsets };
}
