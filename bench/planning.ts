// CPU time of divisible trades, the fee study and flow tracing, each beside matching whole trades with `search`.
//   node bench/planning.ts
import { buildNetwork } from '../src/core/grid/network.ts';
import { Repricing, studyRates } from '../src/core/planning/fee-study.ts';
import { tracedFeesCt, tracedRevenue } from '../src/core/planning/methods/tracing.ts';
import { seededRandom } from '../src/core/random.ts';
import { matchWindow } from '../src/core/settlement/match.ts';
import { processorSeconds } from '../src/main/benchmark/clock.ts';
import { loadExample } from '../src/main/formats/examples.ts';
import { variantOf } from '../src/main/planning/variant.ts';
import { spansOf } from '../src/main/runs/matching.ts';
import type { Community } from '../src/main/store/community.ts';
import { communityOf, gridOf, line, prepare } from '../test/support/settle.ts';

/** One customer a bus on branching feeders, of whom a third have a surplus in every interval. */
function randomStreets(customers: number, intervals: number): Community {
  const random = seededRandom(1);
  const buses = Array.from({ length: customers }, (_, at) => at + 1);
  const lines = buses.map((bus) =>
    line(`${Math.max(0, bus - 1 - Math.floor(random() * 6))}`, `${bus}`, 20 + 40 * random()),
  );
  const people = buses.map((bus) => ({
    id: `${bus}`,
    busId: `${bus}`,
    netKwh: Array.from({ length: intervals }, () => random() * (bus % 3 === 0 ? -2 : 1)),
  }));
  return communityOf(gridOf(lines), people);
}

async function measure(name: string, community: Community) {
  const settlement = prepare(community);
  const { market, customers } = settlement;
  const divisible = variantOf(settlement, { trades: 'divisible' }).market;
  const network = buildNetwork(settlement.grid);
  const nodes = customers.map(({ busId }) => network.nodeOf(busId as string) as number);
  const repricing = new Repricing(settlement, studyRates(500, 100, null));
  const seconds = { search: 0, divisible: 0, study: 0, tracing: 0 };
  const timed = async <T>(key: keyof typeof seconds, work: () => T) => {
    const startS = processorSeconds();
    const result = await work();
    seconds[key] += processorSeconds() - startS;
    return result;
  };
  for (const span of spansOf(settlement)) {
    const window = settlement.window(span);
    const chunk = await timed('search', () => matchWindow(market, window, 1));
    await timed('divisible', () => matchWindow(divisible, window, 1));
    await timed('study', () => repricing.add(window.prices, chunk));
    const input = { market, nodes, nodeCount: network.nodeCount, window, chunk };
    await timed('tracing', () => [tracedRevenue(input), tracedFeesCt(input, 100)]);
  }
  const cells = Object.entries(seconds).map(([key, own]) => [
    key,
    `${own.toFixed(2)} s (${(own / seconds.search).toFixed(2)}×)`,
  ]);
  return { input: name, intervals: settlement.timeline.count, ...Object.fromEntries(cells) };
}

console.table([
  await measure('village, 23 customers', await loadExample('village')),
  await measure('random, 100 customers', randomStreets(100, 2000)),
  await measure('random, 400 customers', randomStreets(400, 100)),
]);
