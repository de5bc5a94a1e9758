import { displayName } from '../../../core/customer.ts';
import { InputError, type FindingSubject } from '../../../core/findings.ts';
import { reactivePercent } from '../../../core/grid/catalogue.ts';
import type { Bus, Transformer } from '../../../core/grid/model.ts';
import type { GridDraft } from './draft.ts';

/** A series impedance, in percent on some rating. */
export interface Percent {
  r: number;
  x: number;
}

export interface Winding {
  bus: Bus;
  /** Rated voltage, taps included. */
  voltageKv: number;
}

export interface Nameplate {
  high: Winding;
  low: Winding;
  ratingKva: number;
  impedance: Percent;
  shiftDegrees: number;
  /** Iron losses and no-load current, as shares of the rating. */
  core?: { lossShare: number; currentShare: number };
}

export type TransformerLabel = Pick<Transformer, 'id' | 'name' | 'inService' | 'type'>;

export function fromShortCircuit(vkPercent: number, vkrPercent: number, where: FindingSubject): Percent {
  const x = reactivePercent(vkPercent, vkrPercent);
  if (Number.isNaN(x)) {
    throw new InputError(
      "The resistive part of this transformer's short-circuit voltage exceeds the whole.",
      where,
    );
  }
  return { r: vkrPercent, x };
}

/** The T model, with the core between two equal halves, has the series impedance z + z²y/4. */
function seriesPercent({ impedance: { r, x }, core }: Nameplate): number {
  if (!core) return x;
  const susceptance = -Math.sqrt(Math.max(0, core.currentShare ** 2 - core.lossShare ** 2));
  return x + (2 * r * x * core.lossShare + (r * r - x * x) * susceptance) / 400;
}

/** Refers a nameplate to the voltages of the two buses. */
export function equivalentTransformer(label: TransformerLabel, plate: Nameplate): Transformer {
  const [highShare, lowShare] = [plate.high, plate.low].map((side) => side.voltageKv / side.bus.voltageKv);
  return {
    ...label,
    kind: 'transformer',
    from: plate.high.bus.id,
    to: plate.low.bus.id,
    ratingKva: plate.ratingKva,
    xPercent: seriesPercent(plate) * lowShare ** 2,
    ratio: highShare / lowShare,
    shiftDegrees: plate.shiftDegrees,
    parallel: 1,
  };
}

export const SIDES = ['hv', 'mv', 'lv'] as const;

export interface ThreeWindings {
  /** In the order of `SIDES`. */
  windings: (Winding & { ratingKva: number; shiftDegrees: number })[];
  /** High to medium, medium to low and low to high, each on the rating of the high side. */
  between: Percent[];
  /** Sits on the high side. */
  core?: Nameplate['core'];
  /** Moves the taps onto an arm of the star. */
  tapped?: (plate: Nameplate, side: number) => Nameplate;
}

/** Adds a three-winding transformer as a star of three, around a bus of its own, and returns the arms. */
export function addStar(
  draft: GridDraft,
  label: TransformerLabel,
  { windings, between, core, tapped = (plate) => plate }: ThreeWindings,
  where: FindingSubject,
): Transformer[] {
  const [high] = windings;
  const name = displayName(label);
  const centre = { id: `${label.id} star`, name: `${name} (star point)`, inService: label.inService };
  const bus = draft.addBus({ ...centre, voltageKv: high.bus.voltageKv }, where);
  const star: Winding = { bus, voltageKv: high.voltageKv };
  draft.note('Three-winding transformers are shown as three transformers around a star point:', name);
  return windings.map((winding, side) => {
    const arm = (part: keyof Percent): number =>
      ((between[side][part] + between[(side + 2) % 3][part] - between[(side + 1) % 3][part]) / 2) *
      (winding.ratingKva / high.ratingKva);
    const plate: Nameplate = {
      ...(side === 0 ? { high: winding, low: star, core } : { high: star, low: winding }),
      ratingKva: winding.ratingKva,
      impedance: { r: arm('r'), x: arm('x') },
      shiftDegrees: winding.shiftDegrees,
    };
    const armLabel = {
      ...label,
      id: `${label.id} ${SIDES[side]}`,
      name: `${name} (${SIDES[side].toUpperCase()})`,
    };
    const branch = equivalentTransformer(armLabel, tapped(plate, side));
    draft.addBranch(branch, where);
    return branch;
  });
}

export interface Tap {
  side: 'high' | 'low';
  steps: number;
  stepPercent: number;
  stepDegrees: number;
  /** Turns the phase and leaves the voltage. */
  ideal?: boolean;
  /** Sits on the far side of the winding's impedance, so it divides where it would multiply. */
  inverse?: boolean;
}

const DEGREES = 180 / Math.PI;

export function withTap(plate: Nameplate, tap: Tap): Nameplate {
  const change = (tap.steps * tap.stepPercent) / 100;
  const real = 1 + change * Math.cos(tap.stepDegrees / DEGREES);
  const imaginary = change * Math.sin(tap.stepDegrees / DEGREES);
  const idealDegrees = tap.stepDegrees ? tap.steps * tap.stepDegrees : 2 * Math.asin(change / 2) * DEGREES;
  const degrees = tap.ideal ? idealDegrees : Math.atan2(imaginary, real) * DEGREES;
  const factor = tap.ideal ? 1 : Math.hypot(real, imaginary);
  const power = tap.inverse ? -1 : 1;
  return {
    ...plate,
    [tap.side]: { ...plate[tap.side], voltageKv: plate[tap.side].voltageKv * factor ** power },
    shiftDegrees: plate.shiftDegrees + (tap.side === 'high' ? 1 : -1) * power * degrees,
  };
}
