import { expect, test } from 'vitest';
import { projectOf, testPool } from '../../../test/support/project.ts';
import { communityOf, gridOf, line, NOON_MS } from '../../../test/support/settle.ts';
import { unwatchedJob } from '../jobs/job.ts';
import { openRun } from '../runs/run.ts';
import { customersPart, gridPart, settingsPart } from '../store/parts.ts';
import { compareRuns } from './compare-runs.ts';
import {
  createScenario,
  editScenario,
  findScenario,
  scenarioRunOf,
  settleScenario,
  withoutChange,
} from './scenarios.ts';

const grid = gridOf([line('G', 'A', 100), line('A', 'B', 100), { ...line('G', 'B', 100), inService: false }]);

/** Two days of hours from 10:00 UTC: Mill has 2 kWh to spare in the first six of each, and both use 1 kWh otherwise. */
function neighbours(settings = {}, kind = 'net') {
  const meter = { intervalMinutes: 60, kind };
  const mill = Array.from({ length: 48 }, (_, hour) => (hour % 24 < 6 ? -2 : 1));
  const people = [
    { id: 'a', name: 'Mill', busId: 'A', netKwh: mill, meter },
    { id: 'b', name: 'Inn', busId: 'B', netKwh: mill.map(() => 1), meter },
  ];
  return projectOf(communityOf(grid, people, settings));
}

async function settled(changes, { project = neighbours(), recalibrate = false } = {}) {
  const id = createScenario(project, 'What if');
  editScenario(project, id, () => ({ changes, recalibrate }));
  const run = openRun(project, await settleScenario(project, id, testPool(), unwatchedJob));
  const parent = openRun(project, project.runs.list()[0].id);
  const [mill, inn, third] = run.result.customers;
  return {
    project,
    id,
    run,
    parent,
    mill,
    inn,
    third,
    compare: () => compareRuns(parent, run, unwatchedJob),
  };
}

const battery = { type: 'battery', customerId: 'a', capacityKwh: 4, powerKw: 1.5, efficiency: 0.8 };

test('with no change, a scenario gives its parent’s bills, and no difference', async () => {
  const { run, parent, compare } = await settled([]);
  expect(run.result.customers).toEqual(parent.result.customers);
  expect((await compare()).differences).toEqual([]);
});

test('keeps its parent’s rate unless asked to calibrate again', async () => {
  const changes = [{ type: 'reinforce', branchId: 'A-B', cable: null }];
  const kept = await settled(changes);
  expect(kept.run.result.rho).toBe(kept.parent.result.rho);
  expect(kept.run.result.recovery).toBeCloseTo(0.4, 9);
  expect((await kept.compare()).differences).toEqual([
    { topic: 'Grid', subject: 'A-B', first: 'single', second: '2 in parallel' },
  ]);
  const again = await settled(changes, { recalibrate: true });
  expect(again.run.result.rho).toBeCloseTo(2 * kept.parent.result.rho, 6);
});

test('a battery charges 1.5, 1.5, 1.5 and 0.5 kWh a day, and gives back 4', async () => {
  const { mill, run } = await settled([battery], { project: neighbours({}, 'gross') });
  expect(mill).toMatchObject({
    surplusKwh: expect.closeTo(24 - 10, 9),
    demandKwh: expect.closeTo(36 - 8, 9),
    ownUseKnown: false,
  });
  const netKwh = [...run.settlement.window({ first: 0, count: 11 }).netKwh].filter((_, at) => at % 2 === 0);
  expect(netKwh).toEqual(
    [-0.5, -0.5, -0.5, -1.5, -2, -2, 0, 0, 0, 0, 1].map((kwh) => expect.closeTo(kwh, 9)),
  );
});

