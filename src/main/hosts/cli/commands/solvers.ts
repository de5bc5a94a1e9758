import { type Command, Option } from 'commander';
import { busPairs } from '../../../../core/benchmark/instance.ts';
import { relativeError } from '../../../../core/benchmark/statistics.ts';
import { InputError } from '../../../../core/findings.ts';
import { allowedPairs, objectiveParts } from '../../../../core/matching/objective.ts';
import { checkParameter, isRemote, SOLVERS, type SolverName } from '../../../../core/matching/parameters.ts';
import {
  type Budget,
  dataOf,
  type Matching,
  type MatchingProblem,
} from '../../../../core/matching/problem.ts';
import { buildQubo } from '../../../../core/matching/qubo.ts';
import type { LocalSolverName } from '../../../../core/settlement/settings.ts';
import { writeFileAtomically } from '../../../atomic-file.ts';
import { encodeBqmFile } from '../../../dwave/encoding/bqm-file.ts';
import { openInstance } from '../../../formats/instances.ts';
import { readSolution } from '../../../formats/lp/solution.ts';
import { LP_FORMS, type LpForm, lpFile } from '../../../formats/lp/write.ts';
import { confirmRemote, yesOption } from '../confirm-remote.ts';
import { collectNamedValues, type NamedValues, parsePositive, parseWhole } from '../solver-options.ts';
import { inTerminal, printFindings, printJson } from '../terminal.ts';

const INSTANCE_HELP = 'an instance file, or one of the benchmark’s by name, such as case33-07';

/** With no budget given: about a second on the largest of the paper's instances, and a minute for a proof. */
const DEFAULT_BUDGETS: Record<LocalSolverName, Budget> = {
  search: { effort: 400 },
  annealing: { effort: 20 },
  tabu: { effort: 20 },
  exact: { seconds: 60 },
};

interface SolveOptions {
  solver: SolverName;
  timeLimit?: number;
  effort?: number;
  seed: number;
  parameter?: NamedValues[];
  json?: boolean;
  yes?: boolean;
}

function parametersOf({ solver, parameter = [] }: SolveOptions): Record<string, number> {
  const entries = parameter.map(({ name, values }) => {
    if (values.length !== 1) throw new InputError(`Give "${name}" one value, as in ${name}=10.`);
    checkParameter(solver, name, values[0]);
    return [name, values[0]];
  });
  return Object.fromEntries(entries);
}

function findMatching(
  problem: MatchingProblem,
  options: SolveOptions,
): Promise<Matching & { seconds: number; brokenChainShare?: number }> {
  const { solver, seed, timeLimit: seconds, effort } = options;
  const parameters = parametersOf(options);
  return inTerminal(async ({ signal }, pool) => {
    if (!isRemote(solver)) {
      const budget = seconds ? { seconds } : effort ? { effort } : DEFAULT_BUDGETS[solver];
      const input = { problem: dataOf(problem), solver, options: { seed, budget, parameters } };
      return pool.run('solvers.solve', input, { signal });
    }
    const { Dwave } = await import('../../../dwave/service.ts');
    const remote = await new Dwave({ pool }).open(solver, signal);
    const job = { variables: allowedPairs(problem).length, seconds, parameters };
    await confirmRemote(await remote.estimate([job], signal), options);
    const { pairs, objective, solverSeconds, brokenChainShare } = await remote.solve(problem, job, signal);
    return { pairs, objective, seconds: solverSeconds, brokenChainShare };
  });
}

function printMatching(objective: number, pairs: number[][], ...details: [string, string][]): void {
  const trades = pairs.map((pair) => pair.join('→')).join(' ') || 'none';
  for (const [label, text] of [['Objective', objective.toPrecision(9)], ...details, ['Trades', trades]]) {
    console.log(`${label.padEnd(15)}${text}`);
  }
}

async function solve(instance: string, options: SolveOptions): Promise<void> {
  const named = openInstance(instance);
  const { objective, seconds, lowerBound, optimal, brokenChainShare, ...matching } = await findMatching(
    named.problem,
    options,
  );
  const pairs = busPairs(named, matching.pairs);
  const gap = lowerBound === undefined ? undefined : Math.abs(relativeError(lowerBound, objective));
  if (options.json)
    return printJson({ objective, pairs, seconds, lowerBound, gap, optimal, brokenChainShare });
  const details: [string, string][] = [['Seconds', seconds.toFixed(3)]];
  const percent = (fraction: number): string => `${Number((fraction * 100).toPrecision(2))}%`;
  if (optimal) details.push(['Proof', 'This is the optimum.']);
  else if (gap !== undefined)
    details.push(['Lower bound', `${lowerBound?.toPrecision(9)}, a gap of ${percent(gap)}`]);
  if (brokenChainShare !== undefined) details.push(['Chains broken', percent(brokenChainShare)]);
  printMatching(objective, pairs, ...details);
}

function exportInstance(
  instance: string,
  { format, out }: { format: LpForm | 'bqm'; out: string },
): Promise<void> {
  const named = openInstance(instance);
  return writeFileAtomically(
    out,
    format === 'bqm' ? encodeBqmFile(buildQubo(named.problem)) : lpFile(named, format),
  );
}

function score(instance: string, solution: string, { json }: { json?: boolean }): void {
  const named = openInstance(instance);
  const { matching, findings } = readSolution(named, solution);
  const { mismatch, fees } = objectiveParts(named.problem, matching.pairs);
  const pairs = busPairs(named, matching.pairs);
  printFindings(findings);
  if (json) printJson({ objective: matching.objective, mismatch, fees, pairs, findings });
  else
    printMatching(
      matching.objective,
      pairs,
      ['Mismatch', mismatch.toPrecision(9)],
      ['Fees', fees.toPrecision(9)],
    );
}

export function addSolverCommands(program: Command): void {
  program
    .command('solve')
    .description('find the best matching for one benchmark instance')
    .argument('<instance>', INSTANCE_HELP)
    .addOption(new Option('--solver <name>', 'how to solve it').choices(SOLVERS).default('search'))
    .option('--time-limit <seconds>', 'stop after this long', parsePositive)
    .addOption(
      new Option(
        '--effort <multiple>',
        'a repeatable budget instead: 1 is what a settlement gives an interval',
      )
        .argParser(parsePositive)
        .conflicts('timeLimit'),
    )
    .option('--seed <number>', 'for the random choices', parseWhole, 1)
    .option('--parameter <name=value>', 'set one of the solver’s parameters', collectNamedValues)
    .option('--json', 'print one JSON object')
    .addOption(yesOption())
    .action(solve);

  program
    .command('export')
    .description('write an instance for Gurobi, CPLEX, SCIP or Ocean')
    .argument('<instance>', INSTANCE_HELP)
    .addOption(
      new Option('--format <name>', 'LP in the convex or the expanded form, or dimod’s file')
        .choices([...LP_FORMS, 'bqm'])
        .default('lp'),
    )
    .requiredOption('--out <file>', 'the file to write')
    .action(exportInstance);

  program
    .command('score')
    .description('work out the objective of another solver’s solution to an exported instance')
    .argument('<instance>', INSTANCE_HELP)
    .argument('<solution>', 'the solution file of Gurobi, CPLEX, SCIP or HiGHS')
    .option('--json', 'print one JSON object')
    .action(score);
}
