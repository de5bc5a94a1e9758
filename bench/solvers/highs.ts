// `exact` beside HiGHS on an outer approximation of the convex form, with one epigraph variable for each line.
// Both know the search's matching: HiGHS gets it as a cutoff, and tangents at its flows.
import loadHighs from 'highs';
import { objectiveOf, pairEnds, pairVolumeKwh } from '../../src/core/matching/objective.ts';
import type { MatchingProblem } from '../../src/core/matching/problem.ts';
import { loadSolver } from '../../src/core/matching/solvers.ts';
import { processorSeconds } from '../../src/main/benchmark/clock.ts';
import { printTable } from '../../src/main/hosts/cli/terminal.ts';
import { instancesOf, percent, processorBudget, readOptions, rounded, timed } from './common.ts';

const FIRST_TANGENTS_KWH = [0.02, 0.05, 0.1, 0.15, 0.22, 0.3, 0.45, 0.7].flatMap((kwh) => [-kwh, kwh]);
const PROVEN_GAP = 1e-6;

const options = readOptions({ families: 'case9,case14,case24', seeds: '3', seconds: '30' });
const limitS = Number(options.seconds);
const [highs, search, exact] = [await loadHighs(), await loadSolver('search'), await loadSolver('exact')];
const term = (coefficient: number, name: string): string =>
  `${coefficient < 0 ? '-' : '+'} ${Math.abs(coefficient).toFixed(12)} ${name}`;

function solveWithHighs(problem: MatchingProblem): { objective: number; lowerBound: number } {
  const endS = processorSeconds() + limitS;
  const pairs = [...problem.allowed.keys()];
  const { weights, shiftFactors } = problem.lines();
  const lines = shiftFactors.map((factors) => ({
    flowKwh: factors.reduce((sum, factor, at) => sum - factor * problem.demandKwh[at], 0),
    addedKwh: pairs.map((pair) => {
      const [producer, consumer] = pairEnds(problem, pair);
      return pairVolumeKwh(problem, pair) * (factors[producer] - factors[consumer]);
    }),
    tangentsKwh: [...FIRST_TANGENTS_KWH],
  }));
  const cost = [
    ...pairs.map((pair) => term(pairVolumeKwh(problem, pair) * problem.feeCtPerKwh[pair], `x${pair}`)),
    ...lines.map((_, line) => term(problem.alpha * weights[line], `t${line}`)),
  ].join(' ');

  let chosen = search(problem, { seed: 1, budget: { effort: 20 } }).pairs;
  let [objective, lowerBound] = [objectiveOf(problem, chosen), 0];
  while (lowerBound < objective * (1 - PROVEN_GAP) && processorSeconds() < endS) {
    const rows = lines.flatMap(({ flowKwh, addedKwh, tangentsKwh }, line) => {
      tangentsKwh.push(chosen.reduce((left, pair) => left - addedKwh[pair], flowKwh));
      return [
        `r${line} ${addedKwh.map((kwh, pair) => term(kwh, `x${pair}`)).join(' ')} = ${flowKwh.toFixed(12)}`,
        ...tangentsKwh.map((kwh) => `t${line} ${term(-2 * kwh, `r${line}`)} >= ${(-kwh * kwh).toFixed(12)}`),
      ];
    });
    const bounds = lines.map((_, line) => `r${line} free`);
    const model = [
      'Minimize',
      cost,
      'Subject To',
      ...rows,
      'Bounds',
      ...bounds,
      'Binaries',
      ...pairs.map((pair) => `x${pair}`),
      'End',
    ];
    // HiGHS limits wall time only, so a round gets a generous limit of that, and counts only if it finishes.
    const result = highs.solve(model.join('\n'), {
      mip_rel_gap: 0,
      time_limit: 3 * limitS,
      objective_bound: objective * (1 + PROVEN_GAP),
    });
    if (result.Status === 'Time limit reached') break;
    if (result.Status !== 'Optimal') throw new Error(`HiGHS ended with the status "${result.Status}".`);
    lowerBound = result.ObjectiveValue;
    chosen = pairs.filter((pair) => result.Columns[`x${pair}`].Primal > 0.5);
    objective = Math.min(objective, objectiveOf(problem, chosen));
  }
  return { objective, lowerBound };
}

printTable([
  ['Instance', 'exact s', 'gap %', 'HiGHS s', 'gap %'],
  ...Array.from(instancesOf(options), ({ name, problem }) => [
    name,
    ...[
      timed(() => exact(problem, { seed: 1, budget: processorBudget(limitS) })),
      timed(() => solveWithHighs(problem)),
    ].flatMap(({ seconds, objective, lowerBound = 0 }) => [
      rounded(seconds),
      percent(Math.max(0, 1 - lowerBound / objective)),
    ]),
  ]),
]);
