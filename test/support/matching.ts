import { seededRandom } from '../../src/core/random.ts';

/**
 * A problem made from its lines: a random tree and a few lines that everybody feels. Participants may share a
 * bus, amounts differ by orders of magnitude, fees may be negative and pairs forbidden.
 */
export function randomProblem(seed: number, producerCount: number, consumerCount: number) {
  const random = seededRandom(seed);
  const below = (limit) => Math.floor(random() * limit);
  const count = producerCount + consumerCount;
  const busCount = 1 + below(2 * count);
  const parents = Array.from({ length: busCount }, (_, bus) => below(bus));
  const isBehind = (bus, line) => bus === line || (bus > line && isBehind(parents[bus], line));
  const rows = [
    ...parents.slice(1).map((_, at) => parents.map((_, bus) => Number(isBehind(bus, at + 1)))),
    ...Array.from({ length: below(3) }, () => parents.map(() => random() - 0.5)),
  ];
  const buses = Array.from({ length: count }, () => below(busCount));
  const shiftFactors = rows.map((row) => Float64Array.from(buses, (bus) => row[bus]));
  const weights = Float64Array.from(rows, () => 0.1 + random());

  const [kwh, spread] = [10 ** (below(4) - 2), [0, 1, 1, 5][below(4)]];
  const demandKwh = Float64Array.from(
    buses,
    (_, at) => (at < producerCount ? -kwh : kwh) * Math.exp(spread * (random() - 0.5)),
  );
  const gram = Float64Array.from({ length: count * count }, (_, at) =>
    shiftFactors.reduce(
      (sum, row, line) => sum + weights[line] * row[Math.floor(at / count)] * row[at % count],
      0,
    ),
  );
  const [feeCt, negativeShare, forbiddenShare] = [
    10 ** (below(5) - 3),
    [0, 0.3][below(2)],
    [0, 0.25][below(2)],
  ];
  const pairs = { length: producerCount * consumerCount };
  return {
    producerCount,
    consumerCount,
    demandKwh,
    gram,
    alpha: (feeCt / kwh) * 10 ** (2 * random() - 0.5),
    feeCtPerKwh: Float64Array.from(pairs, () => feeCt * (random() - negativeShare)),
    allowed: Uint8Array.from(pairs, () => Number(random() >= forbiddenShare)),
    lines: () => ({ weights, shiftFactors }),
  };
}

function tradeOf({ producerCount, consumerCount, demandKwh, feeCtPerKwh }, shiftFactors, pair) {
  const [producer, consumer] = [Math.floor(pair / consumerCount), producerCount + (pair % consumerCount)];
  const kwh = Math.min(-demandKwh[producer], demandKwh[consumer]);
  return {
    fee: kwh * feeCtPerKwh[pair],
    flows: shiftFactors.map((row) => kwh * (row[producer] - row[consumer])),
  };
}

const physicalFlows = ({ demandKwh }, shiftFactors) =>
  shiftFactors.map((row) => row.reduce((sum, factor, at) => sum - factor * demandKwh[at], 0));

/** Eq. 10 as it is printed, without the gram matrix. */
export function objectiveByLines(problem, pairs) {
  const { weights, shiftFactors } = problem.lines();
  const trades = pairs.map((pair) => tradeOf(problem, shiftFactors, pair));
  return physicalFlows(problem, shiftFactors).reduce(
    (sum, flow, line) =>
      sum + problem.alpha * weights[line] * trades.reduce((left, { flows }) => left - flows[line], flow) ** 2,
    trades.reduce((sum, { fee }) => sum + fee, 0),
  );
}

/** The lowest objective over every subset of the allowed pairs, line by line. */
export function optimumByEnumeration(problem) {
  const { weights, shiftFactors } = problem.lines();
  const trades = [...problem.allowed.keys()]
    .filter((pair) => problem.allowed[pair])
    .map((pair) => tradeOf(problem, shiftFactors, pair));
  const left = Float64Array.from(physicalFlows(problem, shiftFactors));
  let [fees, best] = [0, Infinity];
  for (let step = 1; ; step++) {
    let mismatch = 0;
    for (let line = 0; line < left.length; line++) mismatch += weights[line] * left[line] * left[line];
    best = Math.min(best, problem.alpha * mismatch + fees);
    if (step === 2 ** trades.length) return best;
    // A Gray code flips one pair at each step.
    const flipped = 31 - Math.clz32(step & -step);
    const sign = (step ^ (step >> 1)) & (1 << flipped) ? 1 : -1;
    const { fee, flows } = trades[flipped];
    fees += sign * fee;
    for (let line = 0; line < left.length; line++) left[line] -= sign * flows[line];
  }
}

/** Far above rounding noise, and far below any real difference. */
export const toleranceOf = (problem) =>
  1e-7 *
  (objectiveByLines(problem, []) +
    problem.feeCtPerKwh.reduce((sum, fee) => sum + Math.abs(fee), 0) * Math.abs(problem.demandKwh[0]));
