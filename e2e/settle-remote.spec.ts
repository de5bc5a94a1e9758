import { type StandIn, startStandIn } from '../test/support/dwave/stand-in.ts';
import { expect, test as base } from './support/fixtures.ts';

let leap: StandIn;
const test = base.extend({ appEnv: ({ host: _host }, use) => use(leap.environment) });
test.beforeAll(async () => void (leap = await startStandIn()));
test.afterAll(() => leap.close());

test('a run with a D-Wave solver sends nothing until the user agrees', async ({ app, page }) => {
  await app.openExample({ id: 'case14' });
  await app.goTo('Settle');
  await page.getByLabel('Solver', { exact: true }).selectOption('D-Wave hybrid');
  const run = page.getByRole('button', { name: 'Run the settlement' });
  const dialog = page.getByRole('dialog', { name: 'Send to D-Wave?' });
  await run.click();
  await dialog.getByRole('button', { name: 'Cancel' }).click();
  await expect(run).toBeEnabled();
  expect(leap.submissions()).toEqual([]);

  await run.click();
  await dialog.getByRole('button', { name: 'Send 1 job' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Results');
  expect(leap.jobs).toHaveLength(1);
});
