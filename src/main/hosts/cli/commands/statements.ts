import { type Command, Option } from 'commander';
import { InputError } from '../../../../core/findings.ts';
import { closeRun } from '../../../closing/close.ts';
import { startCorrection } from '../../../closing/correct.ts';
import { type Verification, verifyRun } from '../../../closing/verify.ts';
import type { Job } from '../../../jobs/job.ts';
import type { WorkerPool } from '../../../jobs/pool.ts';
import { exportStatements } from '../../../reports/export-statements.ts';
import { exportAccounts } from '../../../reports/treasurer/export.ts';
import { openRun } from '../../../runs/run.ts';
import { ClosedPeriods } from '../../../store/closed-periods.ts';
import { Project } from '../../../store/project.ts';
import { inTerminal, parseCount, printFindings, printJson, printTable } from '../terminal.ts';

interface RunOptions {
  run?: number;
  json?: boolean;
}

interface ExportOptions extends RunOptions {
  out: string;
  overwrite: boolean;
}

async function inProject<T>(
  path: string,
  readOnly: boolean,
  work: (project: Project, pool: WorkerPool, job: Job) => Promise<T>,
): Promise<T> {
  const project = Project.open(path, { readOnly });
  try {
    return await inTerminal((job, pool) => work(project, pool, job));
  } finally {
    project.close();
  }
}

function latestRunId(project: Project): number {
  const latest = project.runs.list().findLast(({ headline, scenarioId }) => headline && scenarioId === null);
  if (!latest) throw new InputError('This project has no finished run.', { file: project.path ?? undefined });
  return latest.id;
}

function report({ json }: RunOptions, output: object, sentence: string): void {
  if (json) printJson(output);
  else console.log(sentence);
}

async function statements(path: string, options: ExportOptions & { customer?: string[] }): Promise<void> {
  const { run, out, overwrite, customer: customerIds } = options;
  const to = /\.zip$/i.test(out) ? { zip: out } : { folder: out };
  const written = await inProject(path, true, (project, pool, job) =>
    exportStatements(
      openRun(project, run ?? latestRunId(project)),
      { ...to, overwrite, customerIds, warn: (finding) => printFindings([finding]) },
      pool,
      job,
    ),
  );
  report(options, { statements: written }, `Statements written to ${out}: ${written.length}.`);
}

async function accounts(
  path: string,
  options: ExportOptions & { trades?: boolean; separator: ',' | ';' },
): Promise<void> {
  const files = await inProject(path, true, (project, pool, job) =>
    exportAccounts(
      openRun(project, options.run ?? latestRunId(project)),
      { ...options, folder: options.out },
      pool,
      job,
    ),
  );
  report(options, { files }, files.join('\n'));
}

async function close(path: string, options: RunOptions & { acceptWarnings: boolean }): Promise<void> {
  const { runId, from, to, numbers } = await inProject(path, false, (project, pool, job) =>
    closeRun(openRun(project, options.run ?? latestRunId(project)), options, pool, job),
  );
  report(
    options,
    { runId, from, to, numbers },
    `Closed run ${runId}, ${from} to ${to}, with statements ${numbers[0]} to ${numbers.at(-1)}.`,
  );
}

async function correct(path: string, options: RunOptions): Promise<void> {
  const runId = await inProject(path, false, (project, pool, job) => {
    const closedRunId = options.run ?? new ClosedPeriods(project).list().at(-1)?.runId;
    if (closedRunId === undefined) throw new InputError('This project has no closed period.', { file: path });
    return startCorrection(project, closedRunId, pool, job);
  });
  report(options, { runId }, `The correction is run ${runId}. Check its statements, then close it.`);
}

function printVerification({ runId, closed, ok, statements: rows }: Verification): void {
  const money = (cents: number): string => (cents / 100).toFixed(2);
  console.log(
    `Run ${runId} (${closed ? 'closed' : 'not closed'}): ${ok ? 'every total is confirmed.' : 'NOT confirmed.'}`,
  );
  if (rows.length === 0) return;
  printTable([
    ['Number', 'Customer', 'Gross', 'Recomputed', 'Check'],
    ...rows.map((row) => [
      row.number ?? '–',
      row.customerId,
      money(row.grossCents),
      money(row.recomputedGrossCents),
      row.ok ? 'ok' : 'differs',
    ]),
  ]);
}

async function verify(path: string, { run, json }: RunOptions): Promise<void> {
  const runs = await inProject(path, true, async (project, _, job) => {
    const closed = new ClosedPeriods(project).list().map(({ runId }) => runId);
    const verified: Verification[] = [];
    for (const id of run ? [run] : closed.length > 0 ? closed : [latestRunId(project)])
      verified.push(await verifyRun(project, id, job));
    return verified;
  });
  const faults = runs.flatMap(({ runId, findings }) =>
    findings.map((finding) => ({ ...finding, file: path, place: `run ${runId}` })),
  );
  if (json) printJson({ ok: faults.length === 0, runs });
  else runs.forEach(printVerification);
  if (faults.length > 0) throw new InputError(faults);
}

export function addStatementCommands(program: Command): void {
  const command = (name: string, description: string, defaultRun = 'the latest'): Command =>
    program
      .command(name)
      .description(description)
      .argument('<project>', 'a .fairfeeder file')
      .option('--run <id>', `the run, as \`runs\` lists it (default: ${defaultRun})`, parseCount)
      .option('--json', 'print one JSON object');

  command('statements', 'export a run’s statements as PDFs')
    .requiredOption('--out <path>', 'a folder, or a file that ends in .zip')
    .option('--customer <id...>', 'only these customers')
    .option('--overwrite', 'replace the files of an earlier export', false)
    .action(statements);
  command('accounts', 'export the treasurer’s workbook and CSV files')
    .requiredOption('--out <folder>', 'where to write them')
    .option('--trades', 'also write every trade')
    .addOption(
      new Option('--separator <mark>', 'of the CSV files; with ";", numbers get a decimal comma')
        .choices([',', ';'])
        .default(','),
    )
    .option('--overwrite', 'replace the files of an earlier export', false)
    .action(accounts);
  command('close', 'close a run’s period for good, and number its statements')
    .option('--accept-warnings', 'close in spite of gaps, synthetic profiles and the like', false)
    .action(close);
  command('correct', 'settle a closed period again with corrected readings', 'the one closed last').action(
    correct,
  );
  command(
    'verify',
    'recompute closed periods from their stored inputs and trades',
    'all closed ones, else the latest',
  ).action(verify);
}
