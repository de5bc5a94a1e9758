import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, fixture, type RunningApp, test } from './support/fixtures.ts';

async function seeGridAndRun(app: RunningApp) {
  await app.goTo('Grid');
  await expect(
    app.page.getByRole('application', { name: 'Map of the grid' }).locator('canvas').first(),
  ).toBeVisible();
  await app.goTo('Settle');
  await app.page.getByRole('button', { name: 'Run the settlement' }).click();
  await app.page.getByRole('tab', { name: 'Customers' }).click();
  return app.page.getByRole('grid', { name: 'Customers’ results' }).locator('tbody tr');
}

async function exportPdfs(app: RunningApp, count: number) {
  const folder = join(app.folder, 'statements');
  await app.goTo('Statements');
  await app.choose(folder, () => app.page.getByRole('button', { name: 'Export all PDFs…' }).click());
  await expect(app.page.getByText(`Exported ${count} statements.`)).toBeVisible();
  const starts = readdirSync(folder).map((name) => readFileSync(join(folder, name), 'latin1').slice(0, 5));
  expect(starts).toEqual(Array(count).fill('%PDF-'));
}

test('the example leads from the first screen to a PDF for each member', async ({ app, page }) => {
  await page.getByRole('button', { name: /^Lindenfeld village/ }).click();
  await page.getByRole('button', { name: 'Go to Settle' }).click();
  await page.getByLabel('First day').fill('2025-06-01');
  await page.getByLabel('Last day').fill('2025-06-02');
  await expect(page.getByText('192 intervals of 15 min')).toBeVisible();

  const members = (await app.call('customers.get')).customers.filter(({ member }) => member).length;
  expect(members).toBeGreaterThanOrEqual(12);
  await expect(await seeGridAndRun(app)).toHaveCount(members);
  await exportPdfs(app, members);
});

test('a new project leads through importing a grid and readings to the right bills', async ({
  app,
  page,
}) => {
  const file = (name: string) => fixture('cases/community', name);
  const press = (name: string) => () => page.getByRole('button', { name, exact: true }).click();
  await app.choose(join(app.folder, 'Mill Lane'), press('New project…'));
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Mill Lane');
  await expect(page.getByText('Missing', { exact: true })).toHaveCount(3);

  await app.choose(file('grid.csv'), press('Import a grid…'));
  await press('Import')();
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await app.goTo('Project');
  await expect(page.getByText('Missing', { exact: true })).toHaveCount(2);
  await app.choose(file('meters.csv'), press('Import readings…'));
  await press('Next')();
  await app.choose(file('customers.csv'), press('Use a customer file…'));
  await expect(page.getByRole('dialog').getByText('customers.csv').first()).toBeVisible();
  await press('Import')();
  await expect(page.getByRole('dialog')).toHaveCount(0);

  const expected = JSON.parse(readFileSync(file('expected.json'), 'utf8'));
  await app.goTo('Settle');
  await page.getByLabel('Level of the fee').selectOption('Use a fixed rate');
  await page.getByLabel('Fee rate').fill(String(expected.rho));
  const rows = await seeGridAndRun(app);
  await expect(rows).toHaveCount(expected.customers.length);
  for (const [at, { id, gridFeeCt, totalCt }] of expected.customers.entries()) {
    const cells = await rows.nth(at).locator('td').allInnerTexts();
    expect(cells[0].trim()).toBe(id);
    expect(cells.slice(3, 5).map(Number)).toEqual([gridFeeCt, totalCt].map((ct) => Math.round(ct) / 100));
  }
  await exportPdfs(app, expected.customers.length);
});
