import { DateTime } from 'luxon';
import { InputError } from '../../../../core/findings.ts';
import { clockOf, DAY_MS } from '../../../../core/readings/clock.ts';
import { MINUTE_MS, type Timeline } from '../../../../core/readings/series.ts';
import {
  detectDecimalMark,
  firstRows,
  openTables,
  parseNumber,
  placeIn,
  readRecords,
  rejectExtraCells,
  type Source,
} from '../../table/index.ts';

/** SimBench's stamps are German local time, with both clock changes. */
export const SIMBENCH_ZONE = 'Europe/Berlin';

export interface Profiles extends Timeline {
  factors: Map<string, Float64Array>;
}

/** What the clock on the wall shows, as if it were UTC. NaN unless the stamp is day-first or ISO. */
function wallClockMs(stamp: string): number {
  const parts = /^(\d{1,4})[./-](\d\d?)[./-](\d{1,4})(?:[ T]+(\d\d?):(\d\d)(?::00)?)?$/.exec(stamp);
  if (!parts) return NaN;
  const [year, day] = parts[1].length === 4 ? [+parts[1], +parts[3]] : [+parts[3], +parts[1]];
  return Date.UTC(year < 100 ? 2000 + year : year, +parts[2] - 1, day, +(parts[4] ?? 0), +(parts[5] ?? 0));
}

/** Reads those of `columns` that the file has. A row that is missing or out of step is an error. */
export function readProfiles(source: Source, columns: string[]): Profiles {
  const spec = {
    columns: Object.fromEntries(['time', ...columns].map((name) => [name, []])),
    required: ['time'],
  };
  const { table, row: header, indexOf } = readRecords(openTables(source), spec);
  const wanted = columns.flatMap((name) => {
    // Names such as HLS_A_3.7 and HLS_A_37 differ only in what a loose match ignores.
    const at = header.cells.includes(name) ? header.cells.indexOf(name) : indexOf[name];
    return at === undefined ? [] : [{ name, at, values: [] as number[] }];
  });
  const sample = firstRows(table, 200).flatMap(({ cells }) => cells);
  const { mark } = detectDecimalMark(table, sample);
  const decimal =
    sample.some((cell) => /^-?\d+,\d+$/.test(cell)) || table.separator === undefined ? mark : '.';
  const clock = clockOf(SIMBENCH_ZONE);
  let startMs = NaN;
  let stepMs = 15 * MINUTE_MS;
  let count = 0;
  for (const row of table.rows()) {
    if (row.number <= header.number) continue;
    const fault = (message: string): InputError => new InputError(message, placeIn(table, row.number));
    rejectExtraCells(table, row, header.cells.length);
    const stamp = row.cells[indexOf.time ?? 0] ?? '';
    const wallMs = wallClockMs(stamp);
    if (Number.isNaN(wallMs)) throw fault(`"${stamp.slice(0, 40)}" is not a time such as 31.01.2016 23:45.`);
    if (count === 0) {
      startMs = DateTime.fromMillis(wallMs, { zone: 'utc' })
        .setZone(SIMBENCH_ZONE, { keepLocalTime: true })
        .toMillis();
    } else if (count === 1) stepMs = wallMs - clock.wallMs(startMs);
    const expectedMs = startMs + count++ * stepMs;
    if (!(stepMs > 0 && stepMs <= DAY_MS) || wallMs !== clock.wallMs(expectedMs)) {
      throw fault(
        `"${stamp}" does not follow the row before it, in German local time. Is a row missing or repeated?`,
      );
    }
    for (const { name, at, values } of wanted) {
      const value = parseNumber(row.cells[at] ?? '', decimal);
      if (Number.isNaN(value)) throw fault(`"${row.cells[at] ?? ''}" in column "${name}" is not a number.`);
      values.push(value);
    }
  }
  if (count === 0) throw new InputError('There are no profiles under this header.', placeIn(table));
  const factors = new Map(wanted.map(({ name, values }) => [name, Float64Array.from(values)]));
  return { startMs, intervalMinutes: stepMs / MINUTE_MS, count, factors };
}
