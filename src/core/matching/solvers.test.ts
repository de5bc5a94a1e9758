import { describe, expect, it } from 'vitest';
import {
  objectiveByLines,
  optimumByEnumeration,
  randomProblem,
  toleranceOf,
} from '../../../test/support/matching.ts';
import { openInstance, readBestKnown } from '../../main/formats/instances.ts';
import { LOCAL_SOLVERS } from '../settlement/settings.ts';
import { buildQubo } from './qubo.ts';
import { loadSolver } from './solvers.ts';

const once = { seed: 1, budget: { effort: 1 } };
const seeds = (count) => [...new Array(count).keys()];

describe.each(LOCAL_SOLVERS)('%s', async (name) => {
  const solve = await loadSolver(name);

  it('reports the line-by-line objective of its pairs, which are allowed and ascending', () => {
    for (const seed of seeds(40)) {
      const problem = randomProblem(seed, 1 + (seed % 7), 1 + ((seed * 5) % 11));
      const { pairs, objective } = solve(problem, once);
      expect(Math.abs(objective - objectiveByLines(problem, pairs))).toBeLessThanOrEqual(
        toleranceOf(problem) / 1000,
      );
      expect(pairs).toEqual(
        [...new Set(pairs)].filter((pair) => problem.allowed[pair]).sort((a, b) => a - b),
      );
    }
  });

  it('depends on nothing but problem, seed and effort', () => {
    const problem = randomProblem(3, 7, 9);
    const first = solve(problem, once);
    solve(randomProblem(4, 12, 5), { seed: 9, budget: { effort: 0.5 } });
    expect(solve(problem, once)).toEqual(first);
  });

  it('trades nothing where nothing is allowed, or nobody sells', () => {
    const forbidden = randomProblem(1, 5, 5);
    forbidden.allowed.fill(0);
    expect(solve(forbidden, once).pairs).toEqual([]);
    expect(solve(randomProblem(1, 0, 3), once).pairs).toEqual([]);
  });

  it('copes with no fees, and with no mismatch', () => {
    const free = randomProblem(7, 5, 6);
    free.feeCtPerKwh.fill(0);
    expect(solve(free, once).objective).toBeLessThanOrEqual(objectiveByLines(free, []) * (1 + 1e-9));
    const oneBus = randomProblem(7, 5, 6);
    oneBus.gram.fill(0);
    oneBus.feeCtPerKwh.fill(0);
    expect(solve(oneBus, once).objective).toBe(0);
  });

  it('stops when its clock says so', () => {
    let readings = 0;
    const { objective } = solve(openInstance('case57-00').problem, {
      seed: 1,
      budget: { seconds: 40, clock: () => readings++ },
    });
    expect(readings).toBeLessThan(50);
    expect(objective).toBeGreaterThan(0);
  });

  it('finds the optimum of case9', () => {
    const { objective } = solve(openInstance('case9-03').problem, { seed: 1, budget: { effort: 200 } });
    expect(objective).toBeCloseTo(28.131297899, 7);
  });
});

describe('search', async () => {
  const search = await loadSolver('search');

  it('is optimal up to 16 pairs', () => {
    for (const seed of seeds(150)) {
      const problem = randomProblem(
        seed,
        ...[
          [4, 4],
          [1, 13],
          [3, 4],
          [7, 2],
          [2, 2],
        ][seed % 5],
      );
      const { objective, optimal } = search(problem, once);
      expect(optimal).toBe(true);
      expect(Math.abs(objective - optimumByEnumeration(problem)), `seed ${seed}`).toBeLessThanOrEqual(
        toleranceOf(problem) / 100,
      );
    }
  });

  it('breaks a tie in the same way at any scale', () => {
    // One seller at the connection, and two equal buyers behind one line.
    for (const rate of [0.1, 1 / 3, 1, 7.7, 45, 123.456]) {
      const problem = {
        producerCount: 1,
        consumerCount: 2,
        demandKwh: Float64Array.of(-0.7, 0.3, 0.3),
        gram: Float64Array.of(0, 0, 0, 0, 1, 1, 0, 1, 1),
        alpha: rate,
        feeCtPerKwh: Float64Array.of(0.6 * rate, 0.6 * rate),
        allowed: Uint8Array.of(1, 1),
      };
      expect(search(problem, once).pairs).toEqual([0]);
      problem.feeCtPerKwh.fill(0.9 * rate);
      expect(search(problem, once).pairs).toEqual([]);
    }
  });

  it('finds the optimum of 18 pairs nearly always', () => {
    const missed = seeds(25).filter((seed) => {
      const problem = randomProblem(seed, 3, 6);
      problem.allowed.fill(1);
      return (
        search(problem, { seed, budget: { effort: 10 } }).objective >
        optimumByEnumeration(problem) + toleranceOf(problem)
      );
    });
    expect(missed.length).toBeLessThanOrEqual(1);
  });

  it.each(['case33-04', 'radial33-09', 'case39-12', 'case57-15'])('is near the best known on %s', (name) => {
    const { objective } = search(openInstance(name).problem, { seed: 1, budget: { effort: 100 } });
    expect(objective / readBestKnown()[name].objective).toBeLessThan(1.01);
  });

  it.each([1e-9, 1e9])('gives the same trades when all costs are %d times as large', (factor) => {
    const { problem } = openInstance('case14-02');
    const scaled = {
      ...problem,
      alpha: problem.alpha * factor,
      feeCtPerKwh: problem.feeCtPerKwh.map((fee) => fee * factor),
    };
    expect(search(scaled, once).pairs).toEqual(search(problem, once).pairs);
  });

  it('returns a matching on the smallest of budgets', () => {
    const { problem } = openInstance('case24-00');
    const { pairs, objective } = search(problem, { seed: 1, budget: { effort: 1e-9 } });
    expect(objective).toBeCloseTo(objectiveByLines(problem, pairs), 8);
    expect(pairs.length).toBeGreaterThan(8);
  });
});

it('the QUBO gives the objective of any subset', () => {
  for (const seed of seeds(20)) {
    const problem = randomProblem(seed, 4, 5);
    const { pairs, offset, linear, quadratic } = buildQubo(problem);
    const chosen = [...pairs.keys()].filter((variable) => (variable * 7 + seed) % 3 === 0);
    let energy = offset;
    for (const i of chosen)
      for (const j of chosen) energy += i === j ? linear[i] : quadratic[i * pairs.length + j] / 2;
    const expected = objectiveByLines(
      problem,
      chosen.map((variable) => pairs[variable]),
    );
    expect(Math.abs(energy - expected)).toBeLessThanOrEqual(toleranceOf(problem) / 100);
  }
});
