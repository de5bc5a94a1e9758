import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { fixture, scratch } from '../../../../test/support/files.ts';
import { randomMeterFile } from '../../../../test/support/meter-layouts.ts';
import { InputError } from '../../../core/findings.ts';
import { Quality } from '../../../core/readings/series.ts';
import { readMeterFiles } from './index.ts';

test('made-up layouts in six languages give back every reading, across both clock changes', async () => {
  const path = join(scratch(), 'file.csv');
  await fc.assert(
    fc.asyncProperty(fc.noShrink(fc.nat()), async (seed) => {
      const { bytes, zone, minutes, gross, marksEstimates, meters, description } = randomMeterFile(seed);
      writeFileSync(path, bytes);
      const read = await readMeterFiles([path], { timeZone: zone });
      const found = read.meters.flatMap(
        ({ id, kind, startMs, intervalMinutes, importKwh, exportKwh, quality }) =>
          [...quality].flatMap((mark, at) => {
            const wh = [importKwh[at], exportKwh[at]].map((kwh) => Math.round(1000 * kwh));
            const when = startMs + at * intervalMinutes * 60_000;
            return mark === Quality.missing ? [] : [[id, kind, when, intervalMinutes, ...wh, mark].join()];
          }),
      );
      const written = meters.flatMap(({ id, readings }) =>
        readings.map(({ start, importWh, exportWh, estimated }) =>
          [
            id,
            gross ? 'gross' : 'net',
            +start,
            minutes,
            importWh,
            exportWh,
            +(marksEstimates && estimated),
          ].join(),
        ),
      );
      expect(found.sort().join('\n'), description).toBe(written.sort().join('\n'));
    }),
    { numRuns: Number(process.env.FAIRFEEDER_RUNS ?? 60) },
  );
});

const NEM12 = `100,NEM12,202401010000,A,B\n200,N1,E1,E1,E1,N1,S1,kWh,30,\n300,20240101,${'0.5,'.repeat(48)}V\n400,1,48,A\n900\n`;
const place = fc.double({ min: 0, max: 1, noNaN: true }).map((value) => value ** 2);
const junk = fc.constantFrom(
  '"',
  '\n',
  ';',
  ',',
  '\t',
  '-',
  '9',
  '99999999',
  '\0',
  'e308',
  ':',
  '<',
  '>',
  ' 25:61',
  'é',
  '__proto__',
);
const damage = fc.array(
  fc.record({
    how: fc.constantFrom('cut', 'insert', 'replace', 'remove', 'repeat'),
    at: fc.nat(9999),
    near: place,
    junk,
    length: fc.nat(200),
  }),
  { minLength: 1, maxLength: 4 },
);

function damaged(bytes, changes) {
  return changes.reduce((whole, { how, at, near, junk, length }) => {
    const offset = Math.floor((at / 10_000) * whole.length * (length % 2 ? near : 1));
    const head = whole.subarray(0, offset);
    if (how === 'cut') return head;
    const skipped = { insert: 0, replace: 1, remove: length, repeat: -Math.min(length, offset) }[how];
    return Buffer.concat([
      head,
      Buffer.from(how === 'insert' || how === 'replace' ? junk : ''),
      whole.subarray(offset + skipped),
    ]);
  }, Buffer.from(bytes));
}

test('a truncated or damaged file gives sound readings or a message that names it', async () => {
  const path = join(scratch(), 'file.csv');
  const names = readdirSync(fixture('meters')).filter((name) => name.endsWith('.csv'));
  const texts = [
    ...names.map((name) => readFileSync(fixture('meters', name)).subarray(0, 6000)),
    ...[1, 2, 3, 4, 5, 6, 7, 8].map((seed) => randomMeterFile(seed).bytes.subarray(0, 6000)),
    Buffer.from(NEM12),
  ];
  const workbook = unzipSync(readFileSync(fixture('meters', 'at-eda-community-report.xlsx')));
  workbook['xl/worksheets/sheet2.xml'] = workbook['xl/worksheets/sheet2.xml'].subarray(0, 40_000);
  const files = fc.oneof(
    {
      weight: 6,
      arbitrary: fc
        .tuple(fc.constantFrom(...texts), damage)
        .map(([bytes, changes]) => damaged(bytes, changes)),
    },
    {
      weight: 1,
      arbitrary: damage.map((changes) => damaged(zipSync({ 'a.csv': texts[0] }, { mtime: 1e12 }), changes)),
    },
    {
      weight: 2,
      arbitrary: fc
        .tuple(
          fc.constantFrom(...Object.keys(workbook).filter((name) => /^xl\/(?!theme)/.test(name))),
          damage,
        )
        .map(([part, changes]) =>
          zipSync({ ...workbook, [part]: damaged(workbook[part], changes) }, { level: 0 }),
        ),
    },
  );
  await fc.assert(
    fc.asyncProperty(fc.noShrink(files), async (bytes) => {
      writeFileSync(path, bytes);
      const read = await readMeterFiles([path], { timeZone: 'Europe/Vienna' }).catch((error) => {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).toMatch(/^file\.csv/);
      });
      for (const { importKwh, exportKwh, quality, count } of read?.meters ?? []) {
        const sound = (kwh, at) =>
          kwh >= 0 && kwh < Infinity && (quality[at] !== Quality.missing || kwh === 0);
        expect(count > 0 && importKwh.every(sound) && exportKwh.every(sound)).toBe(true);
      }
    }),
    { numRuns: 4 * Number(process.env.FAIRFEEDER_RUNS ?? 60) },
  );
});
