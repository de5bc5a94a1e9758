import { listNames } from '../../../../core/findings.ts';
import { parseNumber } from '../../table/index.ts';
import { measuredAtConnection, most, nameOf, withRole, type Column } from './columns.ts';
import { NoReadingsError, type Inquiry } from '../inquiry.ts';
import { narrowDown, prefersGross, resolveOpposites, type Meaning } from '../meaning.ts';
import { HEADERS, METER_NUMBER, plainWords, WORDS } from '../vocabulary.ts';

export interface ValueColumn {
  index: number;
  /** For messages. */
  name: string;
  meaning: Meaning;
  /** In a table with a column for each meter. */
  meterId?: string;
  qualityIndexes: number[];
}

const restKey = ({ meaning }: Column): string => meaning.rest.toLowerCase();

function isRowNumber({ cells }: Column): boolean {
  return cells.length > 3 && cells.every((cell, row) => Number(cell) === Number(cells[0]) + row);
}

function isIdentifier({ distinct }: Column): boolean {
  return most(distinct, (cell) => /^\d{12,}$/.test(cell));
}

function isCalendar({ words }: Column): boolean {
  return [HEADERS.year, HEADERS.month, HEADERS.hour, HEADERS.minute].some((pattern) => pattern.test(words));
}

function withoutUnit(label: string): string {
  return label.replace(/[\s_]*[([]?\b[km]?wh?[)\]]?$|_[km]?wh?$/i, '');
}

/** Where columns are plainly named after meters, "Water Mill" and "Day Nursery" are names too. */
function recogniseNames(columns: Column[]): void {
  const isPlain = ({ direction, part, foreign }: Meaning): boolean => !direction && !part && !foreign;
  const unit = columns.find(({ meaning }) => meaning.rest && meaning.unit && isPlain(meaning))?.meaning.unit;
  if (!unit || columns.some(({ meaning }) => meaning.direction === 'import')) return;
  const sameRest = Map.groupBy(columns, restKey);
  for (const column of columns) {
    const { meaning, label } = column;
    if (!meaning.rest || meaning.unit !== unit || isPlain(meaning) || meaning.direction === 'export')
      continue;
    if (sameRest.get(restKey(column))?.length === 1) column.meaning = { unit, rest: withoutUnit(label) };
  }
}

/** "Energy 1" beside "Returned energy 1" is the energy taken. */
function recogniseTwins(columns: Column[]): void {
  const returned = /\b(returned|ret)\b/;
  const stem = ({ words }: Column): string =>
    words
      .split(' ')
      .filter((word) => !returned.test(word) && !WORDS.filler.test(word))
      .join(' ');
  const plain = Map.groupBy(
    columns.filter(({ meaning }) => !meaning.direction),
    stem,
  );
  for (const column of columns.filter(({ words }) => returned.test(words))) {
    const [twin] = plain.get(stem(column)) ?? [];
    if (!twin) continue;
    Object.assign(twin.meaning, { direction: 'import', gross: false });
    Object.assign(column.meaning, { direction: 'export', gross: false, rest: twin.meaning.rest });
  }
}

/** A portal may offer nothing but a figure of its own, such as what was left to buy after sharing. */
function askAboutDerived(columns: Column[], inquiry: Inquiry): Column[] {
  const column = withRole(columns, undefined).find(({ numeric, meaning }) => numeric && meaning.unit);
  if (!column) return [];
  inquiry.askFreely(
    'columns',
    `The header of ${nameOf(column)} names something other than a meter's whole import or export. Download those if you can. Should it count all the same?`,
    [
      { label: 'as energy taken', answer: { columns: { [column.key]: 'import' } } },
      { label: 'as energy fed in', answer: { columns: { [column.key]: 'export' } } },
    ],
  );
  return [column];
}

function candidatesAmong(columns: Column[]): Column[] {
  const open = withRole(columns, undefined).filter((column) => {
    const { numeric, distinct, meaning, label } = column;
    if (
      meaning.foreign ||
      (!meaning.unit && (isRowNumber(column) || isIdentifier(column) || isCalendar(column)))
    )
      return false;
    // A member who joins later has an empty column, and a damaged one may be mostly text.
    return (
      numeric ||
      (distinct.length === 0 ? label !== '' : !!meaning.unit && distinct.some((cell) => /\d/.test(cell)))
    );
  });
  const described = ({ meaning }: Column): boolean =>
    !!(meaning.unit ?? meaning.direction ?? meaning.isValue);
  const clear = open.filter(described);
  // Beside "Consumption (kWh)" an unknown column is something else; beside "Solar roof" it is another meter.
  const outnumbered =
    clear.every(({ meaning }) => !meaning.unit && !meaning.isValue) && open.length > 2 * clear.length;
  return clear.length > 0 && !outnumbered ? clear : open;
}

