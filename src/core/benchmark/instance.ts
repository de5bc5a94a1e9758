import { z } from 'zod';
import { InputError, listNames } from '../findings.ts';
import type { Grid } from '../grid/model.ts';
import { buildNetwork } from '../grid/network.ts';
import { pairEnds } from '../matching/objective.ts';
import type { NamedProblem } from '../matching/problem.ts';
import { buildFeeder, groupLoads } from '../settlement/feeder.ts';
import { unitFeesCt } from '../settlement/line-fees.ts';
import { problemOn } from '../settlement/problem.ts';

const MOST_BUSES = 2000;
/** Far beyond any real value, and small enough that no product of them overflows. */
const bounded = z.number().min(-1e12).max(1e12);
const positive = bounded.min(1e-12, 'expected a number above 0');

export const instanceSchema = z
  .object({
    rho: bounded.nonnegative(),
    alpha: positive,
    capacityKwh: positive,
    demandKwh: z.array(bounded).min(1).max(MOST_BUSES),
    lines: z.array(z.tuple([z.int().nonnegative(), z.int().nonnegative(), positive])),
  })
  .superRefine(({ demandKwh, lines }, context) => {
    lines.forEach(([from, to], line) => {
      const complain = (message: string): void =>
        context.addIssue({ code: 'custom', path: ['lines', line], message });
      const highest = Math.max(from, to);
      if (highest >= demandKwh.length)
        complain(`there is no bus ${highest}; demandKwh has buses 0 to ${demandKwh.length - 1}`);
      else if (from === to) complain(`both ends are at bus ${from}`);
    });
  });

/** One interval with a participant at each bus, and one kind of cable: `lines` are `[from, to, metres]`. */
export type Instance = z.infer<typeof instanceSchema>;

function gridOf({ demandKwh, lines }: Instance): Grid {
  return {
    connection: '0',
    buses: demandKwh.map((_, bus) => ({
      id: `${bus}`,
      name: `${bus}`,
      voltageKv: 0.4,
      inService: true,
      position: null,
    })),
    branches: lines.map(([from, to, lengthM], index) => ({
      kind: 'line',
      id: `${index}`,
      name: `${index}`,
      from: `${from}`,
      to: `${to}`,
      inService: true,
      lengthM,
      xOhmPerKm: 0.08,
      maxCurrentA: 1,
      parallel: 1,
      cable: null,
    })),
  };
}

/** The participants are named after their buses. Bus 0 takes any imbalance. */
export function poseInstance(instance: Instance): NamedProblem {
  const network = buildNetwork(gridOf(instance));
  const busesWith = (sign: number): number[] =>
    [...instance.demandKwh.keys()].filter((bus) => Math.sign(instance.demandKwh[bus]) === sign);
  const producerCount = busesWith(-1).length;
  const buses = [...busesWith(-1), ...busesWith(1)];
  const names = buses.map(String);
  const cutOff = names.filter((name) => network.nodeOf(name) === undefined);
  if (cutOff.length > 0) throw new InputError(`No line leads from bus 0 to bus ${listNames(cutOff)}.`);

  const nodes = names.map((name) => network.nodeOf(name) as number);
  const rated = network.branches.map((branch) => ({ ...branch, ratingKw: instance.capacityKwh }));
  const { feeder, sites } = buildFeeder({ ...network, branches: rated }, nodes, 60, 'equal');
  const demandKwh = Float64Array.from(buses, (bus) => instance.demandKwh[bus]);
  const loads = groupLoads(feeder, sites, demandKwh);
  const unitFees = unitFeesCt(
    feeder,
    loads,
    'free',
    sites.slice(0, producerCount),
    sites.slice(producerCount),
  );
  const problem = problemOn(feeder, sites, {
    producerCount,
    demandKwh,
    alpha: instance.alpha,
    feeCtPerKwh: unitFees.map((unitFeeCt) => instance.rho * unitFeeCt),
    allowed: new Uint8Array(unitFees.length).fill(1),
  });
  return { problem, names };
}

/** A matching as `[producer bus, consumer bus]`. */
export function busPairs({ problem, names }: NamedProblem, pairs: number[]): number[][] {
  return pairs.map((pair) => pairEnds(problem, pair).map((participant) => Number(names[participant])));
}
