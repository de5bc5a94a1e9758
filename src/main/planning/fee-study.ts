import { displayName } from '../../core/customer.ts';
import { InputError } from '../../core/findings.ts';
import { roundUpNicely, sumOf } from '../../core/numbers.ts';
import {
  type FeeStudy,
  pointOf,
  Repricing,
  type StudyCurve,
  studyRates,
} from '../../core/planning/fee-study.ts';
import { addFees } from '../../core/settlement/calibration.ts';
import { matchingDependsOnRate } from '../../core/settlement/interval.ts';
import { prepareSettlement, type Settlement } from '../../core/settlement/settlement.ts';
import { type Span, splitSpan } from '../../core/settlement/trades.ts';
import { type Job, partOf } from '../jobs/job.ts';
import type { WorkerPool } from '../jobs/pool.ts';
import { settleUnstored, spansOf } from '../runs/matching.ts';
import { openRun, type Run } from '../runs/run.ts';
import { sourceOf } from '../runs/source.ts';
import type { Project } from '../store/project.ts';
import { finishedRunOf } from './finished-run.ts';
import { variantOf } from './variant.ts';

const REPRICED_STEPS = 100;
const SOLVED_STEPS = 20;
const SAMPLE_DAYS = 12;
const MINUTES_PER_DAY = 1440;
const FALLBACK_HIGHEST_RHO = 100;

export interface StudyRequest {
  /** One curve for each; `null` is automatic. */
  alphas: (number | null)[];
  /** `null` reaches well past the rate in use. */
  highestRho: number | null;
  /** Whether curves that solve at every rate take all of a long period, and not a sample of its days. */
  wholePeriod: boolean;
}

/** Days from all seasons, or all of a short period. */
function sampleOf(settlement: Settlement): Span[] {
  const { count, intervalMinutes } = settlement.timeline;
  const days = splitSpan({ first: 0, count }, Math.ceil(MINUTES_PER_DAY / intervalMinutes));
  if (days.length <= SAMPLE_DAYS * 1.5) return spansOf(settlement);
  return Array.from(
    { length: SAMPLE_DAYS },
    (_, day) => days[Math.floor(((day + 0.5) * days.length) / SAMPLE_DAYS)],
  );
}

/** With no rate to go by: from the one that would raise the baseline if nothing were capped. */
async function guessHighestRho(settlement: Settlement, pool: WorkerPool, job: Job): Promise<number> {
  const { market } = settlement;
  const fees = { feesCt: 0, slopeCt: 0 };
  const { shareableKwh } = await settleUnstored(settlement, 0, pool, job, {
    spans: sampleOf(settlement),
    onChunk: ({ prices }, chunk) => addFees(fees, market, prices, chunk, 0),
  });
  if (fees.slopeCt <= 0) return FALLBACK_HIGHEST_RHO;
  return roundUpNicely((2 * market.settings.baselineFeeCt * shareableKwh) / fees.slopeCt);
}

/** `run` has the same trades, if there is one. */
async function repricedCurve(
  settlement: Settlement,
  rates: number[],
  run: Run | null,
  pool: WorkerPool,
  job: Job,
): Promise<StudyCurve> {
  const repricing = new Repricing(settlement, rates);
  await run?.trades.forEachChunk(job, (chunk) => repricing.add(settlement.prices(chunk), chunk));
  const result =
    run?.result ??
    (await settleUnstored(settlement, 1, pool, job, {
      onChunk: ({ prices }, chunk) => repricing.add(prices, chunk),
    }));
  return {
    alpha: settlement.market.settings.alpha,
    repriced: true,
    sampledShare: 1,
    points: repricing.points(result),
  };
}

async function solvedCurve(
  settlement: Settlement,
  rates: number[],
  spans: Span[],
  pool: WorkerPool,
  job: Job,
): Promise<StudyCurve> {
  const { settings } = settlement.market;
  const sampledShare = sumOf(spans, ({ count }) => count) / settlement.timeline.count;
  const points = [];
  for (const [step, rho] of rates.entries()) {
    const result = await settleUnstored(settlement, rho, pool, partOf(job, step, rates.length), { spans });
    points.push(pointOf(result, settings, 1 / sampledShare));
  }
  return { alpha: settings.alpha, repriced: false, sampledShare, points };
}

/** Sweeps the fee rate on the project's own inputs. It needs no run, so it also shows why a target is out of reach. */
export async function studyFees(
  project: Project,
  request: StudyRequest,
  pool: WorkerPool,
  job: Job,
): Promise<FeeStudy> {
  const settlement = variantOf(prepareSettlement(sourceOf(project)), {});
  const { settings } = settlement.market;
  const runId = finishedRunOf(project, project.inputs);
  const run = runId === null ? null : openRun(project, runId);
  const rhoInUse = settings.rho ?? run?.result.rho ?? null;
  job.progress(0, 'Finding the range of rates');
  const highestRho =
    request.highestRho ??
    (rhoInUse ? roundUpNicely(1.5 * rhoInUse) : await guessHighestRho(settlement, pool, job));

  const alphas = settings.trades === 'divisible' ? [settings.alpha] : [...new Set(request.alphas)];
  const spans = request.wholePeriod ? spansOf(settlement) : sampleOf(settlement);
  const curves = [];
  job.progress(0, 'Trying fee rates');
  for (const [position, alpha] of alphas.entries()) {
    const variant = variantOf(settlement, { alpha });
    const part = partOf(job, position, alphas.length);
    const solves = matchingDependsOnRate(variant.market);
    const rates = studyRates(highestRho, solves ? SOLVED_STEPS : REPRICED_STEPS, rhoInUse);
    curves.push(
      solves
        ? await solvedCurve(variant, rates, spans, pool, part)
        : await repricedCurve(variant, rates, alpha === settings.alpha ? run : null, pool, part),
    );
  }
  if (curves.every(({ points }) => points[0].recovery === null))
    throw new InputError('There is no fee to study: no member had a surplus while another had demand.');
  const members = settlement.customers.filter(({ member }) => member);
  return {
    members: members.map((member) => ({ id: member.id, name: displayName(member) })),
    highestRho,
    curves,
  };
}
