import type { Unit } from '../../../core/readings/mapping.ts';
import { isPower, PHRASES, plainWords, unitNamed, WORDS } from './vocabulary.ts';

export type Direction = 'import' | 'export';

/** What a header, or a cell of the register column, says about the values that go with it. */
export interface Meaning {
  direction?: Direction | 'signed' | 'opposite';
  /** True for consumption and generation, false for what passes the grid connection. */
  gross?: boolean;
  unit?: Unit;
  /** A tariff band or a phase. */
  part?: string;
  /** A circuit with its own register, which no total includes. */
  separate?: boolean;
  cumulative?: boolean;
  /** Known not to be power, though its unit may be unnamed. */
  isEnergy?: boolean;
  /** Not a meter reading of active energy. */
  foreign?: boolean;
  /** Has a word such as "value" or "energy". */
  isValue?: boolean;
  isTotal?: boolean;
  /** "AE" is import in Spain, but export in Britain, where it stands beside "AI". "In" is import only beside "out". */
  code?: 'AE' | 'AI' | 'OUT';
  /** The text that is left, which may name a meter. */
  rest: string;
}

const OBIS = /(?:\d-\d+:)?(?<![\d.])(\d{1,2})[._](\d{1,2})[._](\d)(?![\d.])(?:\*\d+)?(?: [GP]\.\d\d\w?)?/;
const UNDOTTED_OBIS = /(?<=kwh)[_ ]([12])8([012])$/i;
const SIGNED_LETTER = /(?<![\p{L}\d])(?:([AEP]) ?([+−-])|([+−-])([AEP]))(?![\p{L}\d])/iu;
const FOREIGN_SYMBOL = /[€$£%°³]|[([][AV][)\]]|(?<![\p{L}\d])[RQ][+-](?![\p{L}\d])/u;

/** Ausgrid's categories, which are always in kWh, and the Spanish "activa entrante" and "saliente". */
const CODES: Record<string, Omit<Meaning, 'rest'>> = {
  GC: { direction: 'import', gross: true, unit: 'kWh' },
  CL: { direction: 'import', gross: true, unit: 'kWh', separate: true },
  GG: { direction: 'export', gross: true, unit: 'kWh' },
  AE: { direction: 'import', gross: false, code: 'AE' },
  AI: { direction: 'import', gross: false, code: 'AI' },
  AS: { direction: 'export', gross: false },
  OUT: { direction: 'export', gross: false, code: 'OUT' },
};

function fromObis([, quantity, processing, tariff]: string[]): Omit<Meaning, 'rest'> {
  const direction = ({ 1: 'import', 2: 'export', 16: 'signed' } as const)[quantity];
  if (!direction || processing === '6') return { foreign: true };
  return {
    direction,
    gross: false,
    ...(tariff !== '0' && { part: tariff }),
    isEnergy: ['8', '9', '29'].includes(processing),
  };
}

/** Takes the codes and symbols out of `text`, which would not survive being cut into words. */
function readSymbols(text: string, meaning: Meaning): string {
  const obis = OBIS.exec(text);
  if (obis) Object.assign(meaning, fromObis(obis));
  const letter = SIGNED_LETTER.exec(text);
  if (letter) {
    meaning.direction = (letter[2] ?? letter[3]) === '+' ? 'import' : 'export';
    meaning.gross = false;
  }
  if (FOREIGN_SYMBOL.test(text) || text === 'V') meaning.foreign = true;
  if (/controlled[-_ ]?load/i.test(text)) meaning.separate = true;
  return PHRASES.reduce(
    (joined, [phrase, word]) => joined.replace(phrase, word),
    text
      .replace(OBIS, ' ')
      .replace(/(?<=W)h ?\/ ?h(?!\p{L})/giu, '')
      .replace(SIGNED_LETTER, ' ')
      .replace(/(?<!\p{L})([kM])[ _-]+(?=wh?(?!\p{L}))/giu, '$1')
      .replace(/kwh(?:s(?!\p{L}))?|(?<=\p{Ll})kW(?!\p{L})/giu, ' $& ')
      .replace(/(\p{Ll}{2})(\p{Lu})/gu, '$1\0$2'),
  );
}

const KINDS = Object.keys(WORDS).filter((kind) => kind !== 'version') as (keyof typeof WORDS)[];

