/** A sum of many floats misses an exact half by about this share of itself. */
const RELATIVE_NOISE = 1e-12;
const ABSOLUTE_NOISE = 1e-9;

/** To a whole number, halves away from zero. 28.499999999999996 is a half that floating point has missed. */
export function roundHalfAway(value: number): number {
  const size = Math.abs(value);
  const rounded = Math.floor(size + 0.5 + Math.max(ABSOLUTE_NOISE, size * RELATIVE_NOISE));
  return value < 0 && rounded > 0 ? -rounded : rounded;
}

/** A number exactly as it is printed: `digits` over ten to the power of `decimals`. */
export interface Decimal {
  digits: number;
  decimals: number;
}

export function toDecimal(value: number, decimals: number): Decimal {
  return { digits: roundHalfAway(value * 10 ** decimals), decimals };
}

export function fromDecimal({ digits, decimals }: Decimal): number {
  return digits / 10 ** decimals;
}

/** What a calculator gives for `a` × `b`, rounded to a whole number with halves away from zero. */
export function roundedProduct(a: Decimal, b: Decimal): number {
  const product = BigInt(a.digits) * BigInt(b.digits);
  const unit = 10n ** BigInt(a.decimals + b.decimals);
  return Number((2n * product + (product < 0n ? -unit : unit)) / (2n * unit));
}
