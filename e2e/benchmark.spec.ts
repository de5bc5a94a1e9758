import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './support/fixtures.ts';

test('a benchmark is run with no project, charted and exported', async ({ app, page }) => {
  await app.goTo('Benchmark');
  await expect(page.getByText('No results yet')).toBeVisible();
  const run = page.getByRole('button', { name: 'Run benchmark' });
  for (const family of ['case9', 'case14', 'case24', 'case33', 'radial33', 'case39', 'case57']) {
    await page.getByLabel(family, { exact: true }).uncheck();
  }
  await run.click();
  await expect(page.getByText('Choose at least one family.')).toBeVisible();

  await page.getByLabel('case9', { exact: true }).check();
  await run.click();
  await expect(page.getByRole('img', { name: 'Distance from the best known' })).toBeInViewport({
    timeout: 60_000,
  });
  await app.expectAccessible();
  const { content } = await app.download(() =>
    page.getByRole('button', { name: 'Export every measurement' }).click(),
  );
  expect(String(content).trim().split('\n')).toHaveLength(1 + 3 * 4);

  await page.getByRole('tab', { name: 'Parameters' }).click();
  await page.getByLabel('case24', { exact: true }).uncheck();
  const values = page.getByLabel('Values for starting stiffness');
  await values.fill('0.1; lots');
  await expect(run).toBeDisabled();
  await values.fill('0.1; 1');
  await run.click();
  await expect(page.getByRole('img', { name: 'Sweep of Search on case14' })).toBeVisible({ timeout: 60_000 });

  await page.getByLabel('Size').selectOption('As in the paper (hours)');
  await run.click();
  await expect(page.getByRole('dialog', { name: 'Run a long benchmark?' })).toBeVisible();
});

test('an interval goes out as an LP file, and a solution is scored', async ({ app, page }) => {
  await app.openExample();
  await app.goTo('Benchmark');
  await page.getByRole('tab', { name: 'Your own solver' }).click();
  const [lp, solution] = [join(app.folder, 'noon.lp'), join(app.folder, 'noon.sol')];
  await app.choose(lp, () => page.getByRole('button', { name: 'Save LP file' }).click());
  await expect(page.getByText('The LP file is saved.')).toBeVisible();
  const [trade] = /x_\w+_to_Village_Bakery/.exec(readFileSync(lp, 'utf8'));

  const read = () =>
    app.choose(solution, () => page.getByRole('button', { name: 'Read a solution' }).click());
  writeFileSync(solution, 'x_Nobody_to_Nobody 1\n');
  await read();
  await expect(page.getByText('is not a trade of this problem')).toBeVisible();
  writeFileSync(solution, `${trade} 1\n`);
  await read();
  await expect(page.getByText(/% worse/)).toBeVisible({ timeout: 60_000 });
  await expect(page.getByText('Village Bakery', { exact: true })).toBeVisible();
  await app.expectAccessible();
});
