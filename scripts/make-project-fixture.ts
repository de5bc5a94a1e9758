// Writes a project in today's format that uses every kind of stored thing, with what it holds, to test/fixtures/projects.
//   node scripts/make-project-fixture.ts      once for each new format; a released one is never made again
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { CancelledError } from '../src/core/findings.ts';
import { Quality, sliceTimeline } from '../src/core/readings/series.ts';
import { resample } from '../src/core/readings/resample.ts';
import { createBackend } from '../src/main/api/backend.ts';
import { loadExample } from '../src/main/formats/examples.ts';
import { WorkerPool } from '../src/main/jobs/pool.ts';
import { packageRoot } from '../src/main/paths.ts';
import { startRun } from '../src/main/runs/execute.ts';
import { saveAsProject } from '../src/main/store/community.ts';
import { MIGRATIONS } from '../src/main/store/migrations.ts';
import { metersPart, pricesPart } from '../src/main/store/parts.ts';
import { Project } from '../src/main/store/project.ts';
import { contentsOf } from '../test/support/project-contents.ts';

const folder = `${packageRoot}/test/fixtures/projects`;
const path = `${folder}/format-${MIGRATIONS.length}.fairfeeder`;
if (existsSync(path)) throw new Error(`${path} exists.`);
mkdirSync(folder, { recursive: true });

async function inProject<T>(work: (project: Project) => T | Promise<T>): Promise<T> {
  const project = Project.open(path);
  return Promise.resolve(work(project)).finally(() => project.close());
}

async function inApp(
  work: (call: (name: string, input?: unknown) => Promise<{ id: unknown }>) => Promise<unknown>,
) {
  const backend = createBackend();
  const call = async (name: string, input?: unknown) => {
    const reply = await backend.call(name, input);
    if (!reply.ok) throw new Error(`${name}: ${reply.failure.message}`);
    return reply.output as { id: unknown };
  };
  await call('project.open', { path });
  await work(call).finally(() => backend.close());
}

// Five customers of the village over three days of June, one with a gap and one with no meter.
const village = await loadExample();
const customers = village.customers
  .slice(0, 5)
  .map((customer, row) => (row === 4 ? { ...customer, meterIds: [] } : customer));
const days = sliceTimeline(village.meters[0], 151 * 96 - 4, 3 * 96);
const meters = village.meters
  .filter(({ id }) => customers.some(({ meterIds }) => meterIds.includes(id)))
  .map((meter) => ({ ...meter, ...resample(meter, days) }));
meters[0].quality.fill(Quality.missing, 140, 144);
meters[0].importKwh.fill(0, 140, 144);
saveAsProject(
  {
    ...village,
    customers,
    meters,
    settings: { ...village.settings, gaps: 'fill', baseFeeCt: 1, recoveryTarget: 0.5 },
  },
  path,
);

await inProject((project) => {
  const buyCt = Array.from({ length: 72 }, (_, hour) => 28 + (hour % 5));
  project.edit('Import prices', (draft) =>
    draft.set(pricesPart, {
      ...days,
      intervalMinutes: 60,
      count: 72,
      source: 'prices.csv',
      buyCt,
      sellCt: null,
    }),
  );
});
await inApp(async (call) => {
  await call('meters.addProfiles', {
    customerIds: [customers[4].id],
    profiles: [{ type: 'household', annualKwh: 3000 }],
    from: '2025-06-01',
    to: '2025-06-03',
  });
  await call('billing.update', {
    numberPrefix: 'LF-',
    membershipCentsPerMonth: 200,
    levies: [{ name: 'Levy', ctPerKwh: 1.5, on: 'bought' }],
  });
  await call('billing.setCustomers', [{ id: customers[1].id, language: 'de', vatPercent: { bought: 20 } }]);
  const { id: runId } = await call('runs.start', { label: 'June' });
  await call('periods.close', { runId, acceptWarnings: true });
  const { id } = await call('scenarios.create', { name: 'Solar and a battery' });
  const customerId = customers[0].id;
  await call('scenarios.setChange', { id, change: { type: 'addPv', customerId, kwp: 20 } });
  await call('scenarios.setChange', {
    id,
    change: { type: 'battery', customerId, capacityKwh: 10, powerKw: 5, efficiency: 0.9 },
  });
  await call('scenarios.settle', { id });
});
await inProject((project) =>
  project.edit('Import readings', (draft) => {
    meters[1].importKwh[48] += 1;
    draft.set(metersPart, draft.get(metersPart).with(1, project.series.add(meters[1])));
  }),
);
await inApp(async (call) => {
  const { id: runId } = await call('periods.correct', { runId: 1 });
  await call('periods.close', { runId, acceptWarnings: true });
  await call('project.rename', { name: 'To be redone' });
  await call('project.undo');
});
await inProject(async (project) => {
  const [pool, controller] = [new WorkerPool({ size: 1 }), new AbortController()];
  const job = {
    signal: controller.signal,
    progress: (fraction: number) => void (fraction > 0.5 && controller.abort()),
  };
  await startRun(project, pool, job, { label: 'Interrupted' }).catch((error) => {
    if (!(error instanceof CancelledError)) throw error;
  });
  pool.close();
  writeFileSync(
    path.replace(/fairfeeder$/, 'json'),
    `${JSON.stringify(await contentsOf(project), null, 1)}\n`,
  );
});
