import * as Plot from '@observablehq/plot';
import type { Report, Summary } from '../../../core/benchmark/report.ts';
import { ACCEPTABLE_ERROR, type Growth } from '../../../core/benchmark/statistics.ts';
import type { Colours } from '../../lib/theme.svelte.ts';
import { shortPercent, shortTime, solverLabel, solverLook } from './labels.ts';

const ERROR_TICKS = [0, 0.001, 0.01, ACCEPTABLE_ERROR, 0.2, 1, 10, 100];
const MARGINS = { marginLeft: 56, marginRight: 16, marginTop: 28 };

export const distinct = <T>(values: T[]): T[] => [...new Set(values)];
const solverOf = ({ solver }: Summary): Summary['solver'] => solver;
const familyOf = ({ family }: Summary): string => family;

function solverScales(rows: Summary[], colours: Colours): Plot.PlotOptions {
  const domain = distinct(rows.map(solverOf));
  const looks = domain.map((solver) => solverLook(solver, colours));
  return {
    color: { domain, range: looks.map(({ colour }) => colour) },
    symbol: { domain, range: looks.map(({ symbol }) => symbol) },
  };
}

/** Logarithmic, but with room for 0. */
function errorAxis(errors: (number | null)[]): Plot.ScaleOptions {
  const top = 1.3 * Math.max(0.1, ...errors.map((error) => error ?? 0));
  const ticks = ERROR_TICKS.filter((tick) => tick <= top);
  return {
    type: 'symlog',
    constant: 0.001,
    domain: [0, top],
    ticks,
    tickFormat: shortPercent,
    insetBottom: 8,
    grid: true,
    label: 'Above the best known',
    labelArrow: false,
  };
}

function timeAxis(seconds: (number | null | undefined)[], label: string): Plot.ScaleOptions {
  const powers = seconds.filter((value) => value != null).map(Math.log10);
  const [least, most] =
    powers.length > 0 ? [Math.floor(Math.min(...powers)), Math.ceil(Math.max(...powers))] : [-3, 0];
  const ticks = Array.from({ length: Math.max(1, most - least) + 1 }, (_, step) => 10 ** (least + step));
  return {
    type: 'log',
    domain: [ticks[0], ticks[ticks.length - 1]],
    ticks,
    tickFormat: shortTime,
    label,
    labelArrow: false,
  };
}

const fivePercentRule = (colours: Colours): Plot.Markish =>
  Plot.ruleY([ACCEPTABLE_ERROR], { stroke: colours.muted, strokeDasharray: '4 3' });

function byFamily(rows: Summary[], colours: Colours): Plot.PlotOptions {
  return {
    ...MARGINS,
    ...solverScales(rows, colours),
    fx: { domain: distinct(rows.map(familyOf)), label: null, axis: 'bottom', padding: 0.25 },
    x: { domain: distinct(rows.map(solverOf)), axis: null },
  };
}

function errorTip({ solver, family, error, seconds }: Summary): string {
  const middle = `${shortPercent(error.lower)} to ${shortPercent(error.upper)}`;
  return `${solverLabel(solver)} on ${family}\nMedian ${shortPercent(error.median)} after ${shortTime(seconds)}\nMiddle half ${middle}`;
}

/** A dot for the median error and a line across the middle half. */
function errorMarks(
  rows: Summary[],
  position: { x: (row: Summary) => unknown; fx?: typeof familyOf },
): Plot.Markish[] {
  return [
    Plot.ruleX(rows, {
      ...position,
      y1: (row) => row.error.lower,
      y2: (row) => row.error.upper,
      stroke: solverOf,
      strokeWidth: 2,
    }),
    Plot.dot(rows, {
      ...position,
      y: (row) => row.error.median,
      fill: solverOf,
      symbol: solverOf,
      r: 4.5,
      title: errorTip,
      tip: true,
    }),
  ];
}

export function errorChart(rows: Summary[], colours: Colours): Plot.PlotOptions {
  return {
    ...byFamily(rows, colours),
    y: errorAxis(rows.map(({ error }) => error.upper)),
    marks: [fivePercentRule(colours), ...errorMarks(rows, { fx: familyOf, x: solverOf })],
  };
}

export function solvedChart(rows: Summary[], colours: Colours): Plot.PlotOptions {
  const most = Math.max(...rows.map(({ instances }) => instances));
  const place = { fx: familyOf, x: solverOf };
  const title = (row: Summary): string =>
    `${solverLabel(row.solver)} on ${row.family}\n${row.within5Percent} of ${row.instances}`;
  return {
    ...byFamily(rows, colours),
    y: {
      domain: [0, most],
      ticks: Math.min(most, 5),
      tickFormat: 'd',
      grid: true,
      label: 'Problems',
      labelArrow: false,
    },
    marks: [
      Plot.barY(rows, { ...place, y: (row) => row.instances, fill: solverOf, fillOpacity: 0.12 }),
      Plot.barY(rows, { ...place, y: (row) => row.within5Percent, fill: solverOf, title, tip: true }),
    ],
  };
}

export function limitChart(rows: Summary[], colours: Colours): Plot.PlotOptions {
  const x = ({ timeLimitS }: Summary): number => timeLimitS;
  return {
    ...MARGINS,
    ...solverScales(rows, colours),
    marginRight: 28,
    marginBottom: 40,
    x: timeAxis(rows.map(x), 'Time limit'),
    y: errorAxis(rows.map(({ error }) => error.upper)),
    marks: [
      fivePercentRule(colours),
      Plot.line(rows, { x, y: (row) => row.error.median, stroke: solverOf }),
      ...errorMarks(rows, { x }),
    ],
  };
}

