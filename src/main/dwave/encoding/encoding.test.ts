import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { encodeBqmFile } from './bqm-file.ts';
import { decodeQpAnswer, encodeQp } from './qp.ts';
import { decodeSampleSet } from './sample-set.ts';

it('writes the BQM file that dimod writes for -x·y', () => {
  const file = encodeBqmFile({
    offset: 0,
    linear: new Float64Array(2),
    quadratic: Float64Array.of(0, -1, -1, 0),
  });
  expect(file).toHaveLength(248);
  expect(createHash('md5').update(file).digest('base64')).toBe('cSeSU5vZFSuQym5l//LNgA==');
});

describe('the qp format', () => {
  it('marks unused qubits with NaN and skips their couplers', () => {
    const chip = {
      qubits: [5, 3, 9],
      couplers: [
        [3, 9],
        [5, 3],
      ],
    };
    const { lin, quad } = encodeQp(chip, {
      biases: new Map([
        [3, 1],
        [5, 0],
      ]),
      coupling: () => -2,
    });
    expect(Buffer.from(lin, 'base64').toString('hex')).toBe(
      '0000000000000000000000000000f03f000000000000f87f',
    );
    expect(Buffer.from(quad, 'base64').toString('hex')).toBe('00000000000000c0');
  });

  // The example in D-Wave's documentation.
  const answer = {
    format: 'qp',
    active_variables: 'HgAAAB8AAAA=',
    solutions: 'AMA=',
    energies: 'AAAAAAAA8L8AAAAAAADwvw==',
    num_occurrences: 'BgAAAAQAAAA=',
  };

  it('reads an answer', () => {
    expect(decodeQpAnswer(answer)).toMatchObject({
      qubits: [30, 31],
      rows: [
        { spins: Int8Array.of(-1, -1), count: 6 },
        { spins: Int8Array.of(1, 1), count: 4 },
      ],
    });
    expect(decodeQpAnswer({ ...answer, num_occurrences: undefined }).rows.map(({ count }) => count)).toEqual([
      1, 1,
    ]);
  });

  it.each([{ solutions: 'AA==' }, { num_occurrences: 'BgAAAA==' }, { energies: '' }, { format: 'bq' }])(
    'refuses an answer with %o',
    (damage) => expect(() => decodeQpAnswer({ ...answer, ...damage })).toThrow(/not in a form/),
  );
});

describe('a sample set', () => {
  const answer = (labels, row, packed) => ({
    format: 'bq',
    data: {
      variable_labels: labels,
      sample_packed: packed,
      sample_data: { data: [row] },
      vectors: { num_occurrences: { data: [2] } },
    },
  });

  it('is packed unless it says otherwise, with the low bit first', () => {
    const labels = Array.from({ length: 34 }, (_, index) => index);
    expect(decodeSampleSet(answer(labels, [2 ** 31 + 2, 2]), 34).samples).toEqual([
      { ones: [1, 31, 33], count: 2 },
    ]);
  });

  it('may hold spins, in any order of columns', () => {
    expect(decodeSampleSet(answer([2, 0, 1], [1, 1, -1], false), 3).samples[0].ones).toEqual([0, 2]);
  });

  it.each([[[0, 1]], [[0, 1, 1]], [[1, 2, 3]]])(
    'is refused with the labels %j for three variables',
    (labels) => {
      expect(() => decodeSampleSet(answer(labels, [0]), 3)).toThrow(/does not cover/);
    },
  );
});
