import type { GridDraft } from '../draft.ts';
import type { GridLoad } from '../types.ts';
import { numberIn, type DssElement } from './element.ts';
import type { Circuit } from './script.ts';

// The numbers here are OpenDSS's defaults.

function loadKw(load: DssElement, circuit: Circuit): number {
  const setting = load.last('kw', 'kva', 'xfkva', 'kwh');
  const powerFactor = Math.abs(load.number('pf') ?? 0.88);
  const kwPerUnit: Record<string, number> = {
    kw: 1,
    kva: powerFactor,
    xfkva: (load.number('allocationfactor') ?? 0.5) * powerFactor,
    kwh: (load.number('cfactor') ?? 4) / (24 * (load.number('kwhdays') ?? 30)),
  };
  const isFixed = /^[fe]/i.test(load.last('status')?.value ?? '');
  return (setting ? numberIn(setting) * kwPerUnit[setting.key] : 10) * (isFixed ? 1 : circuit.loadMultiplier);
}

function solarKw(system: DssElement): number {
  const peakKw = system.number('pmpp') ?? 500;
  const share = Math.min(system.number('irradiance') ?? 1, (system.number('%pmpp') ?? 100) / 100);
  return -Math.min(peakKw * share, system.number('kva') ?? 500);
}

function storageKw(storage: DssElement): number {
  const setting = storage.last('kw', 'state');
  if (setting?.key === 'kw') return -numberIn(setting);
  const state = setting?.value.toLowerCase()[0];
  const percent = state === 'c' ? (storage.number('%charge') ?? 100) : -(storage.number('%discharge') ?? 100);
  return state === 'c' || state === 'd' ? ((storage.number('kwrated') ?? 25) * percent) / 100 : 0;
}

const LOAD_CLASSES: Record<string, [GridLoad['kind'], (element: DssElement, circuit: Circuit) => number]> = {
  load: ['load', loadKw],
  generator: ['generator', (generator) => -(generator.number('kw') ?? 1000)],
  pvsystem: ['generator', solarKw],
  storage: ['storage', storageKw],
};

export function addLoads(circuit: Circuit, draft: GridDraft): void {
  for (const [type, [kind, powerKw]] of Object.entries(LOAD_CLASSES)) {
    for (const element of circuit.all(type)) {
      const { id, name, place } = element;
      const { busId } = element.terminal('bus1');
      if (!element.isEnabled || element.isOpen)
        draft.note('Loads and generators that are switched off are left out:', id);
      else if (!draft.bus(busId))
        draft.warn('No line leads to the bus of these, so they are left out:', id, place);
      else {
        const title = /^\d+$/.test(name) ? `${type[0].toUpperCase()}${type.slice(1)} ${name}` : name;
        draft.addLoad({ id, name: title, busId, kind, kw: powerKw(element, circuit) }, place);
      }
    }
  }
}
