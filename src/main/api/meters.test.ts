import { join } from 'node:path';
import { expect, test } from 'vitest';
import { testBackend } from '../../../test/support/backend.ts';
import { scratch } from '../../../test/support/files.ts';

async function project() {
  const { call } = await testBackend();
  await call('settings.update', { timeZone: 'Europe/Vienna' });
  const file = (name, text) => join(scratch({ [name]: text }), name);
  const inspect = (text, more = {}) => call('meters.inspect', { paths: [file('A.csv', text)], ...more });
  const commit = async ({ importId }, choices = {}) => {
    const { assignments } = await call('meters.propose', { importId, customerFile: choices.customerFile });
    return call('meters.import', { importId, assignments, ...choices });
  };
  return { call, file, inspect, commit, state: () => call('customers.get') };
}

const readings = (header, ...values) =>
  [`start,${header}`, ...values.map((value, at) => `2025-06-20 10:${15 * at || '00'},${value}`)].join('\n');

test('an import waits for its answers, remembers them, and is undone in one step', async () => {
  const { call, file, inspect, commit, state } = await project();
  const asking = await inspect(readings('value', 4, 8));
  const [{ signature, questions }] = asking.tables;
  await expect(commit(asking)).rejects.toThrow('unit');
  expect((await state()).meters).toEqual([]);

  const answered = await inspect(readings('value', 4, 8), {
    corrections: { [signature]: questions[0].choices[1].answer },
  });
  await expect(commit(asking)).rejects.toThrow('out of date');
  await commit(answered, { customerFile: file('c.csv', 'meter,name\nA,Mill') });
  expect(await state()).toMatchObject({
    meters: [{ id: 'A', totalImportKwh: 3 }],
    customers: [{ name: 'Mill', meterIds: ['A'] }],
  });

  const next = await inspect(readings('value', 4, 12, 16));
  expect(next.meters).toMatchObject([{ importKwh: 8, overlap: { duplicates: 1, conflicts: 1 } }]);
  await commit(next);
  expect((await state()).meters[0].totalImportKwh).toBe(1 + 2 + 4);
  await call('project.undo');
  await commit(next, { replace: true });
  expect((await state()).meters[0].totalImportKwh).toBe(1 + 3 + 4);

  await call('project.undo');
  await call('project.undo');
  expect(await state()).toMatchObject({ meters: [], customers: [] });
});

test('a bad assignment leaves the project as it was', async () => {
  const { inspect, commit, state } = await project();
  const assignments = [{ meterId: 'A', customerId: 'c', name: '', busId: 'nowhere' }];
  await expect(commit(await inspect(readings('import_kwh', 1)), { assignments })).rejects.toThrow(
    'no bus "nowhere"',
  );
  expect(await state()).toMatchObject({ meters: [], customers: [] });
});

test('synthetic profiles hold a place until real readings come', async () => {
  const { call, inspect, commit, state } = await project();
  const customerIds = await call('customers.edit', { added: [{ name: 'Mill', meterIds: ['A'] }] });
  const profiles = [
    { type: 'household', annualKwh: 3000 },
    { type: 'pv', kwp: 5 },
  ];
  for (let times = 0; times < 2; times++)
    await call('meters.addProfiles', { customerIds, profiles, from: '2025-01-01', to: '2025-12-31' });
  expect((await state()).meters).toMatchObject([
    { id: 'A', totalImportKwh: expect.closeTo(3000, 6), syntheticIntervals: 35_040 },
    { id: 'C1 (synthetic solar roof)', syntheticIntervals: 35_040 },
  ]);
  await commit(await inspect(readings('import_kwh,export_kwh', '1,2')));
  expect(await state()).toMatchObject({
    meters: [{ id: 'A', count: 1, kind: 'net', syntheticIntervals: 0 }],
    customers: [{ meterIds: ['A'] }],
  });
});

test('an edit changes only its fields, and a meter has one owner', async () => {
  const { call, state } = await project();
  const [mill, farm] = await call('customers.edit', {
    added: [{ name: 'Mill', member: false, meterIds: ['A', 'B'] }, { name: 'Farm' }],
  });
  await call('customers.edit', {
    changes: [
      { id: mill, fields: { buyCt: 31 } },
      { id: farm, fields: { meterIds: ['B'] } },
    ],
  });
  expect((await state()).customers).toMatchObject([
    { name: 'Mill', member: false, buyCt: 31, meterIds: ['A'] },
    { name: 'Farm', meterIds: ['B'] },
  ]);
  const fields = { memberFrom: '2025-02-01', memberUntil: '2025-01-01' };
  await expect(call('customers.edit', { changes: [{ id: mill, fields }] })).rejects.toThrow(
    'Mill: Membership cannot end',
  );
});
