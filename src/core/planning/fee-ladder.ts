/**
 * Sums of capped fees at many rates, from one pass over the trades. A trade's fee is a straight line in the rate
 * with one bend, where it meets the cap. So each row keeps, by rung, only how its line changes there.
 */
export class FeeLadder {
  /** Ascending, from 0. */
  readonly rates: Float64Array;
  /** By row, then rung: the changes of the fees at rate 0, of their slope, and of the energy at the cap. */
  readonly changes: Float64Array;

  constructor(rates: Float64Array, rows: number) {
    this.rates = rates;
    this.changes = new Float64Array(3 * rows * rates.length);
  }

  /** Adds `kwh` at the fee min(`capCt`, `baseFeeCt` + rate · `unitFeeCt`). */
  add(row: number, kwh: number, baseFeeCt: number, unitFeeCt: number, capCt: number): void {
    const startsCapped = baseFeeCt >= capCt;
    if (startsCapped) this.#change(row, 0, kwh * capCt, 0, kwh);
    else this.#change(row, 0, kwh * baseFeeCt, kwh * unitFeeCt, 0);
    if (startsCapped ? unitFeeCt >= 0 : unitFeeCt <= 0) return;
    const bend = (capCt - baseFeeCt) / unitFeeCt;
    if (bend > this.rates[this.rates.length - 1]) return;
    const cappedKwh = startsCapped ? -kwh : kwh;
    this.#change(
      row,
      this.#rungFrom(bend),
      cappedKwh * (capCt - baseFeeCt),
      -cappedKwh * unitFeeCt,
      cappedKwh,
    );
  }

  /** Adds the `changes` of another ladder with the same rates and rows. */
  merge(changes: Float64Array): void {
    for (let at = 0; at < changes.length; at++) this.changes[at] += changes[at];
  }

  /** One value for each rate. */
  row(row: number): { feesCt: number[]; cappedKwh: number[] } {
    const sums = { feesCt: [] as number[], cappedKwh: [] as number[] };
    let [levelCt, slopeCt, cappedKwh] = [0, 0, 0];
    this.rates.forEach((rate, rung) => {
      const at = 3 * (row * this.rates.length + rung);
      levelCt += this.changes[at];
      slopeCt += this.changes[at + 1];
      cappedKwh += this.changes[at + 2];
      sums.feesCt.push(levelCt + rate * slopeCt);
      sums.cappedKwh.push(cappedKwh);
    });
    return sums;
  }

  #change(row: number, rung: number, levelCt: number, slopeCt: number, cappedKwh: number): void {
    const at = 3 * (row * this.rates.length + rung);
    this.changes[at] += levelCt;
    this.changes[at + 1] += slopeCt;
    this.changes[at + 2] += cappedKwh;
  }

  #rungFrom(rate: number): number {
    let low = 0;
    for (let high = this.rates.length - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (this.rates[middle] < rate) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
