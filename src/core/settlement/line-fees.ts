import { type Feeder, NEGLIGIBLE } from './feeder.ts';
import type { Settings } from './settings.ts';

const COUNTERFLOW_FACTOR: Record<Settings['counterflow'], number> = { free: 0, absolute: -1, reimbursed: 1 };

/** What is charged of a flow that is positive if it runs with the physical flow. */
export function chargeRule(counterflow: Settings['counterflow']): (flow: number) => number {
  const factor = COUNTERFLOW_FACTOR[counterflow];
  return (flow) => (flow > 0 ? flow : flow * factor);
}

/** The line fee per kWh at ρ = 1 of every pair, by producer and then consumer, under the physical `loads`. */
export function unitFeesCt(
  feeder: Feeder,
  loads: Float64Array,
  counterflow: Settings['counterflow'],
  producerSites: number[],
  consumerSites: number[],
): Float64Array {
  const { siteCount, cutCount, loopCount, cutParent, siteCut, commonCut, loopShift, congestion } = feeder;
  const charge = chargeRule(counterflow);
  // The fees from each cut to the root and back, so that a path costs two differences.
  const upCt = new Float64Array(cutCount);
  const downCt = new Float64Array(cutCount);
  for (let cut = 1; cut < cutCount; cut++) {
    upCt[cut] = upCt[cutParent[cut]] + congestion[cut] * charge(-loads[cut]);
    downCt[cut] = downCt[cutParent[cut]] + congestion[cut] * charge(loads[cut]);
  }
  const loopCt = loads.subarray(cutCount).map((load, loop) => congestion[cutCount + loop] * load);

  const feesCt = new Float64Array(producerSites.length * consumerSites.length);
  let pair = 0;
  for (const producer of producerSites) {
    for (const consumer of consumerSites) {
      const common = commonCut[producer * siteCount + consumer];
      let feeCt = upCt[siteCut[producer]] - upCt[common] + (downCt[siteCut[consumer]] - downCt[common]);
      for (let loop = 0; loop < loopCount; loop++) {
        feeCt += charge(
          loopCt[loop] * (loopShift[consumer * loopCount + loop] - loopShift[producer * loopCount + loop]),
        );
      }
      feesCt[pair++] = Math.abs(feeCt) < NEGLIGIBLE ? 0 : feeCt;
    }
  }
  return feesCt;
}
