import type { Study } from '../../../core/benchmark/plan.ts';
import type { SolverName } from '../../../core/matching/parameters.ts';
import { REMOTE_SOLVER_LABELS } from '../../../core/remote-estimate.ts';
import type { Colours } from '../../lib/theme.svelte.ts';

export const STUDY_TEXTS: Record<Study, { label: string; question: string }> = {
  quality: {
    label: 'Quality',
    question: 'Given the same time, how close does each solver come to the best known matching?',
  },
  speed: {
    label: 'Speed',
    question: 'How long does each solver need to come within 5% of the best known matching?',
  },
  limits: { label: 'Time limit', question: 'How much better does a solver do when it is given more time?' },
  sweep: { label: 'Parameters', question: 'Which settings suit a solver best? Vary one or two of them.' },
};

const SOLVER_LABELS: Record<SolverName, string> = {
  search: 'Search',
  annealing: 'Annealing',
  tabu: 'Tabu search',
  exact: 'Exact',
  ...REMOTE_SOLVER_LABELS,
};

export const solverLabel = (solver: SolverName): string => SOLVER_LABELS[solver];

/** Each solver keeps its colour and its symbol in every chart. */
export function solverLook(solver: SolverName, colours: Colours): { colour: string; symbol: string } {
  const looks: Record<SolverName, [colour: string, symbol: string]> = {
    search: [colours.community, 'circle'],
    annealing: [colours.own, 'triangle'],
    tabu: [colours.fee, 'square'],
    exact: [colours.gain, 'diamond'],
    'dwave-qpu': [colours.loss, 'star'],
    'dwave-hybrid': [colours.grid, 'cross'],
  };
  const [colour, symbol] = looks[solver];
  return { colour, symbol };
}

const NUMBER = new Intl.NumberFormat(undefined, { maximumSignificantDigits: 3 });

/** From microseconds to seconds, with three digits. */
export function shortTime(seconds: number | null | undefined): string {
  if (seconds == null) return 'not reached';
  const [amount, unit] =
    seconds < 1e-3 ? [seconds * 1e6, 'µs'] : seconds < 1 ? [seconds * 1e3, 'ms'] : [seconds, 's'];
  return `${NUMBER.format(amount)} ${unit}`;
}

export const shortPercent = (fraction: number | null): string =>
  fraction === null ? '–' : `${NUMBER.format(Math.round(fraction * 1e4) / 100)}%`;
