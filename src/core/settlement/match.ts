import { InputError } from '../findings.ts';
import { pairVolumeKwh } from '../matching/objective.ts';
import type { Matching, MatchingProblem } from '../matching/problem.ts';
import { loadSolver } from '../matching/solvers.ts';
import { matchDivisibly } from '../planning/divisible/transport.ts';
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

function matchDivisible(interval: Interval, problem: MatchingProblem): IntervalTrades {
  const { pairs, volumesKwh, feesCt } = matchDivisibly(problem);
  return { trades: interval.complete(pairs, volumesKwh), objective: feesCt, lowerBound: feesCt };
}

function completeWhole(interval: Interval, problem: MatchingProblem, matching: Matching): IntervalTrades {
  const { pairs, objective, lowerBound, optimal } = matching;
  const volumesKwh = pairs.map((pair) => pairVolumeKwh(problem, pair));
  return {
    trades: interval.complete(pairs, volumesKwh),
    objective,
    lowerBound: optimal ? objective : (lowerBound ?? NaN),
  };
}

/** The trades of each interval of a window. Whole ones come from the settings' own solver unless another is given. */
export async function matchWindow(
  market: Market,
  window: Window,
  rho: number,
  solver?: IntervalSolver,
): Promise<TradeChunk> {
  const { settings } = market;
  const solveWhole = settings.trades === 'whole' ? (solver ?? (await localSolver(settings))) : null;
  const intervals: IntervalTrades[] = [];
  for (let offset = 0; offset < window.count; offset++) {
    const interval = Interval.pose(market, window, offset, rho);
    const problem = interval?.problem;
    if (!problem)
      intervals.push({ trades: interval?.complete([], []) ?? [], objective: NaN, lowerBound: NaN });
    else if (!solveWhole) intervals.push(matchDivisible(interval, problem));
    else {
      const matching = await solveWhole(problem, seedOf(settings, window, offset));
      intervals.push(completeWhole(interval, problem, matching));
    }
  }
  return packTrades(window.first, intervals);
}
