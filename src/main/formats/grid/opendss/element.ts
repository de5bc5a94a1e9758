import { InputError, type FindingSubject } from '../../../../core/findings.ts';
import { numberOf } from './words.ts';

export interface Setting {
  key: string;
  value: string;
  place: FindingSubject;
}

const WINDING_KEYS = 'conn kv kva tap %r rneut xneut';
const WINDINGS_KEYS = 'conns kvs kvas taps xhl xht xlt xscarray';

/** The properties of each class that we read. The first come in OpenDSS's order, for values with no name. */
export const PROPERTIES = new Map(
  Object.entries({
    vsource: 'bus1 basekv pu angle frequency phases',
    line: 'bus1 bus2 linecode length phases r1 x1 r0 x0 c1 c0 rmatrix xmatrix cmatrix switch rg xg rho geometry units spacing wires normamps',
    linecode: 'nphases r1 x1 r0 x0 c1 c0 units rmatrix xmatrix cmatrix basefreq normamps',
    linegeometry: 'nconds nphases cond wire x h units normamps',
    wiredata: 'rdc rac runits gmrac gmrunits radius radunits normamps',
    cndata: 'k diastrand gmrstrand rstrand normamps',
    tsdata: 'diashield tapelayer tapelap normamps',
    transformer: `phases windings wdg bus ${WINDING_KEYS} buses ${WINDINGS_KEYS} xfmrcode`,
    xfmrcode: `phases windings wdg ${WINDING_KEYS} ${WINDINGS_KEYS}`,
    reactor: 'bus1 bus2 phases kvar kv conn rmatrix xmatrix parallel r x z normamps',
    capacitor: 'bus1 bus2 phases kvar kv conn',
    load: 'phases bus1 kv kw pf model yearly daily duty growth conn kvar kva xfkva allocationfactor kwh kwhdays cfactor status',
    generator: 'phases bus1 kv kw pf kvar kva',
    pvsystem: 'phases bus1 kv irradiance pmpp %pmpp temperature pf conn kvar kva',
    storage: 'phases bus1 kv conn kw kvar pf kva kwrated state %charge %discharge',
  }).map(([type, keys]) => [type, [...keys.split(' '), 'enabled', 'like']]),
);

export function settingError({ key, value, place }: Setting, complaint: string): InputError {
  return new InputError(`"${key}=${value.slice(0, 60)}" ${complaint}.`, place);
}

export function numberIn(setting: Setting): number {
  const value = numberOf(setting.value);
  if (Number.isNaN(value)) throw settingError(setting, 'is not a number');
  return value;
}

/** One object of a script, with all that was set on it, in order. */
export class DssElement {
  readonly type: string;
  readonly name: string;
  readonly place: FindingSubject;
  readonly settings: Setting[] = [];
  isOpen = false;

  constructor(type: string, name: string, place: FindingSubject) {
    this.type = type;
    this.name = name;
    this.place = place;
  }

  get id(): string {
    return `${this.type}.${this.name}`;
  }

  get isEnabled(): boolean {
    return this.says('enabled') ?? true;
  }

  /** Whichever of these properties was set last. */
  last(...keys: string[]): Setting | undefined {
    return this.settings.findLast(({ key }) => keys.includes(key));
  }

  number(key: string): number | undefined {
    const setting = this.last(key);
    return setting && numberIn(setting);
  }

  says(key: string): boolean | undefined {
    const setting = this.last(key);
    return setting && /^[yt]/i.test(setting.value);
  }

  terminal(key: string): Terminal {
    return terminalOf(this.last(key)?.value ?? '', this);
  }
}

export interface Terminal {
  busId: string;
  /** The phases that are named after the bus, as in `07.2`, without earth and neutral. */
  phases: string[];
}

export function terminalOf(text: string, element: DssElement): Terminal {
  const [busId, ...nodes] = text.toLowerCase().split('.');
  if (!busId) throw new InputError(`"${element.id}" lacks a bus.`, element.place);
  return { busId, phases: nodes.filter((node) => /^[123]$/.test(node)) };
}
