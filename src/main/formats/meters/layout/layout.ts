import type { DateOrder } from '../../../../core/readings/mapping.ts';
import { parseNumber, type DecimalMark, type Row, type Table } from '../../table/index.ts';
import { nameOf, withRole, type Column } from './columns.ts';
import { findDateOrder, findDecimalMark, findNumbering, type Numbering } from './conventions.ts';
import { isNumber, isSpelledDate, type Heading } from './header.ts';
import type { Inquiry } from '../inquiry.ts';
import { findKeyColumns, findUnnamedMeterColumn } from './key-columns.ts';
import { meaningOf } from '../meaning.ts';
import { readMetadata, type Metadata } from './metadata.ts';
import { findTimeColumns, type TimeColumns } from './time-columns.ts';
import { findValueColumns, type ValueColumn } from './value-columns.ts';
import { HEADERS } from '../vocabulary.ts';

/** All that is needed to read the rows of a table. */
export interface Layout {
  table: Table;
  /** The rows under the header. */
  body(): Iterable<Row>;
  hasHeader: boolean;
  columns: Column[];
  time: TimeColumns;
  /** With a row per day there is one, which stands for all of `time.slots`. */
  values: ValueColumn[];
  metadata: Metadata;
  dateOrder: DateOrder;
  decimalMark: DecimalMark;
  numbering?: Numbering;
}

function slotValues(columns: Column[], time: TimeColumns, firstSlot: number): ValueColumn[] {
  const { rest: _, part: __, ...meaning } = meaningOf(columns[firstSlot].label);
  const qualities = withRole(columns, 'quality').map(({ index }) => index);
  return [
    {
      index: firstSlot,
      name: `the ${time.slots?.length} columns of a day`,
      meaning: { ...meaning, rest: '' },
      qualityIndexes: qualities.length <= 2 ? qualities : [],
    },
  ];
}

function warnOfFactors(columns: Column[], inquiry: Inquiry): void {
  for (const column of withRole(columns, undefined)) {
    const factor = column.distinct.find((cell) => parseNumber(cell, 'either') > 1);
    if (!factor || !HEADERS.factor.test(column.words)) continue;
    inquiry.tell(
      'warning',
      `The factor ${factor} in ${nameOf(column)} was not applied. Check that the readings include it.`,
    );
  }
}

/** `knownValues` is for a standard whose value columns need no guessing. */
export function findLayout(
  table: Table,
  heading: Heading,
  columns: Column[],
  inquiry: Inquiry,
  knownValues?: ValueColumn[],
): Layout {
  const body = (): Iterable<Row> =>
    Iterator.from(table.rows()).filter(({ number }) => number >= heading.sample[0].number);
  const time = findTimeColumns(columns, inquiry);
  let values = knownValues;
  if (!values) {
    findKeyColumns(columns);
    findUnnamedMeterColumn(columns, body());
    values = time.slots ? slotValues(columns, time, time.slots[0].index) : findValueColumns(columns, inquiry);
  }
  warnOfFactors(columns, inquiry);
  const indexes = (time.slots ?? values).map(({ index }) => index);
  const stray = heading.above.filter(
    ({ cells }) => isSpelledDate(cells[time.date.index] ?? '') && isNumber(cells[indexes[0]] ?? ''),
  );
  if (stray.length > 1) {
    inquiry.tell(
      'warning',
      'The rows from here to the header look like readings, but were not read.',
      undefined,
      stray[0].number,
    );
  }
  return {
    table,
    body,
    hasHeader: heading.header.length > 0,
    columns,
    time,
    values,
    metadata: readMetadata(heading.above),
    dateOrder: findDateOrder(body(), time, inquiry),
    decimalMark: findDecimalMark(table, body, indexes, inquiry),
    numbering: findNumbering(body(), time, inquiry),
  };
}

export function describeShape({ time, values }: Layout): string {
  if (time.slots) return 'One row per day';
  return values.some(({ meterId }) => meterId) ? 'One column per meter' : 'One row per interval';
}
