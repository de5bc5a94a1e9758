import type { CallOutput } from '../../../../main/api/contract.ts';
import {
  type Arc,
  type BranchMark,
  type BusMark,
  type GridOverlay,
  rampColour,
} from '../../../graph/overlay.ts';
import type { Colours } from '../../../lib/theme.svelte.ts';
import { largestOf, prominence, type RunScene } from '../run-scene.ts';

export type IntervalView = CallOutput<'results.interval'>;
export type FlowMode = 'flow' | 'trades' | 'mismatch';

/** More arcs than this hide the grid. The table lists every trade. */
export const MOST_ARCS = 60;
const VISIBLE_KWH = 1e-6;

export function toKw(scene: RunScene, kwh: number): number {
  return (kwh * 60) / scene.timeline.intervalMinutes;
}

function busMarks(scene: RunScene, view: IntervalView, colours: Colours): Map<string, BusMark> {
  const netKwh = new Map<string, number>();
  scene.customers.forEach(({ id }, row) =>
    netKwh.set(scene.busOf(id), (netKwh.get(scene.busOf(id)) ?? 0) + view.netKwh[row]),
  );
  const largestKwh = largestOf([...netKwh.values()], (kwh) => kwh) || 1;
  return new Map(
    [...netKwh].map(([busId, kwh]) => [
      busId,
      { colour: kwh < 0 ? colours.own : colours.gain, size: Math.abs(kwh) / largestKwh },
    ]),
  );
}

function arcsOf(scene: RunScene, trades: IntervalView['trades'], colours: Colours, dimmed: boolean): Arc[] {
  const ends = trades.map(({ producerId, consumerId, kwh }) => ({
    from: scene.busOf(producerId),
    to: scene.busOf(consumerId),
    kwh,
  }));
  const routes = [
    ...Map.groupBy(
      ends.filter(({ from, to }) => from !== to),
      ({ from, to }) => JSON.stringify([from, to]),
    ).values(),
  ]
    .map((same) => ({ ...same[0], kwh: same.reduce((sum, { kwh }) => sum + kwh, 0) }))
    .sort((a, b) => b.kwh - a.kwh)
    .slice(0, MOST_ARCS);
  return routes.map(({ from, to, kwh }) => ({
    from,
    to,
    thickness: prominence(kwh, routes[0].kwh),
    colour: colours.community,
    dimmed,
  }));
}

export function flowOverlay(
  scene: RunScene,
  view: IntervalView,
  mode: FlowMode,
  colours: Colours,
  kwLabel: (kw: number) => string,
): GridOverlay {
  const flowsKwh = mode === 'mismatch' ? view.matchingMismatchKwh : view.physicalKwh;
  // Flows keep one scale over the whole period, so that they swell and ebb in play.
  const scaleKw =
    mode === 'mismatch'
      ? toKw(
          scene,
          largestOf([...view.tradedKwh, ...flowsKwh], (kwh) => kwh),
        )
      : scene.peakKw;
  const largestKwh = largestOf(flowsKwh, (kwh) => kwh);
  const mark = (kwh: number, capacityKwh: number): BranchMark => {
    if (Math.abs(kwh) < VISIBLE_KWH || mode === 'trades')
      return { thickness: 0.08, colour: colours.borderStrong };
    return {
      thickness: prominence(toKw(scene, kwh), scaleKw),
      direction: kwh,
      colour:
        mode === 'mismatch'
          ? colours.loss
          : rampColour(colours.utilisation, Math.abs(kwh) / capacityKwh / scene.utilisationScale),
      label: Math.abs(kwh) > largestKwh / 4 ? kwLabel(toKw(scene, Math.abs(kwh))) : undefined,
    };
  };
  return {
    branches: new Map(
      scene.branches.map(({ id, capacityKwh }, branch) => [id, mark(flowsKwh[branch], capacityKwh)]),
    ),
    buses: busMarks(scene, view, colours),
    arcs:
      mode === 'flow'
        ? []
        : arcsOf(
            scene,
            view.trades.filter(({ kind }) => mode === 'trades' || kind === 'matched'),
            colours,
            mode === 'mismatch',
          ),
  };
}
