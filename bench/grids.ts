// CPU time to read a large pandapower net and solve its DC flow, beside pandapower if `python` has it.
//   node bench/grids.ts
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { checkGrid } from '../src/core/grid/checks.ts';
import type { Grid } from '../src/core/grid/model.ts';
import { sumOf } from '../src/core/numbers.ts';
import { seededRandom } from '../src/core/random.ts';
import { processorSeconds } from '../src/main/benchmark/clock.ts';
import { flowOfFile } from '../src/main/formats/grid/flow.ts';
import { readGridFile } from '../src/main/formats/grid/index.ts';
import { writeGridFile } from '../src/main/formats/grid/write.ts';
import { gridOf, line } from '../test/support/grids.ts';
import { scratchFolder } from './support/scratch.ts';

const REPEATS = 3;
const PEER = `
import sys, time, warnings, pandapower as pp
warnings.simplefilter("ignore")
def once():
    start = time.process_time()
    net = pp.from_json(sys.argv[1])
    pp.rundcpp(net, numba=False)
    return 1000 * (time.process_time() - start), net.res_line.p_from_mw.abs().sum()
print(*min(once() for _ in range(${REPEATS})))
`;

/** Branching feeders, with one tie for every hundred buses. */
function feeders(buses: number): Grid {
  const random = seededRandom(1);
  const before = (bus: number, reach: number) => `${Math.max(0, bus - 1 - Math.floor(random() * reach))}`;
  return gridOf(
    Array.from({ length: buses - 1 }, (_, at) => at + 1).flatMap((bus) => [
      line(before(bus, 10), `${bus}`, 20 + 40 * random()),
      ...(bus % 100 === 0 ? [line(before(bus, 500), `${bus}`, 200, { id: `tie ${bus}` })] : []),
    ]),
  );
}

function lattice(side: number): Grid {
  return gridOf(
    Array.from({ length: side ** 2 }, (_, bus) => [
      ...((bus + 1) % side > 0 ? [line(`${bus}`, `${bus + 1}`)] : []),
      ...(bus + side < side ** 2 ? [line(`${bus}`, `${bus + side}`)] : []),
    ]).flat(),
  );
}

async function leastCpuMs(work: () => unknown): Promise<number> {
  let least = Infinity;
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const startS = processorSeconds();
    await work();
    least = Math.min(least, 1000 * (processorSeconds() - startS));
  }
  return least;
}

const path = join(scratchFolder(), 'net.json');
const results: Record<string, object> = {};
for (const [name, grid] of Object.entries({
  'feeders, 1,000 buses': feeders(1000),
  'feeders, 20,000 buses': feeders(20_000),
  'square mesh, 19,881 buses': lattice(141),
})) {
  const loads = grid.buses.map(({ id }) => ({ id, name: id, busId: id, kind: 'load' as const, kw: 1 }));
  await writeGridFile(path, { grid, loads, name });
  let sumMw = 0;
  const oursMs = await leastCpuMs(async () => {
    sumMw = sumOf(flowOfFile(await readGridFile(path)).branches, ({ pFromMw }) => Math.abs(pFromMw));
  });
  const peer = spawnSync('python', ['-c', PEER, path], { encoding: 'utf8' });
  const [peerMs, peerSumMw] = peer.status === 0 ? peer.stdout.split(' ').map(Number) : [NaN, NaN];
  if (Math.abs(sumMw / peerSumMw - 1) > 1e-6) throw new Error(`${name}: the flows differ from pandapower's.`);
  results[name] = {
    'checks ms': Math.round(await leastCpuMs(() => checkGrid(grid))),
    'read and flow ms': Math.round(oursMs),
    'pandapower ms': Math.round(peerMs),
    ratio: Number((oursMs / peerMs).toFixed(2)),
  };
}
console.table(results);
