import { type Command, Option } from 'commander';
import {
  FAMILIES,
  type Family,
  PUBLISHED_FAMILIES,
  SEEDS_PER_FAMILY,
} from '../../../../core/benchmark/families.ts';
import {
  MOST_PROJECT_INTERVALS,
  type Plan,
  SIZES,
  STUDIES,
  type Study,
} from '../../../../core/benchmark/plan.ts';
import { measurementTable, type Report } from '../../../../core/benchmark/report.ts';
import { toCsv } from '../../../../core/csv.ts';
import { InputError } from '../../../../core/findings.ts';
import { parameterOf, SOLVERS, type SolverName } from '../../../../core/matching/parameters.ts';
import { describeSolverTime } from '../../../../core/remote-estimate.ts';
import { LOCAL_SOLVERS } from '../../../../core/settlement/settings.ts';
import { writeFileAtomically } from '../../../atomic-file.ts';
import { Benchmark, type OpenRemote } from '../../../benchmark/benchmark.ts';
import { type Case, casesOf } from '../../../benchmark/cases.ts';
import type { Job } from '../../../jobs/job.ts';
import { Project } from '../../../store/project.ts';
import { confirmRemote, yesOption } from '../confirm-remote.ts';
import { collectNamedValues, listOf, type NamedValues, parsePositive } from '../solver-options.ts';
import { printSummaries } from '../summary-table.ts';
import { inTerminal, parseCount, printFindings, printJson } from '../terminal.ts';

interface BenchOptions {
  study?: Study;
  quick?: boolean;
  families?: Family[];
  seeds?: number;
  project?: string;
  intervals?: number;
  solvers?: SolverName[];
  timeShare?: number;
  sweep?: NamedValues[];
  workers: number;
  csv?: string;
  json?: boolean;
  yes?: boolean;
}

function planOf(options: BenchOptions): Plan {
  const { seeds, intervals, timeShare } = { ...SIZES[options.quick ? 'quick' : 'full'], ...options };
  if (seeds > SEEDS_PER_FAMILY) throw new InputError(`A family has ${SEEDS_PER_FAMILY} seeds.`);
  if (intervals > MOST_PROJECT_INTERVALS)
    throw new InputError(`--intervals can be ${MOST_PROJECT_INTERVALS} at most.`);
  if (options.intervals && !options.project) throw new InputError('--intervals needs --project.');
  const { sweep = [], study = sweep.length > 0 ? 'sweep' : 'quality' } = options;
  if (sweep.length > 0 && study !== 'sweep')
    throw new InputError(`--sweep does not go with --study ${study}.`);
  const solvers = options.solvers ?? (study === 'sweep' ? ['search' as const] : [...LOCAL_SOLVERS]);
  return {
    study,
    source: options.project
      ? { kind: 'project', intervals }
      : { kind: 'families', families: options.families ?? [...PUBLISHED_FAMILIES], seeds },
    solvers,
    timeShare,
    sweep: sweep.map(({ name, values }) => ({
      name,
      values: values.length > 0 ? values : parameterOf(solvers[0], name).sweep,
    })),
  };
}

async function readCases(plan: Plan, projectPath: string | undefined, job: Job): Promise<Case[]> {
  const project = projectPath ? Project.open(projectPath, { readOnly: true }) : undefined;
  return casesOf(plan, () => project as Project, job).finally(() => project?.close());
}

async function present(report: Report, { csv, json }: BenchOptions): Promise<void> {
  printFindings(report.notes.map((message) => ({ severity: 'note', message })));
  if (json) printJson(report);
  else printSummaries(report);
  if (csv) await writeFileAtomically(csv, toCsv(measurementTable(report.measurements)));
}

async function bench(options: BenchOptions): Promise<void> {
  const plan = planOf(options);
  let started: Benchmark | undefined;
  try {
    await inTerminal(async (job, pool) => {
      const openRemote: OpenRemote = async (name) => {
        const { Dwave } = await import('../../../dwave/service.ts');
        return new Dwave({ pool }).open(name, job.signal);
      };
      const benchmark = await Benchmark.prepare(
        plan,
        await readCases(plan, options.project, job),
        openRemote,
      );
      for (const estimate of await benchmark.estimates(job.signal)) await confirmRemote(estimate, options);
      const longestS = benchmark.longestSeconds / options.workers;
      if (longestS > 600)
        console.error(
          `note: The time limits add up to ${describeSolverTime(longestS)}, though a solver may stop early. See --quick.`,
        );
      started = benchmark;
      await benchmark.run(pool, job, options.workers);
    }, options.workers);
  } finally {
    // After a cancel too: hours of measurements, or paid ones, are not thrown away.
    const report = started?.report;
    if (report && (report.complete || report.measurements.length > 0)) await present(report, options);
  }
}

export function addBenchCommand(program: Command): void {
  const { quick } = SIZES;
  program
    .command('bench')
    .description('compare the solvers on the paper’s instances, or on intervals of a project')
    .addOption(
      new Option(
        '--study <name>',
        'error at a time limit (the default), time to 5% error, error against the limit, or a sweep',
      ).choices(STUDIES),
    )
    .option(
      '--quick',
      `${quick.seeds} seeds or ${quick.intervals} intervals, and 1/${1 / quick.timeShare} of the time`,
    )
    .option('--families <list>', `of ${FAMILIES.join(', ')}; by default up to case57`, listOf(FAMILIES))
    .option('--seeds <count>', 'instances of each family', parseCount)
    .addOption(
      new Option('--project <file>', 'use intervals of this project').conflicts(['families', 'seeds']),
    )
    .option('--intervals <count>', 'how many of them', parseCount)
    .option('--solvers <list>', `of ${SOLVERS.join(', ')}; by default the local ones`, listOf(SOLVERS))
    .option(
      '--time-share <fraction>',
      'of the paper’s time limit, which is a second for every 20 pairs',
      parsePositive,
    )
    .option(
      '--sweep <name[=values]>',
      'a parameter to vary, such as sweeps=10,100; once or twice',
      collectNamedValues,
    )
    .option('--workers <count>', 'instances to work on at once', parseCount, 1)
    .option('--csv <file>', 'write every measurement')
    .option('--json', 'print one JSON object')
    .addOption(yesOption())
    .action(bench);
}
