import { expect, test } from './support/fixtures.ts';

test('a run shows its progress, and can be cancelled', async ({ app, page }) => {
  await app.openExample();
  await app.call('settings.update', { effort: 10_000 });
  await app.goTo('Settle');
  await page.getByRole('button', { name: 'Run the settlement' }).click();
  await expect(page.getByRole('progressbar', { name: 'Settling', exact: true })).toBeVisible();

  await app.goTo('Project');
  await expect(page.getByRole('button', { name: 'Stop: Settling' })).toBeVisible();
  await app.goTo('Settle');
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByRole('button', { name: 'Run the settlement' })).toBeEnabled();
  await expect(page.getByRole('progressbar')).toHaveCount(0);
  await expect(page.getByRole('alert')).toHaveCount(0);
  expect(await app.call('jobs.list')).toEqual([]);

  expect((await app.call('runs.list')).filter(({ headline }) => headline)).toEqual([]);
});

test('a cancelled run is resumed, renamed, marked once its inputs change, and deleted', async ({
  app,
  page,
}) => {
  await app.openExample({ days: 30 });
  await app.call('settings.update', { effort: 5 });
  const cancelled = app.call('runs.start', {}).catch((error: Error) => error.message);
  // A run is kept only once it holds some work.
  await expect
    .poll(async () => (await app.call('jobs.list'))[0]?.fraction ?? 0, { intervals: [10] })
    .toBeGreaterThan(0);
  await app.call('jobs.cancel', (await app.call('jobs.list'))[0]);
  expect(await cancelled).toContain('Cancelled');

  await app.goTo('Settle');
  await expect(page.getByText('Not finished')).toBeVisible();
  await page.getByRole('button', { name: 'Resume' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Results');
  await app.goTo('Settle');
  const runs = page.getByRole('list', { name: 'Runs' });
  await expect(runs.getByRole('listitem')).toHaveText([/80% recovered/]);

  await runs.getByRole('button', { name: 'More for Run 1' }).click();
  await page.getByRole('menuitem', { name: 'Rename…' }).click();
  await page.keyboard.type('June\n');
  await page.getByLabel('Recovery target').fill('70');
  await page.keyboard.press('Enter');
  await expect(runs).toContainText('Changed since: settings');
  await runs.getByRole('button', { name: 'More for June' }).click();
  await page.getByRole('menuitem', { name: 'Use its settings' }).click();
  await expect(page.getByLabel('Recovery target')).toHaveValue('80');
  await expect(runs).not.toContainText('Changed since');

  await runs.getByRole('button', { name: 'More for June' }).click();
  await page.getByRole('menuitem', { name: 'Delete…' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
  await expect(runs).not.toContainText('June');
});

test('bad settings are explained, and a run takes the number just typed', async ({ app, page }) => {
  await app.openExample({ days: 1 });
  await app.goTo('Settle');
  const run = page.getByRole('button', { name: 'Run the settlement' });
  const price = page.getByLabel('Buying from the grid');
  await price.fill('thirty');
  await run.click();
  await expect(page.getByRole('alert')).toHaveText('This is not a number.');
  await price.fill('5');
  await price.press('Enter');
  await expect(page.getByText('The prices are out of order')).toBeVisible();
  await expect(run).toBeDisabled();
  await page.getByRole('button', { name: /^Undo/ }).click();
  await expect(price).toHaveValue('30');

  await page.getByLabel('Recovery target').fill('900');
  await run.click();
  await expect(page.getByRole('alert')).toContainText('out of reach');
  await app.expectAccessible();

  await page.getByLabel('Rules').selectOption('As published');
  await expect(page.getByLabel('Fee rate')).toHaveValue('45');
  await price.fill('32,5');
  await run.click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Results');
  const finished = (await app.call('runs.list')).filter(({ headline }) => headline);
  expect(finished).toMatchObject([
    { settings: { buyCt: 32.5, preset: 'paper', topUp: false, to: '2025-06-01' } },
  ]);
});
