import fc from 'fast-check';
import { expect, it } from 'vitest';
import { makeChip } from '../../../../test/support/dwave/solvers.ts';
import { qpuParameters } from '../parameters.ts';
import { embedIsing, majorityVote, toIsing, torqueCompensation } from './chains.ts';
import { largestClique } from './clique.ts';

const dense = (count, coupling) =>
  Float64Array.from({ length: count * count }, (_, at) => {
    const [i, j] = [Math.floor(at / count), at % count].sort((a, b) => a - b);
    return i === j ? 0 : coupling(i, j);
  });

it('gives unbroken chains the energy of the QUBO', () => {
  const chip = makeChip('zephyr', 2);
  const chains = largestClique(chip).slice(0, 6);
  const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });
  fc.assert(
    fc.property(list(fc.integer({ min: -50, max: 50 }), 36), list(fc.nat(1), 6), (values, x) => {
      const qubo = {
        offset: 3,
        linear: Float64Array.from(x, (_, i) => values[7 * i]),
        quadratic: dense(6, (i, j) => values[6 * i + j]),
      };
      let expected = 3;
      for (let i = 0; i < 6; i++) for (let j = i; j < 6; j++) expected += values[6 * i + j] * x[i] * x[j];

      const ising = toIsing(qubo);
      const { biases, coupling } = embedIsing(ising, chip, chains, 0);
      const spin = (qubit) => 2 * x[chains.findIndex((chain) => chain.includes(qubit))] - 1;
      let energy = ising.offset;
      for (const [qubit, bias] of biases) energy += bias * spin(qubit);
      for (const [a, b] of chip.couplers)
        if (biases.has(a) && biases.has(b)) energy += coupling(a, b) * spin(a) * spin(b);
      expect(energy).toBeCloseTo(expected, 9);
    }),
  );
});

it('takes the chain strength from the Ising couplings', () => {
  const strength = (bias) =>
    torqueCompensation(toIsing({ offset: 0, linear: new Float64Array(5), quadratic: dense(5, () => bias) }));
  // Each J is 1/4 and each degree 4.
  expect(strength(1)).toBeCloseTo(1.414 * 0.25 * 2, 12);
  expect(strength(0)).toBe(1);
});

it('votes by majority, with ties going to 1', () => {
  const spins = Int8Array.of(1, 1, -1, -1, 1, -1, 1, -1, -1);
  expect(
    majorityVote(spins, [
      [0, 1],
      [2, 3],
      [4, 5],
      [6, 7, 8],
    ]),
  ).toEqual({ ones: [0, 2], brokenChains: 2 });
});

it.each([
  [4, 0.3, 10],
  [20, 0.3, 10],
  [49, 0.4, 20],
  [68, 0.5, 20],
  [144, 0.9, 20],
  [180, 0.9, 20],
])('follows the paper’s Table 2 for %i variables', (variables, factor, annealingTimeUs) => {
  expect(qpuParameters(variables)).toEqual({
    chainStrengthFactor: expect.closeTo(factor, 12),
    annealingTimeUs,
    reads: 1000,
  });
});
