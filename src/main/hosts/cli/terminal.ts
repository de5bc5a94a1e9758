import { InvalidArgumentError } from 'commander';
import { describeFinding, type Finding } from '../../../core/findings.ts';
import { type Job, type JobProgress, trackJob } from '../../jobs/job.ts';
import { WorkerPool } from '../../jobs/pool.ts';

const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';

export function printJson(value: object): void {
  console.log(JSON.stringify(value, null, 2));
}

export function printFindings(findings: Finding[]): void {
  for (const finding of findings) console.error(`${finding.severity}: ${describeFinding(finding)}`);
}

/** Aligned columns; the first row is the header. */
export function printTable(rows: string[][]): void {
  const widths = rows[0].map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, row[column].length), 0),
  );
  const numeric = rows[0].map((_, column) =>
    rows.slice(1).every((row) => /^[-\d.,e+% –]*$/.test(row[column])),
  );
  for (const row of rows) {
    const cells = row.map((cell, column) =>
      numeric[column] ? cell.padStart(widths[column]) : cell.padEnd(widths[column]),
    );
    console.log(cells.join('  ').trimEnd());
  }
}

export function parseCount(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number, 1 or more.');
  return Number(text);
}

function progressLine({ stage, fraction, secondsLeft }: JobProgress): string {
  const bar = '█'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
  const left =
    secondsLeft === null
      ? ''
      : secondsLeft < 90
        ? `${Math.ceil(secondsLeft)} s left`
        : `${Math.round(secondsLeft / 60)} min left`;
  return `${bar} ${String(Math.round(fraction * 100)).padStart(3)}% ${stage}  ${left}`.trimEnd();
}

/** Runs `work` with a pool of workers, a progress bar on a terminal, and Ctrl+C as cancel. */
export async function inTerminal<T>(
  work: (job: Job, pool: WorkerPool) => Promise<T>,
  workers?: number,
): Promise<T> {
  const { stderr } = process;
  const controller = new AbortController();
  const cancel = (): void => controller.abort();
  const pool = new WorkerPool({ size: workers });
  const draw = (text: string): void => {
    if (stderr.isTTY) stderr.write(CLEAR_LINE + text.slice(0, (stderr.columns || 80) - 1));
  };
  process.on('SIGINT', cancel).on('SIGTERM', cancel);
  try {
    return await work(
      trackJob(controller.signal, (progress) => draw(progressLine(progress))),
      pool,
    );
  } finally {
    draw('');
    pool.close();
    process.off('SIGINT', cancel).off('SIGTERM', cancel);
  }
}
