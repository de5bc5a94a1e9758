import { sumOf } from '../numbers.ts';
import type { CustomerResult } from '../settlement/results.ts';
import type { Levy } from './details.ts';
import {
  type Charge,
  COMMUNITY_KINDS,
  type CommunityKind,
  energyCharges,
  type Line,
  type LineKind,
  toLines,
  totalCentsOf,
} from './lines.ts';
import { roundedProduct, roundHalfAway, toDecimal } from './rounding.ts';

/** All that decides one customer's amounts, beside the run. */
export interface Terms {
  vatPercent: Record<CommunityKind, number>;
  levies: Levy[];
  membershipCentsPerMonth: number;
  membershipMonths: number;
}

export interface CommunityLine extends Line {
  kind: CommunityKind;
  vatPercent: number;
}

export interface VatLine {
  percent: number;
  /** Tax on what the customer sold is owed by another party than the rest, so the two are never netted. */
  onSales: boolean;
  baseCents: number;
  cents: number;
}

/** Amounts are positive if the customer pays. */
export interface Bill {
  lines: CommunityLine[];
  /** Community charges too small for a line: under 0.005 kWh and under half a cent each. */
  unprintedCt: number;
  netCents: number;
  vat: VatLine[];
  /** What changes hands between the customer and the community. */
  grossCents: number;
  /** What the customer's own supplier bills. Shown for comparison only. */
  supplierLines: Line[];
  /** Energy and grid fee, community and supplier together, before VAT. */
  totalCents: number;
  /** Levies and membership fee, before VAT. */
  furtherCents: number;
  withoutCommunityCents: number;
  savingCents: number;
}

function isCommunityKind(kind: LineKind): kind is CommunityKind {
  return (COMMUNITY_KINDS as readonly string[]).includes(kind);
}

function deservesLine({ units, exactCt }: Charge): boolean {
  return toDecimal(units, 2).digits > 0 || roundHalfAway(exactCt) !== 0;
}

function furtherCharges({ boughtKwh, soldKwh }: CustomerResult, terms: Terms): Charge[] {
  const leviedKwh = { bought: boughtKwh, sold: soldKwh, both: boughtKwh + soldKwh };
  const charges = terms.levies.map(({ name, on, ctPerKwh }): Charge => ({
    kind: 'levy',
    name,
    units: leviedKwh[on],
    exactCt: leviedKwh[on] * ctPerKwh,
  }));
  const { membershipMonths: units, membershipCentsPerMonth } = terms;
  if (membershipCentsPerMonth > 0)
    charges.push({ kind: 'membership', units, exactCt: units * membershipCentsPerMonth });
  return charges;
}

function vatLines(lines: CommunityLine[]): VatLine[] {
  const groups = new Map<string, Omit<VatLine, 'cents'>>();
  for (const { kind, vatPercent: percent, cents } of lines) {
    if (percent === 0) continue;
    const onSales = kind === 'sold';
    const key = `${percent} ${onSales}`;
    groups.set(key, { percent, onSales, baseCents: (groups.get(key)?.baseCents ?? 0) + cents });
  }
  return [...groups.values()].map((group) => ({
    ...group,
    cents: roundedProduct({ digits: group.baseCents, decimals: 2 }, toDecimal(group.percent, 4)),
  }));
}

export function billOf(result: CustomerResult, terms: Terms): Bill {
  const further = furtherCharges(result, terms);
  const charges = [...energyCharges(result), ...further];
  const all = toLines(charges.filter(deservesLine));
  const unprinted = charges.filter((charge) => isCommunityKind(charge.kind) && !deservesLine(charge));
  const lines = all.flatMap(({ kind, ...line }) =>
    isCommunityKind(kind) ? [{ kind, ...line, vatPercent: terms.vatPercent[kind] }] : [],
  );
  const vat = vatLines(lines);
  const netCents = sumOf(lines, (line) => line.cents);
  const totalCents = totalCentsOf(result);
  const furtherCents = sumOf(further, (charge) => roundHalfAway(charge.exactCt));
  // The saving is rounded, not the comparison, or rounding alone could show a member as a cent worse off.
  const energySavingCents = roundHalfAway(result.savingCt);
  return {
    lines,
    unprintedCt: sumOf(unprinted, (charge) => charge.exactCt),
    netCents,
    vat,
    grossCents: netCents + sumOf(vat, (line) => line.cents),
    supplierLines: all.filter((line) => !isCommunityKind(line.kind)),
    totalCents,
    furtherCents,
    withoutCommunityCents: totalCents + energySavingCents,
    savingCents: energySavingCents - furtherCents,
  };
}
