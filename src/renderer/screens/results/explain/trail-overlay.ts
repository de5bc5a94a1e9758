import {
  type Arc,
  type BranchMark,
  type BusMark,
  type GridOverlay,
  rampColour,
} from '../../../graph/overlay.ts';
import type { Format } from '../../../lib/format.ts';
import type { Colours } from '../../../lib/theme.svelte.ts';
import { largestOf, prominence, type RunScene } from '../run-scene.ts';
import type { Partner, Trade, Trail } from './trail.ts';

const MOST_ARCS = 12;

function pathMarks(
  scene: RunScene,
  { lines }: Trade,
  colours: Colours,
  format: Format,
): Map<string, BranchMark> {
  const mostCt = largestOf(lines, (line) => line.feeCtPerKwh);
  return new Map(
    lines.map((line) => [
      line.branchId,
      {
        thickness: 0.2 + 0.8 * prominence(line.feeCtPerKwh, mostCt),
        direction: line.share,
        colour: rampColour(colours.utilisation, line.utilisation / scene.utilisationScale),
        label: format.cents(line.feeCt, 3),
      },
    ]),
  );
}

/** The cables, with the closed switches at their ends, so that a path shows no breaks. */
function withSwitches({ grid }: RunScene, cableIds: string[]): string[] {
  const ids = new Set(cableIds);
  const ends = new Set(grid.branches.flatMap(({ id, from, to }) => (ids.has(id) ? [from, to] : [])));
  const switches = grid.branches.filter(
    (branch) => branch.kind === 'switch' && branch.closed && (ends.has(branch.from) || ends.has(branch.to)),
  );
  return [...cableIds, ...switches.map(({ id }) => id)];
}

/** A trade lights its path; the levels above it show partners as arcs, or the cables paid for. */
export function trailOverlay(
  scene: RunScene,
  trail: Trail,
  byCable: boolean,
  colours: Colours,
  format: Format,
): GridOverlay {
  const home = scene.busOf(trail.customerId);
  const partners = trail.partner ? [trail.partner] : trail.partners.slice(0, MOST_ARCS);
  const buses = new Map<string, BusMark>(
    partners
      .toReversed()
      .map(({ partnerId }) => [scene.busOf(partnerId), { name: scene.customerName(partnerId) }]),
  );
  buses.set(home, {
    name: scene.customerName(trail.customerId),
    halo: colours.accent,
    size: 0.8,
    colour: colours.accent,
  });
  if (trail.trade) {
    const branches = pathMarks(scene, trail.trade, colours, format);
    return {
      buses,
      branches,
      lit: { busIds: [...buses.keys()], branchIds: withSwitches(scene, [...branches.keys()]) },
    };
  }
  if (byCable && !trail.partner) {
    const mostCt = largestOf(trail.paidLines, (line) => line.lineFeeCt);
    const marks = trail.paidLines.map(({ branchId, lineFeeCt }): [string, BranchMark] => [
      branchId,
      {
        thickness: prominence(lineFeeCt, mostCt),
        colour: colours.fee,
        label: lineFeeCt > mostCt / 10 ? format.money(lineFeeCt) : undefined,
      },
    ]);
    return {
      buses,
      branches: new Map(marks),
      lit: {
        busIds: [home],
        branchIds: withSwitches(
          scene,
          marks.map(([id]) => id),
        ),
      },
    };
  }
  const mostCt = largestOf(partners, (partner) => partner.feeCt);
  const arcOf = ({ partnerId, side, feeCt }: Partner): Arc => {
    const other = scene.busOf(partnerId);
    const [from, to] = side === 'sold' ? [home, other] : [other, home];
    return { from, to, thickness: 0.8 * prominence(feeCt, mostCt), colour: colours.community };
  };
  const arcs = partners.map(arcOf).filter(({ from, to }) => from !== to);
  return { buses, arcs, lit: { busIds: [...buses.keys()] } };
}
