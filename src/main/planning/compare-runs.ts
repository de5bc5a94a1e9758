import { displayName } from '../../core/customer.ts';
import type { Grid } from '../../core/grid/model.ts';
import { sumOf } from '../../core/numbers.ts';
import {
  type ComparedInputs,
  type InputDifference,
  inputDifferences,
} from '../../core/planning/input-differences.ts';
import type { LineTotal } from '../../core/settlement/breakdown.ts';
import type { CustomerResult, RunResult } from '../../core/settlement/results.ts';
import type { Job } from '../jobs/job.ts';
import { namesOf, type Run } from '../runs/run.ts';
import { metersPart } from '../store/parts.ts';
import { priceUnitOf } from './price-unit.ts';
import { recipePart } from './scenario-parts.ts';
import { structureOf } from './scenarios.ts';

export interface PlacedCustomer {
  id: string;
  name: string;
  busId: string | null;
  member: boolean;
}

type Bill = Pick<CustomerResult, 'boughtKwh' | 'soldKwh' | 'gridFeeCt' | 'totalCt' | 'savingCt'>;

export type RunTotals = Pick<
  RunResult,
  'timeline' | 'rho' | 'recovery' | 'sharedKwh' | 'cappedKwh' | 'gridFeesCt'
> & {
  totalCt: number;
  savingCt: number;
  timeZone: string;
};

/** `null` where only the other run has it. */
export interface Sides<T> {
  first: T | null;
  second: T | null;
}

export interface RunComparison {
  first: RunTotals;
  second: RunTotals;
  differences: InputDifference[];
  customers: (PlacedCustomer & Sides<Bill>)[];
  lines: ({ id: string; name: string } & Sides<LineTotal>)[];
  /** The second run's. */
  grid: Grid;
}

export function placedCustomers(run: Run): PlacedCustomer[] {
  const names = namesOf(run);
  return run.settlement.customers.map(({ id, busId, member }) => ({
    id,
    name: names.get(id) ?? id,
    busId,
    member,
  }));
}

function totalsOf({ result, settlement }: Run): RunTotals {
  const { timeline, rho, recovery, sharedKwh, cappedKwh, gridFeesCt, customers } = result;
  return {
    ...{ timeline, rho, recovery, sharedKwh, cappedKwh, gridFeesCt },
    totalCt: sumOf(customers, ({ totalCt }) => totalCt),
    savingCt: sumOf(customers, ({ savingCt }) => savingCt),
    timeZone: settlement.market.settings.timeZone,
  };
}

/** With the rate that was used, so that a scenario which keeps its parent's shows no difference there. */
function comparedInputs({ inputs, result }: Run): ComparedInputs {
  const structure = structureOf(inputs);
  return {
    ...structure,
    settings: { ...structure.settings, rho: result.rho },
    meters: inputs.get(metersPart),
    changes: inputs.get(recipePart)?.changes ?? [],
  };
}

function byId<T extends { id: string }>(all: T[]): Map<string, T> {
  return new Map(all.map((one) => [one.id, one]));
}

function billsById({ result }: Run): Map<string, Bill> {
  return new Map(
    result.customers.map(({ id, boughtKwh, soldKwh, gridFeeCt, totalCt, savingCt }) => [
      id,
      { boughtKwh, soldKwh, gridFeeCt, totalCt, savingCt },
    ]),
  );
}

function sidesOf<T>([first, second]: Map<string, T>[], id: string): Sides<T> {
  return { first: first.get(id) ?? null, second: second.get(id) ?? null };
}

export async function compareRuns(first: Run, second: Run, job: Job): Promise<RunComparison> {
  const bills = [first, second].map(billsById);
  const lines = [byId((await first.breakdown(job)).lines()), byId((await second.breakdown(job)).lines())];
  const members = byId([first, second].flatMap(placedCustomers).filter(({ member }) => member));
  return {
    first: totalsOf(first),
    second: totalsOf(second),
    differences: inputDifferences(comparedInputs(first), comparedInputs(second), priceUnitOf(first.project)),
    customers: [...members].map(([id, member]) => ({ ...member, ...sidesOf(bills, id) })),
    lines: [...new Map([...lines[0], ...lines[1]])].map(([id, line]) => ({
      id,
      name: displayName(line),
      ...sidesOf(lines, id),
    })),
    grid: second.settlement.grid,
  };
}
