import { createHash } from 'node:crypto';
import { InputError } from '../../../core/findings.ts';
import type { Mapping, TableReport } from '../../../core/readings/mapping.ts';
import { codePageNotes, headerKey, placeIn, type Row, type Table } from '../table/index.ts';
import { describeColumns, type Column } from './layout/columns.ts';
import { edaColumns, edaHeading, isEdaReport, readEdaReport } from './eda.ts';
import { readGeneral } from './general.ts';
import { findHeading, sampleRows, type Heading } from './layout/header.ts';
import { Inquiry, NoReadingsError } from './inquiry.ts';
import { findLayout } from './layout/layout.ts';
import type { IntervalBudget } from './limits.ts';
import { isNem12, readNem12 } from './nem12.ts';
import type { TableContent } from './values/piece.ts';
import { reshape } from './layout/reshape.ts';

const PREVIEW_ROWS = 8;
const PREVIEW_COLUMNS = 200;
const SEPARATOR_NAMES: Record<string, string> = {
  ',': 'commas',
  ';': 'semicolons',
  '\t': 'tabs',
  '|': 'bars',
  '  ': 'spaces',
};

export interface TableOptions {
  /** For all files, where they are silent. */
  answers: Mapping;
  /** By a report's `signature`; these beat what a file says. */
  corrections: Record<string, Mapping>;
  namesFlags: boolean;
  budget: IntervalBudget;
}

export interface TableResult {
  report: TableReport;
  inquiry: Inquiry;
  content?: TableContent;
  /** It holds something other than readings. */
  foreign: boolean;
}

export function emptyReport(file: string): TableReport {
  const lists = { columns: [], preview: [], meterIds: [], questions: [], errors: [] };
  return { file, signature: '', format: '', syntax: '', used: {}, namedAfterFile: false, ...lists };
}

/** Long numbers are left out, since they differ between the files of one portal: a meter's id, a year. */
function signatureOf(labels: string[]): string {
  const keys = labels.map((label) => headerKey(label).replace(/\d{4,}/g, '#'));
  return createHash('sha256').update(keys.join()).digest('hex').slice(0, 16);
}

function preview(rows: Row[]): Row[] {
  return rows.slice(0, PREVIEW_ROWS).map(({ number, cells }) => ({
    number,
    cells: cells.slice(0, PREVIEW_COLUMNS).map((cell) => cell.slice(0, 80)),
  }));
}

/** The signature is that of the header as the reader finds it unaided, so that no correction changes it. */
function identify(rows: Row[], inquiry: Inquiry): string {
  if (isNem12(rows)) return 'NEM12';
  if (isEdaReport(rows)) return 'EDA';
  try {
    return signatureOf(findHeading(rows, new Inquiry(inquiry.place, {}, false)).labels);
  } catch (error) {
    if (error instanceof NoReadingsError) return signatureOf(rows[0]?.cells ?? []);
    throw error;
  }
}

/** Never throws for bad input: the report says what is wrong, beside whatever was recognised until then. */
export function readTable(original: Table, options: TableOptions): TableResult {
  const inquiry = new Inquiry(placeIn(original), options.answers, options.namesFlags);
  const { file, sheet, separator = '', encoding = '' } = original;
  const syntax = encoding
    ? `${encoding.toUpperCase()} text with ${SEPARATOR_NAMES[separator] ?? separator}`
    : 'Excel';
  const report = { ...emptyReport(file), sheet, syntax, used: inquiry.used, questions: inquiry.questions };
  const result: TableResult = { report, inquiry, foreign: false };
  let columns: Column[] = [];
  try {
    let rows = sampleRows(original);
    const table = (!isNem12(rows) && !isEdaReport(rows) && reshape(original, rows)) || original;
    if (table !== original) rows = sampleRows(table);
    report.preview = preview(rows);
    report.signature = identify(rows, inquiry);
    inquiry.corrections = options.corrections[report.signature] ?? {};
    if (report.signature === 'NEM12') {
      result.content = readNem12(table, inquiry, options.budget);
    } else {
      const eda = report.signature === 'EDA';
      const heading: Heading = eda ? edaHeading(rows, inquiry) : findHeading(rows, inquiry);
      report.preview = preview(heading.sample);
      columns = eda ? edaColumns(heading, inquiry) : describeColumns(heading, inquiry);
      result.content = eda
        ? readEdaReport(table, rows, heading, columns, inquiry, options.budget)
        : readGeneral(findLayout(table, heading, columns, inquiry), inquiry, options.budget);
    }
    report.format = result.content.format;
    inquiry.findings.push(
      ...codePageNotes(
        original,
        result.content.pieces.map(({ meterId }) => meterId ?? ''),
      ),
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    report.errors = error.findings;
    result.foreign = error instanceof NoReadingsError;
  }
  report.columns = columns
    .slice(0, PREVIEW_COLUMNS)
    .map(({ label, key, role }) => ({ label, key, role: role ?? 'ignore' }));
  return result;
}
