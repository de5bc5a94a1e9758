import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type RunningApp, test } from './support/fixtures.ts';

/** The table of customers, with `count` of them named "House 1" and so on. */
async function openCustomers(app: RunningApp, count: number) {
  const path = join(app.folder, 'customers.csv');
  const rows = Array.from({ length: count }, (_, at) => `M${at + 1},,House ${at + 1}`);
  writeFileSync(path, ['meter,bus,name', ...rows].join('\n'));
  await app.newProject();
  await app.call('customers.importFile', { path });
  await app.goTo('Customers');
  return app.page.getByRole('grid', { name: 'Customers' });
}

function paste({ page }: RunningApp, text: string) {
  return page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  }, text);
}

test('a long table draws only what is in view, and sorts, filters and exports all', async ({ app, page }) => {
  const table = await openCustomers(app, 2000);
  const firstName = table.locator('td[data-row="0"]').first();
  await firstName.click();
  await page.keyboard.press('ControlOrMeta+ArrowDown');
  await expect(table.getByText('House 2000', { exact: true })).toBeInViewport();
  expect(await table.getByRole('row').count()).toBeLessThan(60);

  await page.getByLabel('Filter Customers').fill('house 99');
  await table.getByRole('button', { name: 'Name' }).dblclick();
  await expect(firstName).toHaveText('House 1999');
  // 99, 199 … 1999 are 20, 990 … 999 and 1990 … 1999 another 20, and two are in both.
  await expect(page.getByText('38 of 2,000 rows')).toBeVisible();
  const { name, content } = await app.download(() =>
    page.getByRole('button', { name: 'Export Customers as CSV' }).click(),
  );
  expect(name).toBe('Customers.csv');
  expect(content.toString().trim().split('\n')).toHaveLength(1 + 38);
});

test('cells are edited from the keyboard, and a paste is one step or none', async ({ app, page }) => {
  const table = await openCustomers(app, 3);
  const stored = async () =>
    (await app.call('customers.get')).customers.map(({ name, address }) => `${name}|${address}`);
  await table.getByText('House 1', { exact: true }).click();
  await page.keyboard.type('Bakery');
  await page.keyboard.press('Tab');
  await page.keyboard.type('Not this');
  await page.keyboard.press('Escape');
  await page.keyboard.type('1 Mill Lane\n');
  await page.keyboard.press('ArrowLeft');
  await expect.poll(stored).toEqual(['Bakery|1 Mill Lane', 'House 2|', 'House 3|']);

  await paste(app, 'School\t"2 Mill Lane\nUpper floor"\r\nInn\t3 Mill Lane\r\n');
  await expect
    .poll(stored)
    .toEqual(['Bakery|1 Mill Lane', 'School|2 Mill Lane\nUpper floor', 'Inn|3 Mill Lane']);
  await paste(app, `Farm${'\tx'.repeat(20)}`);
  await expect(page.getByRole('alert')).toContainText('wider than the table');
  await page.getByRole('button', { name: /^Undo:/ }).click();
  await expect.poll(stored).toEqual(['Bakery|1 Mill Lane', 'House 2|', 'House 3|']);
});
