/** Factors a symmetric matrix, whose lower triangle the caller writes into `entries`, row after row. */
export class Cholesky {
  readonly size: number;
  readonly entries: Float64Array;
  readonly #column: Float64Array;

  constructor(size: number) {
    this.size = size;
    this.entries = new Float64Array(size * size);
    this.#column = new Float64Array(size);
  }

  /** Returns the logarithm of the determinant, or -Infinity if the matrix is not positive definite. */
  factor(): number {
    const { size, entries } = this;
    let logDeterminant = 0;
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        let rest = entries[i * size + j];
        for (let k = 0; k < j; k++) rest -= entries[i * size + k] * entries[j * size + k];
        if (j < i) entries[i * size + j] = rest * entries[j * size + j];
        else if (!(rest > 0)) return -Infinity;
        else {
          // The diagonal is kept inverted, which saves a division everywhere else.
          entries[i * size + i] = 1 / Math.sqrt(rest);
          logDeterminant += Math.log(rest);
        }
      }
    }
    return logDeterminant;
  }

  #forward(vector: Float64Array, from: number): void {
    const { size, entries } = this;
    for (let i = from; i < size; i++) {
      let rest = vector[i];
      for (let k = from; k < i; k++) rest -= entries[i * size + k] * vector[k];
      vector[i] = rest * entries[i * size + i];
    }
  }

  /** Multiplies `vector` by the inverse, in place. */
  solve(vector: Float64Array): void {
    const { size, entries } = this;
    this.#forward(vector, 0);
    for (let i = size - 1; i >= 0; i--) {
      const value = (vector[i] *= entries[i * size + i]);
      for (let k = 0; k < i; k++) vector[k] -= entries[i * size + k] * value;
    }
  }

  inverseDiagonalAt(index: number): number {
    const column = this.#column.fill(0);
    column[index] = 1;
    this.#forward(column, index);
    let sum = 0;
    for (let i = index; i < this.size; i++) sum += column[i] * column[i];
    return sum;
  }

  /** Overwritten by the next call. */
  inverseColumn(index: number): Float64Array {
    const column = this.#column.fill(0);
    column[index] = 1;
    this.solve(column);
    return column;
  }
}
