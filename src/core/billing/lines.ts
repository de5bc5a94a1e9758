import { sumOf } from '../numbers.ts';
import type { Account } from '../settlement/results.ts';
import { type Decimal, fromDecimal, roundedProduct, roundHalfAway, toDecimal } from './rounding.ts';

export const COMMUNITY_KINDS = ['bought', 'sold', 'gridFee', 'levy', 'membership'] as const;
export type CommunityKind = (typeof COMMUNITY_KINDS)[number];
export type LineKind = CommunityKind | 'gridImport' | 'gridExport';

/** One thing to be billed, before rounding. */
export interface Charge {
  kind: LineKind;
  /** A levy's own name. */
  name?: string;
  /** In kWh, or in months for the membership fee. */
  units: number;
  /** Positive if the customer pays. */
  exactCt: number;
}

/** A charge as it is printed: `quantity` × `priceCt` rounds to `cents`. */
export interface Line extends Charge {
  quantity: Decimal;
  /** Negative for what the customer is paid. */
  priceCt: Decimal;
  cents: number;
}

const QUANTITY_DECIMALS = [2, 3, 4, 5];
const PRICE_DECIMALS = [2, 3, 4, 5, 6];

export function energyCharges(account: Account): Charge[] {
  return [
    { kind: 'bought', units: account.boughtKwh, exactCt: account.boughtCt },
    { kind: 'sold', units: account.soldKwh, exactCt: -account.soldCt },
    {
      kind: 'gridFee',
      units: account.boughtKwh + account.soldKwh,
      exactCt: account.buyingFeeCt + account.sellingFeeCt,
    },
    { kind: 'gridImport', units: account.gridImportKwh, exactCt: account.gridImportCt },
    { kind: 'gridExport', units: account.gridExportKwh, exactCt: -account.gridExportCt },
  ];
}

/** `totalCt` as a statement prints it: the sum of its rounded energy lines, community and grid, before VAT. */
export function totalCentsOf(account: Account): number {
  return sumOf(energyCharges(account), (charge) => roundHalfAway(charge.exactCt));
}

function withTruePrice(charge: Charge, quantityDecimals: number): Line | undefined {
  const cents = roundHalfAway(charge.exactCt);
  const quantity = toDecimal(charge.units, quantityDecimals);
  const priceCt = PRICE_DECIMALS.map((decimals) => toDecimal(charge.exactCt / charge.units, decimals)).find(
    (price) => roundedProduct(quantity, price) === cents,
  );
  return priceCt && { ...charge, quantity, priceCt, cents };
}

/** For an amount so near half a cent that no rounded factors reach it: the price's last digit gives way. */
function withNudgedPrice(charge: Charge): Line {
  const cents = roundHalfAway(charge.exactCt);
  for (let decimals = 3; ; decimals++) {
    const quantity = toDecimal(charge.units, decimals);
    if (quantity.digits === 0) continue;
    const nearest = toDecimal(charge.exactCt / fromDecimal(quantity), decimals);
    const priceCt = [0, 1, -1]
      .map((step) => ({ digits: nearest.digits + step, decimals }))
      .find((price) => roundedProduct(quantity, price) === cents);
    if (priceCt) return { ...charge, quantity, priceCt, cents };
  }
}

/** Rounds each charge once, and finds the fewest decimals at which a calculator confirms every line. */
export function toLines(charges: Charge[]): Line[] {
  for (const decimals of QUANTITY_DECIMALS) {
    const lines = charges.map((charge) => withTruePrice(charge, charge.kind === 'membership' ? 2 : decimals));
    if (lines.every((line) => line !== undefined)) return lines;
  }
  return charges.map((charge) => withTruePrice(charge, 3) ?? withNudgedPrice(charge));
}
