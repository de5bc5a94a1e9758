import { InvalidArgumentError, Option, type Command } from 'commander';
import {
  COLUMN_ROLES,
  DATE_ORDERS,
  FLOWS,
  mappingSchema,
  UNITS,
  type Mapping,
} from '../../../core/readings/mapping.ts';
import type { MeterReadOptions } from '../../formats/meters/index.ts';
import { FLAGS } from '../../formats/meters/inquiry.ts';

const OPTIONS: Record<keyof Mapping, [argument: string, help: string, choices?: readonly string[]]> = {
  timeZone: ['zone', 'time zone of times without an offset, and of calendar days, such as Europe/Vienna'],
  clock: [
    'clock',
    'the clock that the files keep; standard is winter time all year',
    ['local', 'standard', 'utc'],
  ],
  dateOrder: ['order', 'order of day, month and year', DATE_ORDERS],
  decimalMark: ['mark', 'decimal mark', ['point', 'comma']],
  stamps: ['edge', 'which end of its interval a time marks', ['start', 'end']],
  intervalMinutes: ['minutes', 'length of an interval, in minutes'],
  unit: ['unit', 'unit of the values', UNITS],
  values: ['kind', 'values per interval, or running totals', ['interval', 'cumulative']],
  direction: ['flow', 'direction of values that name none; signed is positive for import', FLOWS],
  kind: ['kind', 'consumption and generation (gross), or import and export (net)', ['gross', 'net']],
  meters: ['whose', 'whether several value columns are one meter or a meter each', ['one', 'perColumn']],
  headerRow: ['row', 'number of the row with the header'],
  columns: ['name=role', 'what a column, by header or number, holds; may be repeated', COLUMN_ROLES],
  registers: [
    'name=role',
    'what the rows of a register hold; may be repeated',
    ['import', 'export', 'ignore'],
  ],
};

function parse(key: keyof Mapping, text: string, previous: unknown): unknown {
  const [argument, , choices] = OPTIONS[key];
  const spelled = (word: string): string =>
    choices?.find((one) => one.toLowerCase() === word.toLowerCase()) ?? word;
  let value: unknown = spelled(text);
  if (argument === 'minutes' || argument === 'row') value = Number(text);
  if (argument === 'name=role') {
    const at = text.lastIndexOf('=');
    value = { ...(previous as object), [text.slice(0, at)]: at < 0 ? '' : spelled(text.slice(at + 1)) };
  }
  if (mappingSchema.shape[key].safeParse(value).success) return value;
  if (key === 'timeZone') throw new InvalidArgumentError('Expected a time zone such as Europe/Vienna.');
  const expected = choices ? `one of ${choices.join(', ')}` : 'a whole number above 0';
  throw new InvalidArgumentError(
    `Expected ${argument === 'name=role' ? 'NAME=ROLE, with ' : ''}${expected}.`,
  );
}

const KEYS = Object.keys(OPTIONS) as (keyof Mapping)[];

/** `--tz`, and the flags that settle what a meter file leaves open. */
export function addMeterOptions(command: Command): Command {
  const group = 'Where a meter file does not say:';
  for (const key of KEYS) {
    const [argument, help, choices] = OPTIONS[key];
    const option = new Option(
      `${FLAGS[key]} <${argument}>`,
      choices ? `${help} (${choices.join(', ')})` : help,
    );
    option.argParser((text, previous) => parse(key, text, previous));
    command.addOption(key === 'timeZone' ? option : option.helpGroup(group));
  }
  return command.addOption(
    new Option('--meter-id <id>', "the meter's id, in place of the file's name").helpGroup(group),
  );
}

export function meterOptionsFrom(flags: object): MeterReadOptions {
  const parsed = flags as Record<string, unknown>;
  const entries = KEYS.map((key) => [key, parsed[new Option(FLAGS[key]).attributeName()]]);
  return Object.fromEntries(
    [...entries, ['meterId', parsed.meterId]].filter(([, value]) => value !== undefined),
  );
}
