import { expect, test } from './support/fixtures.ts';

const numberIn = (text) => Number(text.replace('−', '-').replace(/[^\d.-]/g, ''));
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** A table as its CSV export gives it: every row, and every digit. */
async function exported(app, page) {
  const { content } = await app.download(() => page.getByRole('button', { name: /CSV/ }).click());
  const [header, ...rows] = String(content)
    .replace('\ufeff', '')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return (name) =>
    rows.map((row) =>
      Number(row[header.findIndex((title) => title.startsWith(name)) + row.length - header.length]),
    );
}

test('follows a fee down to a line, and every level adds up to the one above', async ({ app, page }) => {
  await app.openExample();
  await app.call('settings.update', { from: '2025-05-31', to: '2025-06-01', baseFeeCt: 1 });
  const { id: runId } = await app.call('runs.start', {});
  const [customer] = (await app.call('results.customers', { runId })).sort(
    (a, b) => b.gridFeeCt - a.gridFeeCt,
  );
  const open = async (table) => {
    await page.getByRole('grid', { name: table }).getByRole('row').nth(1).click();
    await app.idle();
  };

  await app.goTo('Results');
  await page.getByRole('tab', { name: 'Customers' }).click();
  await page.getByPlaceholder('Filter').fill(customer.name);
  await open('Customers’ results');
  const shownFee = page.getByRole('definition').last();
  await expect(shownFee).toHaveText(`€${(customer.gridFeeCt / 100).toFixed(2)}`);

  const partners = (await exported(app, page))('Grid fee');
  expect(100 * sum(partners)).toBeCloseTo(customer.gridFeeCt, 6);
  await open('Fees by partner');
  const months = (await exported(app, page))('Grid fee');
  expect(sum(months)).toBeCloseTo(partners[0], 8);
  await open('Months with the partner');
  const trades = (await exported(app, page))('Grid fee');
  expect(sum(trades)).toBeCloseTo(100 * months[0], 6);
  const kwh = (await exported(app, page))('Energy')[0];
  await open('Trades with the partner');

  const cables = page.getByRole('grid', { name: 'Cables of the trade' });
  await expect(cables.getByRole('row', { name: /Base fee/ })).toBeVisible();
  await expect(cables.getByRole('row', { name: /Fee cap/ })).toBeVisible();
  const column = await exported(app, page);
  const fees = column('Fee (ct)');
  expect(sum(fees)).toBeCloseTo(trades[0], 8);
  expect(numberIn(await shownFee.innerText())).toBeCloseTo(trades[0], 3);
  const { rho } = await app.call('results.overview', { runId });
  const byHand =
    ((column('Load')[0] / 100) * column('Weight')[0] * (column('Share')[0] / 100) * rho * kwh) / 2;
  expect(fees[0]).toBeCloseTo(byHand, 8);
  expect(fees.at(-2)).toBeCloseTo(kwh / 2, 8);
  await app.expectAccessible();

  await open('Cables of the trade');
  await expect(page.getByRole('heading', { name: /Who paid for/ })).toBeVisible();
  const earned = numberIn(await page.getByRole('definition').first().innerText());
  expect(sum((await exported(app, page))('Paid'))).toBeCloseTo(earned, 2);
  await app.expectAccessible();
});

test('steps and plays through the intervals, and exports a chart', async ({ app, page }) => {
  await app.openExample({ days: 2 });
  await app.call('runs.start', {});
  await app.goTo('Results');
  await page.getByRole('button', { name: /Export chart: Shared energy/ }).click();
  const { content } = await app.download(() => page.getByRole('menuitem', { name: 'Save as SVG' }).click());
  expect(String(content)).toMatch(/<svg[^]*<rect/);

  await page.getByRole('tab', { name: 'Flows and trades' }).click();
  await page.getByText('Trades', { exact: true }).click();
  const slider = page.getByRole('slider', { name: 'Time of day' });
  await slider.press('Home');
  await expect(page.getByText('Nothing was traded in this interval.')).toBeVisible();
  await slider.fill('48');
  await expect(slider).toHaveAttribute('aria-valuetext', /12:00.*12:15/);
  await page.getByRole('button', { name: 'Play' }).click();
  await expect.poll(async () => Number(await slider.inputValue())).toBeGreaterThan(49);
  await page.getByRole('button', { name: 'Pause' }).click();
  await app.expectAccessible();
  await page.getByRole('grid', { name: 'Trades of the interval' }).getByRole('row').nth(1).click();
  await expect(page.getByRole('grid', { name: 'Cables of the trade' })).toBeVisible();
});
