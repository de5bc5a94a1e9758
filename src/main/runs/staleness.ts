import { createHash } from 'node:crypto';
import type { InputName } from '../../core/findings.ts';
import type { Inputs, Part } from '../store/documents.ts';
import { customersPart, gridPart, metersPart, pricesPart, settingsPart } from '../store/parts.ts';

/** Labels and drawing positions, which change no bill. */
const COSMETIC_KEYS = new Set(['name', 'address', 'position', 'cable', 'type', 'source', 'preset']);

const PARTS: [InputName, Part<unknown>][] = [
  ['grid', gridPart],
  ['customers', customersPart],
  ['readings', metersPart],
  ['settings', settingsPart],
  ['prices', pricesPart],
];

const digests = new WeakMap<object, string>();

function essence(key: string, value: unknown): unknown {
  if (COSMETIC_KEYS.has(key)) return undefined;
  const isRecord = typeof value === 'object' && value !== null && !Array.isArray(value);
  return isRecord ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
}

function digestOf(value: unknown): string {
  if (typeof value !== 'object' || value === null) return String(value);
  const digest =
    digests.get(value) ?? createHash('sha256').update(JSON.stringify(value, essence)).digest('hex');
  digests.set(value, digest);
  return digest;
}

/** The inputs that differ in a way that could change a bill. */
export function changedInputs(then: Inputs, now: Inputs): InputName[] {
  return PARTS.filter(
    ([, part]) =>
      then.snapshot[part.name] !== now.snapshot[part.name] &&
      digestOf(then.get(part)) !== digestOf(now.get(part)),
  ).map(([name]) => name);
}
