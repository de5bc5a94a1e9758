import { clockOf, DAY_MS, HOUR_MS, wallText, type Clock } from '../../../../core/readings/clock.ts';
import { MINUTE_MS } from '../../../../core/readings/series.ts';
import { counted } from '../../../../core/wording.ts';
import { dailyReadings, type Collected } from '../collect.ts';
import type { Inquiry } from '../inquiry.ts';
import { mendMidnights, resolveInstants, stampPositions, type Instants } from './instants.ts';
import {
  chronological,
  commonestMs,
  intervalsFromExtents,
  intervalsFromStamps,
  usualStepMs,
  type Intervals,
} from './intervals.ts';
import type { Layout } from '../layout/layout.ts';
import { NO_OFFSET, type Track } from '../track.ts';
import { HEADERS } from '../vocabulary.ts';

const LONGEST_STEP_MS = 12 * HOUR_MS;

function hasOffsets({ offsetMinutes, count }: Track): boolean {
  return !offsetMinutes.subarray(0, count).includes(NO_OFFSET);
}

function guessClock(
  offsetMinutes: number | undefined,
  { wallMs, count }: Track,
  inquiry: Inquiry,
): 'local' | 'standard' | 'utc' {
  const { timeZone } = inquiry.given;
  if (offsetMinutes === undefined || !timeZone) return inquiry.assume('clock', 'local');
  const fits = (clock: Clock): boolean =>
    wallMs.subarray(0, count).every((ms) => ms - clock.utcMs(ms) === offsetMinutes * MINUTE_MS);
  const local = clockOf(timeZone);
  if (fits(local) || !fits(local.standard())) return inquiry.assume('clock', 'local');
  return inquiry.ask(
    'clock',
    'The file names the zone of winter, but has readings in summer. Which clock does it keep?',
    [
      ['local', 'local time, with summer time'],
      ['standard', 'winter time all year'],
    ],
  );
}

function findClock({ time, metadata }: Layout, tracks: Track[], inquiry: Inquiry): Clock {
  const { timeZone } = inquiry.given;
  if (tracks.every(hasOffsets)) return clockOf(timeZone ?? 'UTC');
  const standard =
    metadata.standardTime || HEADERS.standardTime.test(`${time.date.words} ${time.time?.words}`);
  const stated = time.utc || metadata.utc ? 'utc' : standard ? 'standard' : undefined;
  const kind = inquiry.known('clock', stated) ?? guessClock(metadata.offsetMinutes, tracks[0], inquiry);
  if (kind === 'utc') return clockOf('UTC');
  if (timeZone) inquiry.assume('timeZone', timeZone);
  else inquiry.askFreely('timeZone', 'The times do not say which time zone they are in.', []);
  const clock = clockOf(timeZone ?? 'UTC');
  return kind === 'standard' ? clock.standard() : clock;
}

function longestOf(tracks: Track[]): Track {
  return tracks.reduce((best, track) => (track.count > best.count ? track : best));
}

/** The step as the file's own clock shows it, from its longest track. */
function writtenStepMs(tracks: Track[]): number | undefined {
  const longest = longestOf(tracks);
  const wallMs = longest.wallMs.subarray(0, longest.count);
  return usualStepMs(wallMs, chronological(wallMs));
}

/** Downloads cover whole days: start stamps run from 00:00 to 23:45, and end stamps from 00:15 to 00:00. */
function guessStamps(
  { date }: Layout['time'],
  tracks: Track[],
  stepMs: number,
  inquiry: Inquiry,
): 'start' | 'end' {
  const local = clockOf(inquiry.given.timeZone ?? 'UTC');
  let [first, last] = [Infinity, -Infinity].map((wallMs) => ({ wallMs, offset: NO_OFFSET }));
  for (const { wallMs, offsetMinutes, count } of tracks) {
    for (let at = 0; at < count; at++) {
      if (wallMs[at] < first.wallMs) first = { wallMs: wallMs[at], offset: offsetMinutes[at] };
      if (wallMs[at] > last.wallMs) last = { wallMs: wallMs[at], offset: offsetMinutes[at] };
    }
  }
  const shiftedIsMidnight = ({ wallMs, offset }: typeof first, shiftMs: number): number => {
    const written = Math.round((wallMs + shiftMs) / MINUTE_MS) * MINUTE_MS;
    const minutes = offset !== NO_OFFSET ? offset : inquiry.used.clock === 'utc' ? 0 : undefined;
    const shown = minutes === undefined ? written : local.wallMs(written - minutes * MINUTE_MS);
    return written % DAY_MS === 0 || shown % DAY_MS === 0 ? 1 : 0;
  };
  const asStart = shiftedIsMidnight(first, 0) + shiftedIsMidnight(last, stepMs);
  const asEnd = shiftedIsMidnight(first, -stepMs) + shiftedIsMidnight(last, 0);
  const likelyEnd = asEnd > asStart || (asEnd === asStart && HEADERS.readingMoment.test(date.words));
  const [stamps, other] = likelyEnd ? (['end', 'start'] as const) : (['start', 'end'] as const);
  if (stamps === 'end' || asStart === asEnd) {
    const text = `The file does not say whether its times start or end an interval. They were read as its ${stamps}.`;
    inquiry.tell(Math.abs(asEnd - asStart) === 2 ? 'note' : 'warning', text, { stamps: other });
  }
  return inquiry.assume('stamps', stamps);
}

