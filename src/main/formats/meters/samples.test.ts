// Files in the layouts of real portals, against totals that were worked out apart from this reader.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fixture, hasShared, shared } from '../../../../test/support/files.ts';
import { readMeterFiles } from './index.ts';
import { summariseMeters } from './summary.ts';

const answers = (folder) =>
  Object.entries(JSON.parse(readFileSync(folder('meters', 'expected.json'), 'utf8')));
const near = ({ importKwh, exportKwh }) => ({
  importKwh: expect.closeTo(importKwh, 3),
  exportKwh: expect.closeTo(exportKwh, 3),
});

async function check(path, expected) {
  const summary = summariseMeters(await readMeterFiles([path], { timeZone: expected.timeZone }), true);
  const { firstIntervalStartUtc, lastIntervalEndUtc, missingIntervals, meters, intervalMinutes, intervals } =
    expected;
  expect(summary).toMatchObject({
    timeZone: expected.timeZone,
    stamps: expected.stamps,
    asWritten: { intervalMinutes, intervals },
    firstIntervalStartUtc,
    lastIntervalEndUtc,
    missingIntervals,
    meters,
    ...near(expected),
  });
  if (Array.isArray(intervalMinutes)) expect(summary.intervalMinutes).toBe(Math.min(...intervalMinutes));
  else expect(summary).toMatchObject({ intervalMinutes, intervals });
  expect(summary.afterSelfConsumption).toEqual(
    expected.afterSelfConsumption && near(expected.afterSelfConsumption),
  );
  if (expected.sharedKwh) expect(summary.sharedKwh).toBeCloseTo(expected.sharedKwh, 3);
  for (const [id, totals] of Object.entries(expected.perMeter ?? {}))
    expect(summary.perMeter[id]).toMatchObject(near(totals));
  const { series } = Object.values(summary.perMeter)[0];
  for (const [start, kwh] of Object.entries(expected.repeatedHourImportKwh ?? {})) {
    expect(series.find((reading) => reading.start === start).importKwh).toBeCloseTo(kwh, 9);
  }
}

test.each(answers(fixture))('reads %s', (file, expected) => check(fixture('meters', file), expected));

describe.skipIf(!hasShared)('files that cannot be copied into the project', () => {
  const own = answers(fixture).map(([file]) => file);
  const others = hasShared ? answers(shared).filter(([file]) => !own.includes(file)) : [['nothing']];
  test.each(others)('reads %s', (file, expected) => check(shared('meters', file), expected));
});

test('an EDA report tells which metering points belong together', async () => {
  const { owners } = await readMeterFiles([fixture('meters', 'at-eda-community-report.xlsx')], {
    timeZone: 'Europe/Vienna',
  });
  expect(owners.AT9999990000000000000000000000101).toBe('Muster Haushalt A');
  expect(owners.AT9999990000000000000000000000201).toBe('Muster Haushalt A');
});