const medianTime = (row: Summary): number | null | undefined => row.timeToSolutionS?.median;

function timeMarks(rows: Summary[], x: (row: Summary) => unknown): Plot.Markish[] {
  const title = (row: Summary): string =>
    `${solverLabel(row.solver)} on ${row.family}\nMedian ${shortTime(medianTime(row))}`;
  const y1 = (row: Summary): unknown => row.timeToSolutionS?.lower;
  const y2 = (row: Summary): unknown => row.timeToSolutionS?.upper ?? medianTime(row);
  return [
    Plot.ruleX(rows, { x, y1, y2, stroke: solverOf, strokeWidth: 2 }),
    Plot.dot(rows, { x, y: medianTime, fill: solverOf, symbol: solverOf, r: 4.5, title, tip: true }),
  ];
}

function timeToSolutionAxis(rows: Summary[]): Plot.ScaleOptions {
  const times = rows.flatMap(
    ({ timeToSolutionS }) => Object.values(timeToSolutionS ?? {}) as (number | null)[],
  );
  return { ...timeAxis(times, 'Time to come within 5%'), grid: true };
}

export function speedChart({ summaries, growth }: Report, colours: Colours): Plot.PlotOptions {
  const reached = summaries.filter((row) => medianTime(row) != null);
  const fitted = reached.filter(({ solver }) => solver in growth);
  const x = ({ variables }: Summary): number => variables;
  const fit = ({ factorS, base }: Growth, variables: number): number => factorS * base ** variables;
  return {
    ...MARGINS,
    ...solverScales(summaries, colours),
    marginBottom: 40,
    x: { domain: [0, 1.05 * Math.max(...summaries.map(x))], label: 'Possible trades', labelArrow: false },
    y: timeToSolutionAxis(reached),
    marks: [
      Plot.line(fitted, {
        x,
        y: (row) => fit(growth[row.solver], row.variables),
        stroke: solverOf,
        strokeDasharray: '4 3',
        clip: true,
      }),
      ...timeMarks(reached, x),
    ],
  };
}

export interface SweptAxis {
  name: string;
  label: string;
}

export type SweepMeasure = 'time' | 'error';

function sweptScale(rows: Summary[], { name, label }: SweptAxis): Plot.ScaleOptions {
  const tickFormat = (value: number): string =>
    value.toLocaleString(undefined, { maximumSignificantDigits: 6 });
  return {
    domain: distinct(rows.map(({ parameters }) => parameters[name])),
    label,
    tickFormat,
    labelAnchor: 'center',
  };
}

export function sweepChart(
  rows: Summary[],
  axis: SweptAxis,
  measure: SweepMeasure,
  colours: Colours,
): Plot.PlotOptions {
  const x = ({ parameters }: Summary): number => parameters[axis.name];
  const common = {
    ...MARGINS,
    ...solverScales(rows, colours),
    marginBottom: 40,
    x: { ...sweptScale(rows, axis), type: 'point' as const },
  };
  if (measure === 'time') {
    const marks = [Plot.line(rows, { x, y: medianTime, stroke: solverOf }), ...timeMarks(rows, x)];
    return { ...common, y: timeToSolutionAxis(rows), marks };
  }
  return {
    ...common,
    y: errorAxis(rows.flatMap(({ error, meanError }) => [error.upper, meanError])),
    marks: [
      fivePercentRule(colours),
      Plot.line(rows, {
        x,
        y: (row) => row.meanError,
        stroke: solverOf,
        strokeDasharray: '2 3',
        marker: 'circle-stroke',
      }),
      Plot.line(rows, { x, y: (row) => row.error.median, stroke: solverOf }),
      ...errorMarks(rows, { x }),
    ],
  };
}

/** Each cell states its value, and the better it is the stronger its colour. */
export function sweepMap(
  rows: Summary[],
  [across, up]: SweptAxis[],
  measure: SweepMeasure,
  colours: Colours,
): Plot.PlotOptions {
  const valueOf = (row: Summary): number | null =>
    measure === 'time' ? (medianTime(row) ?? null) : row.meanError;
  const place = {
    x: (row: Summary) => row.parameters[across.name],
    y: (row: Summary) => row.parameters[up.name],
  };
  const text = (row: Summary): string =>
    valueOf(row) === null ? '–' : (measure === 'time' ? shortTime : shortPercent)(valueOf(row));
  const measured = rows.filter((row) => valueOf(row) !== null);
  const floor = measure === 'time' ? 0 : 0.001;
  const best = Math.min(...measured.map((row) => valueOf(row) as number)) + floor;
  const shade = (row: Summary): number => 0.55 * (best / ((valueOf(row) as number) + floor));
  return {
    marginLeft: 76,
    marginBottom: 40,
    x: { ...sweptScale(rows, across), type: 'band', padding: 0.04 },
    y: { ...sweptScale(rows, up), type: 'band', padding: 0.06, reverse: true },
    opacity: { type: 'identity' },
    marks: [
      Plot.cell(rows, { ...place, fill: 'none', stroke: colours.border, rx: 3 }),
      Plot.cell(measured, { ...place, fill: colours.community, fillOpacity: shade, rx: 3 }),
      Plot.text(rows, { ...place, text, fill: colours.text }),
    ],
  };
}
