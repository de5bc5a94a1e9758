import { InputError } from '../../../../core/findings.ts';
import { currentToKw, DEFAULT_VOLTAGE_KV } from '../../../../core/grid/electrical.ts';
import type { Branch } from '../../../../core/grid/model.ts';
import type { GridDraft } from '../draft.ts';
import { headOf, type GridFile } from '../files.ts';
import { spreadVoltages } from '../levels.ts';
import { positionsToMetres } from '../positions.ts';
import type { GridReader } from '../reader.ts';
import { numberIn, PROPERTIES, type DssElement } from './element.ts';
import { lineOf } from './lines.ts';
import { addLoads } from './loads.ts';
import { Circuit } from './script.ts';
import { addTransformer, windingsOf } from './transformers.ts';
import { listOf } from './words.ts';

const NEW_CIRCUIT = /^[ \t]{0,99}new[ \t]+(object ?= ?)?"?circuit\./im;
const DEFAULT_SOURCE_KV = 115;

const sourceBusId = (source: DssElement): string =>
  source.last('bus1') ? source.terminal('bus1').busId : 'sourcebus';

/** Reactors and capacitors are branches if they have a second bus, and otherwise draw no real power. */
function seriesBranchOf(element: DssElement, draft: GridDraft): Branch[] {
  const { id, name, place } = element;
  if (!element.last('bus2') || element.terminal('bus1').busId === element.terminal('bus2').busId) {
    draft.note('These classes are ignored:', `shunt ${element.type}`);
    return [];
  }
  const setting = element.last('x', 'z');
  if (!setting) draft.warn('These are taken to have no reactance, which matters only in a loop:', id, place);
  const xOhm = setting
    ? numberIn({ ...setting, value: setting.key === 'z' ? (listOf(setting.value)[1] ?? '') : setting.value })
    : 0;
  const ends = { from: element.terminal('bus1').busId, to: element.terminal('bus2').busId };
  const inService = element.isEnabled && !element.isOpen;
  return [{ id, name, ...ends, inService, kind: 'impedance', xOhm, ratingKva: null, shiftDegrees: 0 }];
}

/** A bus exists by being named. Its voltage is that of the source or winding to which lines join it. */
function addBuses(circuit: Circuit, branches: Branch[], draft: GridDraft): void {
  const windings = circuit.all('transformer').flatMap(windingsOf);
  const sources = circuit.all('vsource').map((source) => ({
    busId: sourceBusId(source),
    ratedKv: source.number('basekv') ?? DEFAULT_SOURCE_KV,
  }));
  const bestFirst = [...sources, ...windings.filter(({ isThreePhase }) => isThreePhase), ...windings];
  const busIds = [...sources, ...windings]
    .map(({ busId }) => busId)
    .concat(branches.flatMap(({ from, to }) => [from, to]));
  const voltagesKv = spreadVoltages(
    branches,
    bestFirst.map(({ busId, ratedKv }) => [busId, ratedKv]),
  );
  for (const id of new Set(busIds)) {
    const bus = {
      id,
      voltageKv: voltagesKv(id) ?? DEFAULT_VOLTAGE_KV,
      position: circuit.positions.get(id) ?? null,
    };
    draft.addBus(bus, { file: draft.file, place: `bus "${id}"` });
  }
}

function read(master: GridFile, draft: GridDraft): void {
  const circuit = new Circuit(master, draft);
  if (!circuit.elements.has('vsource.source')) {
    throw new InputError('There is no "New Circuit" here. Choose the master file.', { file: master.name });
  }
  const branches = new Map<Branch, DssElement>();
  for (const element of circuit.elements.values()) {
    if (element.type === 'line') branches.set(lineOf(element, circuit, draft), element);
    else if (element.type === 'reactor' || element.type === 'capacitor') {
      for (const branch of seriesBranchOf(element, draft)) branches.set(branch, element);
    } else if (element.type === 'autotrans')
      draft.warn('Autotransformers are left out:', element.name, element.place);
    else if (!PROPERTIES.has(element.type)) draft.note('These classes are ignored:', element.type);
  }
  addBuses(circuit, [...branches.keys()], draft);
  for (const [branch, element] of branches) {
    if (branch.kind === 'impedance') {
      branch.ratingKva =
        currentToKw(element.number('normamps') ?? 0, draft.bus(branch.from)?.voltageKv ?? 0) || null;
    }
    draft.addBranch(branch, element.place);
    if (branch.kind !== 'switch') draft.report(branch, element.type);
  }
  for (const element of circuit.all('transformer')) addTransformer(element, draft);
  addLoads(circuit, draft);
  draft.setSources(
    circuit.all('vsource').flatMap((source) => {
      const bus = draft.bus(sourceBusId(source));
      return bus && source.isEnabled ? [{ bus, angleDegrees: source.number('angle') }] : [];
    }),
  );
  positionsToMetres(draft.grid);
  draft.note('The circuit is reduced to its balanced equivalent: each load is spread over all three phases.');
}

export const openDssReader: GridReader = {
  format: 'opendss',
  title: 'OpenDSS circuit',
  recognises: (file, head) => /\.dss$/i.test(file.name) || NEW_CIRCUIT.test(head),
  mainFiles(files) {
    const named = files.filter(({ path }) => /(^|\/)master\.dss$/i.test(path));
    const masters = named.length > 0 ? named : files.filter((file) => NEW_CIRCUIT.test(headOf(file)));
    return masters.length > 0 ? masters : files.slice(0, 1);
  },
  read,
};
