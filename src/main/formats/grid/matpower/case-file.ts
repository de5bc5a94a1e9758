import { InputError } from '../../../../core/findings.ts';
import { MAX_LOADS, refuseBeyond } from '../draft.ts';
import { Expression, isScalar, NotUnderstood, type Matrix } from './arithmetic.ts';
import { CONTINUED, splitStatements, type Statement } from './statements.ts';

export const COLUMNS = {
  bus: 'BUS_I BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN'.split(' '),
  gen: 'GEN_BUS PG QG QMAX QMIN VG MBASE GEN_STATUS PMAX PMIN'.split(' '),
  branch: 'F_BUS T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS'.split(' '),
};
const BUS_TYPES = ['PQ', 'PV', 'REF', 'NONE'];
const NEEDED_FIELD = /^mpc(\.(baseMVA|bus|gen|branch|bus_name))?$/;
const HARMLESS = /^(function\b|(end|endfunction|return|define_constants)$|\[[\w\s,~]*\]\s*=\s*idx_\w+$)/;
const MOST_CALCULATIONS = 200;

export interface CaseFile {
  /** By name, such as `mpc.bus`, after the file's own conversions. */
  matrices: Map<string, Matrix>;
  /** For each matrix, the line of the file on which each of its rows stands. */
  lines: Map<string, number[]>;
  busNames: string[];
  /** The lines that change a matrix. */
  conversions: number[];
  ignored: string[];
}

function cellOf(token: string, known: Map<string, Matrix>): number {
  if (/^[\d.e+-]+$/i.test(token) && !Number.isNaN(Number(token))) return Number(token);
  const value = new Expression(token, known).value();
  if (!isScalar(value)) throw new NotUnderstood();
  return value[0][0];
}

function readMatrix(name: string, body: Statement, found: CaseFile, file: string): void {
  const matrix: Matrix = [];
  const lines: number[] = [];
  let row = body.row;
  for (const line of body.text.split('\n')) {
    for (const part of line.split(';')) {
      const tokens = part.split(/[\s,]+/).filter(Boolean);
      if (tokens.length === 0) continue;
      if (matrix.length > 0 && tokens.length !== matrix[0].length) {
        const message = `This row of ${name} has ${tokens.length} values, but its first has ${matrix[0].length}.`;
        throw new InputError(message, { file, row });
      }
      matrix.push(
        tokens.map((token) => {
          try {
            return cellOf(token, found.matrices);
          } catch (error) {
            if (!(error instanceof NotUnderstood)) throw error;
            throw new InputError(`"${token.slice(0, 40)}" in ${name} is not a number.`, { file, row });
          }
        }),
      );
      refuseBeyond(MAX_LOADS, lines.push(row), 'rows in a table', { file });
    }
    row += line.split(CONTINUED).length;
  }
  found.matrices.set(name, matrix);
  found.lines.set(name, lines);
}

function assignToPart(target: string, source: string, known: Map<string, Matrix>): void {
  const { matrix, rows, columns } = new Expression(target, known).selection();
  const value = new Expression(source, known).value();
  const fits = value.length === rows.length && value[0]?.length === columns.length;
  if (!fits && !isScalar(value)) throw new NotUnderstood();
  rows.forEach((row, i) =>
    columns.forEach((column, j) => (matrix[row][column] = fits ? value[i][j] : value[0][0])),
  );
}

/** Returns whether it took a calculation. */
function apply({ text, row }: Statement, found: CaseFile, file: string, structure: string): boolean {
  const equals = text.indexOf('=');
  const rename = (code: string): string =>
    code.replaceAll(new RegExp(`\\b${structure}\\.`, 'g'), 'mpc.').trim();
  const target = rename(text.slice(0, Math.max(0, equals)));
  const source = text.slice(equals + 1).trim();
  const [, name, part] = /^([a-z][\w.]*)\s*([({])?/i.exec(target) ?? [];
  if (!name || (!part && name !== target)) throw new NotUnderstood();
  if (name.startsWith('mpc.') && !NEEDED_FIELD.test(name)) {
    if (name !== 'mpc.version') found.ignored.push(name);
  } else if (target === 'mpc.bus_name' && source.startsWith('{')) {
    found.busNames = source
      .split('\n')
      .flatMap((line) =>
        [...line.slice(0, 1e6).matchAll(/(?:'[^']*')+|"[^"]*"/g)].map(([quoted]) =>
          quoted.slice(1, -1).replaceAll("''", "'").trim(),
        ),
      );
  } else if (!part && source.startsWith('[') && source.endsWith(']')) {
    readMatrix(name, { text: source.slice(1, -1), row }, found, file);
  } else {
    if (part) assignToPart(target, rename(source), found.matrices);
    else found.matrices.set(name, new Expression(rename(source), found.matrices).value());
    if (part) found.conversions.push(row);
    return true;
  }
  return false;
}

/** Reads the matrices and applies arithmetic on their columns. Any other statement is refused, and none is run. */
export function parseCaseFile(text: string, file: string): CaseFile {
  const constants = [...Object.values(COLUMNS), BUS_TYPES].flatMap((names) =>
    names.map((name, at): [string, Matrix] => [name, [[at + 1]]]),
  );
  const found: CaseFile = {
    matrices: new Map(constants),
    lines: new Map(),
    busNames: [],
    conversions: [],
    ignored: [],
  };
  const statements = splitStatements(text, file);
  const structure = /^function\s+(\w{1,63})\s*=/.exec(statements[0]?.text ?? '')?.[1] ?? 'mpc';
  let calculations = 0;
  for (const statement of statements) {
    if (statement.text === 'return') break;
    if (HARMLESS.test(statement.text)) continue;
    try {
      if (apply(statement, found, file, structure) && ++calculations > MOST_CALCULATIONS)
        throw new NotUnderstood();
    } catch (error) {
      if (!(error instanceof NotUnderstood)) throw error;
      throw new InputError(
        `"${statement.text.slice(0, 60).replace(/\s+/g, ' ')}" is program code, which Fairfeeder does not run. ` +
          "Write the case out as plain matrices with MATPOWER's savecase.",
        { file, row: statement.row },
      );
    }
  }
  return found;
}
