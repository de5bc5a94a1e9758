import { z } from 'zod';
import { reconcile } from '../../core/billing/reconciliation.ts';
import { dueCents, isIssued } from '../../core/billing/statement.ts';
import type { Finding } from '../../core/findings.ts';
import { unwatchedJob } from '../jobs/job.ts';
import { checkCharacters, documentsOf } from '../reports/documents.ts';
import { chooseStatements, exportStatements } from '../reports/export-statements.ts';
import { statementFileNames, WouldOverwriteError } from '../reports/file-names.ts';
import { statementsOf } from '../reports/statement-set.ts';
import { exportAccounts } from '../reports/treasurer/export.ts';
import { openRun } from '../runs/run.ts';
import { ClosedPeriods } from '../store/closed-periods.ts';
import { handler } from './handler.ts';
import { ofRun } from './run-calls.ts';

/** Either what was written, or the files that stand in the way, so that the user can be asked. */
export interface ExportOutcome {
  files: string[];
  existing: string[];
}

async function outcomeOf(writing: Promise<string[]>): Promise<ExportOutcome> {
  try {
    return { files: await writing, existing: [] };
  } catch (error) {
    if (error instanceof WouldOverwriteError) return { files: [], existing: error.files };
    throw error;
  }
}

const path = z.string().min(1);
const overwrite = z.boolean().default(false);

export const statementHandlers = {
  'statements.list': handler(ofRun, async ({ runId }, { project }) => {
    const run = openRun(project, runId);
    const { context, statements } = await statementsOf(run, unwatchedJob);
    return {
      runId,
      period: context.period,
      currency: context.billing.currency,
      closed: new ClosedPeriods(project).ofRun(runId) ?? null,
      isCorrection: statements.some(({ corrects }) => corrects !== null),
      reconciliation: reconcile(
        statements.map(({ bill }) => bill),
        run.result.gridFeesCt,
      ),
      statements: statements.filter(isIssued).map((statement) => ({
        customerId: statement.customerId,
        name: statement.recipient.name,
        number: statement.number,
        dueCents: dueCents(statement),
        totalCents: statement.bill.totalCents,
        savingCents: statement.bill.savingCents,
      })),
    };
  }),

  /** The very PDF that an export writes. */
  'statements.preview': handler(
    ofRun.extend({ customerId: z.string() }),
    async (input, { project, pool }) => {
      const run = openRun(project, input.runId);
      const set = await statementsOf(run, unwatchedJob);
      const [position] = chooseStatements(set, [input.customerId]);
      const documents = await documentsOf(run, set, [position], pool, unwatchedJob);
      const findings: Finding[] = await checkCharacters(
        { ...set, statements: [set.statements[position]] },
        pool,
      );
      return {
        fileName: statementFileNames(set.statements)[position],
        base64: Buffer.from(documents.get(position) as Uint8Array).toString('base64'),
        findings,
      };
    },
  ),

  'statements.export': handler(
    ofRun.extend({
      to: z.union([z.object({ folder: path }), z.object({ zip: path })]),
      customerIds: z.array(z.string()).optional(),
      overwrite,
    }),
    ({ runId, to, ...options }, { project, pool, jobs }) =>
      jobs.run('export', 'Exporting statements', async (job) => {
        const findings: Finding[] = [];
        const warn = (finding: Finding): unknown => findings.push(finding);
        const exporting = exportStatements(openRun(project, runId), { ...to, ...options, warn }, pool, job);
        return { ...(await outcomeOf(exporting.then((all) => all.map(({ file }) => file)))), findings };
      }),
  ),

  'statements.exportAccounts': handler(
    ofRun.extend({
      folder: path,
      overwrite,
      trades: z.boolean().default(false),
      separator: z.enum([',', ';']).default(','),
    }),
    ({ runId, ...options }, { project, pool, jobs }) =>
      jobs.run('export', 'Exporting the accounts', (job) =>
        outcomeOf(exportAccounts(openRun(project, runId), options, pool, job)),
      ),
  ),
};
