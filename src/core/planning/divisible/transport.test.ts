import loadHighs from 'highs';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../random.ts';
import { matchDivisibly, type TransportProblem } from './transport.ts';

function problemOf(supply: number[], demand: number[], fees: number[], allowed = fees.map(() => 1)) {
  return {
    producerCount: supply.length,
    consumerCount: demand.length,
    demandKwh: Float64Array.from([...supply.map((kwh) => -kwh), ...demand]),
    feeCtPerKwh: Float64Array.from(fees),
    allowed: Uint8Array.from(allowed),
  };
}

describe('worked by hand', () => {
  test('splits a producer where that is cheapest', () => {
    expect(matchDivisibly(problemOf([3, 1], [2, 2], [1, 2, 5, 1]))).toEqual({
      pairs: [0, 1, 3],
      volumesKwh: [2, 1, 1],
      feesCt: 5,
    });
  });

  test('on a shared trunk, pairs the near producer with the far consumer', () => {
    // Either way costs 6: as 2 + 4, or more evenly as 3 + 3.
    expect(matchDivisibly(problemOf([1, 1], [1, 1], [2, 3, 3, 4])).pairs).toEqual([1, 2]);
  });

  test('never gives up the least fee for evenness, however small the difference', () => {
    expect(matchDivisibly(problemOf([1, 1], [1, 1], [0, 3, 3, 6 - 1e-8])).pairs).toEqual([0, 3]);
  });

  test('shares all that it can before it looks at fees', () => {
    const fees = [9, 0, 0, 0, 9, 0, 0, 0, 9];
    const allowed = [1, 1, 0, 0, 1, 1, 0, 0, 1];
    expect(matchDivisibly(problemOf([1, 1, 1], [1, 1, 1], fees, allowed)).pairs).toEqual([0, 4, 8]);
  });

  test('trades nothing where no pair is allowed', () => {
    expect(matchDivisibly(problemOf([1], [1], [1], [0])).pairs).toEqual([]);
  });
});

const highs = await loadHighs();

/** The three aims in turn, each as a linear programme that holds the ones before it. */
function aimsByHighs({ producerCount, consumerCount, demandKwh, feeCtPerKwh, allowed }: TransportProblem) {
  const pairs = [...allowed.keys()].filter((pair) => allowed[pair]);
  const sum = (terms: number[], weight: (pair: number) => number) =>
    terms.map((pair) => `${weight(pair) < 0 ? '-' : '+'} ${Math.abs(weight(pair))} x${pair}`).join('\n');
  const rows = [...demandKwh].flatMap((kwh, node) => {
    const own = pairs.filter(
      (pair) => Math.floor(pair / consumerCount) === node || producerCount + (pair % consumerCount) === node,
    );
    return own.length > 0 ? `${sum(own, () => 1)} <= ${Math.abs(kwh)}` : [];
  });
  return [0, 1, 2].map((power) => {
    const aim = sum(pairs, (pair) => (power === 0 ? -1 : feeCtPerKwh[pair] ** power));
    const solution = highs.solve(`Minimize\n${aim}\nSubject To\n${rows.join('\n')}\nEnd`);
    expect(solution.Status).toBe('Optimal');
    rows.push(`${aim} <= ${solution.ObjectiveValue + 1e-10}`);
    return power === 0 ? -solution.ObjectiveValue : solution.ObjectiveValue;
  });
}

test('agrees with HiGHS on random problems with ties, bids and negative fees', () => {
  const random = seededRandom(6);
  const whole = (most: number) => 1 + Math.floor(random() * most);
  for (let round = 0; round < 120; round++) {
    const amounts = (count: number) =>
      Array.from({ length: count }, () => (round % 2 ? whole(3) : whole(1000) / 100));
    const [supply, demand] = [amounts(whole(round < 110 ? 7 : 25)), amounts(whole(round < 110 ? 7 : 25))];
    const [up, down] = [supply, demand].map((side) => side.map(() => whole(20) / 10));
    const feeOf = [
      (p: number, c: number) => up[p] + down[c] - (p % 3 === c % 3 ? Math.min(up[p], down[c]) : 0),
      () => whole(4) - 2,
      () => whole(1000) / 100,
    ][round % 3];
    const fees = supply.flatMap((_, p) => demand.map((_, c) => feeOf(p, c)));
    const allowed = fees.map((_, pair) => Number(pair === 0 || round % 4 < 2 || random() < 0.5));
    const problem = problemOf(supply, demand, fees, allowed);

    const { pairs, volumesKwh } = matchDivisibly(problem);
    const left = [...supply, ...demand];
    pairs.forEach((pair, at) => {
      expect(allowed[pair]).toBe(1);
      left[Math.floor(pair / demand.length)] -= volumesKwh[at];
      left[supply.length + (pair % demand.length)] -= volumesKwh[at];
    });
    expect(Math.min(...left)).toBeGreaterThan(-1e-12);
    aimsByHighs(problem).forEach((expected, power) => {
      const reached = pairs.reduce((sum, pair, at) => sum + volumesKwh[at] * fees[pair] ** power, 0);
      expect(reached, `round ${round}, aim ${power}`).toBeCloseTo(expected, 4);
    });
  }
});
