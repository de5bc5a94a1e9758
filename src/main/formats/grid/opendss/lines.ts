import type { Branch } from '../../../../core/grid/model.ts';
import type { GridDraft } from '../draft.ts';
import { numberIn, settingError, type DssElement, type Setting } from './element.ts';
import type { Circuit } from './script.ts';
import { listOf } from './words.ts';

const METRES = new Map(
  Object.entries({
    mi: 1609.344,
    kft: 304.8,
    km: 1000,
    m: 1,
    me: 1,
    ft: 0.3048,
    in: 0.0254,
    cm: 0.01,
    mm: 0.001,
  }),
);
/** OpenDSS's own defaults. */
const DEFAULT_X_OHM = 0.1206;
const DEFAULT_CURRENT_A = 400;
const GEOMETRY_X_OHM_PER_KM = 0.35;

function unitMetres(element: DssElement | undefined): number | undefined {
  const setting = element?.last('units');
  const unit = setting?.value.toLowerCase() ?? 'none';
  const metres = METRES.get(unit) ?? METRES.get(unit.slice(0, 2));
  if (setting && !metres && unit !== 'none') throw settingError(setting, 'is not a unit of length');
  return metres;
}

/** Self less mutual reactance, over the first `phases` conductors of a full or lower triangular matrix. */
function positiveSequence(setting: Setting, conductors: number, phases: number): number {
  const values = listOf(setting.value).map((value) => numberIn({ ...setting, value }));
  const isFull = values.length === conductors ** 2;
  if (!isFull && values.length !== (conductors * (conductors + 1)) / 2) {
    throw settingError(setting, `does not fit ${conductors} conductors`);
  }
  let result = 0;
  for (let row = 0; row < phases; row++) {
    const start = isFull ? row * conductors : (row * (row + 1)) / 2;
    result += values[start + row] / phases;
    for (let column = 0; column < row; column++)
      result -= (2 * values[start + column]) / (phases * (phases - 1));
  }
  return result;
}

function reactanceOf(element: DssElement, conductors: number, phases: number): number {
  const setting = element.last('x1', 'xmatrix');
  if (!setting) return DEFAULT_X_OHM;
  return setting.key === 'x1' ? numberIn(setting) : positiveSequence(setting, conductors, phases);
}

/** Follows line, code or geometry, and wire, to the first that states a current. */
function currentOf(element: DssElement, circuit: Circuit): number | undefined {
  const keys =
    element.type === 'line' ? ['linecode', 'geometry', 'wires'] : ['wire', 'cncable', 'tscable', 'wires'];
  const own = element.last('normamps', ...(element.type === 'line' ? keys : []));
  if (own?.key === 'normamps') return numberIn(own);
  const mayRefer = element.type === 'line' || element.type === 'linegeometry';
  const reference = own ?? (mayRefer ? element.settings.find(({ key }) => keys.includes(key)) : undefined);
  if (!reference) return undefined;
  const types: Record<string, string> = {
    linecode: 'linecode',
    geometry: 'linegeometry',
    cncable: 'cndata',
    tscable: 'tsdata',
  };
  const first = { ...reference, value: listOf(reference.value)[0] ?? '' };
  const referred = circuit.named(
    types[reference.key] ?? 'wiredata',
    reference.key === 'wires' ? first : reference,
  );
  return currentOf(referred, circuit);
}

/** A line of one or two phases becomes the three-phase line that carries the same power at the same angle. */
export function lineOf(element: DssElement, circuit: Circuit, draft: GridDraft): Branch {
  const { id, name, place } = element;
  const [from, to] = [element.terminal('bus1'), element.terminal('bus2')];
  const ends = { id, name, from: from.busId, to: to.busId };
  const conducts = element.isEnabled && !element.isOpen;
  if (element.says('switch')) return { ...ends, kind: 'switch', inService: true, closed: conducts };

  const source = element.last('linecode', 'x1', 'xmatrix', 'geometry', 'spacing');
  const codeName = element.last('linecode');
  const code = codeName && circuit.named('linecode', codeName);
  const conductors = (code ? code.number('nphases') : element.number('phases')) ?? 3;
  const phases = Math.min(3, Math.max(1, conductors), from.phases.length || 3);
  const lineUnitM = unitMetres(element) ?? unitMetres(code);
  if (!lineUnitM)
    draft.warn('Lengths with no unit are taken as thousands of feet, as OpenDSS has it, for', name, place);
  const unitM = lineUnitM ?? 304.8;

  let xOhmPerKm = GEOMETRY_X_OHM_PER_KM;
  if (source?.key === 'geometry' || source?.key === 'spacing') {
    draft.note(
      `${xOhmPerKm} Ω/km is assumed for lines given by their geometry, which matters only in a loop:`,
      name,
      place,
    );
  } else if (code && source === codeName) {
    xOhmPerKm = (1000 * reactanceOf(code, conductors, phases)) / (unitMetres(code) ?? unitM);
  } else xOhmPerKm = (1000 * reactanceOf(element, conductors, phases)) / unitM;

  const currentA = currentOf(element, circuit);
  if (currentA === undefined) {
    draft.warn(
      `Fees depend on ratings, but with no normamps OpenDSS's ${DEFAULT_CURRENT_A} A is assumed for`,
      name,
      place,
    );
  }
  if (phases < 3)
    draft.note('Lines of one or two phases count as one or two thirds of a three-phase line:', name);
  return {
    ...ends,
    kind: 'line',
    inService: conducts,
    lengthM: (element.number('length') ?? 1) * unitM,
    xOhmPerKm: (xOhmPerKm * 3) / phases,
    maxCurrentA: ((currentA ?? DEFAULT_CURRENT_A) * phases) / 3 || null,
    parallel: 1,
    cable: code?.name ?? null,
  };
}
