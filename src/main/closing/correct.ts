import { isDeepStrictEqual } from 'node:util';
import { InputError, listNames } from '../../core/findings.ts';
import { type Meter, type Timeline, timelineEndMs } from '../../core/readings/series.ts';
import type { Window } from '../../core/settlement/market.ts';
import { localSolverOf } from '../../core/settlement/settings.ts';
import { prepareSettlement, type Settlement } from '../../core/settlement/settlement.ts';
import { packTrades, type TradeChunk, tradesAt } from '../../core/settlement/trades.ts';
import type { Job } from '../jobs/job.ts';
import type { WorkerPool } from '../jobs/pool.ts';
import { resumeRun } from '../runs/execute.ts';
import { openRun, type Run } from '../runs/run.ts';
import { sourceOf } from '../runs/source.ts';
import { correctsPart } from '../store/billing-parts.ts';
import { type ClosedPeriod, ClosedPeriods } from '../store/closed-periods.ts';
import type { Snapshot } from '../store/documents.ts';
import { metersPart, settingsPart } from '../store/parts.ts';
import type { Project } from '../store/project.ts';

function coverage(meter: Timeline, period: Timeline): { startMs: number; endMs: number } | null {
  const startMs = Math.max(meter.startMs, period.startMs);
  const endMs = Math.min(timelineEndMs(meter), timelineEndMs(period));
  return startMs < endMs ? { startMs, endMs } : null;
}

/** Today's readings of the original's meters. A meter that now has none for the period keeps those that it had. */
function correctedMeters({ project, inputs, result }: Run): Meter[] {
  const current = new Map(project.get(metersPart).map((meter) => [meter.id, meter]));
  const shortened: string[] = [];
  const meters = inputs.get(metersPart).map((original) => {
    const meter = current.get(original.id);
    const [had, has] = [coverage(original, result.timeline), meter && coverage(meter, result.timeline)];
    if (!meter || !has) return original;
    if (had && (has.startMs > had.startMs || has.endMs < had.endMs)) shortened.push(meter.id);
    return meter;
  });
  if (shortened.length === 0) return meters;
  throw new InputError(
    `The readings of ${listNames(shortened)} now cover less of the period than when it was closed. Import the whole period.`,
    { meterIds: shortened },
  );
}

function correctionInputs(original: Run, { id, from, to }: ClosedPeriod): Snapshot {
  return original.project.documents.derive(original.inputs.snapshot, (draft) => {
    const settings = draft.get(settingsPart);
    const solver = localSolverOf(settings);
    draft.set(settingsPart, { ...settings, from, to, solver, rho: original.result.rho });
    draft.set(metersPart, correctedMeters(original));
    draft.set(correctsPart, id);
  });
}

/** The stretches of `chunk` in which every customer's readings are the same in both windows. */
function unchangedStretches(chunk: TradeChunk, before: Window, now: Window): TradeChunk[] {
  const customers = now.netKwh.length / now.count;
  const isUnchanged = (offset: number): boolean => {
    for (let at = offset * customers; at < (offset + 1) * customers; at++)
      if (before.netKwh[at] !== now.netKwh[at] || before.trading[at] !== now.trading[at]) return false;
    return true;
  };
  const stretches: TradeChunk[] = [];
  for (let offset = 0; offset < chunk.count; offset++) {
    const first = chunk.first + offset;
    const intervals = [];
    for (; offset < chunk.count && isUnchanged(offset); offset++) {
      const { objective, lowerBound } = chunk;
      intervals.push({
        trades: tradesAt(chunk, offset),
        objective: objective[offset],
        lowerBound: lowerBound[offset],
      });
    }
    if (intervals.length > 0) stretches.push(packTrades(first, intervals));
  }
  return stretches;
}

/** Keeps the trades of intervals that no correction touches, so that a newer solver cannot move them. */
async function keepUnchangedTrades(
  original: Run,
  settlement: Settlement,
  runId: number,
  job: Job,
): Promise<void> {
  if (!isDeepStrictEqual(original.result.timeline, settlement.timeline)) return;
  const { project } = original;
  let differs = false;
  job.progress(0, 'Comparing the readings');
  await original.trades.forEachWindow(job, (before, chunk) => {
    const now = settlement.window(chunk);
    differs ||= !isDeepStrictEqual(before, now);
    project.transaction(() => {
      for (const stretch of unchangedStretches(chunk, before, now)) project.runs.addChunk(runId, stretch);
    });
  });
  if (!differs)
    throw new InputError(
      'The readings of this period are as they were when it was closed. Import the corrected ones first.',
    );
}

/** Settles a closed period again with today's readings and all else as it was, ρ included. Returns the new run. */
export async function startCorrection(
  project: Project,
  closedRunId: number,
  pool: WorkerPool,
  job: Job,
): Promise<number> {
  const periods = new ClosedPeriods(project);
  let period = periods.ofRun(closedRunId);
  if (!period)
    throw new InputError(`Run ${closedRunId} is not closed, so it needs no correction: settle again.`);
  while (period.correctedById !== null) period = periods.get(period.correctedById);
  const [original, latest] = [openRun(project, period.runId), period];

  const { id, settlement } = project.transaction(() => {
    const snapshot = correctionInputs(original, latest);
    return {
      settlement: prepareSettlement(sourceOf(project, project.documents.inputs(snapshot))),
      id: project.runs.start(snapshot, 'Correction', null),
    };
  });
  try {
    await keepUnchangedTrades(original, settlement, id, job);
  } catch (error) {
    project.removeRun(id);
    throw error;
  }
  return resumeRun(project, id, pool, job);
}
