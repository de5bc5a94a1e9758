import { InputError } from '../../core/findings.ts';
import type { Matching, MatchingProblem } from '../../core/matching/problem.ts';
import { OutOfReachError } from '../../core/settlement/calibration.ts';
import { matchingDependsOnRate } from '../../core/settlement/interval.ts';
import { LineLoads } from '../../core/settlement/line-loads.ts';
import { matchWindow } from '../../core/settlement/match.ts';
import { prepareSettlement, type Settlement } from '../../core/settlement/settlement.ts';
import { type Span, splitSpan } from '../../core/settlement/trades.ts';
import { breathe, type Job } from '../jobs/job.ts';
import type { WorkerPool } from '../jobs/pool.ts';
import type { Snapshot } from '../store/documents.ts';
import type { Project } from '../store/project.ts';
import { calibrateAfresh, calibrateStored } from './calibrate.ts';
import { matchSpans, spansOf } from './matching.ts';
import { sourceOf } from './source.ts';
import { StoredTrades } from './stored-trades.ts';

const MOST_OVERLOAD_FINDINGS = 10;

export interface RunOptions {
  /** Takes the workers' place. It is asked once for each interval, whose trades are stored at once. */
  remoteSolver?: (problem: MatchingProblem, signal: AbortSignal) => Promise<Matching>;
}

export interface NewRun extends RunOptions {
  /** The project's current inputs by default. */
  snapshot?: Snapshot;
  label?: string;
  scenarioId?: string;
}

/** The parts of `spans` that `stored`, which is in order, does not cover. */
export function unstoredSpans(spans: Span[], stored: Span[]): Span[] {
  return spans.flatMap(({ first, count }) => {
    const end = first + count;
    const gaps: Span[] = [];
    let from = first;
    for (const done of [
      ...stored.filter((span) => span.first < end && span.first + span.count > first),
      { first: end, count: 0 },
    ]) {
      if (done.first > from) gaps.push({ first: from, count: done.first - from });
      from = done.first + done.count;
    }
    return gaps;
  });
}

async function chooseMatchRho(
  settlement: Settlement,
  pool: WorkerPool,
  job: Job,
  options: RunOptions,
): Promise<number> {
  const { market } = settlement;
  if (market.settings.rho !== null || !matchingDependsOnRate(market)) return market.settings.rho ?? 1;
  if (!options.remoteSolver) return calibrateAfresh(settlement, pool, job);
  throw new InputError(
    'With bids or a fixed α, finding the fee rate solves the period many times. To use D-Wave, set the fee rate yourself.',
  );
}

async function finishRun(
  project: Project,
  id: number,
  settlement: Settlement,
  pool: WorkerPool,
  job: Job,
  options: RunOptions,
): Promise<void> {
  const { market } = settlement;
  const { runs } = project;
  const matchRho = runs.get(id).matchRho ?? (await chooseMatchRho(settlement, pool, job, options));
  runs.setMatchRho(id, matchRho);

  const open = unstoredSpans(spansOf(settlement), runs.spans(id));
  const { remoteSolver } = options;
  job.progress(0, 'Matching trades');
  if (remoteSolver) {
    const intervals = open.flatMap((span) => splitSpan(span, 1));
    for (const [position, span] of intervals.entries()) {
      await breathe(job);
      runs.addChunk(
        id,
        await matchWindow(market, settlement.window(span), matchRho, (problem) =>
          remoteSolver(problem, job.signal),
        ),
      );
      job.progress((position + 1) / intervals.length);
    }
  } else await matchSpans(settlement, open, matchRho, pool, job, (_, chunk) => runs.addChunk(id, chunk));

  const trades = new StoredTrades(runs, id, settlement);
  const rho =
    market.settings.rho ?? (matchingDependsOnRate(market) ? matchRho : await calibrateStored(trades, job));
  job.progress(0, 'Adding up the bills');
  const loads = new LineLoads(settlement);
  const result = await trades.priceAt(rho, job, (window) => loads.add(window));
  const overloads = loads.findings();
  result.findings.push(...overloads.slice(0, MOST_OVERLOAD_FINDINGS));
  if (overloads.length > MOST_OVERLOAD_FINDINGS) {
    const branchIds = overloads.slice(MOST_OVERLOAD_FINDINGS).flatMap((finding) => finding.branchIds ?? []);
    result.findings.push({
      severity: 'warning',
      message: `Further overloaded branches: ${branchIds.length}.`,
      branchIds,
    });
  }
  runs.finish(id, result);
}

async function execute(
  project: Project,
  id: number,
  settlement: Settlement,
  pool: WorkerPool,
  job: Job,
  options: RunOptions,
): Promise<number> {
  try {
    await finishRun(project, id, settlement, pool, job, options);
    return id;
  } catch (error) {
    // Keep the run only if there is work in it that resuming could finish.
    const hopeless = error instanceof OutOfReachError || project.runs.spans(id).length === 0;
    if (hopeless) project.removeRun(id);
    throw error;
  }
}

/** Settles and stores a run, and returns its id. One that is interrupted stays in the file, to be resumed. */
export async function startRun(
  project: Project,
  pool: WorkerPool,
  job: Job,
  options: NewRun = {},
): Promise<number> {
  const { snapshot = project.inputs.snapshot, label = '', scenarioId = null } = options;
  const settlement = prepareSettlement(sourceOf(project, project.documents.inputs(snapshot)));
  return execute(project, project.runs.start(snapshot, label, scenarioId), settlement, pool, job, options);
}

/** Finishes a run on the inputs that it started with. */
export async function resumeRun(
  project: Project,
  id: number,
  pool: WorkerPool,
  job: Job,
  options: RunOptions = {},
): Promise<number> {
  const { snapshot, headline } = project.runs.get(id);
  if (headline) throw new InputError(`Run ${id} is finished already.`);
  const settlement = prepareSettlement(sourceOf(project, project.documents.inputs(snapshot)));
  return execute(project, id, settlement, pool, job, options);
}
