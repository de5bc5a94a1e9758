import type { Branch } from '../../../core/grid/model.ts';
import { Groups } from '../../../core/groups.ts';

/** Finds for a bus the first of the `stated` voltages that reaches it without passing a transformer. */
export function spreadVoltages(
  branches: Branch[],
  stated: [busId: string, voltageKv: number][],
): (busId: string) => number | undefined {
  const ids = new Set([...branches.flatMap(({ from, to }) => [from, to]), ...stated.map(([id]) => id)]);
  const numbers = new Map([...ids].map((id, number) => [id, number]));
  const levels = new Groups(ids.size + 1);
  const levelOf = (id: string): number => levels.lowest(numbers.get(id) ?? ids.size);
  for (const { kind, from, to } of branches)
    if (kind !== 'transformer') levels.join(levelOf(from), levelOf(to));
  const voltagesKv = new Map(stated.toReversed().map(([id, voltageKv]) => [levelOf(id), voltageKv]));
  return (id) => voltagesKv.get(levelOf(id));
}
