import { OPERATORS } from '../operators.ts';

/** Rows of numbers. A single number is a matrix of one. */
export type Matrix = number[][];

/** Thrown for anything beyond the plain arithmetic with which case files convert their units. */
export class NotUnderstood extends Error {}

export interface Selection {
  matrix: Matrix;
  rows: number[];
  columns: number[];
}

const TOKEN = /\d+(?:\.(?![*/^])\d*)?(?:e[+-]?\d+)?|\.\d+(?:e[+-]?\d+)?|[a-z]\w*(?:\.[a-z]\w*)*|\.[*/^]|\S/gi;
const MOST_TOKENS = 200;
const FUNCTIONS = new Map(
  (['sqrt', 'sin', 'cos', 'tan', 'acos', 'asin', 'atan', 'abs'] as const).map(
    (name): [string, (x: number) => number] => [name, Math[name]],
  ),
);
const CONSTANTS = new Map([
  ['pi', Math.PI],
  ['inf', Infinity],
  ['nan', NaN],
]);

export const isScalar = (matrix: Matrix): boolean => matrix.length === 1 && matrix[0].length === 1;

function combine(left: Matrix, symbol: string, right: Matrix): Matrix {
  const operate = OPERATORS.get(symbol.slice(-1));
  const isElementwise = !'*/^'.includes(symbol);
  if (!operate) throw new NotUnderstood();
  if (isScalar(right) && (isElementwise || symbol !== '^' || isScalar(left))) {
    return left.map((row) => row.map((value) => operate(value, right[0][0])));
  }
  if (isScalar(left) && (isElementwise || symbol === '*')) {
    return right.map((row) => row.map((value) => operate(left[0][0], value)));
  }
  if (!isElementwise || left.length !== right.length || left[0]?.length !== right[0]?.length)
    throw new NotUnderstood();
  return left.map((row, i) => row.map((value, j) => operate(value, right[i][j])));
}

/** Works out sums, products and powers of numbers and of parts of known matrices. Nothing else can happen in it. */
export class Expression {
  readonly #tokens: string[];
  readonly #known: Map<string, Matrix>;
  #at = 0;

  constructor(text: string, known: Map<string, Matrix>) {
    this.#tokens = [...text.matchAll(TOKEN).take(MOST_TOKENS + 1)].map(([token]) => token);
    this.#known = known;
    if (this.#tokens.length > MOST_TOKENS) throw new NotUnderstood();
  }

  value(): Matrix {
    return this.#whole(this.#sum());
  }

  /** The cells that `mpc.bus(:, [PD QD])` stands for. */
  selection(): Selection {
    return this.#whole(this.#select(this.#tokens[this.#at++]));
  }

  #whole<Result>(result: Result): Result {
    if (this.#at !== this.#tokens.length) throw new NotUnderstood();
    return result;
  }

  #take(...symbols: string[]): string | undefined {
    return symbols.includes(this.#tokens[this.#at]) ? this.#tokens[this.#at++] : undefined;
  }

  #expect(symbol: string): void {
    if (!this.#take(symbol)) throw new NotUnderstood();
  }

  #chain(symbols: string[], operand: () => Matrix, first = operand): Matrix {
    let result = first();
    for (let symbol; (symbol = this.#take(...symbols));) result = combine(result, symbol, operand());
    return result;
  }

  #sum(): Matrix {
    const atom = (): Matrix => this.#atom();
    const power = (): Matrix => this.#chain(['^', '.^'], () => this.#signed(atom), atom);
    return this.#chain(['+', '-'], () => this.#chain(['*', '/', '.*', './'], () => this.#signed(power)));
  }

  #signed(operand: () => Matrix): Matrix {
    const sign = this.#take('+', '-');
    return sign ? combine([[0]], sign, operand()) : operand();
  }

  #atom(): Matrix {
    const token = this.#tokens[this.#at++] ?? '';
    if (/^\.?\d/.test(token)) return [[Number(token)]];
    if (token === '(') {
      const inner = this.#sum();
      this.#expect(')');
      return inner;
    }
    const variable = this.#known.get(token);
    if (variable && this.#tokens[this.#at] !== '(') return variable.map((row) => [...row]);
    if (variable) {
      const { matrix, rows, columns } = this.#select(token);
      return rows.map((row) => columns.map((column) => matrix[row][column]));
    }
    const apply = FUNCTIONS.get(token);
    if (apply && this.#tokens[this.#at] === '(')
      return this.#atom().map((row) => row.map((value) => apply(value)));
    const constant = CONSTANTS.get(token.toLowerCase());
    if (constant === undefined) throw new NotUnderstood();
    return [[constant]];
  }

  #select(name: string): Selection {
    const matrix = this.#known.get(name);
    if (!matrix) throw new NotUnderstood();
    this.#expect('(');
    const rows = this.#indices(matrix.length);
    this.#expect(',');
    const columns = this.#indices(matrix[0]?.length ?? 0);
    this.#expect(')');
    return { matrix, rows, columns };
  }

  #indices(size: number): number[] {
    if (this.#take(':')) return Array.from({ length: size }, (_, index) => index);
    const listed: Matrix[] = [];
    if (!this.#take('[')) listed.push(this.#sum());
    else while (!this.#take(']')) if (!this.#take(',')) listed.push(this.#atom());
    return listed.map((value) => {
      const index = isScalar(value) ? value[0][0] - 1 : NaN;
      if (!Number.isInteger(index) || index < 0 || index >= size) throw new NotUnderstood();
      return index;
    });
  }
}
