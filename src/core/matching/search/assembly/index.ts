import { best, biases, count, pressures, rowBytes, runBest, slopes } from './memory';
import { prepareTables } from './prepare';
import { adoptBetterParts } from './recombine';
import { magnitudeCt, refresh, restore, save, unitCt } from './state';
import { seedSweeps, stopWatching, sweep, watchForBest } from './sweep';

export { allowed, best, demands, fees, gram, layOut } from './memory';

const DESCENT_SWEEPS = 8;
/** The parts of a run in which the mismatch stiffens, and in which the heat is off. */
const SOFT_SHARE: f32 = 0.8;
const QUENCH_SHARE: f32 = 0.08;
/** Per sweep and unit of stiffness. Above about 1 the pressures overshoot. */
const PRESSURE_RATE: f32 = 0.35;

let bestCt: f64 = 0;
/** The typical cost of one participant, in the tables' units: the measure of temperature. */
let stake: f32 = 0;

function keepIfBest(): void {
  const objective = refresh();
  if (objective >= bestCt) return;
  bestCt = objective;
  stake = <f32>(magnitudeCt / unitCt / count);
  save(best);
}

/** Call once the problem is written. Finds a first matching by descent. */
export function prepare(alpha: f64, seed: u32, reach: f32): void {
  prepareTables(alpha, reach);
  seedSweeps(seed);
  bestCt = Infinity;
  keepIfBest();
  for (let pass = 0; pass < DESCENT_SWEEPS; pass++) sweep(0, 1);
  keepIfBest();
}

/** Moves the pressures towards the true slopes, and lets them stand in for the stiffness that is missing. */
function followPressures(stiffness: f32): void {
  const rate = f32x4.splat(stiffness * PRESSURE_RATE);
  const missing = f32x4.splat(1 / stiffness - 1);
  for (let at: usize = 0; at < rowBytes; at += 16) {
    const slope = f32x4.sub(v128.load(slopes + at), v128.load(biases + at));
    const earlier = v128.load(pressures + at);
    const pressure = f32x4.add(earlier, f32x4.mul(rate, f32x4.sub(slope, earlier)));
    const bias = f32x4.mul(pressure, missing);
    v128.store(pressures + at, pressure);
    v128.store(biases + at, bias);
    v128.store(slopes + at, f32x4.add(slope, bias));
  }
}

/**
 * One run of annealing, whose result is crossed with the best so far. Returns the best objective.
 *
 * Moving a large trade makes a large mismatch until small ones have made up for it. So the mismatch starts at a
 * fraction, `stiffness`, of its weight, and the rest acts with a delay, as a price on each participant.
 */
export function anneal(sweeps: u32, hot: f32, cold: f32, stiffness: f32): f64 {
  const softSweeps = <u32>(<f32>sweeps * SOFT_SHARE);
  const warmSweeps = <u32>(<f32>sweeps * (1 - QUENCH_SHARE));
  const cooling = Mathf.pow(cold / hot, 1 / <f32>warmSweeps);
  const stiffening = Mathf.pow(stiffness, -1 / <f32>softSweeps);
  let temperature = hot * stake;
  let pass: u32 = 0;
  for (; pass < softSweeps; pass++, temperature *= cooling, stiffness *= stiffening) {
    followPressures(stiffness);
    sweep(temperature / stiffness, 1 / stiffness);
  }
  refresh();
  watchForBest();
  for (; pass < warmSweeps; pass++, temperature *= cooling) sweep(temperature, 1);
  stopWatching();
  restore(runBest);
  for (; pass < sweeps; pass++) sweep(0, 1);

  save(runBest);
  if (refresh() < bestCt) adoptBetterParts(best);
  else {
    restore(best);
    adoptBetterParts(runBest);
  }
  keepIfBest();
  return bestCt;
}
