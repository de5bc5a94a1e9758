import { InputError, type Finding } from '../../../core/findings.ts';
import { sumOf } from '../../../core/numbers.ts';
import type { Mapping, TableReport } from '../../../core/readings/mapping.ts';
import { timelineEndMs, type MeterSeries } from '../../../core/readings/series.ts';
import { openTables, type Source } from '../table/index.ts';
import { assembleMeter } from './values/assemble.ts';
import { describeQuestion } from './inquiry.ts';
import { IntervalBudget, MAX_METERS, tooManyMeters } from './limits.ts';
import type { Piece } from './values/piece.ts';
import { emptyReport, readTable, type TableOptions, type TableResult } from './read-table.ts';
import { splitSideBySide } from './layout/side-by-side.ts';
import { idsFromNames, mayBeTable, namePaths, sourcesAt, type MeterSource } from './sources.ts';
import type { Stretch, WrittenStamps } from './time/written.ts';
import { fitsOffsets, guessTimeZone } from './time/zone-guess.ts';

/** The settings of a `Mapping` count for every file that does not state them itself. */
export interface MeterReadOptions extends Mapping {
  /** For all files that name no meter. */
  meterId?: string;
  /** By file, for files that name no meter. */
  meterIds?: Record<string, string>;
  /** By a report's `signature`. These beat what a file states. */
  corrections?: Record<string, Mapping>;
  /** From 0 to 1. It may throw to cancel. */
  onProgress?: (fraction: number) => void;
}

export interface MeterFiles {
  meters: MeterSeries[];
  findings: Finding[];
  /** The one given, or else one that fits the offsets in the files. */
  timeZone: string;
  /** The zone that the files keep, if that is another. */
  otherTimeZone: string | null;
  /** By meter id, where a file names the people behind its meters. */
  owners: Record<string, string>;
  tables: TableReport[];
  /** The times and intervals as the files have them. */
  written: { stamps: WrittenStamps[]; stretches: Stretch[] };
}

function withProgress(source: MeterSource, onBytes: (bytes: number) => void): Source {
  return {
    ...source,
    *chunks() {
      let bytes = 0;
      for (const chunk of source.chunks()) {
        onBytes((bytes += chunk.length));
        yield chunk;
      }
    },
  };
}

function failedReport(file: string, error: unknown): TableReport {
  if (!(error instanceof InputError)) throw error;
  return { ...emptyReport(file), errors: error.findings };
}

/** Of a workbook, the sheets with readings, or else the one that comes nearest. */
function readSource(source: Source, options: TableOptions, findings: Finding[]): TableResult[] {
  const results = openTables(source)
    .flatMap(splitSideBySide)
    .map((table) => readTable(table, options));
  const relevant = results.filter(({ foreign }) => !foreign);
  if (results.length === 0) throw new InputError('This workbook has no sheets.', { file: source.name });
  if (relevant.length === 0) return [results.find(({ report }) => report.columns.length > 0) ?? results[0]];
  const standard = relevant.filter(({ report }) => report.signature === 'EDA');
  const kept = standard.length > 0 ? standard : relevant;
  for (const { report, inquiry } of results.filter((result) => !kept.includes(result))) {
    if (report.preview.length === 0) continue;
    findings.push({
      severity: 'note',
      message: 'Not read: it holds no readings by interval.',
      ...inquiry.place,
    });
  }
  return kept;
}

/** Sheets without a meter's id are one meter's months or directions, unless they cover the same readings. */
function sheetsAreMeters(pieces: Piece[]): boolean {
  return pieces.some((one, at) =>
    pieces.slice(0, at).some(({ direction, channel }) => {
      const sharedMs =
        Math.min(timelineEndMs(channel), timelineEndMs(one.channel)) -
        Math.max(channel.startMs, one.channel.startMs);
      return direction === one.direction && 2 * sharedMs > timelineEndMs(channel) - channel.startMs;
    }),
  );
}

function nameMeters(results: TableResult[], { meterId, meterIds = {} }: MeterReadOptions): void {
  const unnamed = results.filter(({ content }) => content?.pieces.some((piece) => !piece.meterId));
  const fileIds = idsFromNames(unnamed.map(({ report }) => report.file));
  for (const [file, tables] of Map.groupBy(unnamed, ({ report }) => report.file)) {
    const id = (Object.hasOwn(meterIds, file) && meterIds[file]) || meterId || fileIds.get(file);
    const bySheet = sheetsAreMeters(tables.flatMap(({ content }) => content?.pieces ?? []));
    for (const { report, content } of tables) {
      report.namedAfterFile = true;
      for (const piece of content?.pieces ?? []) piece.meterId ||= bySheet ? `${id} ${report.sheet}` : id;
    }
  }
}

