import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fixture, scratch } from '../../../../test/support/files.ts';
import { gridFixtureText, readAs } from '../../../../test/support/grid-files.ts';
import { InputError } from '../../../core/findings.ts';
import { checkStructure } from '../../../core/grid/checks.ts';
import { gridSchema } from '../../../core/grid/model.ts';
import { bytesSource } from '../table/index.ts';
import { packedFiles } from './files.ts';
import { flowOfFile } from './flow.ts';
import { readGrid, readGridFile } from './index.ts';

const SAMPLES = {
  'pandapower JSON': ['ring.json'],
  'pandapower Excel': ['ring.xlsx'],
  MATPOWER: ['ring.m'],
  GeoJSON: ['routes.geojson'],
  table: ['lines.csv'],
  OpenDSS: ['opendss/Master.dss', 'opendss/parts/codes.dss'],
  SimBench: readdirSync(fixture('grids/simbench')).map((name) => `simbench/${name}`),
};
const ODD_WORDS = [
  '',
  '0',
  '-1',
  '1e308',
  '1e-320',
  '0.5',
  'NaN',
  'null',
  'true',
  '[]',
  '{}',
  '[[1]]',
  '__proto__',
  'constructor',
  '99999999999',
];

const place = fc.noBias(fc.nat(1_000_000));
const damage = fc.oneof(
  place.map((at) => (text) => text.slice(0, at % text.length)),
  fc.tuple(place, fc.nat(200)).map(
    ([at, size]) =>
      (text) =>
        text.slice(0, at % text.length) + text.slice((at % text.length) + size),
  ),
  fc.tuple(place, fc.nat(255)).map(
    ([at, byte]) =>
      (text) =>
        text.slice(0, at % text.length) + String.fromCharCode(byte) + text.slice((at % text.length) + 1),
  ),
  fc.tuple(place, fc.nat(200)).map(
    ([at, size]) =>
      (text) =>
        text.slice(0, (at % text.length) + size) + text.slice(at % text.length),
  ),
  {
    weight: 4,
    // These leave the syntax whole, so they reach the checks behind it.
    arbitrary: fc
      .tuple(place, fc.constantFrom(/-?\d[\d.]*/g, /\w+/g), fc.constantFrom(...ODD_WORDS))
      .map(([at, pattern, word]) => (text) => {
        let left = at % (text.match(pattern)?.length ?? 1);
        return text.replace(pattern, (found) => (left-- === 0 ? word : found));
      }),
  },
);

test.for(Object.entries(SAMPLES))('damaged %s gives a sound grid or a message', ([, names]) => {
  const texts = names.map((name) => readFileSync(fixture('grids', name), 'latin1'));
  let refused = 0;
  fc.assert(
    fc.property(place, fc.array(damage, { minLength: 1, maxLength: 3 }), (victim, damages) => {
      const sources = texts.map((text, at) => {
        const content =
          at === victim % texts.length ? damages.reduce((left, harm) => harm(left), text) : text;
        return bytesSource(names[at], Buffer.from(content, 'latin1'));
      });
      try {
        const imported = readGrid(packedFiles('sample', sources));
        expect(checkStructure(gridSchema.parse(imported.grid))).toEqual([]);
        expect(flowOfFile(imported).branches.filter(({ pFromMw }) => !Number.isFinite(pFromMw))).toEqual([]);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.findings[0].file).toBeTruthy();
        refused++;
      }
    }),
    { numRuns: 150 },
  );
  expect(refused).toBeGreaterThan(10);
});

test.for([
  ['a.json', '{"a": 1}', /not a grid file/],
  ['a.json', '', /empty/],
  ['a.json', gridFixtureText('ring.json').slice(0, 900), /a\.json, row \d+: This is not valid JSON/],
  ['a.geojson', '['.repeat(100_000) + ']'.repeat(100_000), /not a GeoJSON FeatureCollection/],
  ['a.m', `x = ${'('.repeat(100_000)}1${')'.repeat(100_000)};`, /program code/],
  ['a.csv', 'meter,interval_start,import_kwh\n', /"from" and "to" are missing/],
])('%s that is no grid is refused (%#)', async ([name, content, message]) => {
  await expect(readAs(name, content)).rejects.toThrow(message);
});

test('a folder must hold exactly one grid', async () => {
  const table = gridFixtureText('lines.csv');
  expect((await readGridFile(scratch({ 'a.csv': table, 'plan.pdf': '%PDF' }))).format).toBe('table');
  await expect(readGridFile(scratch({ 'a.csv': table, 'b.csv': table }))).rejects.toThrow(
    /several grids.*"a.csv" and "b.csv"/,
  );
  await expect(readGridFile(scratch())).rejects.toThrow(/no grid in here/);
});
