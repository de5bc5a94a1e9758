import { join } from 'node:path';
import type { StatementSet } from '../../../core/billing/statement.ts';
import { type CsvStyle, toCsv } from '../../../core/csv.ts';
import { writeFileAtomically } from '../../atomic-file.ts';
import type { Job } from '../../jobs/job.ts';
import type { WorkerPool } from '../../jobs/pool.ts';
import type { Run } from '../../runs/run.ts';
import { ClosedPeriods } from '../../store/closed-periods.ts';
import { refuseToOverwrite } from '../file-names.ts';
import { statementsOf } from '../statement-set.ts';
import { customersTable, type ReportTable, treasurerTables } from './tables.ts';
import { tradesCsv } from './trades.ts';
import type { WorkbookContent } from './workbook.ts';

export interface AccountsExport {
  folder: string;
  overwrite: boolean;
  /** Also every trade. */
  trades?: boolean;
  separator?: ',' | ';';
}

function csvOf({ columns, rows }: ReportTable, style?: CsvStyle): string {
  return toCsv([columns.map(({ key }) => key), ...rows], style);
}

/** The text of `customers.csv`: one row a member, with the amounts of their statement. */
export async function customersCsv(run: Run, job: Job): Promise<string> {
  return csvOf(customersTable(await statementsOf(run, job)));
}

function aboutRun(run: Run, { context }: StatementSet): WorkbookContent['about'] {
  const { timeZone, solver, seed } = run.settlement.market.settings;
  const closed = new ClosedPeriods(run.project).ofRun(run.id);
  return [
    ['Community', context.communityName],
    ['Period', `${context.period.from} to ${context.period.to}`],
    ['Time zone', timeZone],
    ['Status', closed ? `Closed on ${context.issuedOn}` : 'Draft'],
    ['Run', String(run.id)],
    ['Fee rate ρ', String(run.result.rho)],
    ['Solver and seed', `${solver}, ${seed}`],
    ['Fairfeeder version', run.record.programVersion],
    ['Signs', 'A positive amount is paid by the customer.'],
  ];
}

/** Writes the workbook and the CSV files, and returns their paths. */
export async function exportAccounts(
  run: Run,
  { folder, overwrite, trades = false, separator = ',' }: AccountsExport,
  pool: WorkerPool,
  job: Job,
): Promise<string[]> {
  const set = await statementsOf(run, job);
  const tables = treasurerTables(set, run.result, run.settlement.grid, (await run.breakdown(job)).lines());
  const names = ['accounts.xlsx', ...tables.map(({ file }) => file), ...(trades ? ['trades.csv'] : [])];
  const paths = names.map((name) => join(folder, name));
  if (!overwrite) refuseToOverwrite(paths);

  job.progress(0, 'Writing the workbook');
  const style = { separator, byteOrderMark: true };
  const content = { tables, about: aboutRun(run, set), issuedOn: set.context.issuedOn };
  const contents = [
    await pool.run('statements.workbook', content, { signal: job.signal }),
    ...tables.map((table) => csvOf(table, style)),
    tradesCsv(run, style, job),
  ];
  for (const [index, path] of paths.entries()) await writeFileAtomically(path, contents[index]);
  return paths;
}
