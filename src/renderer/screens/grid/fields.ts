import { CABLES, TRANSFORMERS } from '../../../core/grid/catalogue.ts';
import type { BranchChanges, BusChanges } from '../../../core/grid/editing/edit.ts';
import type { Branch } from '../../../core/grid/model.ts';

export type Kind = 'bus' | Branch['kind'];

interface FieldBase {
  key: keyof BusChanges | keyof BranchChanges;
  label: string;
  help?: string;
  /** Rarely changed, and folded away in the inspector. */
  advanced?: boolean;
}

export interface NumberSpec extends FieldBase {
  type: 'number';
  unit?: string;
  min?: number;
  above?: number;
  integer?: boolean;
  optional?: boolean;
}

export interface CatalogueSpec extends FieldBase {
  type: 'catalogue';
  types: { name: string; rating: number }[];
  ratingUnit: string;
}

/** A property of an element, as both the inspector and the tables show it. */
export type FieldSpec = NumberSpec | CatalogueSpec | (FieldBase & { type: 'text' | 'boolean' | 'bus' });

const name: FieldSpec = { key: 'name', label: 'Name', type: 'text' };
const inService: FieldSpec = { key: 'inService', label: 'In service', type: 'boolean' };
const ends: FieldSpec[] = [
  { key: 'from', label: 'From', type: 'bus', advanced: true },
  { key: 'to', label: 'To', type: 'bus', advanced: true },
];
const parallel: FieldSpec = {
  key: 'parallel',
  label: 'In parallel',
  type: 'number',
  min: 1,
  integer: true,
  advanced: true,
};
const rating = {
  label: 'Rating',
  type: 'number',
  above: 0,
  optional: true,
  help: 'The most that it may carry. Fees rise as it fills up.',
} as const;
const reactance = {
  label: 'Reactance',
  type: 'number',
  advanced: true,
  help: 'Matters only in a loop, where it decides how the flow divides.',
} as const;
const shift: FieldSpec = {
  key: 'shiftDegrees',
  label: 'Phase shift',
  type: 'number',
  unit: '°',
  advanced: true,
};

export const FIELDS: Record<Kind, FieldSpec[]> = {
  bus: [name, { key: 'voltageKv', label: 'Voltage', type: 'number', unit: 'kV', above: 0 }, inService],
  line: [
    ...ends,
    {
      key: 'lengthM',
      label: 'Length',
      type: 'number',
      unit: 'm',
      min: 0,
      help: 'Moving a bus on the map does not change it.',
    },
    {
      key: 'cable',
      label: 'Cable',
      type: 'catalogue',
      ratingUnit: 'A',
      types: CABLES.map(({ name, maxCurrentA }) => ({ name, rating: maxCurrentA })),
    },
    { ...rating, key: 'maxCurrentA', unit: 'A' },
    { ...reactance, key: 'xOhmPerKm', unit: 'Ω/km' },
    parallel,
    name,
    inService,
  ],
  transformer: [
    ...ends,
    {
      key: 'type',
      label: 'Type',
      type: 'catalogue',
      ratingUnit: 'kVA',
      types: TRANSFORMERS.map(({ name, ratingKva }) => ({ name, rating: ratingKva })),
    },
    { ...rating, key: 'ratingKva', unit: 'kVA' },
    { ...reactance, key: 'xPercent', unit: '%' },
    { key: 'ratio', label: 'Tap ratio', type: 'number', above: 0, advanced: true },
    shift,
    parallel,
    name,
    inService,
  ],
  switch: [...ends, { key: 'closed', label: 'Closed', type: 'boolean' }, name, inService],
  impedance: [
    ...ends,
    { ...rating, key: 'ratingKva', unit: 'kVA' },
    { ...reactance, key: 'xOhm', unit: 'Ω' },
    shift,
    name,
    inService,
  ],
};

export const NOUNS: Record<Kind, [one: string, many: string]> = {
  bus: ['bus', 'buses'],
  line: ['line', 'lines'],
  transformer: ['transformer', 'transformers'],
  switch: ['switch', 'switches'],
  impedance: ['impedance', 'impedances'],
};

export const KINDS = Object.keys(NOUNS) as Kind[];

export const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);
