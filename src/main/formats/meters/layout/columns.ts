import type { ColumnRole } from '../../../../core/readings/mapping.ts';
import { headerKey, isBlank } from '../../table/index.ts';
import { isNumber, isSumRow, splitUnit, type Heading } from './header.ts';
import type { Inquiry } from '../inquiry.ts';
import { meaningOf, type Meaning } from '../meaning.ts';
import { HEADERS, plainWords, unitNamed } from '../vocabulary.ts';

const MOST_DISTINCT = 60;

/** One column, as the top of the table shows it. */
export interface Column {
  index: number;
  label: string;
  /** How a mapping and a message refer to it: its label, or its number where that is not unique. */
  key: string;
  words: string;
  meaning: Meaning;
  /** Its sampled cells, row by row. */
  cells: string[];
  /** The first different ones that are not blank. */
  distinct: string[];
  numeric: boolean;
  /** Unset while undecided. */
  role?: ColumnRole;
  /** The user chose the role. */
  given: boolean;
}

export function most(cells: string[], test: (cell: string) => boolean): boolean {
  return cells.length > 0 && cells.filter(test).length > 0.6 * cells.length;
}

export function isWhole({ distinct }: Column): boolean {
  return most(distinct, (cell) => /^\d+([.,]0|([ .,]\d{3}){2,})?$/.test(cell));
}

export function withRole(columns: Column[], ...roles: (ColumnRole | undefined)[]): Column[] {
  return columns.filter(({ role }) => roles.includes(role));
}

/** A grid operator's meter sees no own use. Only beside export is its "generation" what the panels made. */
export function measuredAtConnection(
  values: { meaning: Meaning }[],
  columns: Column[],
  inquiry: Inquiry,
): void {
  const fromOperator = withRole(columns, 'meter').some(({ words }) => HEADERS.connection.test(words));
  if (!fromOperator || inquiry.given.kind === 'gross') return;
  const hasExport = values.some(({ meaning }) => meaning.direction === 'export' && meaning.gross === false);
  for (const { meaning } of values) {
    if (!meaning.gross || (meaning.direction === 'export' && hasExport)) continue;
    meaning.gross = false;
    if (meaning.direction === 'export')
      inquiry.tell('note', "In a grid operator's file, generation was read as energy fed in.", {
        kind: 'gross',
      });
  }
}

export function describeColumns({ labels, sample }: Heading, inquiry: Inquiry): Column[] {
  const chosen = Object.entries(inquiry.given.columns ?? {});
  const exact = new Map(chosen);
  const loose = new Map(chosen.map(([name, role]) => [headerKey(name), role]));
  const sameLabel = Map.groupBy(labels, (label) => label);
  const rows = sample.filter(
    (row, at) => row.cells.slice(1).some(Boolean) && ((at > 2 && at < sample.length - 5) || !isSumRow(row)),
  );
  return labels.map((label, index) => {
    const cells = (rows.length > 0 ? rows : sample).map((row) => row.cells[index] ?? '');
    const seen = new Set<string>();
    for (const cell of cells) {
      if (seen.size < MOST_DISTINCT && cell !== label && !seen.has(cell) && !isBlank(cell)) seen.add(cell);
    }
    const distinct = [...seen];
    const meaning = meaningOf(label);
    const numeric = most(cells.filter((cell) => seen.has(cell)).slice(0, 200), isNumber);
    if (numeric) meaning.unit ??= unitNamed(splitUnit(distinct[0])[1]);
    const key = label && sameLabel.get(label)?.length === 1 ? label : String(index + 1);
    const numbered = sameLabel.has(String(index + 1)) ? undefined : exact.get(String(index + 1));
    const role =
      exact.get(key) ??
      numbered ??
      (label && !inquiry.corrections.columns ? loose.get(headerKey(label)) : undefined);
    return {
      index,
      label,
      key,
      words: plainWords(label),
      meaning,
      cells,
      distinct,
      numeric,
      role,
      given: !!role,
    };
  });
}

export function nameOf({ label, index, key }: Column): string {
  return key === label ? `column "${label}"` : `column ${index + 1}${label && ` ("${label}")`}`;
}
