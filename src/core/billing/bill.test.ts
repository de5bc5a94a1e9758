import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { randomCommunity, settleInMemory } from '../../../test/support/settle.ts';
import { ACCOUNT_KEYS } from '../settlement/results.ts';
import { billOf } from './bill.ts';
import { changesBetween } from './changes.ts';
import { DEFAULT_BILLING } from './details.ts';
import { COMMUNITY_KINDS, toLines, totalCentsOf } from './lines.ts';
import { reconcile } from './reconciliation.ts';
import { roundHalfAway } from './rounding.ts';

const NO_TERMS = {
  vatPercent: DEFAULT_BILLING.vatPercent,
  levies: [],
  membershipCentsPerMonth: 0,
  membershipMonths: 1,
};
const resultOf = (fields) => ({
  ...Object.fromEntries(ACCOUNT_KEYS.map((key) => [key, 0])),
  savingCt: 0,
  ...fields,
});

/** On the printed digits, as a reader would. */
function calculator({ quantity, priceCt }) {
  const product = BigInt(quantity.digits) * BigInt(priceCt.digits);
  const decimals = quantity.decimals + priceCt.decimals;
  const digits = String(product < 0n ? -product : product).padStart(decimals + 1, '0');
  const size = Number(digits.slice(0, -decimals)) + (Number(digits.at(-decimals)) >= 5 ? 1 : 0);
  return product < 0n ? 0 - size : size;
}

describe('rounding', () => {
  test.each([
    [0.5, 1],
    [-0.5, -1],
    [2.5, 3],
    [-2.4999, -2],
    [-0.2, 0],
    [1.005 * 100, 101],
    [-1.005 * 100, -101],
    [
      Array(35)
        .fill(0.1)
        .reduce((a, b) => a + b),
      4,
    ],
    [12_345_678.4999, 12_345_678],
  ])('%d gives %d', (value, rounded) => expect(roundHalfAway(value)).toBe(rounded));

  test('the total is the sum of the rounded lines, not the rounded sum', () => {
    const fields = { boughtKwh: 1, boughtCt: 10.4, buyingFeeCt: 1.4, gridImportKwh: 1, gridImportCt: 20.4 };
    expect(totalCentsOf(resultOf(fields))).toBe(31);
  });
});

describe('lines', () => {
  test('keep a constant price as it is, and add decimals to the energy instead', () => {
    // 10.02 × 30 would give 301 cents.
    const [line] = toLines([{ kind: 'gridImport', units: 10.016, exactCt: 10.016 * 30 }]);
    expect(line).toMatchObject({
      quantity: { digits: 10016, decimals: 3 },
      priceCt: { digits: 3000, decimals: 2 },
      cents: 300,
    });
  });

  test('hold on a calculator, exact halves included', () => {
    const units = fc.oneof(
      fc.double({ min: 0.005, max: 5, noNaN: true }),
      fc.double({ min: 5, max: 5e6, noNaN: true }),
    );
    const charge = fc
      .tuple(units, fc.double({ min: -80, max: 80, noNaN: true }), fc.boolean())
      .map(([kwh, ct, half]) => ({
        kind: 'bought',
        units: kwh,
        exactCt: half ? Math.trunc(kwh * ct) + 0.5 : kwh * ct,
      }));
    fc.assert(
      fc.property(fc.array(charge, { minLength: 1, maxLength: 6 }), (charges) => {
        for (const line of toLines(charges)) {
          expect(calculator(line)).toBe(line.cents);
          expect(Math.abs(line.cents - line.exactCt)).toBeLessThan(0.501);
          expect(Math.abs(line.quantity.digits / 10 ** line.quantity.decimals - line.units)).toBeLessThan(
            0.00501,
          );
        }
      }),
      { numRuns: 2000 },
    );
  });
});

