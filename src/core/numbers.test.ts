import { expect, it } from 'vitest';
import { mean, median, roundUpNicely, sum, sumOf } from './numbers.ts';

it('adds from first to last', () => {
  expect(sum([1e16, 1, -1e16])).toBe(0);
  expect(sum(Float64Array.of(1e16, -1e16, 1))).toBe(1);
  expect(sumOf(new Set(['a', 'bcd']), (text) => text.length)).toBe(4);
  expect([sum([]), mean([1, 2, 6])]).toEqual([0, 3]);
});

it('takes the upper middle value as the median, and leaves the list as it is', () => {
  const values = [10, 9, 100, 2];
  expect([median(values), median([])]).toEqual([10, undefined]);
  expect(values).toEqual([10, 9, 100, 2]);
});

it('rounds up to 1, 2 or 5 times a power of ten', () => {
  expect([0.011, 0.3, 1, 1.01, 20, 51].map(roundUpNicely)).toEqual([0.02, 0.5, 1, 2, 20, 100]);
});
