import { InputError, type FindingSubject } from '../../../../core/findings.ts';
import type { Point } from '../../../../core/grid/geometry.ts';
import { headerKey, readText, type Source } from '../../table/index.ts';
import { CABLE_COLUMNS } from '../cables.ts';
import { MAX_LOADS, refuseBeyond, type GridDraft } from '../draft.ts';
import { isObject, parseJson, ValueCells, type JsonObject } from '../json.ts';
import { couldBeDegrees, fromWebMercator, localProjection } from '../positions.ts';

const MAX_VERTICES = 1_000_000;

const PROPERTY_NAMES: Record<string, string[]> = {
  ...CABLE_COLUMNS,
  id: [...CABLE_COLUMNS.id, 'fid', 'objectid', 'ref'],
  name: [...CABLE_COLUMNS.name, 'address', 'adresse'],
  connection: ['grid connection', 'slack'],
  role: ['power', 'kind', 'type', 'typ', 'art'],
  kw: ['load kw', 'p kw', 'power kw', 'leistung kw'],
};

export interface Feature {
  properties: ValueCells;
  /** Counted from 1. */
  number: number;
  /** In metres. A point is a path of one. */
  path: Point[];
}

function propertiesOf(feature: JsonObject, place: FindingSubject): ValueCells {
  const given = Object.entries({ id: feature.id, ...(isObject(feature.properties) && feature.properties) });
  const values = new Map(given.map(([key, value]) => [headerKey(key), value]));
  return new ValueCells(place, (name) =>
    KEYS.get(name)
      ?.map((key) => values.get(key))
      .find((value) => value != null),
  );
}

const KEYS = new Map(
  Object.entries(PROPERTY_NAMES).map(([name, others]) => [name, [name, ...others].map(headerKey)]),
);

function listIn(value: unknown, place: FindingSubject): unknown[] {
  if (!Array.isArray(value)) throw new InputError('The coordinates are damaged.', place);
  return value;
}

function pointIn(value: unknown, place: FindingSubject): Point {
  const [x, y] = listIn(value, place);
  if (typeof x === 'number' && typeof y === 'number' && Math.abs(x) + Math.abs(y) < 1e9) return { x, y };
  throw new InputError('The coordinates are damaged.', place);
}

function pathsOf({ type, coordinates }: JsonObject, place: FindingSubject): Point[][] {
  const route = (value: unknown): Point[] => {
    const path = listIn(value, place).map((vertex) => pointIn(vertex, place));
    if (path.length < 2) throw new InputError('A route needs two points or more.', place);
    return path;
  };
  if (type === 'Point') return [[pointIn(coordinates, place)]];
  if (type === 'MultiPoint') return listIn(coordinates, place).map((point) => [pointIn(point, place)]);
  if (type === 'LineString') return [route(coordinates)];
  return type === 'MultiLineString' ? listIn(coordinates, place).map(route) : [];
}

function toMetres(points: Point[], crs: unknown, draft: GridDraft): (point: Point) => Point {
  const name =
    isObject(crs) && isObject(crs.properties) && typeof crs.properties.name === 'string'
      ? crs.properties.name
      : '';
  if (/\b(3857|900913)$/.test(name)) {
    const project = localProjection(points.map(fromWebMercator));
    return (point) => project(fromWebMercator(point));
  }
  if (couldBeDegrees(points)) return localProjection(points);
  draft.note('The coordinates are not longitude and latitude, so they are taken as metres.');
  return (point) => point;
}

export function readFeatures(source: Source, draft: GridDraft): Feature[] {
  const file = source.name;
  const json = parseJson(readText(source), { file });
  const listed = isObject(json) && (json.type === 'Feature' ? [json] : json.features);
  if (!isObject(json) || !Array.isArray(listed))
    throw new InputError('This is not a GeoJSON FeatureCollection.', { file });
  refuseBeyond(MAX_LOADS, listed.length, 'features', { file });
  const features = listed.flatMap((feature: unknown, index): Feature[] => {
    const place = { file, place: `feature ${index + 1}` };
    if (!isObject(feature)) throw new InputError('This is not a feature.', place);
    const properties = propertiesOf(feature, place);
    const paths = isObject(feature.geometry) ? pathsOf(feature.geometry, place) : [];
    if (paths.length === 0)
      draft.note(
        'Features that are neither routes nor points are ignored:',
        properties.text('name') || place.place,
      );
    return paths.map((path) => ({ properties, number: index + 1, path }));
  });
  const points = features.flatMap(({ path }) => path);
  refuseBeyond(MAX_VERTICES, points.length, 'vertices', { file });
  const convert = toMetres(points, json.crs, draft);
  return features.map((feature) => ({ ...feature, path: feature.path.map(convert) }));
}
