// Settles each community on standard input as a stored run, and prints the results.
import { text } from 'node:stream/consumers';
import { newCustomer } from '../../../src/core/customer.ts';
import { matchWindow } from '../../../src/core/settlement/match.ts';
import { resolveSettings } from '../../../src/core/settlement/settings.ts';
import { unwatchedJob } from '../../../src/main/jobs/job.ts';
import type { WorkerPool } from '../../../src/main/jobs/pool.ts';
import { startRun } from '../../../src/main/runs/execute.ts';
import { importCommunity } from '../../../src/main/store/community.ts';
import { pricesPart } from '../../../src/main/store/parts.ts';
import { Project } from '../../../src/main/store/project.ts';
import { meterOf, NOON_MS } from '../../support/settle.ts';

/** Calibration solves a period many times, and messages to a worker would take most of the time. */
const inThisProcess = {
  size: 1,
  run: (_task, { market, window, rho }) => matchWindow(market, window, rho),
} as unknown as WorkerPool;

const project = Project.temporary();
const results = [];
for (const community of JSON.parse(await text(process.stdin))) {
  const { grid, customers, meters, prices, settings, intervalMinutes } = community;
  importCommunity(project, {
    name: 'Reference',
    grid,
    customers: customers.map(newCustomer),
    meters: meters.map(({ id, importKwh, exportKwh }) => ({
      ...meterOf(id, importKwh, { intervalMinutes }),
      exportKwh: Float64Array.from(exportKwh),
    })),
    settings: resolveSettings(settings),
  });
  if (prices) {
    const timeline = { startMs: NOON_MS, intervalMinutes, count: prices.buyCt.length };
    project.edit('Prices', (draft) => draft.set(pricesPart, { ...timeline, ...prices, source: 'reference' }));
  }
  try {
    const id = await startRun(project, inThisProcess, unwatchedJob);
    results.push(project.runs.result(id));
    project.removeRun(id);
  } catch (error) {
    results.push({ error: error.constructor.name, message: error.message });
  }
  project.clearHistory();
}
project.close();
console.log(JSON.stringify(results));
