import { z } from 'zod';
import type { Finding } from '../findings.ts';
import { timeZoneSchema } from '../settlement/settings.ts';

export const UNITS = ['kWh', 'Wh', 'MWh', 'kW', 'W', 'MW'] as const;
export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
/** With `signed`, positive values are import and negative ones export; `reversed` is the other way round. */
export const FLOWS = ['import', 'export', 'signed', 'reversed'] as const;
export const COLUMN_ROLES = [
  'ignore',
  'meter',
  'date',
  'time',
  'position',
  'endDate',
  'endTime',
  'offset',
  'register',
  'unit',
  'quality',
  'value',
  'import',
  'export',
] as const;

export type Unit = (typeof UNITS)[number];
export type DateOrder = (typeof DATE_ORDERS)[number];
export type Flow = (typeof FLOWS)[number];
export type ColumnRole = (typeof COLUMN_ROLES)[number];

/** How to read a meter file. The reader works out whatever is left out. Stored in project files. */
export const mappingSchema = z
  .object({
    timeZone: timeZoneSchema,
    /** `standard` is the zone's time without summer time. */
    clock: z.enum(['local', 'standard', 'utc']),
    dateOrder: z.enum(DATE_ORDERS),
    decimalMark: z.enum(['point', 'comma']),
    stamps: z.enum(['start', 'end']),
    intervalMinutes: z.number().int().min(1).max(720),
    unit: z.enum(UNITS),
    /** `cumulative` values are a register's running total. */
    values: z.enum(['interval', 'cumulative']),
    /** Of values whose header or register names no direction. */
    direction: z.enum(FLOWS),
    kind: z.enum(['gross', 'net']),
    /** Whether several columns of values are one meter's, or each a meter of its own. */
    meters: z.enum(['one', 'perColumn']),
    headerRow: z.number().int().positive(),
    /** By the column's header, or its number from 1. */
    columns: z.record(z.string(), z.enum(COLUMN_ROLES)),
    /** By the text in the register column. */
    registers: z.record(z.string(), z.enum(['import', 'export', 'ignore'])),
  })
  .partial();

export type Mapping = z.infer<typeof mappingSchema>;

export function mergeMappings(base: Mapping, change: Mapping): Mapping {
  const merged = { ...base, ...change };
  if (base.columns && change.columns) merged.columns = { ...base.columns, ...change.columns };
  if (base.registers && change.registers) merged.registers = { ...base.registers, ...change.registers };
  return merged;
}

export interface Choice {
  label: string;
  answer: Mapping;
}

/** What a file leaves open. Nothing is imported until the user has answered. */
export interface Question {
  /** The setting that answers it. A question about the time zone has no choices. */
  about: keyof Mapping;
  message: string;
  choices: Choice[];
}

export interface ColumnReport {
  label: string;
  /** Its name in `Mapping.columns`. */
  key: string;
  role: ColumnRole;
}

/** What was recognised in one file or sheet. */
export interface TableReport {
  file: string;
  sheet?: string;
  /** Equal for files with the same header, which share a mapping. Empty if the file cannot be opened. */
  signature: string;
  /** In words: "One row per interval", "NEM12". */
  format: string;
  /** Separator and encoding, in words. */
  syntax: string;
  columns: ColumnReport[];
  /** The first rows under the header, or of the file if no header was found. */
  preview: { number: number; cells: string[] }[];
  /** The settings that applied to this file, whether stated, given or guessed. */
  used: Mapping;
  /** The meter's id was taken from the file's name. */
  namedAfterFile: boolean;
  meterIds: string[];
  questions: Question[];
  /** Why the file cannot be read. */
  errors: Finding[];
}
