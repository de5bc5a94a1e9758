import { InputError } from '../findings.ts';
import { pairVolumeKwh } from '../matching/objective.ts';
import type { Matching, MatchingProblem } from '../matching/problem.ts';
import { loadSolver } from '../matching/solvers.ts';
import { mixSeed } from '../random.ts';
import { intervalStartMs, MINUTE_MS } from '../readings/series.ts';
import { Interval } from './interval.ts';
import type { Market, Window } from './market.ts';
import { LOCAL_SOLVERS, type Settings } from './settings.ts';
import { type IntervalTrades, packTrades, type TradeChunk } from './trades.ts';

export type IntervalSolver = (problem: MatchingProblem, seed: number) => Matching | Promise<Matching>;

async function localSolver({ solver: name, effort }: Settings): Promise<IntervalSolver> {
  const local = LOCAL_SOLVERS.find((candidate) => candidate === name);
  if (!local)
    throw new InputError(
      `The solver "${name}" runs at D-Wave, and cannot be used here. Choose a local solver.`,
    );
  const solver = await loadSolver(local);
  return (problem, seed) => solver(problem, { seed, budget: { effort } });
}

/** By the interval's time, so that a month gives the same trades alone as within its year. */
function seedOf({ seed }: Settings, window: Window, offset: number): number {
  return mixSeed(seed, Math.round(intervalStartMs(window, offset) / MINUTE_MS));
}

/** The trades of each interval of a window, by the settings' own solver unless another is given. */
export async function matchWindow(
  market: Market,
  window: Window,
  rho: number,
  solver?: IntervalSolver,
): Promise<TradeChunk> {
  const solve = solver ?? (await localSolver(market.settings));
  const intervals: IntervalTrades[] = [];
  for (let offset = 0; offset < window.count; offset++) {
    const interval = Interval.pose(market, window, offset, rho);
    const problem = interval?.problem;
    if (!problem) {
      intervals.push({ trades: interval?.complete([], []) ?? [], objective: NaN, lowerBound: NaN });
      continue;
    }
    const { pairs, objective, lowerBound, optimal } = await solve(
      problem,
      seedOf(market.settings, window, offset),
    );
    const trades = interval.complete(
      pairs,
      pairs.map((pair) => pairVolumeKwh(problem, pair)),
    );
    intervals.push({ trades, objective, lowerBound: optimal ? objective : (lowerBound ?? NaN) });
  }
  return packTrades(window.first, intervals);
}
