import { newCustomer } from '../../src/core/customer.ts';
import { seededRandom } from '../../src/core/random.ts';
import { emptySeries, Quality } from '../../src/core/readings/series.ts';
import { Ledger } from '../../src/core/settlement/ledger.ts';
import { matchWindow } from '../../src/core/settlement/match.ts';
import { resolveSettings } from '../../src/core/settlement/settings.ts';
import { prepareSettlement } from '../../src/core/settlement/settlement.ts';
import { meterInMemory } from '../../src/core/settlement/source.ts';
import type { Community } from '../../src/main/store/community.ts';
import { gridOf, line as plainLine } from './grids.ts';

export { gridOf };

export const NOON_MS = Date.parse('2025-06-02T10:00:00Z');

/** An NAYY 4x50 cable, as in the worked cases, named after its ends. */
export function line(from, to, lengthM, maxCurrentA = 142) {
  return plainLine(from, to, lengthM, { name: `${from}-${to}`, xOhmPerKm: 0.083, maxCurrentA });
}

/** `netKwh` is demand, negative for surplus and `null` for a missing reading. */
export function meterOf(id, netKwh, { startMs = NOON_MS, intervalMinutes = 15, kind = 'net' } = {}) {
  const series = emptySeries({ startMs, intervalMinutes, count: netKwh.length }, Quality.measured);
  netKwh.forEach((kwh, interval) => {
    if (kwh === null) series.quality[interval] = Quality.missing;
    else (kwh > 0 ? series.importKwh : series.exportKwh)[interval] = Math.abs(kwh);
  });
  return { ...series, id, kind, source: 'test' };
}

/** Each of `people` is a customer's fields, with the `netKwh` of its one meter. */
export function communityOf(grid, people, settings = {}): Community {
  return {
    name: 'Test',
    grid,
    customers: people.map(({ netKwh, meter, ...fields }) =>
      newCustomer({ meterIds: [fields.id], ...fields }),
    ),
    meters: people.map(({ id, netKwh, meter }) => meterOf(id, netKwh, meter)),
    settings: resolveSettings(settings),
  };
}

/** A tree with up to three more lines that close loops, and customers who may share a bus. */
export function randomCommunity(seed, settings = {}, { customers = 8, intervals = 3 } = {}) {
  const random = seededRandom(seed);
  const below = (limit) => Math.floor(random() * limit);
  const busCount = 3 + below(10);
  const cable = (from, to) => line(`B${from}`, `B${to}`, 20 + below(150), [100, 142, 242][below(3)]);
  const tree = Array.from({ length: busCount - 1 }, (_, at) => cable(below(at + 1), at + 1));
  const ties = Array.from({ length: below(4) }, (_, at) => {
    const from = below(busCount);
    return { ...cable(from, (from + 1 + below(busCount - 1)) % busCount), id: `tie${at}` };
  });
  const people = Array.from({ length: customers }, (_, at) => ({
    id: `C${at}`,
    busId: `B${below(busCount)}`,
    netKwh: Array.from({ length: intervals }, () => (below(4000) - 1800) / 1000),
  }));
  return communityOf(gridOf([...tree, ...ties]), people, settings);
}

export function prepare({ meters, prices = null, ...community }) {
  return prepareSettlement({ ...community, meters: meters.map(meterInMemory), prices });
}

/** The whole period in this process, at the settings' own rate. */
export async function settleInMemory(community) {
  const settlement = prepare(community);
  const { rho } = community.settings;
  const window = settlement.window({ first: 0, count: settlement.timeline.count });
  const chunk = await matchWindow(settlement.market, window, rho);
  const ledger = new Ledger(settlement, rho);
  ledger.add(window, chunk);
  return { settlement, window, chunk, result: ledger.result() };
}