describe('a bill', () => {
  const result = resultOf({
    ...{ boughtKwh: 100, boughtCt: 1900, buyingFeeCt: 250, soldKwh: 50, soldCt: 950, sellingFeeCt: 75 },
    ...{ gridImportKwh: 10, gridImportCt: 300, savingCt: 1325 },
  });
  const terms = {
    vatPercent: { bought: 20, sold: 20, gridFee: 20, levy: 8.1, membership: 0 },
    levies: [{ name: 'Duty', ctPerKwh: 1.5, on: 'both' }],
    membershipCentsPerMonth: 250,
    membershipMonths: 1.5,
  };

  test('taxes each rate once, and sales apart', () => {
    const bill = billOf(result, terms);
    expect(bill.lines.map(({ cents }) => cents)).toEqual([1900, -950, 325, 225, 375]);
    expect(bill.vat.map(({ baseCents, cents }) => [baseCents, cents])).toEqual([
      [2225, 445],
      [-950, -190],
      [225, 18],
    ]);
    expect(bill).toMatchObject({ netCents: 1875, grossCents: 2148, totalCents: 1575 });
  });

  test('counts levies and the membership fee in the saving', () => {
    expect(billOf(result, terms)).toMatchObject({
      withoutCommunityCents: 2900,
      furtherCents: 600,
      savingCents: 725,
    });
  });

  test('shows no loss from rounding alone', () => {
    const alone = resultOf({ gridImportKwh: 1, gridImportCt: 30.5, gridExportKwh: 1, gridExportCt: 8.4 });
    expect(billOf(alone, NO_TERMS)).toMatchObject({
      lines: [],
      totalCents: 23,
      withoutCommunityCents: 23,
      savingCents: 0,
    });
  });

  test('changes add up to the difference, also where a line has gone', () => {
    const [before, now] = [billOf(result, terms), billOf({ ...result, soldKwh: 0, soldCt: 0 }, terms)];
    const differences = changesBetween(before, now).map(
      ({ beforeCents, nowCents }) => nowCents - beforeCents,
    );
    expect(differences.reduce((a, b) => a + b)).toBe(now.grossCents - before.grossCents);
    expect(differences).toContain(950);
  });
});

describe('the reconciliation', () => {
  const percent = fc.constantFrom(0, 7, 8.1, 19, 20);
  const terms = fc.record({
    vatPercent: fc.record(Object.fromEntries(COMMUNITY_KINDS.map((kind) => [kind, percent]))),
    levies: fc.array(
      fc.record({
        name: fc.constant('Levy'),
        ctPerKwh: fc.integer({ min: -300, max: 3000 }).map((n) => n / 1000),
        on: fc.constantFrom('bought', 'sold', 'both'),
      }),
      { maxLength: 3 },
    ),
    membershipCentsPerMonth: fc.nat(999),
    membershipMonths: fc.nat(1200).map((n) => n / 100),
  });
  const settings = fc.record({
    preset: fc.constantFrom('community', 'paper'),
    rho: fc.nat(900),
    counterflow: fc.constantFrom('free', 'absolute', 'reimbursed'),
    baseFeeCt: fc.constantFrom(0, 1.3),
  });

  test('holds to the cent for any community and terms, and rounding stays within half a cent a line', async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.nat(),
        settings,
        fc.array(terms, { minLength: 8, maxLength: 8 }),
        async (seed, chosen, own) => {
          const { result } = await settleInMemory(randomCommunity(seed, chosen));
          const bills = result.customers.map((customer, row) => billOf(customer, own[row]));
          const { paidInCents, paidOutCents, roundingCents, unexplainedCents, ...collected } = reconcile(
            bills,
            result.gridFeesCt,
          );
          expect(unexplainedCents).toBe(0);
          expect(paidInCents - paidOutCents).toBe(bills.reduce((sum, bill) => sum + bill.grossCents, 0));
          expect(paidInCents).toBe(
            Object.values(collected).reduce((a, b) => a + b, paidOutCents + roundingCents),
          );
          expect(Math.abs(roundingCents)).toBeLessThanOrEqual(
            (bills.flatMap((bill) => bill.lines).length + 3) / 2,
          );
        },
      ),
      { numRuns: 80 },
    );
  });

  test('does not hide a missing statement in the rounding', () => {
    const buyer = billOf(resultOf({ boughtKwh: 1, boughtCt: 19, buyingFeeCt: 2.5 }), NO_TERMS);
    const seller = billOf(resultOf({ soldKwh: 1, soldCt: 19, sellingFeeCt: 2.5 }), NO_TERMS);
    expect(reconcile([buyer, seller], 5)).toMatchObject({
      paidInCents: 22,
      paidOutCents: 16,
      gridFeesCents: 5,
      roundingCents: 1,
      unexplainedCents: 0,
    });
    expect(reconcile([buyer], 5).unexplainedCents).toBe(16);
  });
});
