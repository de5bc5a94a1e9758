// Closes a month of the example village with VAT, a levy and payment details, and exports it into a folder.
//   node export.ts FOLDER
import { join } from 'node:path';
import { closeRun } from '../../../src/main/closing/close.ts';
import { loadExample } from '../../../src/main/formats/examples.ts';
import { unwatchedJob } from '../../../src/main/jobs/job.ts';
import { WorkerPool } from '../../../src/main/jobs/pool.ts';
import { exportStatements } from '../../../src/main/reports/export-statements.ts';
import { exportAccounts } from '../../../src/main/reports/treasurer/export.ts';
import { startRun } from '../../../src/main/runs/execute.ts';
import { openRun } from '../../../src/main/runs/run.ts';
import { billingPart } from '../../../src/main/store/billing-parts.ts';
import { importCommunity } from '../../../src/main/store/community.ts';
import { Project } from '../../../src/main/store/project.ts';

const folder = process.argv[2];
const village = await loadExample('village');
const project = Project.temporary();
const pool = new WorkerPool();
importCommunity(project, {
  ...village,
  customers: village.customers.with(0, { ...village.customers[0], name: '=1+1' }),
  settings: { ...village.settings, from: '2025-06-01', to: '2025-06-30' },
});
project.edit('Billing', (draft) =>
  draft.set(billingPart, {
    ...billingPart.empty,
    accountHolder: 'Bürgerenergie Süd',
    account: 'DE89 3704 0044 0532 0130 00',
    vatPercent: { bought: 19, sold: 0, gridFee: 19, levy: 7, membership: 0 },
    levies: [{ name: 'Duty', ctPerKwh: 2.05, on: 'bought' }],
    membershipCentsPerMonth: 150,
  }),
);
const run = openRun(project, await startRun(project, pool, unwatchedJob));
await closeRun(run, { acceptWarnings: true }, pool, unwatchedJob);
await exportStatements(run, { folder: join(folder, 'statements'), overwrite: false }, pool, unwatchedJob);
await exportAccounts(run, { folder, overwrite: false }, pool, unwatchedJob);
pool.close();
project.close();