function reportChanges(track: Track, { skipped, splitRepeatedHour }: Instants, inquiry: Inquiry): void {
  if (splitRepeatedHour) {
    inquiry.tell(
      'note',
      'The hour that repeats in autumn has one set of columns. Their energy was split evenly.',
    );
  }
  if (skipped.length === 0) return;
  const when = `${wallText(track.wallMs[skipped[0]])}, a time that the clocks of ${inquiry.given.timeZone ?? 'UTC'} never showed`;
  if (inquiry.given.clock === 'local') {
    const text = `Left out ${counted(skipped.length, 'reading')} from ${when}.`;
    inquiry.tell('warning', text, undefined, track.rows[skipped[0]]);
  } else if (!inquiry.questions.some(({ about }) => about === 'clock')) {
    inquiry.ask(
      'clock',
      `Row ${track.rows[skipped[0]]} has a reading at ${when}. Which clock does the file keep?`,
      [
        ['standard', 'winter time all year'],
        ['utc', 'UTC'],
        ['local', 'local time, leaving such readings out'],
      ],
    );
  }
}

/** Settles what holds for the whole table, and returns what gives each track its intervals. */
export function planTiming(
  layout: Layout,
  { tracks, hasEnds }: Collected,
  cumulative: boolean,
  inquiry: Inquiry,
): (track: Track) => Intervals {
  const { time, numbering } = layout;
  const clock = findClock(layout, tracks, inquiry);
  for (const track of tracks) {
    if (!numbering && !time.slots && !hasEnds) mendMidnights(track);
    const overlong = numbering && stampPositions(track, numbering.stepMs, clock);
    if (overlong && inquiry.used.timeZone) {
      throw inquiry.error(
        `This day has a 25th hour, but the clocks of ${inquiry.used.timeZone} do not change on it.`,
        overlong,
      );
    }
  }
  const longest = longestOf(tracks);
  const extentMs = ({ count, extents }: Track): number | undefined =>
    commonestMs(count, (at) => extents[at] * 1000);
  const seenMs = numbering?.stepMs ?? (hasEnds ? extentMs(longest) : writtenStepMs(tracks));
  // Stamps far apart may be a few short readings, so here the user's word beats the file's.
  const givenMs =
    hasEnds || numbering
      ? undefined
      : inquiry.given.intervalMinutes && inquiry.given.intervalMinutes * MINUTE_MS;
  const tableStepMs = Math.min(givenMs ?? seenMs ?? 15 * MINUTE_MS, seenMs ?? Infinity);
  if (tableStepMs > LONGEST_STEP_MS) throw dailyReadings(inquiry);
  if (tableStepMs >= MINUTE_MS) inquiry.assume('intervalMinutes', tableStepMs / MINUTE_MS);
  if (!seenMs && !givenMs) {
    inquiry.tell('note', 'A single interval does not show its length. It was taken as 15 minutes.', {
      intervalMinutes: 60,
    });
  }

  let marksEnd = !hasEnds;
  if (!hasEnds && !numbering && !cumulative) {
    marksEnd =
      (inquiry.known('stamps', time.stamps) ?? guessStamps(time, tracks, tableStepMs, inquiry)) === 'end';
  }
  return (track) => {
    const instants = resolveInstants(track, { clock, marksEnd, fixedDays: !!time.slots && !cumulative });
    reportChanges(track, instants, inquiry);
    const { utcMs } = instants;
    const order = chronological(utcMs);
    if (hasEnds) return intervalsFromExtents(track, utcMs, order, extentMs(track) ?? tableStepMs, clock);
    const ownMs = numbering?.stepMs ?? usualStepMs(utcMs, order) ?? tableStepMs;
    const trusted = order.length > 8 && ownMs <= Math.max(HOUR_MS, tableStepMs) && !givenMs;
    return intervalsFromStamps(utcMs, order, trusted ? ownMs : Math.min(ownMs, tableStepMs), marksEnd);
  };
}

/** Instants, with the offset that the file gives each: the first of each track, and wherever it changes. */
export function offsetSamples(tracks: Track[]): [utcMs: number, offsetMinutes: number][] {
  const samples: [number, number][] = [];
  for (const { wallMs, offsetMinutes, count } of tracks.slice(0, 20).filter(hasOffsets)) {
    for (let at = 0; at < count && samples.length < 200; at++) {
      if (at > 0 && at < count - 1 && offsetMinutes[at] === offsetMinutes[at - 1]) continue;
      samples.push([wallMs[at] - offsetMinutes[at] * MINUTE_MS, offsetMinutes[at]]);
    }
  }
  return samples;
}
