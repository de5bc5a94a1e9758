import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { makeChip } from '../../../../test/support/dwave/solvers.ts';
import { embedClique, largestClique, longestChain } from './clique.ts';
import { isCliqueEmbedding } from './verify.ts';

describe('a perfect chip', () => {
  // The known bounds are 12(m - 1) for Pegasus and 16m - 8 for Zephyr; the chain lengths are minorminer's.
  it.each([
    ['pegasus', 16, 180, [3, 6, 10]],
    ['zephyr', 12, 184, [3, 5, 8]],
  ] as const)('%s %i holds %i variables', (type, size, capacity, lengths) => {
    const chip = makeChip(type, size);
    const largest = largestClique(chip);
    expect(largest).toHaveLength(capacity);
    expect([20, 49, 100].map((variables) => longestChain(embedClique(chip, variables, largest)))).toEqual(
      lengths,
    );
    expect(() => embedClique(chip, capacity + 1, largest)).toThrow(RangeError);
  });
});

it('embeds every size up to the largest, whatever is dead', () => {
  const share = (max) => fc.double({ min: 0, max, noNaN: true });
  const defects = fc.record({
    deadQubits: fc.constantFrom(0, 0.02, 0.1, 0.4),
    deadCouplers: fc.constantFrom(0, 0.01, 0.1),
    seed: fc.nat(),
  });
  fc.assert(
    fc.property(
      fc.constantFrom('pegasus', 'zephyr'),
      fc.integer({ min: 2, max: 4 }),
      defects,
      share(1),
      (type, size, dead, part) => {
        const chip = makeChip(type, size, dead);
        const largest = largestClique(chip);
        const variables = Math.ceil(part * largest.length);
        const chains = embedClique(chip, variables, largest);
        expect(chains).toHaveLength(variables);
        expect(isCliqueEmbedding(chip, chains) && isCliqueEmbedding(chip, largest)).toBe(true);
      },
    ),
    { numRuns: 60 },
  );
});

describe('the check of an embedding, on a ring of five qubits', () => {
  const ring = {
    qubits: [0, 1, 2, 3, 4],
    couplers: [
      [0, 1],
      [1, 2],
      [2, 3],
      [3, 4],
      [4, 0],
    ],
  };
  it.each([
    ['a triangle', [[0, 1], [2, 3], [4]], true],
    ['a shared qubit', [[0, 1], [1, 2, 3], [4]], false],
    ['a chain in two pieces', [[0, 2], [1]], false],
    ['chains that do not touch', [[0], [1], [2, 3]], false],
    ['a dead qubit', [[7]], false],
  ])('%s', (_, chains, valid) => expect(isCliqueEmbedding(ring, chains)).toBe(valid));
});
