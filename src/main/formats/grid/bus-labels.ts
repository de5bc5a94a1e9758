import { displayName } from '../../../core/customer.ts';
import type { Bus } from '../../../core/grid/model.ts';

/** By id, a name for each bus that no other has, so that an exported grid and a customer file can agree on it. */
export function busLabels(buses: Bus[]): Map<string, string> {
  const namesakes = Map.groupBy(buses, (bus) => displayName(bus).trim());
  return new Map(
    [...namesakes].flatMap(([name, group]) =>
      group.map(({ id }): [string, string] => [
        id,
        group.length === 1 && name ? name : `${name} [${id}]`.trim(),
      ]),
    ),
  );
}
