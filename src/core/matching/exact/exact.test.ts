import { describe, expect, it } from 'vitest';
import { optimumByEnumeration, randomProblem, toleranceOf } from '../../../../test/support/matching.ts';
import { openInstance, readBestKnown } from '../../../main/formats/instances.ts';
import { Allowance } from '../budget.ts';
import { matchingOf } from '../objective.ts';
import { loadSolver } from '../solvers.ts';
import { BranchAndBound } from './branch-and-bound.ts';
import { Frontier } from './frontier.ts';

const exact = await loadSolver('exact');
const SHAPES = [
  [1, 18],
  [2, 9],
  [3, 6],
  [6, 3],
  [4, 4],
  [2, 3],
  [1, 1],
  [17, 1],
];
const problems = Array.from({ length: 64 }, (_, seed) => {
  const problem = randomProblem(seed, ...SHAPES[seed % SHAPES.length]);
  return { seed, problem, optimum: optimumByEnumeration(problem), tolerance: toleranceOf(problem) };
});

/** From no trades, so that a wrong cut cannot hide behind a start that is already optimal. */
const fromNothing = (problem, work) =>
  new BranchAndBound(problem, matchingOf(problem, []), new Allowance({ effort: 1 }, work)).solve();

describe('against enumeration, with negative fees, bids and shared buses', () => {
  it('proves the optimum', () => {
    for (const { seed, problem, optimum, tolerance } of problems) {
      const { objective, lowerBound, optimal } = exact(problem, { seed, budget: { effort: 1000 } });
      expect({ seed, optimal, lowerBound }).toEqual({ seed, optimal: true, lowerBound: objective });
      expect(Math.abs(objective - optimum), `seed ${seed}`).toBeLessThanOrEqual(tolerance);
    }
  });

  it('finds the optimum by branching alone', () => {
    for (const { seed, problem, optimum, tolerance } of problems.filter(({ problem }) =>
      problem.allowed.includes(1),
    )) {
      const { objective, optimal } = fromNothing(problem, Infinity);
      expect(optimal).toBe(true);
      expect(Math.abs(objective - optimum), `seed ${seed}`).toBeLessThanOrEqual(tolerance);
    }
  });

  it('gives a true bound wherever it is stopped', () => {
    let unproven = 0;
    for (const { seed, problem, optimum, tolerance } of problems.filter(({ problem }) =>
      problem.allowed.includes(1),
    )) {
      for (const work of [0, 2e4, 1e5, 4e5]) {
        const { lowerBound, optimal } = fromNothing(problem, work);
        expect(lowerBound, `seed ${seed}`).toBeLessThanOrEqual(optimum + tolerance);
        expect(lowerBound).toBeGreaterThan(-Infinity);
        unproven += Number(!optimal);
      }
    }
    expect(unproven).toBeGreaterThan(problems.length);
  });
});

describe('on the benchmark', () => {
  const known = readBestKnown();

  it.each(['case9-00', 'case9-11', 'case14-00', 'case14-07', 'case24-03', 'case24-12'])(
    'proves %s',
    (name) => {
      const { objective, optimal } = exact(openInstance(name).problem, { seed: 1, budget: { effort: 20 } });
      expect(optimal).toBe(true);
      expect(objective).toBeCloseTo(known[name].objective, 6);
    },
  );

  it.each(['case33-00', 'radial33-06', 'case39-01', 'case57-00'])('bounds %s from below', (name) => {
    const { objective, lowerBound, optimal } = exact(openInstance(name).problem, {
      seed: 1,
      budget: { effort: 1 },
    });
    expect(lowerBound).toBeLessThanOrEqual(known[name].objective + 1e-8);
    expect(lowerBound).toBeGreaterThan(0.8 * known[name].objective);
    expect(optimal).toBe(lowerBound === objective);
  });
});

it('keeps every region and the lowest bound when the frontier overflows', () => {
  const frontier = new Frontier(4);
  for (const bound of [5, 3, 8, 4, 9, 1, 7]) frontier.add({ bound });
  expect(frontier.lowestBound).toBe(1);
  expect(Array.from({ length: 8 }, () => frontier.take()?.bound)).toEqual([7, 1, 9, 3, 4, 5, 8, undefined]);
  expect(frontier.lowestBound).toBe(Infinity);
});
