import { sum } from '../../numbers.ts';
import type { PairMonth } from '../../settlement/breakdown.ts';
import { walkTrade } from '../../settlement/feeder.ts';
import type { Market } from '../../settlement/market.ts';
import type { RunResult } from '../../settlement/results.ts';
import type { MethodBill, MethodResult } from './method.ts';

export function billsOf({ sharedKwh, gridFeesCt, customers }: RunResult): MethodResult {
  return {
    sharedKwh,
    gridFeesCt,
    customers: customers.map(({ id, boughtKwh, soldKwh, gridFeeCt, totalCt }) => ({
      id,
      boughtKwh,
      soldKwh,
      gridFeeCt,
      totalCt,
    })),
  };
}

export function billsWithoutCommunity({ customers }: RunResult): MethodResult {
  const none = { boughtKwh: 0, soldKwh: 0, gridFeeCt: 0 };
  return {
    sharedKwh: 0,
    gridFeesCt: 0,
    customers: customers.map(({ id, withoutCommunityCt }) => ({ id, ...none, totalCt: withoutCommunityCt })),
  };
}

/** The fee per shared kWh that makes up what `raisedCt` lacks of the run's revenue. */
export function flatFeeCt({ gridFeesCt, sharedKwh }: RunResult, raisedCt = 0): number {
  return sharedKwh > 0 ? (gridFeesCt - raisedCt) / sharedKwh : 0;
}

/** The run's energy and revenue, split another way: `feesCt` by customer, and a flat fee for all that they lack. */
export function resplit(result: RunResult, feesCt = new Map<string, number>()): MethodResult {
  const flatCt = flatFeeCt(result, sum([...feesCt.values()]));
  const bills = billsOf(result);
  const customers = bills.customers.map((bill): MethodBill => {
    const gridFeeCt = (feesCt.get(bill.id) ?? 0) + ((bill.boughtKwh + bill.soldKwh) * flatCt) / 2;
    return { ...bill, gridFeeCt, totalCt: bill.totalCt - bill.gridFeeCt + gridFeeCt };
  });
  return { ...bills, customers };
}

/** By customer, `revenueCt` split by kWh times Σ |h| over the lines. All 0 if no trade crosses a line. */
export function distanceFeesCt(
  { feeder, sites }: Market,
  pairs: PairMonth[],
  revenueCt: number,
): Float64Array {
  const linesInGroup = new Float64Array(feeder.weight.length);
  for (const { group, factor } of feeder.branches) linesInGroup[group] += Math.abs(factor);
  const carried = new Float64Array(sites.length);
  for (const { producer, consumer, kwh } of pairs) {
    let distance = 0;
    walkTrade(feeder, sites[producer], sites[consumer], (group, added) => {
      distance += linesInGroup[group] * Math.abs(added);
    });
    carried[producer] += kwh * distance;
    carried[consumer] += kwh * distance;
  }
  const total = sum(carried);
  return carried.map((own) => (total > 0 ? (revenueCt * own) / total : 0));
}
