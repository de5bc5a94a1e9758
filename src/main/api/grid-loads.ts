import { setImmediate } from 'node:timers/promises';
import { CancelledError, type Finding, InputError } from '../../core/findings.ts';
import { traceTopology } from '../../core/grid/topology.ts';
import { type LineLoad, LineLoads } from '../../core/settlement/line-loads.ts';
import { PRESETS } from '../../core/settlement/settings.ts';
import { prepareSettlement } from '../../core/settlement/settlement.ts';
import type { SettlementSource } from '../../core/settlement/source.ts';
import { spansOf } from '../runs/matching.ts';
import { sourceOf } from '../runs/source.ts';
import { customersPart, gridPart, metersPart, settingsPart } from '../store/parts.ts';
import type { Project } from '../store/project.ts';
import type { Session } from './session.ts';

export interface GridLoads {
  lines: LineLoad[];
  findings: Finding[];
  /** Why the loads are not known, if they are not. */
  obstacle: string | null;
}

/** A project in the making has loose ends that would stop a settlement, but need not hide an overload. */
function whatLoadsTheGrid(source: SettlementSource): SettlementSource {
  const { nodes } = traceTopology(source.grid);
  const known = new Set(source.meters.map(({ id }) => id));
  const customers = source.customers
    .filter(({ busId }) => busId !== null && nodes.has(busId))
    .map((customer) => ({ ...customer, meterIds: customer.meterIds.filter((id) => known.has(id)) }));
  const used = new Set(customers.flatMap(({ meterIds }) => meterIds));
  const { buyCt, sellCt, communityCt } = PRESETS.community;
  return {
    ...source,
    customers,
    meters: source.meters.filter(({ id }) => used.has(id)),
    settings: { ...source.settings, buyCt, sellCt, communityCt },
    prices: null,
  };
}

/** Equal for two states of a project with the same loads, such as before and after a bus was moved. */
function keyOf({ inputs }: Project): string {
  const { buses, branches, connection } = inputs.get(gridPart);
  return JSON.stringify([
    [connection, branches, inputs.get(metersPart), inputs.get(settingsPart)],
    buses.map(({ id, voltageKv, inService }) => [id, voltageKv, inService]),
    inputs.get(customersPart).map(({ busId, meterIds }) => [busId, meterIds]),
  ]);
}

async function measure(project: Project, isWanted: () => boolean): Promise<GridLoads> {
  const unknown = (obstacle: string): GridLoads => ({ lines: [], findings: [], obstacle });
  const source = whatLoadsTheGrid(sourceOf(project));
  if (source.meters.length === 0) return unknown('No customer on the grid has readings yet.');
  try {
    const settlement = prepareSettlement(source);
    const loads = new LineLoads(settlement);
    for (const span of spansOf(settlement)) {
      await setImmediate();
      if (!isWanted()) throw new CancelledError();
      loads.add(settlement.window(span));
    }
    return { lines: loads.lines(), findings: loads.findings(), obstacle: null };
  } catch (error) {
    if (error instanceof InputError) return unknown(error.findings[0].message);
    throw error;
  }
}

/** A service of the session. It keeps its last answer, and drops work that a later edit has made pointless. */
export function loadWatcher(session: Session): () => Promise<GridLoads> {
  let latest: { key: string; project: Project; loads: Promise<GridLoads> } | undefined;
  return () => {
    const { project } = session;
    const key = keyOf(project);
    if (latest?.key === key && latest.project === project) return latest.loads;
    const isWanted = (): boolean =>
      latest?.loads === loads && session.hasProject && session.project === project;
    const loads = measure(project, isWanted);
    latest = { key, project, loads };
    loads.catch(() => latest?.loads === loads && (latest = undefined));
    return loads;
  };
}