function askIfMeters(candidates: Column[], inquiry: Inquiry): 'one' | 'perColumn' {
  const names = listNames(candidates.map(({ key }) => key));
  return inquiry.ask('meters', `Are the columns ${names} different meters?`, [
    ['perColumn', 'each is a meter of its own'],
    ['one', 'they belong to one meter'],
  ]);
}

/** Beside a plain "Consumption", "Export" or "Grid", other columns may be its circuits or derived from it. */
function isWholeConnection({ meaning, words }: Column): boolean {
  if (meaning.rest || meaning.isTotal) return false;
  return meaning.direction === 'import' || meaning.gross === false || /^(grid|netz)\b/.test(words);
}

function hasColumnPerMeter(candidates: Column[], inquiry: Inquiry): boolean {
  const known = inquiry.known('meters');
  if (known) return known === 'perColumn';
  const filled = candidates.filter(({ numeric }) => numeric);
  if (
    filled.length > 1 &&
    filled.every(({ meaning }) => meaning.part && !meaning.direction && !meaning.rest)
  ) {
    const active = (row: number): number =>
      filled.filter(({ cells }) => parseNumber(cells[row], 'either') > 0).length;
    const coded = filled.every(({ meaning }) => /^[a-z]\d$/.test(meaning.part ?? ''));
    if (coded && filled[0].cells.some((_, row) => active(row) > 1))
      return askIfMeters(filled, inquiry) === 'perColumn';
  }
  const named = candidates.filter((column) => restKey(column) !== '' || column.label === '');
  const byDirection = Map.groupBy(named, ({ meaning }) => meaning.direction ?? 'import');
  const crowd = [...byDirection.values()].find(
    (group) => new Set(group.map(restKey)).size > 1 || group.length > 2,
  );
  const numbered = new Set(named.map(restKey).filter((rest) => /\d{4}/.test(rest))).size > 1;
  if (!crowd && !numbered) return false;
  const versions = crowd?.every(({ meaning }) => {
    const described = meaning.direction ?? meaning.isValue;
    return described && WORDS.version.test(plainWords(meaning.rest));
  });
  const paired = byDirection.size > 1 && /^\w$/.test(named[0].meaning.rest);
  if (crowd && versions && !paired) {
    return /^\w$/.test(crowd[0].meaning.rest) && askIfMeters(crowd, inquiry) === 'perColumn';
  }
  if (filled.some(isWholeConnection)) return askIfMeters(filled, inquiry) === 'perColumn';
  if (!numbered) inquiry.tell('note', 'The columns were read as different meters.', { meters: 'one' });
  return inquiry.assume('meters', 'perColumn') === 'perColumn';
}

function meterIdOf(column: Column, candidates: Column[]): string {
  const { rest } = column.meaning;
  const alone = !candidates.some((other) => other !== column && restKey(other) === restKey(column));
  if (rest !== '' && !(alone && /^\d{1,3}$/.test(rest))) return rest;
  return withoutUnit(column.label) || `column ${column.index + 1}`;
}

function askWhich(rivals: Column[], role: 'import' | 'export' | 'value', inquiry: Inquiry): Column[] {
  const what =
    role === 'value' ? 'the readings' : role === 'import' ? 'the energy taken' : 'the energy fed in';
  inquiry.askFreely(
    'columns',
    `More than one column could hold ${what}: ${listNames(rivals.map(({ key }) => key))}.`,
    [
      ...rivals
        .slice(0, 8)
        .map((column) => ({ label: nameOf(column), answer: { columns: { [column.key]: role } } })),
      ...(role === 'value' || rivals.length > 8
        ? []
        : [
            {
              label: 'all of them, added up',
              answer: { columns: Object.fromEntries(rivals.map(({ key }) => [key, role])) },
            },
          ]),
    ],
  );
  return [rivals[0]];
}

