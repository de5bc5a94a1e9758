import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { benchmarkCase, setUpDwave } from '../../../test/support/dwave/setup.ts';
import { hybridSolver, makeChip, qpuSolver } from '../../../test/support/dwave/solvers.ts';
import { objectiveOf } from '../../core/matching/objective.ts';

const case9 = benchmarkCase('case9');
const few = { parameters: { reads: 20 } };
const sentJob = (leap, index = 0) => JSON.parse(leap.submissions()[index].body.toString())[0];

describe('the annealer', () => {
  it.each(['Standin_pegasus', 'Standin_zephyr'])('brings case9 back from %s at its optimum', async (name) => {
    const { dwave, leap } = await setUpDwave({ environment: { DWAVE_API_SOLVER: name } });
    const remote = await dwave.open('dwave-qpu');
    const estimate = await remote.estimate([{ variables: 20 }]);
    expect(leap.submissions()).toEqual([]);

    // At the paper's factor of 0.3, a third or more of the chains break on this instance, in Ocean's sampler too.
    const matching = await remote.solve(case9.problem, { parameters: { chainStrengthFactor: 1 } });
    expect(matching.objective).toBeCloseTo(case9.bestKnown, 6);
    expect(objectiveOf(case9.problem, matching.pairs)).toBe(matching.objective);
    expect(matching.samples.reduce((sum, { count }) => sum + count, 0)).toBe(1000);
    expect(matching.meanObjective).toBeGreaterThan(matching.objective);
    // 15 ms of programming, then 1000 reads of 10 + 100 + 20 µs.
    expect(matching.solverSeconds).toBeCloseTo(0.145, 9);
    expect(estimate).toMatchObject({ solverName: name, jobs: 1, solverSeconds: 0.145, quotaSeconds: 0.145 });
    expect(sentJob(leap).params).toEqual({ num_reads: 1000, annealing_time: 10, auto_scale: true });
  });

  it('breaks weak chains and not strong ones', async () => {
    const remote = await (await setUpDwave()).dwave.open('dwave-qpu');
    const brokenAt = async (chainStrengthFactor) =>
      (await remote.solve(case9.problem, { parameters: { chainStrengthFactor, reads: 50 } }))
        .brokenChainShare;
    expect(await brokenAt(0.02)).toBeGreaterThan(0.3);
    expect(await brokenAt(3)).toBeLessThan(0.01);
  });

  it('refuses what does not fit, with the size that would, and sends nothing', async () => {
    const { dwave, leap } = await setUpDwave({ solvers: [qpuSolver('Z6', makeChip('zephyr', 6))] });
    const remote = await dwave.open('dwave-qpu');
    const message =
      /272 possible trades does not fit on Z6, which holds 88 at most, such as 9 sellers with 9/;
    await expect(remote.estimate([{ variables: 20 }, { variables: 272 }])).rejects.toThrow(message);
    await expect(remote.solve(benchmarkCase('case33').problem, {})).rejects.toThrow(message);
    expect(leap.submissions()).toEqual([]);
  });

  it.each([
    // (1 s - 1 ms) / (10 + 100 µs)
    [{ reads: 10_000 }, /at most 9081 reads/],
    [{ annealingTimeUs: 5000 }, /from 0.5 to 2000 µs/],
    [{ reads: 2.5 }, /whole number/],
    [{ chainStrengthFactor: 0 }, /above 0/],
  ])('refuses the parameters %o beforehand', async (parameters, message) => {
    const remote = await (await setUpDwave()).dwave.open('dwave-qpu');
    await expect(remote.estimate([{ variables: 20, parameters }])).rejects.toThrow(message);
  });

  it('takes parameters from the call, then the preferences, then the paper', async () => {
    const { dwave, leap } = await setUpDwave();
    await dwave.account.savePreferences({ qpuParameters: { reads: 7, annealingTimeUs: 30 } });
    await (
      await dwave.open('dwave-qpu')
    ).solve(case9.problem, { parameters: { reads: 5, annealingTimeUs: undefined } });
    expect(sentJob(leap).params).toMatchObject({ num_reads: 5, annealing_time: 30 });
  });

  it('reuses embeddings after a restart, but not damaged ones or those of another working graph', async () => {
    const { leap, reopen, pool, folder } = await setUpDwave({
      solvers: [qpuSolver('Z', makeChip('zephyr', 3))],
    });
    const run = vi.spyOn(pool, 'run');
    const searches = async () => {
      run.mockClear();
      await (await reopen().open('dwave-qpu')).solve(case9.problem, few);
      return run.mock.calls.filter(([task]) => task.startsWith('dwave.find')).length;
    };
    expect(await searches()).toBe(2);
    expect(await searches()).toBe(0);
    const [chipFolder] = readdirSync(join(folder, 'embeddings'));
    const unconnected = Array.from({ length: 20 }, (_, qubit) => [qubit]);
    writeFileSync(join(folder, 'embeddings', chipFolder, '20.json'), JSON.stringify(unconnected));
    expect(await searches()).toBe(1);
    leap.solvers = [qpuSolver('Z', makeChip('zephyr', 3, { deadQubits: 0.03 }), 'later')];
    expect(await searches()).toBe(2);
    run.mockRestore();
  });
});

