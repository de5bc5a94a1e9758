import { type Finding, InputError, throwIfErrors } from '../../core/findings.ts';
import { type Settings, settingsSchema } from '../../core/settlement/settings.ts';
import { fileSource, headerKey, readText } from './table/index.ts';

const KEYS = Object.keys(settingsSchema.shape) as (keyof Settings)[];

/** Words that docs/model.md uses for a value that is worked out. */
const AUTOMATIC_WORDS = ['auto', 'automatic', 'midway'];
const AUTOMATIC_VALUES: Partial<Settings> = { alpha: null, communityCt: null, feeCapCt: 'auto' };

const MOST_ROWS_TRIED = 200;

function rowAt(text: string, position: number): number {
  return text.slice(0, position).split('\n').length;
}

/** For an unexpected token the parser gives no position, so it is given one more row at a time. */
function rowOfUnexpectedToken(text: string): number | undefined {
  const rows = text.split('\n', MOST_ROWS_TRIED);
  for (let row = 1; row <= rows.length; row++) {
    try {
      JSON.parse(rows.slice(0, row).join('\n'));
    } catch (error) {
      if ((error as SyntaxError).message.startsWith('Unexpected token')) return row;
    }
  }
  return undefined;
}

function parseObject(text: string, file: string): object {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = /at position (\d+)/.exec(message)?.[1];
    const cause = message
      .replace(/( in JSON at position|, (\.{3})?".*is not valid JSON).*/s, '')
      .replace(/\s+/g, ' ');
    throw new InputError(`This is not valid JSON: ${cause}.`, {
      file,
      row: position ? rowAt(text, Number(position)) : rowOfUnexpectedToken(text),
    });
  }
  if (typeof parsed === 'object' && parsed !== null && !Array.isArray(parsed)) return parsed;
  throw new InputError('Settings are one JSON object, such as { "preset": "community", "rho": 80 }.', {
    file,
  });
}

/** The keys that a settings file names. An unknown or repeated key is an error, so that no slip goes unseen. */
export function readSettingsFile(file: string): { overrides: Partial<Settings>; findings: Finding[] } {
  const text = readText(fileSource(file));
  const overrides: Record<string, unknown> = {};
  const findings: Finding[] = [];
  for (const [written, value] of Object.entries(parseObject(text, file))) {
    const mentions = [...text.matchAll(/"((?:[^"\\]|\\.)*)"\s*:/g)].filter(
      ([, name]) => headerKey(name) === headerKey(written),
    );
    const fail = (message: string): unknown =>
      findings.push({ severity: 'error', file, row: rowAt(text, mentions.at(-1)?.index ?? 0), message });
    const key = KEYS.find((known) => headerKey(known) === headerKey(written));
    if (!key) fail(`"${written}" is not a setting. The settings are ${KEYS.join(', ')}.`);
    else if (mentions.length > 1) fail(`"${key}" is set more than once.`);
    else {
      const isAutomatic = key in AUTOMATIC_VALUES && AUTOMATIC_WORDS.includes(value);
      const parsed = settingsSchema.shape[key].safeParse(isAutomatic ? AUTOMATIC_VALUES[key] : value);
      if (parsed.success) overrides[key] = parsed.data;
      else fail(`"${key}" cannot be ${JSON.stringify(value)}. ${parsed.error.issues[0].message}.`);
    }
  }
  throwIfErrors(findings);
  if (typeof overrides.rho === 'number' && 'recoveryTarget' in overrides) {
    findings.push({
      severity: 'warning',
      file,
      message: 'Both rho and recoveryTarget are set. The fee rate rho counts.',
    });
  }
  return { overrides, findings };
}
