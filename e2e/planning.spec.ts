import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { expect, test } from './support/fixtures.ts';

const euros = (ct: number) =>
  (ct / 100).toLocaleString('en', { minimumFractionDigits: 2, maximumFractionDigits: 2 });
const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const openTab = (page: Page, name: string) => page.getByRole('tab', { name }).click();

test('the fee study shows the paper’s curves, and a click adopts a point', async ({ app, page }) => {
  await app.openExample({ id: 'case14' });
  await app.goTo('Planning');
  await button(page, 'Run the study').click();
  await expect(button(page, 'Rate in use')).toBeVisible();

  await page.getByText('α = 10', { exact: true }).first().click();
  await page.getByRole('slider', { name: 'Fee rate' }).press('End');
  await expect(page.getByText('100.0% of the usual fee')).toBeVisible();
  await button(page, 'Use this rate').click();
  await expect.poll(() => app.call('settings.get')).toMatchObject({ rho: 100, alpha: 10 });

  const chart = page.getByRole('img', { name: 'Fees against the usual fee' });
  const origin = { position: { x: 46, y: 178 } };
  await chart.hover(origin);
  await expect(chart).toContainText('Click to use this rate');
  await chart.click(origin);
  await expect.poll(async () => (await app.call('settings.get')).rho).toBe(0);
  await app.expectAccessible();
});

test('a run is compared with other methods and seeds, and reported', async ({ app, page }) => {
  await app.openExample({ days: 1 });
  const { id: runId } = await app.call('runs.start', {});
  await app.goTo('Planning');
  await openTab(page, 'Other methods');
  const { own, alternatives, customers } = await app.call('planning.methods', { runId });
  const firstMember = page.getByRole('row').filter({ hasText: customers[0].name });
  for (const [label, key] of [
    ['Static key', 'staticKey'],
    ['No community', 'noCommunity'],
  ] as const) {
    await page.getByText(label, { exact: true }).click();
    await page.getByPlaceholder('Filter').fill(customers[0].name);
    await expect(firstMember).toContainText(
      euros(alternatives[key].customers[0].totalCt - own.customers[0].totalCt),
    );
  }
  await expect(page.getByText('0 members', { exact: true })).toBeVisible();

  await openTab(page, 'Chance');
  await button(page, 'Measure the spread').click();
  await expect(page.getByText('over 3 seeds')).toBeVisible();

  const path = join(app.folder, 'meeting.pdf');
  await button(page, 'Meeting report…').click();
  await page.getByLabel('Leave out names').check();
  await app.expectAccessible();
  await app.choose(path, () => button(page, 'Save as PDF…').click());
  await expect(page.getByText('The report is saved.')).toBeVisible();
  expect(readFileSync(path, 'latin1')).toMatch(/^%PDF/);
});

test('a scenario with large solar panels and hourly prices warns of an overload', async ({ app, page }) => {
  await app.openExample({ days: 1 });
  await app.goTo('Planning');
  await openTab(page, 'Scenarios');
  await button(page, 'New scenario').click();
  await page.getByLabel('Name', { exact: true }).fill('A solar park');
  await page.keyboard.press('Enter');

  await button(page, 'Equipment').click();
  await page.getByRole('menuitem', { name: 'Add solar panels' }).click();
  await page.getByLabel('Peak power').fill('2000');
  await app.expectAccessible();
  await page.keyboard.press('Enter');
  await expect(
    page.getByRole('listitem').filter({ hasText: 'adds 2,000 kWp of solar panels' }),
  ).toBeVisible();

  const path = join(app.folder, 'spot.csv');
  const hours = Array.from({ length: 24 }, (_, hour) => `2025-06-01 ${hour}:00;${hour === 12 ? -20 : 100}`);
  writeFileSync(path, ['Start;EUR/MWh', ...hours].join('\n'));
  await button(page, 'Prices').click();
  await app.choose(path, () => page.getByRole('menuitem', { name: 'Take prices from a file' }).click());
  await page.getByLabel('Markup').fill('20');
  await page.getByLabel('Markup').blur();
  await expect(page.getByText('on average, from 18.00 to 30.00')).toBeVisible();
  await app.expectAccessible();
  await button(page, 'Import').click();

  await button(page, 'Settle the scenario').click();
  await expect(
    page.getByText(/is overloaded in \d+ intervals. The worst is on .*2025/).first(),
  ).toBeVisible();
  await expect(page.getByRole('row').filter({ hasText: 'Prices over time' })).toContainText('spot.csv');
  const [parent, scenario] = await app.call('runs.list');
  expect(scenario.headline?.rho).toBe(parent.headline?.rho);
  expect(await app.call('prices.get')).toBeNull();
  await app.expectAccessible();

  await openTab(page, 'Side by side');
  await expect(page.getByText(`Before: €${euros(parent.headline?.gridFeesCt ?? NaN)}`)).toBeVisible();
});
