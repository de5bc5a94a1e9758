import type { Report, Summary } from '../../../core/benchmark/report.ts';
import { printTable } from './terminal.ts';

type Column = [heading: string, text: (summary: Summary) => string];

const percent = (fraction: number | null): string => (fraction === null ? '–' : (fraction * 100).toFixed(2));
const milliseconds = (seconds?: number | null): string =>
  seconds == null ? '–' : String(Number((seconds * 1000).toPrecision(3)));

const TIMED: Column[] = [
  ['Time ms', ({ seconds }) => milliseconds(seconds)],
  ['Error % Q1', ({ error }) => percent(error.lower)],
  ['median', ({ error }) => percent(error.median)],
  ['Q3', ({ error }) => percent(error.upper)],
  ['worst', ({ worstError }) => percent(worstError)],
  ['Within 5%', ({ within5Percent }) => String(within5Percent)],
  ['Proven', ({ proofs }) => String(proofs?.proven ?? '–')],
  ['Worst gap %', ({ proofs }) => percent(proofs?.worstGap ?? null)],
];

const SAMPLED: Column[] = [
  ['Time to 5% ms Q1', ({ timeToSolutionS }) => milliseconds(timeToSolutionS?.lower)],
  ['median', ({ timeToSolutionS }) => milliseconds(timeToSolutionS?.median)],
  ['Q3', ({ timeToSolutionS }) => milliseconds(timeToSolutionS?.upper)],
  ['Error % mean run', ({ meanError }) => percent(meanError)],
  ['best run', ({ error }) => percent(error.median)],
];

const BROKEN_CHAINS: Column = ['Broken chains %', ({ brokenChainShare }) => percent(brokenChainShare)];

export function printSummaries({ summaries, growth }: Pick<Report, 'summaries' | 'growth'>): void {
  if (summaries.length === 0) return;
  const [{ parameters, timeToSolutionS }] = summaries;
  const columns: Column[] = [
    ['Family', ({ family }) => family],
    ['Instances', ({ instances }) => String(instances)],
    ['Solver', ({ solver }) => solver],
    ...Object.keys(parameters).map((name): Column => [name, (summary) => String(summary.parameters[name])]),
    ...(timeToSolutionS ? SAMPLED : TIMED),
    ...(summaries.some(({ solver }) => solver === 'dwave-qpu') ? [BROKEN_CHAINS] : []),
  ];
  printTable([
    columns.map(([heading]) => heading),
    ...summaries.map((row) => columns.map(([, text]) => text(row))),
  ]);
  for (const [solver, { base, rSquared }] of Object.entries(growth)) {
    console.log(
      `With n pairs, the time of ${solver} grows as ${base.toFixed(4)}^n (R² ${rSquared.toFixed(2)}).`,
    );
  }
}