test('a battery’s charge does not depend on the period, or on the order of changes', async () => {
  const changes = [
    { ...battery, capacityKwh: 100, powerKw: 0.9 },
    { type: 'addPv', customerId: 'a', kwp: 30 },
  ];
  const whole = await settled(changes);
  const part = await settled(changes.toReversed(), { project: neighbours({ from: '2025-06-03' }) });
  expect(part.run.settlement.window({ first: 0, count: 34 }).netKwh).toEqual(
    whole.run.settlement.window({ first: 14, count: 34 }).netKwh,
  );
});

test('a battery keeps what it charges in an interval that its owner’s readings only partly cover', async () => {
  const people = [
    { id: 'a', busId: 'A', netKwh: [-1, -1, 1, 1, 1, 1], meter: { startMs: NOON_MS + 30 * 60_000 } },
    { id: 'b', busId: 'B', netKwh: [1, 1], meter: { intervalMinutes: 60 } },
  ];
  const project = projectOf(communityOf(grid, people, { rho: 1 }));
  const { mill } = await settled([{ ...battery, powerKw: 2, efficiency: 1 }], { project });
  // It takes 1 of the 2 kWh to spare in the first hour, and meets 1 of the 4 kWh of demand in the second.
  expect(mill).toMatchObject({ surplusKwh: 1, demandKwh: 3, missingIntervals: 0 });
});

test('added equipment changes the readings, and stores none', async () => {
  const { project, mill, inn, third } = await settled([
    { type: 'resizePv', customerId: 'a', factor: 1.5 },
    { type: 'carCharging', customerId: 'b', annualKwh: 30_000 },
    { type: 'heatPump', customerId: 'b', annualKwh: 5000 },
    { type: 'addHousehold', customerId: 'c', name: 'Barn', busId: 'B', annualKwh: 3650 },
    { type: 'addPv', customerId: 'c', kwp: 10 },
  ]);
  expect(mill.surplusKwh).toBeCloseTo(36, 9);
  expect(inn.demandKwh).toBeGreaterThan(50);
  expect(third.demandKwh + third.ownUseKwh).toBeGreaterThan(10);
  expect(third.demandKwh + third.ownUseKwh).toBeLessThan(25);
  expect(third.surplusKwh).toBeGreaterThan(10);
  expect(project.db.prepare('SELECT count(*) FROM series').pluck().get()).toBe(2);
  expect(project.get(customersPart)).toHaveLength(2);
});

test.each([
  [{ type: 'leave', customerId: 'b', date: '2025-06-02' }, 6],
  [{ type: 'join', customerId: 'b', date: '2025-06-03' }, 6],
  [{ type: 'join', customerId: 'b', date: '2025-06-02' }, 12],
])('%j shares %i kWh', async (change, kwh) =>
  expect((await settled([change])).inn.boughtKwh).toBeCloseTo(kwh, 9),
);

test('prices change for all, or for one', async () => {
  const { mill, inn } = await settled([
    { type: 'prices', buyCt: 40, sellCt: -1, communityCt: null },
    { type: 'supplier', customerId: 'b', buyCt: 50, sellCt: null },
  ]);
  expect([mill.withoutCommunityCt, inn.withoutCommunityCt]).toEqual([36 * 40 + 24, 48 * 50]);
});

test.each([
  { type: 'closeTie', branchId: 'G-B' },
  { type: 'newTie', from: 'G', to: 'B', lengthM: 100, cable: 'NAYY 4x50 SE' },
])('a tie (%j) takes a third of what went from A to B', async (change) => {
  // With Mill feeding 2 and Inn drawing 1, A-B carries (2 + 1) / 3, and the tie nothing. At night each line from G carries 1.
  const { lines } = await (await settled([change])).compare();
  expect(lines.map(({ first, second }) => [first?.peakKw, Number(second.peakKw.toFixed(6))])).toEqual([
    [2, 1],
    [1, 1],
    [undefined, 1],
  ]);
});

