import { InputError } from '../findings.ts';
import { feeCapCt, feeCtPerKwh, type Market, type Prices } from './market.ts';
import type { Settings } from './settings.ts';
import type { TradeChunk } from './trades.ts';

const REACHED = 1e-12;
const PEAK_STEPS = 30;
const LADDER_RATIO = 1.25;
const FINE_LADDER_RATIO = 1.02;
const LADDER_STEPS = 100;

/** Recovery at a rate, and how fast it rises from there as long as the trades stay the same. */
export interface RecoveryPoint {
  rho: number;
  recovery: number;
  slope: number;
  /** Whether the cap holds any fee down. */
  capped: boolean;
}

export type RecoveryCurve = (rho: number) => Promise<RecoveryPoint>;

export interface FeeSum {
  feesCt: number;
  /** The rise of `feesCt` per unit of ρ. */
  slopeCt: number;
  capped?: boolean;
}

export function addFees(sum: FeeSum, market: Market, prices: Prices, chunk: TradeChunk, rho: number): void {
  let [feesCt, slopeCt] = [0, 0];
  for (let offset = 0; offset < chunk.count; offset++) {
    for (let at = chunk.starts[offset]; at < chunk.starts[offset + 1]; at++) {
      const capCt = feeCapCt(market, prices, offset, chunk.producer[at], chunk.consumer[at]);
      const feeCt = feeCtPerKwh(market, rho, chunk.unitFeeCt[at], capCt);
      feesCt += chunk.kwh[at] * feeCt;
      if (feeCt < capCt) slopeCt += chunk.kwh[at] * chunk.unitFeeCt[at];
      else sum.capped = true;
    }
  }
  sum.feesCt += feesCt;
  sum.slopeCt += slopeCt;
}

export class OutOfReachError extends InputError {}

function percent(share: number): string {
  return `${Number((share * 100).toFixed(2))}%`;
}

function outOfReach(
  { recoveryTarget, feeCapCt, counterflow }: Settings,
  best: RecoveryPoint,
): OutOfReachError {
  const cap =
    feeCapCt === 'auto'
      ? 'the automatic fee cap, which keeps anybody from losing by joining'
      : `the fee cap of ${feeCapCt} ct/kWh`;
  const limits = [
    ...(best.capped ? [cap] : []),
    ...(counterflow === 'reimbursed' ? ['the reimbursement of counterflow'] : []),
    'trades that load no line and pay only the base fee',
  ];
  return new OutOfReachError(
    `The recovery target of ${percent(recoveryTarget)} is out of reach. The highest recovery is ${percent(best.recovery)} (${Number(best.recovery.toFixed(4))}). ` +
      `It is limited by ${limits.join(', and by ')}. Lower the target, raise the ${best.capped ? 'cap or the ' : ''}base fee, or set the fee rate yourself.`,
    { input: 'settings', place: 'setting recoveryTarget' },
  );
}

async function peakBetween(
  curve: RecoveryCurve,
  rising: RecoveryPoint,
  falling: RecoveryPoint,
): Promise<RecoveryPoint> {
  for (let step = 0; step < PEAK_STEPS && falling.slope < 0 && rising.rho < falling.rho; step++) {
    const middle = await curve((rising.rho + falling.rho) / 2);
    if (middle.slope > 0) rising = middle;
    else falling = middle;
  }
  return { ...(rising.recovery > falling.recovery ? rising : falling), capped: falling.capped };
}

/**
 * The smallest rate that reaches the target while the trades stay the same. Each capped fee is concave in the
 * rate, so their sum is too, and Newton's method from 0 climbs to the first crossing without passing it.
 */
export async function calibrateOnPrices(curve: RecoveryCurve, settings: Settings): Promise<number> {
  let point = await curve(0);
  let previous = point;
  while (point.recovery < settings.recoveryTarget - REACHED) {
    if (point.slope <= 0) throw outOfReach(settings, await peakBetween(curve, previous, point));
    previous = point;
    point = await curve(point.rho + (settings.recoveryTarget - point.recovery) / point.slope);
  }
  return point.rho;
}

interface Bracket {
  below: RecoveryPoint;
  /** The first point that reaches the target, or else the highest. */
  above: RecoveryPoint;
}

/** Near the target recovery is a saw: it rises with the rate and drops when trades change. Small steps find its first tooth. */
function nextRate({ rho, recovery, slope }: RecoveryPoint, target: number): number {
  const crossing = slope > 0 ? rho + (target - recovery) / slope : Infinity;
  if (rho === 0) return slope > 0 ? crossing / 4 : 1;
  return crossing > rho * LADDER_RATIO ** 2
    ? rho * LADDER_RATIO
    : Math.min(crossing, rho * FINE_LADDER_RATIO);
}

/** Climbs a ladder of rates from a quarter of what the first trades suggest. */
async function scan(curve: RecoveryCurve, start: RecoveryPoint, target: number): Promise<Bracket> {
  let best: Bracket = { below: start, above: start };
  let below = start;
  for (let step = 0; step < LADDER_STEPS && best.above.recovery < target - REACHED; step++) {
    const above = await curve(nextRate(below, target));
    if (above.recovery > best.above.recovery) best = { below, above };
    below = above;
  }
  return best;
}

/** Carries a bracket found on a sample over to the whole period, where the crossing lies a little apart. */
async function confirm(
  curve: RecoveryCurve,
  start: RecoveryPoint,
  guess: Bracket,
  target: number,
): Promise<Bracket> {
  let above = await curve(guess.above.rho || 1);
  let below = start;
  while (above.recovery < target - REACHED) {
    const next = await curve(above.rho * LADDER_RATIO ** 2);
    if (next.recovery <= above.recovery + REACHED) break;
    [below, above] = [above, next];
  }
  return { below, above };
}

/**
 * The smallest rate that reaches the target where each rate has its own trades, so that recovery can jump and
 * fall. Every point of `curve` solves the period again; a long one is scanned on the cheaper `sample` first.
 */
export async function calibrateBySolving(
  curve: RecoveryCurve,
  sample: RecoveryCurve | null,
  settings: Settings,
): Promise<number> {
  const target = settings.recoveryTarget;
  const start = await curve(0);
  if (start.recovery >= target - REACHED) return 0;
  let { below, above } = sample
    ? await confirm(curve, start, await scan(sample, await sample(0), target), target)
    : await scan(curve, start, target);
  if (above.recovery < target - REACHED) throw outOfReach(settings, above);

  // Over a long period the solver's own noise is of this size.
  const [tolerance, mostSteps] = sample ? [1e-4, 10] : [1e-9, 80];
  for (
    let step = 0;
    step < mostSteps && above.recovery - target > tolerance && above.rho - below.rho > tolerance * above.rho;
    step++
  ) {
    // Interpolating is exact between jumps; halving every third step closes in on a jump.
    const share =
      step % 3 === 2 ? 0.5 : (target + tolerance / 2 - below.recovery) / (above.recovery - below.recovery);
    const point = await curve(below.rho + share * (above.rho - below.rho));
    if (point.recovery >= target - REACHED) above = point;
    else below = point;
  }
  return above.rho;
}