/** Reads whatever can be read. Questions and errors are in `tables`; `namesFlags` words hints for a terminal. */
export function inspectMeterFiles(
  paths: string[],
  options: MeterReadOptions,
  namesFlags = false,
): MeterFiles {
  const { meterId: _, meterIds: __, corrections = {}, onProgress, ...answers } = options;
  const tableOptions = { answers, corrections, namesFlags, budget: new IntervalBudget() };
  const findings: Finding[] = [];
  const failures: TableReport[] = [];
  const sources = namePaths(paths).flatMap(({ path, name }) => {
    try {
      return sourcesAt(path, name);
    } catch (error) {
      failures.push(failedReport(name, error));
      return [];
    }
  });

  const results: TableResult[] = [];
  const passedOver: TableResult[] = [];
  const totalBytes = 1 + sumOf(sources, ({ size }) => size);
  let [doneBytes, furthest] = [0, 0];
  for (const source of sources) {
    const advance = (bytes: number): void => {
      const fraction = (doneBytes + bytes) / totalBytes;
      if (fraction > furthest + 0.005) onProgress?.((furthest = fraction));
    };
    try {
      if (source.bundled && !mayBeTable(source)) {
        findings.push({ severity: 'note', message: 'Not read: it is not a table.', file: source.name });
      } else {
        const read = readSource(withProgress(source, advance), tableOptions, findings);
        (source.bundled && read[0].foreign ? passedOver : results).push(...read);
      }
    } catch (error) {
      failures.push(failedReport(source.name, error));
    }
    doneBytes += source.size;
  }
  if (results.length === 0) results.push(...passedOver.splice(0));
  for (const { report } of passedOver) {
    findings.push({
      ...report.errors[0],
      severity: 'warning',
      message: `Not read. ${report.errors[0].message}`,
    });
  }
  if (results.length + failures.length === 0) {
    failures.push(
      failedReport(
        paths.join(', '),
        new InputError('There is no table of readings here.', { file: paths[0] }),
      ),
    );
  }
  nameMeters(results, options);
  return assemble(results, failures, findings, options.timeZone);
}

function assemble(
  results: TableResult[],
  failures: TableReport[],
  findings: Finding[],
  givenZone?: string,
): MeterFiles {
  const contents = results.flatMap(({ content }) => content ?? []);
  const samples = contents.flatMap(({ offsets }) => offsets);
  const timeZone = givenZone ?? guessTimeZone(samples);
  const corrected = results
    .map(({ report }) => report.used.timeZone)
    .find((zone) => zone && zone !== timeZone);
  const fits = samples.every(([, minutes]) => minutes === 0) || fitsOffsets(timeZone, samples);
  for (const { report, content, inquiry } of results) {
    report.meterIds = [...new Set(content?.pieces.map(({ meterId }) => meterId ?? ''))];
    for (const finding of inquiry.findings) findings.push(finding);
    const rounded = report.meterIds.find((id) => /^\d[.,]?\d*E\+\d\d$/i.test(id));
    if (rounded) {
      const message = `A spreadsheet has rounded a meter's number to "${rounded}", so different meters may look alike. Use the file as it was downloaded.`;
      findings.push({ severity: 'warning', message, ...inquiry.place });
    }
  }
  const byMeter = Map.groupBy(
    contents.flatMap(({ pieces }) => pieces),
    ({ meterId }) => meterId ?? '',
  );
  if (byMeter.size > MAX_METERS) throw tooManyMeters({ file: results.at(-1)?.report.file });
  return {
    meters: [...byMeter].map(([id, pieces]) => assembleMeter(id, pieces, timeZone, findings)),
    findings,
    timeZone,
    otherTimeZone: corrected ?? (fits ? null : guessTimeZone(samples)),
    owners: Object.assign({}, ...contents.map(({ owners }) => owners)),
    tables: [...failures, ...results.map(({ report }) => report)],
    written: {
      stamps: [...new Set(contents.map(({ stamps }) => stamps))],
      stretches: results.flatMap(({ inquiry }) => inquiry.stretches),
    },
  };
}

/** What keeps a table from being imported, with each question as an error that names its flag. */
function obstacles({ file, sheet, errors, questions }: TableReport): Finding[] {
  const place = sheet === undefined ? {} : { place: `sheet "${sheet}"` };
  const asked = questions.map((question): Finding => {
    return { severity: 'error', message: describeQuestion(question), file, ...place };
  });
  return [...asked, ...errors];
}

/** Reads files, folders and ZIPs of meter readings, all or nothing. */
export async function readMeterFiles(paths: string[], options: MeterReadOptions = {}): Promise<MeterFiles> {
  const read = inspectMeterFiles(paths, options, true);
  const errors = read.tables.flatMap(obstacles);
  if (errors.length > 0) throw new InputError(errors.slice(0, 20));
  return read;
}
