import { writeFileSync } from 'node:fs';
import { filesHolding } from '../test/support/dwave/secrets.ts';
import { STAND_IN_TOKEN, type StandIn, startStandIn } from '../test/support/dwave/stand-in.ts';
import { test as base, expect } from './support/fixtures.ts';

const test = base.extend<{ leap: StandIn }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async leap({}, use) {
    const leap = await startStandIn();
    await use(leap);
    await leap.close();
  },
  // The endpoint is in a file, since one in the environment would override the choice of region.
  async appEnv({ leap }, use, testInfo) {
    const config = testInfo.outputPath('dwave.conf');
    writeFileSync(config, `[defaults]\nendpoint = ${leap.endpoint}\n`);
    await use({
      ...leap.environment,
      DWAVE_API_TOKEN: '',
      DWAVE_API_ENDPOINT: '',
      DWAVE_CONFIG_FILE: config,
    });
  },
});

test('a token is entered, tested, replaced and removed, and never comes back', async ({
  app,
  page,
  leap,
}) => {
  const replies: Promise<string>[] = [];
  page.on('response', (response) => response.url().includes('/call/') && replies.push(response.text()));
  await app.goTo('D-Wave');
  await expect(page.getByText('A token is kept only until you close')).toBeVisible();
  expect(leap.requests).toEqual([]);

  const field = page.getByLabel('API token');
  await field.fill('TEST-mistyped');
  await field.press('Enter');
  await expect(page.getByRole('alert')).toContainText('did not accept the API token');
  await field.fill(STAND_IN_TOKEN);
  await field.press('Enter');
  await expect(page.getByText('Your token is in memory only.')).toBeVisible();

  await page.getByLabel('Region').selectOption({ label: 'Europe (eu-central-1)' });
  await expect.poll(() => leap.requests.at(-1)?.region).toBe('eu-central-1');
  await app.idle();
  await page.getByLabel('Quantum annealer').selectOption({ index: 2 });
  await page.getByLabel('Reads').fill('50');
  await page.getByLabel('Reads').press('Enter');
  await expect
    .poll(async () => (await app.call('dwave.account')).preferences)
    .toEqual({ region: 'eu-central-1', qpuSolver: 'Standin_pegasus', qpuParameters: { reads: 50 } });
  await app.expectAccessible();

  leap.tokens.clear();
  leap.tokens.add('TEST-second');
  await page.getByRole('button', { name: 'Test the token' }).click();
  await expect(page.getByRole('alert')).toContainText('did not accept the API token');
  await page.getByRole('button', { name: 'Replace…' }).click();
  await expect(field).toBeFocused();
  await expect(field).toHaveValue('');
  await field.fill('TEST-second');
  await field.press('Enter');
  await page.getByRole('button', { name: 'Test the token' }).click();
  await expect(page.getByText('The token works.')).toBeVisible();

  expect((await Promise.all(replies)).join() + (await page.content())).not.toContain('TEST-');
  expect(filesHolding(app.folder, STAND_IN_TOKEN)).toEqual([]);
  await page.getByRole('button', { name: 'Remove…' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Remove' }).click();
  await expect(field).toBeVisible();
});

test('chosen intervals are compared after asking, and a fault or a cancel loses none', async ({
  app,
  page,
  leap,
}) => {
  await app.openExample({ days: 1 });
  await app.call('dwave.signIn', { token: STAND_IN_TOKEN });
  await app.call('dwave.savePreferences', { qpuParameters: { reads: 50 } });
  await app.goTo('D-Wave');
  await page.getByRole('tab', { name: 'Try on this project' }).click();
  await page.getByText(/^0?6:30/).click();
  await page.getByText(/^0?7:00/).click({ modifiers: ['Shift'] });

  const solve = page.getByRole('button', { name: 'Solve 3 intervals…' });
  const dialog = page.getByRole('dialog', { name: 'Send to D-Wave?' });
  const send = async () => {
    await solve.click();
    await dialog.getByRole('button', { name: 'Send 3 jobs' }).click();
  };
  await solve.click();
  await expect(dialog).toContainText('Only the coefficients');
  await app.expectAccessible();
  await expect(dialog.getByRole('button', { name: 'Cancel' })).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(dialog).toBeHidden();
  expect(leap.submissions()).toEqual([]);

  await send();
  await expect(page.getByText('Standin_zephyr', { exact: true })).toHaveCount(3);

  // Enough for two jobs of 3 s, at a twentieth.
  leap.quotaSeconds = 0.31;
  await page.getByLabel('Solver', { exact: true }).selectOption({ label: 'Hybrid solver' });
  await send();
  await expect(page.getByRole('alert')).toContainText('too little solver time left');
  await expect(page.getByText('standin_hybrid_bqm', { exact: true })).toHaveCount(2);
  await app.expectAccessible();

  Object.assign(leap, { quotaSeconds: Infinity, hold: 'PENDING' });
  await send();
  await expect.poll(() => leap.jobs.length).toBe(6);
  await page
    .getByRole('main')
    .getByRole('button', { name: /Cancel/ })
    .click();
  await expect.poll(() => leap.jobs[5].status).toBe('CANCELLED');
  expect(await app.call('dwave.comparisons')).toHaveLength(5);
});