export function meaningOf(label: string): Meaning {
  const meaning: Meaning = { rest: '' };
  const text = readSymbols(label.normalize().slice(0, 300).replace(UNDOTTED_OBIS, ' $1.8.$2'), meaning);
  const found = new Set<keyof typeof WORDS>();
  let [restStart, restEnd] = [-1, -1];
  for (const { 0: token, index } of text.matchAll(/[\p{L}\p{N}]+/gu)) {
    const word = plainWords(token);
    const unit = unitNamed(word);
    const kind = WORDS.foreign.test(word) ? 'foreign' : KINDS.find((name) => WORDS[name].test(word));
    if (unit) meaning.unit = unit;
    if (kind) found.add(kind);
    if (kind === 'part') meaning.part = (meaning.part ?? '') + word;
    if (/^gesamt/.test(word)) found.add('total');
    if (unit || (kind && kind !== 'extreme')) continue;
    if (restStart < 0) restStart = index;
    restEnd = index + token.length;
  }
  meaning.rest = text.slice(restStart, restEnd).replaceAll('\0', '');

  const code = meaning.rest.toUpperCase();
  if (Object.hasOwn(CODES, code)) return { ...CODES[code], ...meaning, rest: '' };
  const inward = found.has('import') || found.has('consumption');
  const outward = found.has('export') || found.has('generation');
  if (found.has('import') !== found.has('export')) {
    meaning.direction ??= found.has('import') ? 'import' : 'export';
    meaning.gross ??= false;
  } else if (inward !== outward) {
    meaning.direction ??= inward ? 'import' : 'export';
    meaning.gross ??= !found.has('signed');
  } else if (inward || found.has('signed')) meaning.direction ??= 'signed';
  else if (found.has('opposite')) meaning.direction ??= 'opposite';

  const extreme = found.has('extreme') && (isPower(meaning.unit) || !meaning.rest.includes(' '));
  if (found.has('foreign') || extreme) meaning.foreign = true;
  // Portals also put a register's code, such as 1.8.0, over its consumption per interval.
  if (found.has('cumulative') || (/\d[._]8[._]\d/.test(label) && !found.has('consumption')))
    meaning.cumulative = true;
  if (found.has('value')) meaning.isValue = true;
  if (found.has('total')) meaning.isTotal = true;
  return meaning;
}

/** A register cell may also be a channel of the Australian market, or a bare sign or word. */
export function registerMeaning(label: string): Meaning {
  if (/(^|#)E\d$|^(\+|in)$/i.test(label)) return { direction: 'import', gross: false, part: label, rest: '' };
  if (/(^|#)B\d$|^-$/i.test(label)) return { direction: 'export', gross: false, part: label, rest: '' };
  return /^[QK]\d$/i.test(label) ? { foreign: true, rest: '' } : meaningOf(label);
}

export function isPhase({ part = '' }: Meaning): boolean {
  return /^(l\d|ph)/.test(part);
}

/** Settles the words whose direction depends on their neighbours. An `opposite` gets the one that is free. */
export function resolveOpposites(meanings: Meaning[]): void {
  if (meanings.some(({ code }) => code === 'AI')) {
    for (const meaning of meanings) if (meaning.code === 'AE') meaning.direction = 'export';
  }
  if (meanings.some(({ code }) => code === 'OUT')) {
    for (const meaning of meanings) if (!meaning.rest) meaning.direction ??= 'import';
  }
  const has = (direction: Direction): boolean => meanings.some((meaning) => meaning.direction === direction);
  const free = has('import') === has('export') ? undefined : has('import') ? 'export' : 'import';
  for (const meaning of meanings) {
    if (meaning.direction === 'opposite') Object.assign(meaning, { direction: free, isValue: true });
  }
}

/**
 * Of one meter's candidates for a direction, those to add up. Energy beats power, intervals beat running
 * totals, and a total beats its parts. With `rivals`, the candidates left are not parts of one whole.
 */
export function narrowDown<T extends { meaning: Meaning }>(
  candidates: T[],
  gross: boolean,
): { chosen: T[]; rivals: boolean } {
  let chosen = candidates.filter(({ meaning }) => !meaning.separate);
  const prefer = (wanted: (meaning: Meaning) => boolean): void => {
    const some = chosen.filter(({ meaning }) => wanted(meaning));
    if (some.length > 0) chosen = some;
  };
  prefer(({ unit }) => !isPower(unit));
  prefer(({ cumulative }) => !cumulative);
  prefer((meaning) => (meaning.gross ?? gross) === gross);
  prefer(({ part }) => part === undefined);
  const rivals = new Set(chosen.map(({ meaning }) => meaning.part)).size < chosen.length;
  return { chosen: [...chosen, ...candidates.filter(({ meaning }) => meaning.separate)], rivals };
}

/** Where a file offers both pairs, what passes the grid connection counts unless `kind` says otherwise. */
export function prefersGross(meanings: Meaning[], kind: 'gross' | 'net' | undefined): boolean {
  const hasPair = (gross: boolean): boolean =>
    ['import', 'export'].every((way) => meanings.some((one) => one.direction === way && one.gross === gross));
  return kind ? kind === 'gross' : hasPair(true) && !hasPair(false);
}
