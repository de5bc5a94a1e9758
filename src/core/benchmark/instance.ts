import { z } from 'zod';
import { InputError, listNames } from '../findings.ts';
import type { Grid } from '../grid/model.ts';
import { buildNetwork } from '../grid/network.ts';
import type { NamedProblem } from '../matching/problem.ts';

export const instanceSchema = z.object({
  rho: z.number().nonnegative(),
  alpha: z.number().positive(),
  capacityKwh: z.number().positive(),
  demandKwh: z.array(z.number()).min(1),
  lines: z.array(z.tuple([z.number().int(), z.number().int(), z.number().positive()])),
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

/** The participants are named after their buses. */
export function poseInstance(instance: Instance): NamedProblem {
  const network = buildNetwork(gridOf(instance));
  const all = [...instance.demandKwh.keys()];
  const producers = all.filter((bus) => instance.demandKwh[bus] < 0);
  const buses = [...producers, ...all.filter((bus) => instance.demandKwh[bus] > 0)];
  const names = buses.map(String);
  const cutOff = names.filter((name) => network.nodeOf(name) === undefined);
  if (cutOff.length > 0) throw new InputError(`No line joins bus ${listNames(cutOff)} to bus 0.`);
  const columns = names.map((name) => network.shiftFactors(network.nodeOf(name) ?? 0));
  const demandKwh = Float64Array.from(buses, (bus) => instance.demandKwh[bus]);
  const rows = network.branches.map((_, line) => Float64Array.from(columns, (column) => column[line]));
  const [count, producerCount] = [buses.length, producers.length];
  const consumerCount = count - producerCount;
  const gram = new Float64Array(count * count);
  const feeCtPerKwh = new Float64Array(producerCount * consumerCount);
  for (const row of rows) {
    const flow = -row.reduce((sum, factor, index) => sum + factor * demandKwh[index], 0);
    for (let i = 0; i < count; i++) for (let j = 0; j < count; j++) gram[i * count + j] += row[i] * row[j];
    for (let p = 0; p < producerCount; p++) {
      for (let c = 0; c < consumerCount; c++) {
        const load = Math.max(0, flow * (row[p] - row[producerCount + c]));
        feeCtPerKwh[p * consumerCount + c] += (instance.rho * load) / instance.capacityKwh;
      }
    }
  }
  const allowed = new Uint8Array(feeCtPerKwh.length).fill(1);
  const lines = { weights: new Float64Array(rows.length).fill(1), shiftFactors: rows };
  return {
    names,
    problem: {
      producerCount,
      consumerCount,
      demandKwh,
      gram,
      alpha: instance.alpha,
      feeCtPerKwh,
      allowed,
      lines: () => lines,
    },
  };
}
