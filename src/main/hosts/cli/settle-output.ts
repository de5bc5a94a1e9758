import { accessSync, constants, existsSync, readdirSync, realpathSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { type Finding, InputError, listNames } from '../../../core/findings.ts';
import { writeFileAtomically } from '../../atomic-file.ts';
import type { Job } from '../../jobs/job.ts';
import type { WorkerPool } from '../../jobs/pool.ts';
import { compareMethods } from '../../planning/compare-methods.ts';
import { exportStatements } from '../../reports/export-statements.ts';
import { type Summary, summaryOf } from '../../reports/summary.ts';
import { customersCsv } from '../../reports/treasurer/export.ts';
import type { Run } from '../../runs/run.ts';

const STATEMENTS = 'statements';
const CUSTOMERS = 'customers.csv';
const SUMMARY = 'summary.json';

export interface OutputFlags {
  out: string;
  pdf: boolean;
  compare?: boolean;
}

function realPath(path: string): string {
  return existsSync(path) ? realpathSync.native(path) : resolve(path);
}

/** Before the work, not after it. */
export function checkOutputFolder(out: string, inputFiles: string[]): void {
  let folder = resolve(out);
  while (!existsSync(folder)) folder = dirname(folder);
  if (!statSync(folder).isDirectory())
    throw new InputError('This is a file, where --out needs a folder.', { file: folder });
  accessSync(folder, constants.W_OK);
  const results = [CUSTOMERS, SUMMARY].map((name) => realPath(join(out, name)));
  const file = inputFiles.find((input) => results.includes(realPath(input)));
  if (file !== undefined)
    throw new InputError('The results would replace this input file. Name another folder with --out.', {
      file,
    });
}

function leftoverFindings(folder: string, written: string[]): Finding[] {
  const others = existsSync(folder)
    ? readdirSync(folder).filter((name) => name.endsWith('.pdf') && !written.includes(name))
    : [];
  if (others.length === 0) return [];
  return [
    {
      severity: 'warning',
      file: folder,
      message: `This folder also holds PDFs that are not from this run: ${listNames(others)}.`,
    },
  ];
}

/** `summary.json` goes first and comes last, so that it vouches for the rest. */
export async function writeOutput(
  run: Run,
  flags: OutputFlags,
  earlierFindings: Finding[],
  pool: WorkerPool,
  job: Job,
): Promise<Summary> {
  rmSync(join(flags.out, SUMMARY), { force: true });
  const findings = [...earlierFindings];
  const folder = join(flags.out, STATEMENTS);
  const warn = (finding: Finding): void => void findings.push(finding);
  const statements = flags.pdf
    ? await exportStatements(run, { folder, overwrite: true, warn }, pool, job)
    : [];
  findings.push(
    ...leftoverFindings(
      folder,
      statements.map(({ file }) => basename(file)),
    ),
  );
  await writeFileAtomically(join(flags.out, CUSTOMERS), await customersCsv(run, job));

  const files = new Map(
    statements.map(({ customerId, file }) => [customerId, `${STATEMENTS}/${basename(file)}`]),
  );
  const summary = summaryOf(run, findings, files);
  if (flags.compare) summary.comparisons = await compareMethods(run, job, pool);
  await writeFileAtomically(join(flags.out, SUMMARY), `${JSON.stringify(summary, null, 2)}\n`);
  return summary;
}

export function describeSummary(
  { customers, intervals, rho, recovery, sharedKwh, shareableKwh, gridFeesCt, proofs, settings }: Summary,
  out: string,
): string {
  const gap = proofs.worstGap === null ? 'unknown' : `${(proofs.worstGap * 100).toFixed(2)}%`;
  return [
    `Settled ${customers.length} customers over ${intervals} intervals.`,
    `Shared energy  ${sharedKwh.toFixed(3)} of ${shareableKwh.toFixed(3)} kWh`,
    `Fee rate       ${Number(rho.toPrecision(6))} ct/kWh`,
    `Grid fees      ${gridFeesCt.toFixed(2)} ct`,
    `Recovery       ${recovery === null ? 'none, since nothing was shareable' : `${(recovery * 100).toFixed(2)}%`}`,
    ...(settings.solver === 'exact'
      ? [`Proven optimal ${proofs.provenIntervals} of ${proofs.solvedIntervals} intervals; worst gap ${gap}`]
      : []),
    `The results are in ${out}`,
  ].join('\n');
}
