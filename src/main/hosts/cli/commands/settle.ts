import { existsSync } from 'node:fs';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { z } from 'zod';
import { type Finding, InputError } from '../../../../core/findings.ts';
import { OutOfReachError } from '../../../../core/settlement/calibration.ts';
import { resolveSettings } from '../../../../core/settlement/settings.ts';
import { prepareSettlement } from '../../../../core/settlement/settlement.ts';
import { meterInMemory } from '../../../../core/settlement/source.ts';
import { Dwave } from '../../../dwave/service.ts';
import { breathe, type Job } from '../../../jobs/job.ts';
import type { WorkerPool } from '../../../jobs/pool.ts';
import type { Summary } from '../../../reports/summary.ts';
import { resumeRun, type RunOptions, startRun } from '../../../runs/execute.ts';
import { estimateRemoteRun, remoteRunOptions, remoteSolverOf } from '../../../runs/remote.ts';
import { openRun } from '../../../runs/run.ts';
import { sourceOf } from '../../../runs/source.ts';
import { importCommunity } from '../../../store/community.ts';
import type { Inputs } from '../../../store/documents.ts';
import { settingsPart } from '../../../store/parts.ts';
import type { Project } from '../../../store/project.ts';
import { confirmRemote, yesOption } from '../confirm-remote.ts';
import { addGridOptions } from '../grid-options.ts';
import { addMeterOptions } from '../meter-options.ts';
import { type InputFlags, overridesFrom, readCommunity, withFiles } from '../settle-inputs.ts';
import { checkOutputFolder, describeSummary, type OutputFlags, writeOutput } from '../settle-output.ts';
import { withProject } from '../settle-project.ts';
import { inTerminal, parseCount, printFindings, printJson } from '../terminal.ts';

interface Flags extends InputFlags, OutputFlags {
  project?: string;
  resume?: boolean;
  workers?: number;
  json?: boolean;
  yes?: boolean;
}

const FILE_FLAGS = ['grid', 'meters', 'customers', 'connection', 'joinWithin', 'lineRating', 'otherRating'];

function parseDate(text: string): string {
  if (!z.iso.date().safeParse(text).success)
    throw new InvalidArgumentError('It must be a date such as 2025-06-30.');
  return text;
}

class Settling {
  readonly #flags: Flags;
  readonly #pool: WorkerPool;
  readonly #job: Job;

  constructor(flags: Flags, pool: WorkerPool, job: Job) {
    this.#flags = flags;
    this.#pool = pool;
    this.#job = job;
  }

