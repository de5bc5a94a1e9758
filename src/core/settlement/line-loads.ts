import { displayName } from '../customer.ts';
import type { Finding } from '../findings.ts';
import { intervalStartMs } from '../readings/series.ts';
import { describeSpan } from './calendar.ts';
import { groupLoads } from './feeder.ts';
import { netKwhAt, type Window } from './market.ts';
import type { Settlement } from './settlement.ts';

export interface LineLoad {
  id: string;
  name: string;
  ratingKw: number | null;
  peakKw: number;
  peakUtilisation: number;
  /** Start of the interval with the peak. */
  peakAtMs: number;
  overloadedIntervals: number;
}

/** Each branch's physical load over a period. It needs readings, but no matching. */
export class LineLoads {
  readonly #settlement: Settlement;
  readonly #peakLoads: Float64Array;
  readonly #peakIntervals: Int32Array;
  /** Per group, the load at which its weakest branch is full. */
  readonly #safeLoads: Float64Array;
  readonly #overloadedIntervals: Int32Array;

  constructor(settlement: Settlement) {
    const { weight, branches } = settlement.market.feeder;
    this.#settlement = settlement;
    this.#peakLoads = new Float64Array(weight.length);
    this.#peakIntervals = new Int32Array(weight.length);
    this.#safeLoads = new Float64Array(weight.length).fill(Infinity);
    this.#overloadedIntervals = new Int32Array(branches.length);
    for (const { group, factor, capacityKwh } of branches) {
      this.#safeLoads[group] = Math.min(this.#safeLoads[group], capacityKwh / Math.abs(factor));
    }
  }

  add(window: Window): void {
    const { feeder, sites } = this.#settlement.market;
    for (let offset = 0; offset < window.count; offset++) {
      const loads = groupLoads(feeder, sites, netKwhAt(window, offset));
      let overloaded = false;
      for (let group = 0; group < loads.length; group++) {
        const load = Math.abs(loads[group]);
        overloaded ||= load > this.#safeLoads[group];
        if (load <= this.#peakLoads[group]) continue;
        this.#peakLoads[group] = load;
        this.#peakIntervals[group] = window.first + offset;
      }
      if (!overloaded) continue;
      feeder.branches.forEach(({ group, factor, capacityKwh }, branch) => {
        if (Math.abs(factor * loads[group]) > capacityKwh) this.#overloadedIntervals[branch]++;
      });
    }
  }

  /** In the order of the feeder's branches. */
  lines(): LineLoad[] {
    const { market, timeline } = this.#settlement;
    return market.feeder.branches.map(({ id, name, ratingKw, group, factor, capacityKwh }, branch) => {
      const peakKwh = Math.abs(factor) * this.#peakLoads[group];
      return {
        id,
        name,
        ratingKw,
        peakKw: (peakKwh * 60) / timeline.intervalMinutes,
        peakUtilisation: peakKwh / capacityKwh,
        peakAtMs: intervalStartMs(timeline, this.#peakIntervals[group]),
        overloadedIntervals: this.#overloadedIntervals[branch],
      };
    });
  }

  /** One warning for each overloaded branch, the worst first. */
  findings(): Finding[] {
    const { market, timeline } = this.#settlement;
    return this.lines()
      .filter((line) => line.overloadedIntervals > 0)
      .sort((a, b) => b.peakUtilisation - a.peakUtilisation)
      .map((line) => {
        const when = describeSpan(
          line.peakAtMs,
          intervalStartMs({ ...timeline, startMs: line.peakAtMs }, 1),
          market.settings.timeZone,
        );
        const intervals = `${line.overloadedIntervals} interval${line.overloadedIntervals === 1 ? '' : 's'}`;
        const message = `"${displayName(line)}" is overloaded in ${intervals}. The peak is ${line.peakKw.toFixed(1)} kW, ${Math.round(line.peakUtilisation * 100)}% of its rating, from ${when}.`;
        return { severity: 'warning', message, branchIds: [line.id] };
      });
  }
}
