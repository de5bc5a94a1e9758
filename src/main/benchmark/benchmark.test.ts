import { expect, it } from 'vitest';
import { projectOf, testPool } from '../../../test/support/project.ts';
import { communityOf, gridOf, line, NOON_MS, randomCommunity } from '../../../test/support/settle.ts';
import { CancelledError } from '../../core/findings.ts';
import { unwatchedJob } from '../jobs/job.ts';
import { Benchmark } from './benchmark.ts';
import { casesOf } from './cases.ts';
import { ProjectIntervals } from './project-intervals.ts';

const plan = {
  study: 'quality',
  source: { kind: 'project', intervals: 4 },
  solvers: ['search', 'annealing'],
  timeShare: 0.01,
  sweep: [],
};

const street = (...netKwh) =>
  communityOf(gridOf([line('T', 'A', 50), line('A', 'B', 50)]), [
    { id: '1', name: 'Farm', busId: 'B', netKwh },
    { id: '2', name: 'Flat 1', busId: 'A', netKwh: netKwh.map(() => 1) },
    { id: '3', name: 'Flat 2', busId: 'A', netKwh: netKwh.map(() => 1) },
  ]);

async function prepared(community) {
  return Benchmark.prepare(plan, await casesOf(plan, () => projectOf(community), unwatchedJob));
}

it('offers only intervals with something to match, named after the customers', () => {
  const intervals = new ProjectIntervals(projectOf(street(-3, 1)));
  expect(intervals.day().intervals).toEqual([{ startMs: NOON_MS, sellers: 1, buyers: 1, variables: 1 }]);
  expect(intervals.at(NOON_MS).names).toEqual(['Farm', 'Flat 1 and 1 more']);
  for (const minutes of [15, 5, 600])
    expect(() => intervals.at(NOON_MS + minutes * 60_000)).toThrow('nothing to match');
});

it('refuses a project in which nobody has a surplus', async () => {
  await expect(prepared(street(1, 1))).rejects.toThrow('No interval of this project');
});

it('holds each solver against the best that any found on an interval of the project', async () => {
  const benchmark = await prepared(randomCommunity(5, {}, { customers: 10, intervals: 12 }));
  await benchmark.run(testPool(), unwatchedJob);
  const { complete, measurements } = benchmark.report;
  expect(complete).toBe(true);
  expect(measurements).toHaveLength(8);
  expect(new Set(measurements.map(({ instance }) => instance)).size).toBe(4);
  for (const { objective, reference } of measurements) expect(objective).toBeGreaterThanOrEqual(reference);
});

it('keeps what was measured before a cancel', async () => {
  const benchmark = await prepared(street(-3, -2, -1));
  const controller = new AbortController();
  const job = { signal: controller.signal, progress: (fraction) => fraction > 0.4 && controller.abort() };
  await expect(benchmark.run(testPool(), job)).rejects.toThrow(CancelledError);
  expect(benchmark.report).toMatchObject({ complete: false, measurements: { length: 3 } });
});