  async fromFiles(): Promise<Summary> {
    const { overrides, findings } = overridesFrom(this.#flags);
    this.#job.progress(0, 'Reading the files');
    const { community, findings: fileFindings } = await readCommunity(this.#flags, overrides);
    await breathe(this.#job);
    // Bad input must be refused before the project file is touched.
    prepareSettlement({ ...community, meters: community.meters.map(meterInMemory), prices: null });
    return withProject(
      this.#flags.project,
      { mayBeOutOfReach: community.settings.rho === null },
      (project) => {
        // From here on the readings come from the file, a window at a time.
        importCommunity(project, { ...community, meters: community.meters.splice(0) });
        return this.#settle(project, project.inputs, [...findings, ...fileFindings]);
      },
    );
  }

  /** The flags apply to this run, and leave the project's own settings as they are. */
  fromProject(path: string): Promise<Summary> {
    const { overrides, findings } = overridesFrom(this.#flags);
    if (!existsSync(path))
      throw new InputError('There is no such project. To make one, add --grid or --example.', { file: path });
    return withProject(path, { mayBeOutOfReach: false }, (project) => {
      if (this.#flags.resume) return this.#resume(project);
      const inputs = project.transaction(() => {
        const snapshot = project.documents.derive(project.inputs.snapshot, (draft) =>
          draft.set(settingsPart, resolveSettings(overrides, draft.get(settingsPart))),
        );
        const derived = project.documents.inputs(snapshot);
        prepareSettlement(sourceOf(project, derived));
        return derived;
      });
      return this.#settle(project, inputs, findings);
    });
  }

  async #settle(project: Project, inputs: Inputs, findings: Finding[]): Promise<Summary> {
    const options = { snapshot: inputs.snapshot, ...(await this.#solverOptions(project, inputs)) };
    const id = await startRun(project, this.#pool, this.#job, options).catch((error: unknown) => {
      // A warning about the inputs often says why.
      if (error instanceof OutOfReachError)
        error.findings.unshift(...findings, ...prepareSettlement(sourceOf(project, inputs)).findings);
      throw error;
    });
    return this.#write(project, id, findings);
  }

  async #resume(project: Project): Promise<Summary> {
    const record = project.runs.list().findLast(({ headline }) => headline === null);
    if (!record) throw new InputError('This project has no interrupted run.', { file: this.#flags.project });
    const options = await this.#solverOptions(project, project.documents.inputs(record.snapshot), record.id);
    return this.#write(project, await resumeRun(project, record.id, this.#pool, this.#job, options), []);
  }

  async #solverOptions(project: Project, inputs: Inputs, runId?: number): Promise<RunOptions> {
    const settings = inputs.get(settingsPart);
    if (!remoteSolverOf(settings)) return {};
    const dwave = new Dwave({ pool: this.#pool });
    const stored = runId === undefined ? [] : project.runs.spans(runId);
    const estimate = await estimateRemoteRun(
      prepareSettlement(sourceOf(project, inputs)),
      stored,
      dwave,
      this.#job,
    );
    if (estimate) await confirmRemote(estimate, this.#flags);
    return remoteRunOptions(settings, this.#job, () => dwave);
  }

  #write(project: Project, runId: number, findings: Finding[]): Promise<Summary> {
    // The run is safe from here on, whatever happens to the export.
    if (project.db.inTransaction) project.db.exec('COMMIT');
    const run = openRun(project, runId);
    return writeOutput(
      run,
      this.#flags,
      [...findings, ...withFiles(run.result.findings, this.#flags)],
      this.#pool,
      this.#job,
    );
  }
}

async function settle(flags: Flags): Promise<void> {
  const { grid, meters = [], customers, settings, project } = flags;
  checkOutputFolder(
    flags.out,
    [grid, ...meters, customers, settings, project].filter((file) => file !== undefined),
  );
  const summary = await inTerminal((job, pool) => {
    const settling = new Settling(flags, pool, job);
    if (flags.example || flags.grid !== undefined) return settling.fromFiles();
    if (flags.project === undefined || FILE_FLAGS.some((flag) => flag in flags)) {
      throw new InputError('Name a grid with --grid, or take --example, or a --project that has its inputs.');
    }
    return settling.fromProject(flags.project);
  }, flags.workers).catch((error: unknown) => {
    const aboutInputs = error instanceof InputError && error.findings.some((finding) => finding.input);
    throw aboutInputs ? new InputError(withFiles(error.findings, flags)) : error;
  });
  printFindings(summary.findings);
  if (flags.json) printJson(summary);
  else console.log(describeSummary(summary, flags.out));
}

export function addSettleCommands(program: Command): void {
  const command = program
    .command('settle')
    .description('settle a community, and write summary.json, customers.csv and a PDF for each customer')
    .addOption(
      new Option('--example [id]', 'settle an example: village (the default) or case14').conflicts(
        FILE_FLAGS,
      ),
    )
    .option('--grid <grid>', 'grid file, or a SimBench folder with its own meters')
    .option('--meters <files...>', 'meter readings: files, folders or ZIPs')
    .option('--customers <file>', 'table that puts each meter on a bus')
    .option('--settings <file>', 'JSON with a preset and any settings')
    .option('--from <date>', 'first day of the period', parseDate)
    .option('--to <date>', 'last day of the period, which is included', parseDate)
    .option('--workers <n>', 'solver processes (default: one a core, up to 8)', parseCount)
    .option(
      '--project <file>',
      'save the run in this project; with no --grid or --example, settle its own inputs',
    )
    .addOption(
      new Option('--resume', "finish the project's last interrupted run").conflicts([
        ...FILE_FLAGS,
        'example',
        'settings',
        'from',
        'to',
        'tz',
      ]),
    )
    .option('--compare', 'add the bills under other methods to summary.json')
    .option('--no-pdf', 'write no statements')
    .option('--json', 'print summary.json')
    .addOption(yesOption())
    .requiredOption('--out <dir>', 'folder for the results; files of the same name are replaced')
    .action(settle);
  addMeterOptions(addGridOptions(command));
}
