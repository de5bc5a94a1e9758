// Time to export 200 statements with one worker, beside PDFKit writing pages of plain text in the same font.
//   node bench/statements.ts
import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import { processorSeconds } from '../src/main/benchmark/clock.ts';
import { closeRun } from '../src/main/closing/close.ts';
import { unwatchedJob as job } from '../src/main/jobs/job.ts';
import { WorkerPool } from '../src/main/jobs/pool.ts';
import { resourcePath } from '../src/main/paths.ts';
import { exportStatements } from '../src/main/reports/export-statements.ts';
import { draftStatements } from '../src/main/reports/statement-set.ts';
import { renderStatement } from '../src/main/reports/statement/render.ts';
import { startRun } from '../src/main/runs/execute.ts';
import { openRun } from '../src/main/runs/run.ts';
import { billingPart } from '../src/main/store/billing-parts.ts';
import { ClosedPeriods } from '../src/main/store/closed-periods.ts';
import { importCommunity } from '../src/main/store/community.ts';
import { Project } from '../src/main/store/project.ts';
import { communityOf, gridOf, line } from '../test/support/settle.ts';
import { scratchFolder } from './support/scratch.ts';

const CUSTOMERS = 200;
const HOUSES_PER_STREET = 20;
const PLAIN_PAGES = 20;

async function timed(label: string, work: () => Promise<unknown>): Promise<number> {
  const [startMs, startS] = [performance.now(), processorSeconds()];
  await work();
  const cpuSeconds = processorSeconds() - startS;
  console.log(
    `${label.padEnd(36)} ${((performance.now() - startMs) / 1000).toFixed(1)} s, CPU of this process ${cpuSeconds.toFixed(1)} s`,
  );
  return cpuSeconds;
}

// A year of daily readings: a statement's cost does not depend on the number of intervals.
const rows = Array.from({ length: CUSTOMERS }, (_, row) => row);
const grid = gridOf(
  rows.map((row) => line(row % HOUSES_PER_STREET ? `B${row - 1}` : 'Station', `B${row}`, 20 + (row % 7))),
);
const people = rows.map((row) => ({
  ...{
    id: `C${row}`,
    name: `House ${row}`,
    address: `Long Street ${row}\n12345 Lindenfeld`,
    busId: `B${row}`,
  },
  netKwh: Array.from({ length: 365 }, (_, day) => 4 + 10 * Math.sin(row + day / 30)),
  meter: { startMs: Date.parse('2025-01-01T00:00:00Z'), intervalMinutes: 1440 },
}));
const project = Project.temporary();
importCommunity(project, communityOf(grid, people, { rho: 300, effort: 0.01 }));
project.edit('Billing', (draft) =>
  draft.set(billingPart, { ...billingPart.empty, account: 'DE89370400440532013000' }),
);
const pool = new WorkerPool({ size: 1 });
const run = openRun(project, await startRun(project, pool, job));
const { context, statements } = await draftStatements(run, job);
const folder = scratchFolder();
const exportAll = () => exportStatements(run, { folder, overwrite: true }, pool, job);

await timed(`Export ${CUSTOMERS} drafts`, exportAll);
await timed('Close the period', () => closeRun(run, { acceptWarnings: true }, pool, job));
await timed('Export the closed period', exportAll);
const ours = await timed('Draw them in this process', async () => {
  for (const statement of statements) await renderStatement(context, statement);
});
const [font, prose] = [
  readFileSync(resourcePath('fonts/Inter-Regular.ttf')),
  readFileSync(resourcePath('fonts/LICENSE.txt'), 'utf8'),
];
const plain = await timed(`PDFKit, ${PLAIN_PAGES} plain pages`, async () => {
  for (let page = 0; page < PLAIN_PAGES; page++) {
    const doc = new PDFDocument().font(font, 9).text(prose.slice(0, 2000));
    doc.end();
    await buffer(doc);
  }
});
console.log(
  `A statement takes ${(ours / CUSTOMERS / (plain / PLAIN_PAGES)).toFixed(2)} times the CPU time of a plain page.`,
);
console.log(
  `The issued PDFs take ${(new ClosedPeriods(project).documents(1).length / 1e6).toFixed(1)} MB in the project.`,
);
pool.close();
project.close();
