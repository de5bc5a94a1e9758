// Tries to beat or prove each best known value, and keeps what it finds in resources/benchmark/best-known.json.
import { writeFileSync } from 'node:fs';
import { PUBLISHED_FAMILIES } from '../../src/core/benchmark/families.ts';
import { busPairs } from '../../src/core/benchmark/instance.ts';
import { relativeError } from '../../src/core/benchmark/statistics.ts';
import { loadSolver } from '../../src/core/matching/solvers.ts';
import { bestKnownPath, readBestKnown } from '../../src/main/formats/instances.ts';
import { instancesOf, percent, processorBudget, readOptions, rounded, timed } from './common.ts';

const options = readOptions({
  families: PUBLISHED_FAMILIES.join(),
  seeds: '20',
  solver: 'exact',
  seconds: '10',
});
const solve = await loadSolver(options.solver === 'search' ? 'search' : 'exact');
const known = readBestKnown();

for (const instance of instancesOf(options)) {
  const { name, problem } = instance;
  const before = known[name];
  if (before?.proven) continue;
  const { objective, pairs, lowerBound, optimal, seconds } = timed(() =>
    solve(problem, { seed: 1000, budget: processorBudget(Number(options.seconds)) }),
  );
  if (before && relativeError(lowerBound ?? -Infinity, before.objective) > 0) {
    throw new Error(`${name}: the bound ${lowerBound} is above a known matching.`);
  }
  const isBetter = !before || relativeError(objective, before.objective) < 0;
  const best = isBetter
    ? { objective: Number(objective.toFixed(9)), pairs: busPairs(instance, pairs) }
    : before;
  known[name] = optimal ? { ...best, proven: true } : best;
  const lines = Object.entries(known).map(([key, value]) => `"${key}":${JSON.stringify(value)}`);
  writeFileSync(bestKnownPath, `{\n${lines.join(',\n')}\n}\n`);

  const bound = optimal
    ? 'proven'
    : lowerBound
      ? `gap ${percent(1 - lowerBound / best.objective)}%`
      : 'no bound';
  const change = isBetter ? `, improved from ${before?.objective ?? 'nothing'}` : '';
  console.log(`${name}: ${best.objective}, ${bound} after ${rounded(seconds)} s${change}`);
}
