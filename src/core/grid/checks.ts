import { displayName } from '../customer.ts';
import type { Finding, Severity } from '../findings.ts';
import { type Forms, sentenceAbout } from '../wording.ts';
import { HIGHEST_LOW_VOLTAGE_KV, ratingKw, reactanceOhm } from './electrical.ts';
import type { Branch, Bus, Grid } from './model.ts';
import { findBridges, traceTopology, type Topology } from './topology.ts';

/** Levels such as 0.4 and 0.416 kV count as one. */
const SAME_LEVEL_RATIO = 1.15;
const LONGEST_LOW_VOLTAGE_LINE_M = 5000;

function aboutBuses(severity: Severity, buses: Bus[], predicate: Forms, advice = ''): Finding[] {
  if (buses.length === 0) return [];
  const message = `${sentenceAbout(['Bus', 'Buses'], buses.map(displayName), predicate)} ${advice}`.trim();
  return [{ severity, message, busIds: buses.map((bus) => bus.id) }];
}

function aboutBranches(severity: Severity, branches: Branch[], predicate: Forms, advice = ''): Finding[] {
  if (branches.length === 0) return [];
  const nouns: Forms = branches.every((branch) => branch.kind === 'line')
    ? ['Line', 'Lines']
    : ['Branch', 'Branches'];
  const message = `${sentenceAbout(nouns, branches.map(displayName), predicate)} ${advice}`.trim();
  return [{ severity, message, branchIds: branches.map((branch) => branch.id) }];
}

function repeats<Thing extends { id: string }>(things: Thing[]): Thing[] {
  const seen = new Set<string>();
  return things.filter(({ id }) => seen.has(id) || !seen.add(id));
}

export function connectionProblem(grid: Grid): Finding | undefined {
  const bus = grid.buses.find(({ id }) => id === grid.connection);
  if (!bus) {
    const message = 'The grid has no grid connection. Choose the bus at which it meets the wider grid.';
    return { severity: 'error', message };
  }
  if (bus.inService) return undefined;
  const message = `The grid connection, bus "${displayName(bus)}", is out of service.`;
  return { severity: 'error', message, busIds: [bus.id] };
}

/** What makes a grid unusable whichever bus is its connection. */
export function checkStructure({ buses, branches }: Grid): Finding[] {
  const busIds = new Set(buses.map((bus) => bus.id));
  const dangling = branches.filter(({ from, to }) => !busIds.has(from) || !busIds.has(to));
  return [
    ...aboutBuses('error', repeats(buses), ['has the id of another bus.', 'have the ids of other buses.']),
    ...aboutBranches('error', repeats(branches), [
      'has the id of another branch.',
      'have the ids of other branches.',
    ]),
    ...aboutBranches('error', dangling, [
      'ends at a bus that does not exist.',
      'end at buses that do not exist.',
    ]),
  ];
}

function checkPlausibility({ buses, branches }: Grid): Finding[] {
  const voltagesKv = new Map(buses.map((bus) => [bus.id, bus.voltageKv]));
  const lines = branches.filter((branch) => branch.kind === 'line');
  const acrossLevels = lines.filter(({ from, to }) => {
    const ratio = (voltagesKv.get(from) ?? NaN) / (voltagesKv.get(to) ?? NaN);
    return Math.max(ratio, 1 / ratio) > SAME_LEVEL_RATIO;
  });
  const overlong = lines.filter(
    ({ from, lengthM }) =>
      (voltagesKv.get(from) ?? Infinity) <= HIGHEST_LOW_VOLTAGE_KV && lengthM > LONGEST_LOW_VOLTAGE_LINE_M,
  );
  const loops = branches.filter(({ from, to }) => from === to);
  return [
    ...aboutBranches('warning', loops, ['starts and ends at one bus.', 'start and end at one bus.']),
    ...aboutBranches('warning', acrossLevels, [
      'joins buses of different voltages, as only a transformer can.',
      'join buses of different voltages, as only a transformer can.',
    ]),
    ...aboutBranches(
      'warning',
      overlong,
      ['is over 5 km long, at low voltage.', 'are over 5 km long, at low voltage.'],
      'Check the unit of length.',
    ),
  ];
}

/** The supplied branches that have no rating, and so no utilisation. */
function unratedBranches({ links }: Topology): Branch[] {
  return links.filter((link) => ratingKw(link.branch, link.voltageKv) === null).map((link) => link.branch);
}

function checkSupply(grid: Grid): Finding[] {
  const topology = traceTopology(grid);
  const isBridge = findBridges(topology);
  const islands = grid.buses.filter((bus) => bus.inService && !topology.nodes.has(bus.id));
  const idealInLoops = topology.links
    .filter((link, position) => !isBridge[position] && reactanceOhm(link.branch, link.voltageKv) === 0)
    .map((link) => link.branch);
  return [
    ...aboutBranches(
      'error',
      unratedBranches(topology),
      ['has no rating.', 'have no rating.'],
      'Fees depend on how much a branch can carry, so a settlement needs one.',
    ),
    ...aboutBuses(
      'warning',
      islands,
      [
        'is on an island, with no path to the grid connection.',
        'are on an island, with no path to the grid connection.',
      ],
      'A customer there cannot be settled.',
    ),
    ...aboutBranches('note', idealInLoops, [
      'has no reactance, so it takes all the flow of its loop.',
      'have no reactance, so they take all the flow of their loops.',
    ]),
  ];
}

/** Errors stop a settlement. Takes time in proportion to the size of the grid. */
export function checkGrid(grid: Grid): Finding[] {
  const problem = connectionProblem(grid);
  return [...checkStructure(grid), ...(problem ? [problem] : checkSupply(grid)), ...checkPlausibility(grid)];
}
