import { expect, it } from 'vitest';
import { fitGrowth, isHit, quartiles, relativeError, timeToSolutionS } from './statistics.ts';

it('measures error against the size of the reference, whatever its sign', () => {
  expect(relativeError(105, 100)).toBeCloseTo(0.05, 12);
  expect(relativeError(-95, -100)).toBeCloseTo(0.05, 12);
  expect(relativeError(46.42428379139, 46.424283791)).toBe(0);
  expect(relativeError(1e-15, 0)).toBe(0);
  expect(Number.isFinite(relativeError(1, 0))).toBe(true);
  expect([isHit(104.9, 100), isHit(105.1, 100), isHit(-94, -100)]).toEqual([true, false, false]);
});

it('gives the time to solution of Eq. 15, and never less than one run', () => {
  // Two runs that each miss one time in ten both miss one time in a hundred.
  expect(timeToSolutionS(3, 0.9)).toBeCloseTo(6, 12);
  expect(timeToSolutionS(1, 0.5)).toBeCloseTo(Math.log2(100), 12);
  expect(timeToSolutionS(3, 0.999)).toBe(3);
  expect(timeToSolutionS(3, 1)).toBe(3);
});

it('interpolates quartiles, and leaves open those that touch an unmeasured value', () => {
  expect(quartiles([10, 2, 4, 1])).toEqual({ lower: 1.75, median: 3, upper: 5.5 });
  expect(quartiles([null, 1, 2, 3, null])).toEqual({ lower: 2, median: 3, upper: null });
  expect(quartiles([7])).toEqual({ lower: 7, median: 7, upper: 7 });
});

it('fits exponential growth to three sizes or more', () => {
  const points = [20, 49, 144].map((variables) => ({ variables, seconds: 0.002 * 1.08 ** variables }));
  expect(fitGrowth(points)).toEqual({
    base: expect.closeTo(1.08, 9),
    factorS: expect.closeTo(0.002, 9),
    rSquared: expect.closeTo(1, 9),
  });
  expect(fitGrowth(points.slice(1))).toBeNull();
  // Logarithms 0, 2, 1 at 0, 1, 2 have slope 1/2 and R² 1/4.
  const scattered = [0, 2, 1].map((power, variables) => ({ variables, seconds: Math.exp(power) }));
  expect(fitGrowth(scattered)).toMatchObject({
    base: expect.closeTo(Math.exp(0.5), 9),
    rSquared: expect.closeTo(0.25, 9),
  });
});
