import type { Finding } from '../../findings.ts';
import { checkPlacement } from '../../settlement/checks.ts';
import { checkGrid } from '../checks.ts';
import { traceTopology } from '../topology.ts';
import type { Neighbourhood } from './edit.ts';

/** All that can be said of a grid and its customers without their readings. */
export function checkNeighbourhood({ grid, customers }: Neighbourhood): Finding[] {
  if (grid.buses.length === 0) return [];
  const { nodes } = traceTopology(grid);
  // With no connection everybody is on an island, which would only repeat that there is none.
  const nodeOf = (busId: string): number | undefined => (nodes.size === 0 ? 0 : nodes.get(busId));
  return [...checkGrid(grid), ...checkPlacement({ grid, customers }, { nodeOf })];
}
