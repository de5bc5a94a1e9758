// Makes meters of the pieces from all tables.
import type { Finding } from '../../../../core/findings.ts';
import {
  commonTimeline,
  mergeChannels,
  noOverlap,
  refine,
  type Channel,
} from '../../../../core/readings/channel.ts';
import { clockOf, wallText } from '../../../../core/readings/clock.ts';
import { describeFlaws } from '../../../../core/readings/flaws.ts';
import {
  intervalStartMs,
  Quality,
  type MeterKind,
  type MeterSeries,
  type Series,
} from '../../../../core/readings/series.ts';
import { counted, kwhText } from '../../../../core/wording.ts';
import { IntervalBudget } from '../limits.ts';
import type { Direction } from '../meaning.ts';
import { describeConflict, type Piece } from './piece.ts';

type Report = (severity: Finding['severity'], text: string, piece?: Piece) => void;

function mergePieces(pieces: Piece[], timeZone: string, report: Report): Channel | undefined {
  let merged: Channel | undefined = pieces[0]?.channel;
  for (const [at, piece] of pieces.entries()) {
    if (at === 0 || !merged) continue;
    const overlap = noOverlap();
    merged = mergeChannels(merged, piece.channel, 'later', overlap);
    const other = at === 1 ? pieces[0].origin.file : 'the files before it';
    if (overlap.conflicts > 0) {
      const conflict = describeConflict(overlap, timeZone);
      report('warning', `has ${conflict} in ${other} and in this file. This file's count.`, piece);
    }
    if (overlap.duplicates > 0) {
      const duplicates = counted(overlap.duplicates, `duplicate ${piece.direction} reading`);
      report('note', `has ${duplicates} where this file overlaps ${other}. Each counts once.`, piece);
    }
    if (overlap.corrections > 0) {
      report(
        'note',
        `has measurements for ${counted(overlap.corrections, 'estimate')}. The measurements count.`,
        piece,
      );
    }
  }
  return merged;
}

/** Own use shows only where the file has generation, and not beside import from the grid. */
function kindOf(pieces: Piece[]): MeterKind {
  const going = (direction: Direction): Piece[] => pieces.filter((piece) => piece.direction === direction);
  const [inward, outward] = [going('import'), going('export')];
  const gross =
    outward.length > 0 &&
    outward.every((piece) => piece.gross) &&
    inward.every((piece) => piece.gross !== false);
  return pieces.findLast(({ kind }) => kind)?.kind ?? (gross && inward.length > 0 ? 'gross' : 'net');
}

/**
 * Where only one direction has a reading, that one is kept and the interval marked as an estimate. But it is
 * missing if the reading is 0, or is generation, all of which would seem to be for sale.
 * Before a meter's first export and after its last, it is taken to have had none.
 */
function joinDirections(
  inward: Channel,
  outward: Channel,
  kind: MeterKind,
  timeZone: string,
  report: Report,
): Series {
  const timeline = commonTimeline([inward, outward]);
  const [taken, fed] = [refine(inward, timeline), refine(outward, timeline)];
  const { quality } = taken;
  const isRead = (value: number): boolean => value !== Quality.missing;
  const [firstFed, lastFed] = [fed.quality.findIndex(isRead), fed.quality.findLastIndex(isRead)];
  let [lone, firstLone, droppedKwh] = [0, 0, 0];
  for (let at = 0; at < timeline.count; at++) {
    if (isRead(quality[at]) === isRead(fed.quality[at])) {
      quality[at] = Math.max(quality[at], fed.quality[at]);
      continue;
    }
    if (lone++ === 0) firstLone = at;
    if (isRead(quality[at])) {
      if (at > firstFed && at < lastFed)
        quality[at] = taken.kwh[at] > 0 ? Quality.estimated : Quality.missing;
    } else if (kind === 'net' && fed.kwh[at] > 0) {
      quality[at] = Quality.estimated;
    } else {
      droppedKwh += fed.kwh[at];
      fed.kwh[at] = 0;
    }
  }
  if (lone > 0) {
    const first = wallText(clockOf(timeZone).wallMs(intervalStartMs(timeline, firstLone)));
    const dropped =
      droppedKwh > 0
        ? ` ${kwhText(droppedKwh)} of generation with no consumption beside it is left out.`
        : '';
    report(
      'warning',
      `is missing one direction in ${counted(lone, 'interval')}, first at ${first}. ` +
        `Where the other direction shows energy, the missing one counts as 0.${dropped}`,
    );
  }
  return { ...timeline, importKwh: taken.kwh, exportKwh: fed.kwh, quality };
}

function oneDirection({ kwh, ...rest }: Channel, direction: Direction): Series {
  const none = new Float64Array(rest.count);
  return {
    ...rest,
    importKwh: direction === 'import' ? kwh : none,
    exportKwh: direction === 'export' ? kwh : none,
  };
}

export function assembleMeter(
  id: string,
  pieces: Piece[],
  timeZone: string,
  findings: Finding[],
): MeterSeries {
  const files = [...new Set(pieces.map(({ origin }) => origin.file))];
  const subject = { ...(files.length === 1 && { file: files[0] }), meterIds: [id] };
  const report: Report = (severity, text, piece) =>
    findings.push({ severity, message: `Meter "${id}" ${text}`, ...subject, ...piece?.origin });
  IntervalBudget.check(commonTimeline(pieces.map(({ channel }) => channel)), {
    file: files.at(-1),
    meterIds: [id],
  });

  const [inward, outward] = (['import', 'export'] as const).map((direction) =>
    mergePieces(
      pieces.filter((piece) => piece.direction === direction),
      timeZone,
      report,
    ),
  );
  const kind = kindOf(pieces);
  const series =
    inward && outward
      ? joinDirections(inward, outward, kind, timeZone, report)
      : oneDirection(inward ?? outward ?? pieces[0].channel, pieces[0].direction);
  if (pieces.some(({ channel }) => channel.intervalMinutes !== series.intervalMinutes)) {
    report(
      'note',
      `has intervals of different length. All were brought to ${series.intervalMinutes} minutes, keeping their energy.`,
    );
  }
  if (
    kind === 'net' &&
    !pieces.some((piece) => piece.kind) &&
    inward &&
    pieces.some((piece) => piece.direction === 'export' && piece.gross)
  ) {
    report('warning', 'has import from the grid beside generation. All of the generation counts as fed in.');
  }
  const source = files.length > 3 ? `${files[0]} and ${files.length - 1} more files` : files.join(', ');
  const meter = { ...series, id, kind, source };
  for (const finding of describeFlaws(meter, clockOf(timeZone))) findings.push({ ...finding, ...subject });
  return meter;
}
