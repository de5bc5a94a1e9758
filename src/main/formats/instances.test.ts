import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { hasShared, scratch, shared } from '../../../test/support/files.ts';
import { objectiveByLines } from '../../../test/support/matching.ts';
import { paperTimeLimitS, parseInstanceName } from '../../core/benchmark/families.ts';
import { objectiveOf } from '../../core/matching/objective.ts';
import { openInstance, publishedInstance, readBestKnown } from './instances.ts';

function expectScores(known) {
  expect(Object.keys(known)).toHaveLength(140);
  for (const [name, { objective, pairs }] of Object.entries(known)) {
    const { problem, names } = openInstance(name);
    const at = (bus) => names.indexOf(String(bus));
    const indices = pairs.map(
      ([from, to]) => at(from) * problem.consumerCount + at(to) - problem.producerCount,
    );
    expect(objectiveOf(problem, indices), name).toBeCloseTo(objective, 7);
    expect(objectiveByLines(problem, indices), name).toBeCloseTo(objective, 7);
  }
}

it('gives each best known objective from its pairs', () => expectScores(readBestKnown()));

describe.skipIf(!hasShared)('against the reference material', () => {
  const read = (...parts) => JSON.parse(readFileSync(shared('benchmark', ...parts), 'utf8'));

  it('has the same instances, with best known values that are no worse', () => {
    const ours = readBestKnown();
    for (const [name, { objective }] of Object.entries(read('best-known.json'))) {
      const { family, seed } = parseInstanceName(name);
      expect(publishedInstance(family, seed)).toEqual(read('instances', `${name}.json`));
      expect(ours[name].objective).toBeLessThanOrEqual(objective);
    }
  });
});

it('has the time limits of the paper’s Table 1', () => {
  const limits = [9, 14, 24, 33, 39, 57].map((buses) =>
    paperTimeLimitS(openInstance(`case${buses}-00`).problem),
  );
  expect(limits).toEqual([1, 2.45, 7.2, 13.6, 19, 40.6]);
});

it.each([
  ['radial120', 119],
  ['meshed120', 156],
])('generates %s, joined up and in balance', (family, lineCount) => {
  const { demandKwh, lines } = publishedInstance(family, 3);
  expect(lines).toHaveLength(lineCount);
  expect(demandKwh.reduce((sum, kwh) => sum + kwh)).toBeCloseTo(0, 9);
  expect(openInstance(`${family}-03`).problem).toMatchObject({ producerCount: 60, consumerCount: 60 });
});

describe('an instance file', () => {
  const valid = {
    rho: 45,
    alpha: 100,
    capacityKwh: 6,
    demandKwh: [2, 0, -3],
    lines: [
      [0, 1, 50],
      [1, 2, 70],
    ],
  };
  const open = (text) => openInstance(join(scratch({ 'i.json': text }), 'i.json'));

  it('is posed as a hand calculation has it, with no participant at an idle bus', () => {
    // Both lines carry 3 kWh. Trading 2 of them pays 45 · 3/6 on each line, and leaves 1 on each.
    const { problem, names } = open(`\ufeff${JSON.stringify(valid)}`);
    expect(names).toEqual(['2', '0']);
    expect(objectiveOf(problem, [])).toBeCloseTo(100 * 18, 9);
    expect(objectiveOf(problem, [0])).toBeCloseTo(2 * 45 + 100 * 2, 9);
  });

  it.each([
    [{ alpha: undefined }, /i\.json, alpha: .*expected number/],
    [{ capacityKwh: 0 }, /capacityKwh: .*above 0/],
    [{ demandKwh: [1, '2', -3] }, /demandKwh\[1\]: /],
    [
      {
        lines: [
          [0, 1, 50],
          [1, 3, 50],
        ],
      },
      /lines\[1\]: .*no bus 3/,
    ],
    [
      {
        lines: [
          [0, 1, 50],
          [2, 2, 50],
        ],
      },
      /lines\[1\]: .*both ends/,
    ],
    [{ lines: [[0, 1, 50]] }, /i\.json: No line leads from bus 0 to bus "2"/],
  ])('is refused with %j', (change, message) => {
    expect(() => open(JSON.stringify({ ...valid, ...change }))).toThrow(message);
  });

  it('is refused if it is cut short or missing', () => {
    expect(() => open(JSON.stringify(valid).slice(0, 40))).toThrow('not valid JSON');
    expect(() => openInstance('case9-20')).toThrow('no such file');
  });
});
