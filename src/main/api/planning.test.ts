import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { testBackend } from '../../../test/support/backend.ts';
import { scratch } from '../../../test/support/files.ts';
import { readPdf } from '../../../test/support/pdf.ts';
import { communityOf, gridOf, line } from '../../../test/support/settle.ts';
import { saveAsProject } from '../store/community.ts';

/** Two quarter hours from 10:00 UTC, in which the mill has 2 kWh to spare and the inn uses 1. */
async function openStreet(millKwh = -2) {
  const { call, folder } = await testBackend();
  const people = [
    { id: 'mill', name: 'Old Mill', busId: 'Mill yard', netKwh: [millKwh, millKwh] },
    { id: 'inn', name: 'Linden Inn', busId: 'Inn yard', netKwh: [1, 1] },
  ];
  const path = join(folder, 'street.fairfeeder');
  saveAsProject(communityOf(gridOf([line('Mill yard', 'Inn yard', 100)]), people), path);
  await call('project.open', { path });
  const report = async (runId: number, names: boolean) => {
    const { path } = await call('planning.meetingReport', { runId, names, path: join(folder, 'report.pdf') });
    return (await readPdf(readFileSync(path))).text;
  };
  return { call, report };
}

test('the meeting report gives the figures, with names or with none', async () => {
  const { call, report } = await openStreet();
  const named = await report((await call('runs.start', {})).id, true);
  // 2 kWh at 80% of 15 ct. The inn pays 19 + 6 ct for each in place of 30.
  expect(named).toContain('Collected €0.24');
  expect(named).toContain('Linden Inn €0.50 €0.00 €0.00 €0.00 €0.00 +€0.10');

  const { id } = await call('scenarios.create', { name: 'Old Mill grows' });
  await call('scenarios.setChange', { id, change: { type: 'addPv', customerId: 'mill', kwp: 5 } });
  await call('scenarios.setChange', { id, change: { type: 'heatPump', customerId: 'inn', annualKwh: 1e8 } });
  const run = await call('scenarios.settle', { id });
  expect(await report(run.id, true)).toContain('Old Mill adds 5 kWp');
  const anonymous = await report(run.id, false);
  expect(anonymous).toContain('Member 2');
  expect(anonymous).not.toMatch(/\b(mill|inn)\b/i);
});

test('a period with nothing to share still has a report, but no fee to study', async () => {
  const { call, report } = await openStreet(1);
  expect(await report((await call('runs.start', {})).id, true)).toContain('Nothing could be shared');
  await expect(call('planning.studyFees', { alphas: [null] })).rejects.toThrow('There is no fee to study');
});

test('a study outlives adopting one of its points, but no other edit', async () => {
  const { call } = await openStreet();
  const study = await call('planning.studyFees', { alphas: [null] });
  await call('settings.update', { rho: study.curves[0].points[7].rho });
  expect((await call('planning.lastStudy')).study).toEqual(study);
  await call('settings.update', { buyCt: 31 });
  expect(await call('planning.lastStudy')).toBeNull();
});

test('negative prices from a file reach the bills, of a scenario or of the project', async () => {
  const { call } = await openStreet();
  const path = join(
    scratch({ 'spot.csv': 'start,EUR/MWh\n2025-06-02T10:00Z,-50\n2025-06-02T10:15Z,100' }),
    'spot.csv',
  );
  const choice = {
    path,
    buy: { column: 0, unit: 'perMwh', markupCt: 25 },
    sell: { column: 0, unit: 'perMwh' },
  };
  const withoutCommunityCt = async ({ id }) =>
    (await call('planning.methods', { runId: id })).alternatives.noCommunity.customers.map(
      ({ totalCt }) => totalCt,
    );
  const expected = [2 * 5 - 2 * 10, 20 + 35];

  const { id } = await call('scenarios.create', { name: 'Spot prices' });
  await call('prices.import', { ...choice, scenarioId: id });
  expect(await withoutCommunityCt(await call('scenarios.settle', { id }))).toEqual(expected);
  expect(await call('prices.get')).toBeNull();

  await call('prices.import', choice);
  expect(await withoutCommunityCt(await call('runs.start', {}))).toEqual(expected);
  expect(await call('scenarios.list')).toMatchObject([{ outdated: ['prices'] }]);
  await call('scenarios.refresh', { id });
  expect(await call('scenarios.list')).toMatchObject([{ outdated: [], runId: null }]);
  await call('scenarios.remove', { id });
  expect(await call('runs.list')).toMatchObject([{ scenarioId: null }, { scenarioId: null }]);
});

test('erasing a customer takes the name out of a scenario, and moves none of its figures', async () => {
  const { call } = await openStreet();
  const { id } = await call('scenarios.create', { name: 'A heat pump' });
  await call('scenarios.setChange', { id, change: { type: 'heatPump', customerId: 'inn', annualKwh: 9000 } });
  const { id: runId } = await call('scenarios.settle', { id });
  const totals = async () =>
    (await call('planning.methods', { runId })).alternatives.staticKey.customers.map(
      ({ totalCt }) => totalCt,
    );
  const before = await totals();
  await call('erasure.erase', { customerId: 'inn' });
  const [scenario] = await call('scenarios.list');
  expect(scenario.runId).toBe(runId);
  expect(JSON.stringify(scenario)).not.toMatch(/\binn\b/i);
  expect(await totals()).toEqual(before);
});
