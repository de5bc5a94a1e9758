import type { Impedance, Line, Transformer } from './model.ts';

/** A branch that has a flow of its own. */
export type Conductor = Line | Transformer | Impedance;

export const DEFAULT_VOLTAGE_KV = 0.4;
export const HIGHEST_LOW_VOLTAGE_KV = 1;
export const USUAL_MEDIUM_VOLTAGE_KV = 20;

/** The base of `xPercent` for a transformer with no rating. */
export const UNRATED_BASE_KVA = 1000;

export function currentToKw(currentA: number, voltageKv: number): number {
  return Math.sqrt(3) * voltageKv * currentA;
}

/** Of all `parallel` cables or transformers together. `voltageKv` is that of the `from` bus. */
export function ratingKw(branch: Conductor, voltageKv: number): number | null {
  switch (branch.kind) {
    case 'line':
      return branch.maxCurrentA ? currentToKw(branch.maxCurrentA, voltageKv) * branch.parallel : null;
    case 'transformer':
      return branch.ratingKva ? branch.ratingKva * branch.parallel : null;
    case 'impedance':
      return branch.ratingKva || null;
  }
}

/** The series reactance of the whole branch, at `voltageKv`, the voltage of its `from` bus. */
export function reactanceOhm(branch: Conductor, voltageKv: number): number {
  switch (branch.kind) {
    case 'line':
      return (branch.xOhmPerKm * branch.lengthM) / 1000 / branch.parallel;
    case 'transformer': {
      const baseOhm = (1000 * voltageKv ** 2) / (branch.ratingKva ?? UNRATED_BASE_KVA);
      return ((branch.xPercent / 100) * baseOhm * branch.ratio) / branch.parallel;
    }
    case 'impedance':
      return branch.xOhm;
  }
}
