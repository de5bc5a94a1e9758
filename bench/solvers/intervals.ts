// On intervals of a SimBench folder (or the example): how far `search` ends above a long search, and where the time goes.
import { quartiles, relativeError } from '../../src/core/benchmark/statistics.ts';
import { pairVolumeKwh } from '../../src/core/matching/objective.ts';
import { loadSolver } from '../../src/core/matching/solvers.ts';
import { Interval } from '../../src/core/settlement/interval.ts';
import { ProjectIntervals } from '../../src/main/benchmark/project-intervals.ts';
import { readCommunity } from '../../src/main/hosts/cli/settle-inputs.ts';
import { unwatchedJob } from '../../src/main/jobs/job.ts';
import { importCommunity } from '../../src/main/store/community.ts';
import { Project } from '../../src/main/store/project.ts';
import { percent, readOptions, rounded, timed } from './common.ts';

const LONG_EFFORT = 100;
const REPEATS = 5;

const options = readOptions({ grid: '', intervals: '40' });
const search = await loadSolver('search');
const project = Project.temporary();
importCommunity(
  project,
  (await readCommunity({ grid: options.grid || undefined, example: true }, {})).community,
);
const intervals = new ProjectIntervals(project);

const errors: number[] = [];
let [searchS, restS] = [0, 0];
for (const { startMs, problem } of await intervals.sample(Number(options.intervals), unwatchedJob)) {
  const long = search(problem, { seed: 0, budget: { effort: LONG_EFFORT } });
  const { window } = intervals.at(startMs);
  for (let seed = 1; seed <= REPEATS; seed++) {
    const { pairs, objective, seconds } = timed(() => search(problem, { seed, budget: { effort: 1 } }));
    const volumesKwh = pairs.map((pair) => pairVolumeKwh(problem, pair));
    errors.push(relativeError(objective, long.objective));
    searchS += seconds;
    restS += timed(() => ({
      trades: Interval.pose(intervals.market, window, 0, 1)?.complete(pairs, volumesKwh),
    })).seconds;
  }
}
project.close();

const milliseconds = (seconds: number): string => rounded((1000 * seconds) / errors.length);
console.log(
  `Above ${LONG_EFFORT} times the effort: median ${percent(quartiles(errors).median as number)}%, worst ${percent(Math.max(...errors))}%.`,
);
console.log(
  `An interval takes ${milliseconds(searchS)} ms to search, and ${milliseconds(restS)} ms to pose, trim and top up.`,
);