describe('the hybrid solver', () => {
  it('brings case33 back at its best known objective', async () => {
    const { dwave, leap } = await setUpDwave();
    const { problem, bestKnown } = benchmarkCase('case33');
    const matching = await (await dwave.open('dwave-hybrid')).solve(problem, { seconds: 13.6 });
    expect(matching.objective).toBeCloseTo(bestKnown, 6);
    expect(matching.objective).toBeCloseTo(leap.jobs[0].answer.data.vectors.energy.data[0], 6);
    expect(matching.solverSeconds).toBe(13.6);
  });

  it('raises a time limit to the minimum, and says so', async () => {
    const { dwave, leap } = await setUpDwave();
    const remote = await dwave.open('dwave-hybrid');
    // 2560 variables are halfway between the solver's points of 3 s and 10 s.
    const estimate = await remote.estimate([
      { variables: 20, seconds: 1 },
      { variables: 2560 },
      { variables: 0 },
    ]);
    expect(estimate).toMatchObject({
      jobs: 2,
      solverSeconds: 9.5,
      quotaSeconds: 0.475,
      largestVariables: 2560,
    });
    expect(estimate.notices).toEqual([expect.stringContaining('minimum')]);
    await remote.solve(case9.problem, { seconds: 1 });
    expect(sentJob(leap).params).toEqual({ time_limit: 3 });
    await expect(remote.estimate([{ variables: 20, seconds: 1e6 }])).rejects.toThrow(/up to 86400 s/);
  });
});

describe.each(['dwave-qpu', 'dwave-hybrid'] as const)('%s', (kind) => {
  it('never trades a forbidden pair, and sends no job when all are forbidden', async () => {
    const { dwave, leap } = await setUpDwave();
    const remote = await dwave.open(kind);
    const allowing = (pairs) => ({
      ...case9.problem,
      allowed: case9.problem.allowed.map((_, pair) => Number(pairs.includes(pair))),
    });
    expect((await remote.solve(allowing([]), few)).pairs).toEqual([]);
    expect(leap.jobs).toEqual([]);

    for (const pairs of [[7], [3, 7, 10, 16]]) {
      const subsets = Array.from({ length: 2 ** pairs.length }, (_, bits) =>
        pairs.filter((_, i) => (bits >> i) & 1),
      );
      const optimum = Math.min(...subsets.map((subset) => objectiveOf(case9.problem, subset)));
      expect((await remote.solve(allowing(pairs), few)).objective).toBeCloseTo(optimum, 9);
    }
  });

  it('sends only coefficients, parameters and a random label', async () => {
    const { dwave, leap } = await setUpDwave();
    await (await dwave.open(kind)).solve(case9.problem, few);
    const job = sentJob(leap);
    expect(Object.keys(job).sort()).toEqual(['data', 'label', 'params', 'solver', 'type']);
    expect(job.label).toMatch(/^Fairfeeder [\da-f-]{36}$/);
  });
});

describe('the choice of solver', () => {
  const solvers = [
    qpuSolver('small', makeChip('pegasus', 3)),
    { ...qpuSolver('largest', makeChip('zephyr', 4)), status: 'OFFLINE' },
    qpuSolver('large', makeChip('zephyr', 3)),
    hybridSolver('old', '2.9'),
    hybridSolver('new', '2.10'),
  ];
  const chosen = async (dwave, kind = 'dwave-qpu') =>
    (await (await dwave.open(kind)).estimate([])).solverName;

  it.each([
    ['', 'large', 'new'],
    ['small', 'small', 'new'],
    ['old', 'large', 'old'],
    ['small;graph_id=01abcdef', 'small', 'new'],
    ['{"topology__type": "pegasus", "qpu": true}', 'small', 'new'],
    ['{"num_qubits__lt": 200, "name__regex": "s.*"}', 'small', 'new'],
  ])('for the setting %j is %s and %s', async (DWAVE_API_SOLVER, qpu, hybrid) => {
    const { dwave } = await setUpDwave({ solvers, environment: { DWAVE_API_SOLVER } });
    expect([await chosen(dwave), await chosen(dwave, 'dwave-hybrid')]).toEqual([qpu, hybrid]);
  });

  it('follows the preference, and never swaps it for another machine in silence', async () => {
    const { dwave } = await setUpDwave({ solvers });
    await dwave.account.savePreferences({ qpuSolver: 'small' });
    expect(await chosen(dwave)).toBe('small');
    await dwave.account.savePreferences({ qpuSolver: 'retired' });
    await expect(chosen(dwave)).rejects.toThrow(
      /no quantum annealer "retired".*"largest", "large" and "small"/,
    );
    await dwave.account.savePreferences({ qpuSolver: 'largest' });
    await expect(chosen(dwave)).rejects.toThrow(/is offline.*"largest"/);
  });

  it('passes on a notice of retirement', async () => {
    const { dwave, leap } = await setUpDwave({ solvers });
    leap.extraHeaders['X-Deprecation'] =
      'dep-1;context="solver";message="Use \\"new\\"; soon, please.";sunset=@1800000000';
    expect((await dwave.offer()).notices).toEqual(['Use "new"; soon, please.']);
  });
});
