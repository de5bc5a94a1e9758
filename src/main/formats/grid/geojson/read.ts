import { InputError } from '../../../../core/findings.ts';
import { DEFAULT_VOLTAGE_KV } from '../../../../core/grid/electrical.ts';
import type { Branch } from '../../../../core/grid/model.ts';
import { cableOf, voltageKvOf } from '../cables.ts';
import { flag, rating } from '../cells.ts';
import { MAX_BRANCHES, refuseBeyond, type GridDraft } from '../draft.ts';
import type { GridFile } from '../files.ts';
import type { GridReader } from '../reader.ts';
import type { GridReadOptions } from '../types.ts';
import { readFeatures, type Feature } from './features.ts';
import { findJoints, lengthOf, type Stop } from './joints.ts';

const DEFAULT_JOIN_WITHIN_M = 1;
const SUBSTATION = /transform|trafo|substation|station|poste|cabina|connection point|grid connection/i;

function labelOf({ properties, number }: Feature, noun: string): string {
  return properties.text('name') || properties.text('id') || `${noun} ${number}`;
}

/** Numbers the second and later uses of a name. */
function namer(): (name: string) => string {
  const uses = new Map<string, number>();
  return (name) => {
    let unique = name;
    while (uses.has(unique)) {
      const use = (uses.get(name) ?? 1) + 1;
      uses.set(name, use);
      unique = `${name} (${use})`;
    }
    uses.set(unique, 1);
    return unique;
  };
}

/** A stated length is shared among a feature's parts, in proportion to their length on the map. */
function stretchOf(route: Feature, drawnM: number): number {
  const statedKm = rating(route.properties, 'length_km');
  const statedM = rating(route.properties, 'length_m') ?? (statedKm && statedKm * 1000);
  return statedM && drawnM > 0 ? statedM / drawnM : 1;
}

function addLines(
  routes: Feature[],
  stops: Stop[][],
  busIdOf: (joint: number, route: Feature) => string,
  draft: GridDraft,
  options: GridReadOptions,
): void {
  const drawnM = new Map<number, number>();
  for (const { number, path } of routes) drawnM.set(number, (drawnM.get(number) ?? 0) + lengthOf(path));
  const unique = namer();
  routes.forEach((route, index) => {
    const label = labelOf(route, 'Route');
    const cable = cableOf(route.properties, label, draft, options);
    const stretch = stretchOf(route, drawnM.get(route.number) ?? 0);
    stops[index].slice(1).forEach((end, at) => {
      const start = stops[index][at];
      const [from, to] = [busIdOf(start.joint, route), busIdOf(end.joint, route)];
      if (from === to) return draft.note('Routes whose two ends are one joint are left out:', label);
      const id = unique(label);
      const line: Branch = {
        ...cable,
        id,
        name: id,
        from,
        to,
        lengthM: (end.alongM - start.alongM) * stretch,
      };
      draft.addBranch(line, route.properties.place);
      draft.report(line, 'line');
    });
  });
}

function addMarks(marks: Feature[], busIds: (string | undefined)[], draft: GridDraft): void {
  const sources = { marked: [] as string[], substations: [] as string[] };
  const unique = namer();
  marks.forEach((mark, index) => {
    const { properties } = mark;
    const [label, busId] = [labelOf(mark, 'Point'), busIds[index]];
    if (busId === undefined)
      return draft.warn('No cable reaches these points, so they are left out:', label, properties.place);
    if (flag(properties, 'connection', false)) sources.marked.push(busId);
    else if (SUBSTATION.test(properties.text('role'))) sources.substations.push(busId);
    const kw = properties.number('kw');
    if (kw === null) return;
    draft.addLoad(
      { id: unique(label), name: label, busId, kind: kw < 0 ? 'generator' : 'load', kw },
      properties.place,
    );
  });
  const chosen = sources.marked.length > 0 ? sources.marked : sources.substations;
  draft.setSources(chosen.flatMap((id) => draft.bus(id) ?? []).map((bus) => ({ bus })));
}

function read(file: GridFile, draft: GridDraft, options: GridReadOptions): void {
  const features = readFeatures(file, draft);
  const routes = features.filter(({ path }) => path.length > 1);
  const marks = features.filter(({ path }) => path.length === 1);
  if (routes.length === 0)
    throw new InputError('There are no cable routes (LineStrings) in here.', { file: file.name });
  refuseBeyond(MAX_BRANCHES, routes.length, 'branches', { file: file.name });
  const reachM = options.joinWithinM ?? DEFAULT_JOIN_WITHIN_M;
  const { anchors, jointOfMark, stops } = findJoints(
    routes.map(({ path }) => path),
    marks.map(({ path }) => path[0]),
    reachM,
    file.name,
  );

  const busIds = new Map<number, string>();
  const unique = namer();
  let unnamed = 0;
  const busIdOf = (joint: number, route: Feature): string => {
    const known = busIds.get(joint);
    if (known !== undefined) return known;
    const id = unique(joint < marks.length ? labelOf(marks[joint], 'Point') : `Joint ${++unnamed}`);
    const voltageKv = voltageKvOf(route.properties) ?? DEFAULT_VOLTAGE_KV;
    draft.addBus({ id, voltageKv, position: anchors[joint] }, route.properties.place);
    busIds.set(joint, id);
    return id;
  };
  addLines(routes, stops, busIdOf, draft, options);
  addMarks(
    marks,
    jointOfMark.map((joint) => busIds.get(joint)),
    draft,
  );

  draft.note(`Cable ends are joined to ends, points and other cables that lie within ${reachM} m.`);
  if (draft.grid.connection !== null) return;
  draft.grid.connection = draft.grid.buses[0].id;
  if (options.connection === undefined) {
    draft.warn(
      'No point is marked as the grid connection. Unless you choose one, it is the start of the first route:',
      draft.grid.connection,
    );
  }
}

export const geoJsonReader: GridReader = {
  format: 'geojson',
  title: 'GeoJSON cable routes',
  recognises: (file, head) =>
    /\.geojson$/i.test(file.name) ||
    (/^\s*\{/.test(head) && /"type"\s*:\s*"Feature(Collection)?"/.test(head)),
  read,
};
