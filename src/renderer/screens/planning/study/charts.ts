import * as Plot from '@observablehq/plot';
import type { FeeStudy, StudyCurve, StudyPoint } from '../../../../core/planning/fee-study.ts';
import type { Format } from '../../../lib/format.ts';
import type { Colours } from '../../../lib/theme.svelte.ts';

/** What every chart gives for a click. */
export interface Spot {
  curve: number;
  point: StudyPoint;
  y: number | null;
  title: string;
}

export interface StudyView {
  study: FeeStudy;
  curve: number;
  rho: number;
  recoveryTarget: number;
  format: Format;
  colours: Colours;
}

const DASHED = '4 3';
const x = ({ point }: Spot): number => point.rho;

export function curveName({ alpha }: StudyCurve, format: Format): string {
  return alpha === null ? 'Automatic α' : `α = ${format.number(alpha)}`;
}

export function curveColour(curve: number, { accent, own, fee, gain, grid }: Colours): string {
  return [accent, own, fee, gain, grid][curve];
}

export function rateText(rho: number, format: Format): string {
  return format.number(Number(rho.toPrecision(4)));
}

export function cappedShare({ cappedKwh, sharedKwh }: StudyPoint): number | null {
  return sharedKwh > 0 ? cappedKwh / sharedKwh : null;
}

function frame(
  view: StudyView,
  y: Plot.ScaleOptions,
  marks: Plot.Markish[],
  spots: Spot[],
): Plot.PlotOptions {
  const { format, colours } = view;
  const pointed = { x, y: 'y', maxRadius: 60 };
  const known = spots.filter((spot) => spot.y !== null);
  return {
    marginLeft: 44,
    marginBottom: 36,
    marginTop: 24,
    x: {
      label: 'Fee rate (ρ)',
      labelArrow: 'none',
      ticks: 5,
      tickFormat: (rho: number) => format.number(rho),
    },
    y: { grid: true, ticks: 5, labelArrow: 'none', nice: true, ...y },
    marks: [
      Plot.ruleX([view.rho], { stroke: colours.text, strokeOpacity: 0.45 }),
      ...marks,
      Plot.dot(known, Plot.pointer({ ...pointed, r: 4, fill: colours.text })),
      Plot.tip(
        known,
        Plot.pointer({ ...pointed, title: ({ title }: Spot) => `${title}\nClick to use this rate` }),
      ),
    ],
  };
}

/** For each curve, a solid line that can be clicked and a dashed one. */
function sharesChart(
  view: StudyView,
  solid: (point: StudyPoint) => number | null,
  dashed: (point: StudyPoint) => number | null,
  describe: (point: StudyPoint) => string,
  guides: Plot.Markish[],
): Plot.PlotOptions {
  const { study, format, colours } = view;
  const spots = study.curves.map((own, curve) =>
    own.points.map((point): Spot => ({
      curve,
      point,
      y: solid(point),
      title: `Fee rate ${rateText(point.rho, format)}, ${curveName(own, format)}\n${describe(point)}`,
    })),
  );
  const lines = spots.flatMap((line, curve) => {
    const stroke = curveColour(curve, colours);
    return [
      Plot.line(line, { x, y: ({ point }: Spot) => dashed(point), stroke, strokeDasharray: DASHED }),
      Plot.line(line, { x, y: 'y', stroke, strokeWidth: curve === view.curve ? 2.5 : 1.5 }),
    ];
  });
  const chosen = spots[view.curve].filter(({ point }) => point.rho === view.rho);
  const dot = Plot.dot(chosen, {
    x,
    y: 'y',
    r: 4.5,
    fill: curveColour(view.curve, colours),
    stroke: colours.surface,
  });
  const scale = { label: null, zero: true, tickFormat: (share: number) => format.percent(share) };
  return frame(view, scale, [...guides, ...lines, dot], spots.flat());
}

export function feesChart(view: StudyView): Plot.PlotOptions {
  const { format, colours, recoveryTarget } = view;
  const guide = (y: number, text: string, dy: number): Plot.Markish[] => [
    Plot.ruleY([y], { stroke: colours.borderStrong }),
    Plot.text([text], { x: 0, y, text: Plot.identity, textAnchor: 'start', dx: 4, dy, fill: colours.muted }),
  ];
  return sharesChart(
    view,
    ({ recovery }) => recovery,
    ({ tradeFeesCt, baselineCt }) => tradeFeesCt / baselineCt,
    (point) =>
      `${format.money(point.totalFeesCt)} in all, ${format.percent(point.recovery, 1)} of the usual fee\n${format.money(point.tradeFeesCt)} from trades`,
    [
      guide(1, 'Usual fee', -7),
      guide(recoveryTarget, 'Target', recoveryTarget > 0.9 && recoveryTarget <= 1 ? 8 : -7),
    ],
  );
}

export function energyChart(view: StudyView): Plot.PlotOptions {
  const { percent } = view.format;
  return sharesChart(
    view,
    ({ sharedKwh, demandKwh }) => sharedKwh / demandKwh,
    ({ cappedKwh, demandKwh }) =>
      view.study.curves.some(({ points }) => points.some((point) => point.cappedKwh > 0))
        ? cappedKwh / demandKwh
        : null,
    (point) =>
      `${percent(point.sharedKwh / point.demandKwh, 1)} of demand met by trades\n${percent(cappedShare(point), 1)} of that at the cap`,
    [],
  );
}

/** With many members, only `highlightedId` and an even choice of the others are drawn. */
export function tariffsChart(
  view: StudyView,
  highlightedId: string | undefined,
  mostMembers: number,
): Plot.PlotOptions {
  const { study, curve, format, colours } = view;
  const stride = Math.ceil(study.members.length / mostMembers);
  const sides = [
    ['buyingTariffsCt', 'pays', colours.gain],
    ['sellingTariffsCt', 'earns', colours.own],
  ] as const;
  const lines = study.members.flatMap(({ id, name }, member) => {
    if (member % stride !== 0 && id !== highlightedId) return [];
    return sides.map(([side, verb, stroke]) => ({
      stroke,
      highlighted: id === highlightedId,
      spots: study.curves[curve].points.map((point): Spot => ({
        curve,
        point,
        y: point[side][member],
        title: `Fee rate ${rateText(point.rho, format)}\n${name} ${verb} ${format.tariff(point[side][member])}`,
      })),
    }));
  });
  const marks = lines.map(({ spots, stroke, highlighted }) =>
    Plot.line(spots, {
      x,
      y: 'y',
      stroke,
      strokeWidth: highlighted ? 3 : 1,
      strokeOpacity: highlighted ? 1 : highlightedId ? 0.2 : 0.55,
    }),
  );
  return frame(
    view,
    { label: format.tariffUnit, tickFormat: (ct: number) => format.number(ct) },
    marks,
    lines.flatMap(({ spots }) => spots),
  );
}
