import { InputError } from '../../../../core/findings.ts';
import type { GridDraft } from '../draft.ts';
import { addStar, equivalentTransformer } from '../transformers.ts';
import { numberIn, terminalOf, type DssElement, type Setting } from './element.ts';
import { listOf } from './words.ts';

export interface DssWinding {
  busId: string;
  /** Between phases, as a three-phase unit would be rated. */
  ratedKv: number;
  tap: number;
  ratingKva: number;
  isDelta: boolean;
  isThreePhase: boolean;
}

const LISTS = new Map(Object.entries({ buses: 'bus', conns: 'conn', kvs: 'kv', kvas: 'kva', taps: 'tap' }));
const SINGLE_KEYS = new Set(LISTS.values());
const DELTA_WYE_DEGREES = 30;

export function windingsOf(element: DssElement): DssWinding[] {
  const count = element.number('windings') ?? 2;
  if (count !== 2 && count !== 3) {
    throw new InputError(
      `"${element.id}" has ${count} windings, but only two or three can be read.`,
      element.place,
    );
  }
  const windings = Array.from({ length: count }, () => new Map<string, Setting>());
  let active = 0;
  for (const setting of element.settings) {
    const listed = LISTS.get(setting.key);
    if (setting.key === 'wdg') active = numberIn(setting) - 1;
    else if (listed)
      listOf(setting.value).forEach((value, at) => windings[at]?.set(listed, { ...setting, value }));
    else if (SINGLE_KEYS.has(setting.key)) {
      // OpenDSS gives the first winding's rating to all, and keeps those of two windings equal.
      const isShared = setting.key === 'kva' && (active === 0 || count === 2);
      for (const winding of isShared ? windings : [windings[active]]) winding?.set(setting.key, setting);
    }
  }
  const phases = element.number('phases') ?? 3;
  return windings.map((winding) => {
    const number = (key: string, fallback: number): number => {
      const setting = winding.get(key);
      return setting ? numberIn(setting) : fallback;
    };
    const terminal = terminalOf(winding.get('bus')?.value ?? '', element);
    const isDelta = /^(d|ll)/i.test(winding.get('conn')?.value ?? '');
    const isToNeutral = phases === 1 && terminal.phases.length < 2;
    return {
      busId: terminal.busId,
      ratedKv: number('kv', 12.47) * (isToNeutral ? Math.sqrt(3) : 1),
      tap: number('tap', 1),
      ratingKva: number('kva', 1000),
      isDelta,
      isThreePhase: phases === 3,
    };
  });
}

/** High to low, low to tertiary and high to tertiary, with their places in `xscarray` and OpenDSS's defaults. */
const REACTANCES = [
  { keys: ['xhl', 'x12'], position: 0, defaultPercent: 7 },
  { keys: ['xlt', 'x23'], position: 2, defaultPercent: 30 },
  { keys: ['xht', 'x13'], position: 1, defaultPercent: 35 },
];

function reactancesOf(element: DssElement): number[] {
  return REACTANCES.map(({ keys, position, defaultPercent }) => {
    const setting = element.last(...keys, 'xscarray');
    const value = setting?.key === 'xscarray' ? listOf(setting.value)[position] : setting?.value;
    return setting && value !== undefined ? numberIn({ ...setting, value }) : defaultPercent;
  });
}

export function addTransformer(element: DssElement, draft: GridDraft): void {
  const { id, name, place } = element;
  const given = windingsOf(element);
  const windings = given.flatMap(({ busId, ratedKv, tap, ratingKva, isDelta, isThreePhase }) => {
    const bus = draft.bus(busId);
    // The side of lower voltage lags.
    const turn = isThreePhase && isDelta !== given[0].isDelta ? DELTA_WYE_DEGREES : 0;
    const shiftDegrees = ratedKv <= given[0].ratedKv ? turn : -turn;
    return bus ? [{ bus, voltageKv: ratedKv * tap, ratingKva, shiftDegrees }] : [];
  });
  const label = { id, name, inService: element.isEnabled && !element.isOpen, type: null };
  const between = reactancesOf(element).map((x) => ({ r: 0, x }));
  if (!element.last('xhl', 'x12', 'xscarray'))
    draft.note("OpenDSS's default reactance of 7% is assumed for", name, place);
  if (!element.last('kva', 'kvas'))
    draft.warn("OpenDSS's default rating of 1,000 kVA is assumed for", name, place);
  const [first, second, third] = windings;
  if (third) {
    const arms = addStar(draft, label, { windings, between }, place);
    const star = { mvBus: second.bus.id, mvBranchId: arms[1].id, lvBranchId: arms[2].id };
    return draft.report(arms[0], 'trafo3w', { name, toBus: third.bus.id, star });
  }
  const [high, low] = given[0].ratedKv >= given[1].ratedKv ? [first, second] : [second, first];
  const shiftDegrees = Math.abs(second.shiftDegrees);
  const branch = equivalentTransformer(label, {
    high,
    low,
    ratingKva: first.ratingKva,
    impedance: between[0],
    shiftDegrees,
  });
  draft.addBranch(branch, place);
  draft.report(branch, 'trafo', { fromBus: first.bus.id, toBus: second.bus.id });
}
