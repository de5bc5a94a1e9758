import { expect, it } from 'vitest';
import { trialsOf } from './plan.ts';
import { measurementTable, summarise } from './report.ts';
import { runTrial } from './trial.ts';

const problem = { producerCount: 4, consumerCount: 5 };
const sampled = { solver: 'tabu', kind: 'sampled', timeShare: 1000, parameters: {} };

/** Takes a second a run, and hits on every `period`-th. */
function sample(period, trial = sampled) {
  let nowS = 0;
  const solve = (_, { seed }) => ({ pairs: [], objective: (nowS++, seed % period === 0 ? 104 : 120) });
  const outcome = runTrial(solve, problem, trial, 100, () => nowS);
  return {
    family: 'f',
    instance: 'f-00',
    variables: 20,
    timeLimitS: 1000,
    reference: 100,
    ...trial,
    ...outcome,
  };
}

it('samples until it has 50 solutions, or the time is up', () => {
  expect(sample(2)).toMatchObject({
    runs: 100,
    hits: 50,
    seconds: 100,
    objective: 104,
    meanObjective: expect.closeTo(112),
  });
  expect(sample(200)).toMatchObject({ runs: 1000, hits: 5 });
  expect(sample(2, { ...sampled, kind: 'timed' })).toMatchObject({ runs: 1, hits: 0 });
});

it('gives no time to solution from fewer than ten solutions', () => {
  const measurements = [sample(2), sample(2), sample(200)];
  expect(summarise(measurements)).toMatchObject([
    {
      instances: 3,
      within5Percent: 3,
      proofs: null,
      timeToSolutionS: { median: expect.closeTo(Math.log2(100)), upper: null },
    },
  ]);
  expect(measurementTable(measurements).map((row) => row.at(-1))).toEqual([
    'time_to_solution_s',
    expect.closeTo(6.64),
    expect.closeTo(6.64),
    null,
  ]);
});

const sweep = {
  study: 'sweep',
  source: { kind: 'families', families: ['case9'], seeds: 1 },
  solvers: ['annealing'],
  timeShare: 1,
  sweep: [
    { name: 'sweeps', values: [100, 10] },
    { name: 'betaEnd', values: [1, 2, 2] },
  ],
};

it('sweeps every combination once, in rising order', () => {
  expect(trialsOf(sweep).map(({ parameters }) => Object.values(parameters))).toEqual([
    [10, 1],
    [10, 2],
    [100, 1],
    [100, 2],
  ]);
});

it.each([
  [{ solvers: [] }, 'at least one solver'],
  [{ solvers: ['search', 'tabu'] }, 'exactly one solver'],
  [{ solvers: ['tabu'] }, 'has no parameter "sweeps". It has "tenure"'],
  [{ sweep: [] }, 'one parameter, or two different ones'],
  [{ sweep: [{ name: 'sweeps', values: [0] }] }, 'must be from 1 to'],
  [{ study: 'speed', solvers: ['dwave-hybrid'] }, 'cannot take part'],
  [{ source: { kind: 'families', families: [], seeds: 1 } }, 'at least one family'],
])('refuses %j', (change, message) => {
  expect(() => trialsOf({ ...sweep, ...change })).toThrow(message);
});