test('warns of an overloaded line, with when and by how much', async () => {
  const { run, compare } = await settled([{ type: 'resizePv', customerId: 'a', factor: 60 }]);
  const ratingKw = Math.sqrt(3) * 0.4 * 142;
  const { lines, differences } = await compare();
  expect(lines[0].second).toMatchObject({
    overloadedIntervals: 12,
    peakAtMs: NOON_MS,
    peakUtilisation: expect.closeTo(119 / ratingKw, 9),
  });
  expect(run.result.findings[0].message).toMatch(
    /"G-A" is overloaded in 12 intervals.*121% of its rating, from 2025-06-02 10:00/,
  );
  expect(differences).toMatchObject([
    { topic: 'Scenario', subject: 'The solar panels of Mill give 6,000% of what they did.' },
  ]);
});

test.each([
  [{ type: 'addPv', customerId: 'nobody', kwp: 1 }, /customer "nobody"/],
  [
    { type: 'addHousehold', customerId: 'c', name: 'Barn', busId: 'Z', annualKwh: 1 },
    /"Barn" is on a bus that the grid does not have/,
  ],
  [{ type: 'prices', buyCt: 1, sellCt: 2, communityCt: null }, /out of order/],
  [{ type: 'reinforce', branchId: 'A-B', cable: 'string' }, /no cable type/],
])('refuses %j, and keeps the scenario as it was', (change, message) => {
  const project = neighbours();
  const id = createScenario(project, 'What if');
  expect(() => editScenario(project, id, () => ({ changes: [change] }))).toThrow(message);
  expect(findScenario(project, id).changes).toEqual([]);
});

test('refuses a tie between two voltages', () => {
  const project = neighbours();
  const buses = [...grid.buses, { ...grid.buses[0], id: 'M', voltageKv: 20 }];
  const tie = { type: 'newTie', from: 'M', to: 'B', lengthM: 100, cable: 'NAYY 4x50 SE' };
  project.edit('Add a bus', (draft) => draft.set(gridPart, { ...grid, buses }));
  const id = createScenario(project, 'What if');
  expect(() => editScenario(project, id, () => ({ changes: [tie] }))).toThrow('same voltage');
});

test('keeps its own inputs when the project moves on, and knows which run is its own', async () => {
  const { project, id, run } = await settled([battery]);
  project.edit('Change settings', (draft) =>
    draft.set(settingsPart, { ...draft.get(settingsPart), buyCt: 99 }),
  );
  expect(scenarioRunOf(project, findScenario(project, id))).toBe(run.id);
  project.clearHistory();
  for (const stored of project.runs.list()) project.removeRun(stored.id);
  project.documents.forget();
  const again = await settleScenario(project, id, testPool(), unwatchedJob);
  expect(project.runs.result(again).customers).toEqual(run.result.customers);
  editScenario(project, id, () => ({ changes: [] }));
  expect(scenarioRunOf(project, findScenario(project, id))).toBeNull();
});

test('a cancelled run goes on where it stopped, or is dropped once the scenario changes', async () => {
  const { project, id } = await settled([]);
  const cancelHalfway = async (changes) => {
    editScenario(project, id, () => ({ changes }));
    const stop = new AbortController();
    const job = { signal: stop.signal, progress: (fraction) => fraction > 0.5 && stop.abort() };
    await expect(settleScenario(project, id, testPool(), job)).rejects.toThrow('Cancelled');
    return project.runs.list().at(-1).id;
  };
  await cancelHalfway([{ ...battery, powerKw: 1 }]);
  const interrupted = await cancelHalfway([battery]);
  expect(await settleScenario(project, id, testPool(), unwatchedJob)).toBe(interrupted);
  expect(project.runs.list().map(({ headline }) => headline !== null)).toEqual([true, true, true]);
});

test('a household that is removed takes its own changes along', () => {
  const changes = [{ type: 'addHousehold', customerId: 'c' }, battery, { ...battery, customerId: 'c' }];
  expect(withoutChange(changes, 0)).toEqual([battery]);
});