/** Of the columns of one meter, those that count. */
function chooseForMeter(group: Column[], inquiry: Inquiry): Column[] {
  const { kind } = inquiry.given;
  const gross = prefersGross(
    group.map(({ meaning }) => meaning),
    kind,
  );
  const choose = (candidates: Column[], role: 'import' | 'export' | 'value'): Column[] => {
    const given = candidates.filter((column) => column.given);
    if (given.length > 0) return given;
    const filled = candidates.filter(({ numeric }) => numeric);
    const pool =
      filled.length > 0 ? candidates.filter(({ numeric, meaning }) => numeric || meaning.part) : candidates;
    const { chosen, rivals } = narrowDown(pool, gross);
    return rivals ? askWhich(chosen, role, inquiry) : chosen;
  };
  const going = (direction: string): Column[] =>
    group.filter(({ meaning }) => meaning.direction === direction);
  const [inward, outward] = [going('import'), going('export')];
  const others = group.filter((column) => !inward.includes(column) && !outward.includes(column));
  if (others.some(({ given }) => given) || others.length === group.length) {
    return [...choose(others, 'value'), ...[...inward, ...outward].filter(({ given }) => given)];
  }
  if (outward.length === 0 && !kind && !inward.some(({ given }) => given)) {
    const versions = [true, false].map((wanted) => narrowDown(inward, wanted).chosen[0]);
    if (versions[0] !== versions[1]) return askWhich(versions, 'import', inquiry);
  }
  const chosen = [...choose(inward, 'import'), ...choose(outward, 'export')];
  if (inward.length > 0 && (outward.length > 0 || chosen.some(({ given }) => given))) return chosen;
  // Naming the export does not unseat the column that was read as import for want of a name.
  if (chosen.some(({ given }) => given)) return [...choose(others, 'value'), ...chosen];
  const doubtful = others.filter(({ meaning, numeric }) => {
    const sameUnit = meaning.unit === chosen[0].meaning.unit;
    return numeric && sameUnit && !meaning.cumulative && !meaning.isTotal;
  });
  for (const column of doubtful) {
    const free = inward.length > 0 ? 'export' : 'import';
    inquiry.askFreely('columns', `What does ${nameOf(column)} hold?`, [
      { label: 'nothing that counts', answer: { columns: { [column.key]: 'ignore' } } },
      {
        label: free === 'export' ? 'energy fed in' : 'energy taken',
        answer: { columns: { [column.key]: free } },
      },
      { label: 'the only readings that count', answer: { columns: { [column.key]: 'value' } } },
    ]);
  }
  return chosen;
}

/** One quality column, or several side by side, go with all values. Else each goes with those before it. */
function qualityIndexes(column: Column, chosen: Column[], columns: Column[]): number[] {
  const all = withRole(columns, 'quality').map(({ index }) => index);
  const between = chosen.some(({ index }) => index > all[0] && index < all[all.length - 1]);
  if (between) return all.filter((index) => index > column.index).slice(0, 1);
  const { direction } = column.meaning;
  return all.filter((index) => !direction || (columns[index].meaning.direction ?? direction) === direction);
}

/** Gives all remaining columns their roles, and returns those with readings. */
export function findValueColumns(columns: Column[], inquiry: Inquiry): ValueColumn[] {
  const given = withRole(columns, 'value', 'import', 'export');
  for (const { role, meaning } of given) {
    meaning.foreign = false;
    if (role === 'value' && meaning.direction !== 'signed') meaning.direction = undefined;
    if (role !== 'import' && role !== 'export') continue;
    if (meaning.direction !== role) meaning.gross = undefined;
    meaning.direction = role;
  }
  const hasMeterColumn = withRole(columns, 'meter').length > 0;
  recogniseTwins(withRole(columns, undefined));
  if (!hasMeterColumn) recogniseNames(withRole(columns, undefined));
  let candidates = [...given, ...candidatesAmong(columns)].sort((a, b) => a.index - b.index);
  if (candidates.length === 0) candidates = askAboutDerived(columns, inquiry);
  measuredAtConnection(candidates, columns, inquiry);
  resolveOpposites(candidates.map(({ meaning }) => meaning));
  const wide = !hasMeterColumn && candidates.length > 0 && hasColumnPerMeter(candidates, inquiry);
  if (wide)
    candidates = candidates.filter(({ meaning, given }) => given || !meaning.isTotal || meaning.rest !== '');
  const ids = new Map(
    candidates.map((column) => [
      column,
      hasMeterColumn
        ? undefined
        : (METER_NUMBER.exec(column.label)?.[0] ?? (wide ? meterIdOf(column, candidates) : undefined)),
    ]),
  );
  const groups = Map.groupBy(candidates, (column) => ids.get(column));
  const chosen = [...groups.values()].flatMap((group) => chooseForMeter(group, inquiry));
  if (chosen.length === 0) {
    throw new NoReadingsError('There are no readings here: no column holds energy or power.', inquiry.place);
  }

  for (const column of chosen) {
    const { direction } = column.meaning;
    column.role = direction === 'import' || direction === 'export' ? direction : 'value';
  }
  const unused = withRole(columns, undefined).filter(({ numeric }) => numeric);
  if (unused.length > 0)
    inquiry.tell(
      wide ? 'warning' : 'note',
      `Not read: ${listNames(
        unused.map(({ key }) => key),
        8,
      )}.`,
    );
  return chosen.map((column) => ({
    index: column.index,
    name: nameOf(column),
    meaning: column.meaning,
    meterId: ids.get(column),
    qualityIndexes: qualityIndexes(column, chosen, columns),
  }));
}
