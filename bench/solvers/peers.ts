// `search` and `exact` beside dwave-samplers and SCIP, one after another on one core, in processor time.
// The peers and `exact` get the paper's time limit, and `search` a fortieth of it.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { paperTimeLimitS, PUBLISHED_FAMILIES } from '../../src/core/benchmark/families.ts';
import { isHit, quartiles, relativeError, timeToSolutionS } from '../../src/core/benchmark/statistics.ts';
import { paperSweeps } from '../../src/core/matching/baselines/annealing.ts';
import { objectiveOf } from '../../src/core/matching/objective.ts';
import type { NamedProblem, ProblemData } from '../../src/core/matching/problem.ts';
import { buildQubo } from '../../src/core/matching/qubo.ts';
import { loadSolver } from '../../src/core/matching/solvers.ts';
import { encodeBqmFile } from '../../src/main/dwave/encoding/bqm-file.ts';
import { readBestKnown } from '../../src/main/formats/instances.ts';
import { lpFile } from '../../src/main/formats/lp/write.ts';
import { printTable } from '../../src/main/hosts/cli/terminal.ts';
import { scratchFolder } from '../support/scratch.ts';
import { instancesOf, percent, processorBudget, python, readOptions, rounded, timed } from './common.ts';

interface Result {
  objective: number;
  lowerBound?: number;
  seconds: number;
  /** `null` if it never came within 5%. */
  toFivePercentS?: number | null;
}

interface PeerAnswer {
  ones: number[];
  seconds: number;
  lowerBound?: number;
  /** The objective of each read of a sampler, or SCIP's solutions with the time at which it found them. */
  reads?: number[];
  solutions?: { seconds: number; ones: number[] }[];
}

const PEERS = {
  'dwave annealing': ['annealing', 'bqm'],
  'dwave tabu': ['tabu', 'bqm'],
  'SCIP convex': ['scip', 'lp'],
  'SCIP expanded': ['scip', 'lp-expanded'],
} as const;

/** About one run of annealing, which is the shortest that `search` does well. */
const SHORT_EFFORT = 0.15;
const SHORT_RUNS = 500;

const options = readOptions({ families: PUBLISHED_FAMILIES.join(), seeds: '20' });
const [search, exact] = [await loadSolver('search'), await loadSolver('exact')];
const folder = scratchFolder();

/** Unlike `fairfeeder bench`, this takes a single hit as an estimate, which favours the peers. */
function sampledTimeS(objectives: number[], seconds: number, reference: number): number | null {
  const hits = objectives.filter((objective) => isHit(objective, reference)).length;
  return hits > 0 ? timeToSolutionS(seconds / objectives.length, hits / objectives.length) : null;
}

function runPeer(named: NamedProblem, peer: keyof typeof PEERS, reference: number): Result {
  const { problem } = named;
  const [program, format] = PEERS[peer];
  const path = join(folder, format === 'bqm' ? 'problem.bqm' : 'problem.lp');
  writeFileSync(
    path,
    format === 'bqm' ? encodeBqmFile(buildQubo(problem)) : [...lpFile(named, format)].join(''),
  );
  const answer = python<PeerAnswer>(
    'peers.py',
    program,
    path,
    paperTimeLimitS(problem),
    paperSweeps(problem.allowed.length),
  );
  const { ones, seconds, lowerBound, reads, solutions = [] } = answer;
  const acceptable = solutions.filter((solution) => isHit(objectiveOf(problem, solution.ones), reference));
  const firstS = acceptable.length > 0 ? Math.min(...acceptable.map((solution) => solution.seconds)) : null;
  return {
    objective: Math.min(
      ...[ones, ...solutions.map((solution) => solution.ones)].map((pairs) => objectiveOf(problem, pairs)),
    ),
    lowerBound,
    seconds,
    toFivePercentS: reads ? sampledTimeS(reads, seconds, reference) : firstS,
  };
}

function runSearch(problem: ProblemData, reference: number): Result {
  const long = timed(() =>
    search(problem, { seed: 1, budget: processorBudget(paperTimeLimitS(problem) / 40) }),
  );
  const { objectives, seconds } = timed(() => ({
    objectives: Array.from(
      { length: SHORT_RUNS },
      (_, seed) => search(problem, { seed, budget: { effort: SHORT_EFFORT } }).objective,
    ),
  }));
  return { ...long, toFivePercentS: sampledTimeS(objectives, seconds, reference) };
}

const known = readBestKnown();
const rows: (Result & { family: string; solver: string; reference: number; limitS: number })[] = [];
for (const instance of instancesOf(options)) {
  const { family, name, problem } = instance;
  const reference = known[name]?.objective as number;
  const limitS = paperTimeLimitS(problem);
  const add = (solver: string, result: Result): void => {
    rows.push({ ...result, family, solver, reference, limitS });
    const { objective, lowerBound, seconds, toFivePercentS } = result;
    console.error(name, solver, JSON.stringify({ objective, lowerBound, seconds, toFivePercentS }));
  };
  add('search', runSearch(problem, reference));
  add(
    'exact',
    timed(() => exact(problem, { seed: 1, budget: processorBudget(limitS) })),
  );
  for (const peer of Object.keys(PEERS) as (keyof typeof PEERS)[])
    add(peer, runPeer(instance, peer, reference));
}

const median = (values: (number | null)[]): number | null => quartiles(values).median;
printTable([
  ['Family', 'Solver', 'Seconds', 'Error %', 'worst', 'Gap %', 'worst', 'To 5% ms'],
  ...[...Map.groupBy(rows, ({ family, solver }) => family + solver).values()].map((group) => {
    const { family, solver, lowerBound, toFivePercentS, limitS } = group[0];
    const errors = group.map(({ objective, reference }) => relativeError(objective, reference));
    const gaps = group.map(({ objective, lowerBound = NaN }) => Math.max(0, 1 - lowerBound / objective));
    const spread = (values: number[]): string[] =>
      [median(values) as number, Math.max(...values)].map(percent);
    const toFiveS = median(group.map((row) => row.toFivePercentS ?? null));
    return [
      family,
      solver,
      rounded(median(group.map(({ seconds }) => seconds)) as number),
      ...spread(errors),
      ...(lowerBound === undefined ? ['–', '–'] : spread(gaps)),
      toFivePercentS === undefined
        ? '–'
        : toFiveS === null
          ? `over ${rounded(1000 * limitS)}`
          : rounded(1000 * toFiveS),
    ];
  }),
]);
