// `search` on generated grids: a few seconds against the best of much longer runs.
import { quartiles, relativeError } from '../../src/core/benchmark/statistics.ts';
import { loadSolver } from '../../src/core/matching/solvers.ts';
import { printTable } from '../../src/main/hosts/cli/terminal.ts';
import { instancesOf, percent, processorBudget, readOptions } from './common.ts';

const options = readOptions({ families: 'radial120,meshed120', seeds: '5', seconds: '4', long: '60' });
const search = await loadSolver('search');

const rows = Array.from(instancesOf(options), ({ family, problem }) => {
  const budgets = [
    { effort: 1 },
    processorBudget(Number(options.seconds)),
    processorBudget(Number(options.long)),
  ];
  const objectives = budgets.map((budget, seed) => search(problem, { seed, budget }).objective);
  return {
    family,
    errors: objectives.slice(0, 2).map((objective) => relativeError(objective, Math.min(...objectives))),
  };
});

printTable([
  ['Family', 'Instances', 'Error % at effort 1', 'worst', `in ${options.seconds} s`, 'worst'],
  ...[...Map.groupBy(rows, ({ family }) => family)].map(([family, group]) => [
    family,
    String(group.length),
    ...[0, 1].flatMap((budget) => {
      const errors = group.map((row) => row.errors[budget]);
      return [quartiles(errors).median as number, Math.max(...errors)].map(percent);
    }),
  ]),
]);
