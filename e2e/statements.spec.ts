import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './support/fixtures.ts';

const LOGO =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 10 10"><circle cx="5" cy="5" r="5" fill="orange"/></svg>';

test('billing details reach the preview, which is the PDF that is exported', async ({ app, page }) => {
  await app.openExample({ days: 1 });
  const { id } = await app.call('runs.start', {});
  await app.goTo('Statements');
  await page.getByRole('tab', { name: 'Billing details' }).click();
  const iban = page.getByLabel('IBAN or account number');
  await iban.fill('DE89 3704 0044 0532 0130 01');
  await iban.press('Enter');
  await expect(page.getByText('This is not a valid IBAN')).toBeVisible();
  await iban.fill('DE89 3704 0044 0532 0130 00');
  await iban.press('Enter');
  await page.getByLabel('Language').first().selectOption({ label: 'Deutsch' });
  await page.getByRole('button', { name: 'Add a levy' }).click();
  await expect(page.getByRole('group', { name: 'Levy 1' })).toBeVisible();
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'logo.svg', mimeType: 'image/svg+xml', buffer: Buffer.from(LOGO) });
  await expect(page.getByRole('img', { name: 'logo' })).toBeVisible();

  await page.getByRole('tab', { name: 'Statements' }).click();
  const [, second] = (await app.call('statements.list', { runId: id })).statements;
  await page.getByRole('gridcell', { name: second.name }).click();
  const preview = page.getByRole('document', { name: `Statement of ${second.name}` });
  await expect(preview).toContainText(new RegExp(`${second.name}.*Entwurf.*Levy 1.*DE89 3704`));
  await app.idle();
  const saved = await app.download(() => page.getByRole('button', { name: 'Save this PDF' }).click());

  const folder = join(app.folder, 'out');
  mkdirSync(folder);
  writeFileSync(join(folder, saved.name), 'an earlier export');
  await app.choose(folder, () => page.getByRole('button', { name: 'Export all PDFs' }).click());
  await expect(page.getByRole('dialog', { name: 'Replace the earlier export?' })).toBeVisible();
  expect(readdirSync(folder)).toHaveLength(1);
  await page.getByRole('button', { name: 'Replace', exact: true }).click();
  await expect(page.getByText('Exported 23 statements.')).toBeVisible();
  expect(readFileSync(join(folder, saved.name)).equals(saved.content)).toBe(true);
  expect(saved.content.includes('/DCTDecode')).toBe(true);
});

test('a period is closed, verified, and keeps its numbers when a customer is erased', async ({
  app,
  page,
}) => {
  await app.openExample({ days: 1 });
  const { id } = await app.call('runs.start', {});
  const [first] = (await app.call('statements.list', { runId: id })).statements;
  await app.goTo('Statements');
  await page.getByRole('button', { name: 'Close period' }).click();
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('00001 to 00023');
  await app.expectAccessible();
  for (const box of await dialog.getByRole('checkbox').all()) await box.check();
  await dialog.getByRole('button', { name: 'Close the period' }).click();
  await expect(page.getByRole('document', { name: 'Statement' })).toContainText(/Document number\s+00001/);

  await app.goTo('Customers');
  await page.getByRole('tab', { name: 'Membership' }).click();
  await page.getByRole('button', { name: 'Erase personal details' }).click();
  await dialog.getByLabel('Customer').selectOption({ label: `${first.name} (${first.customerId})` });
  await dialog.getByRole('checkbox').check();
  await app.expectAccessible();
  await dialog.getByRole('button', { name: 'Erase for good' }).click();
  await expect(dialog).toContainText('Amounts and numbers stay on "00001"');
  await dialog.getByRole('button', { name: 'Done' }).click();

  await app.goTo('Statements');
  await page.getByRole('tab', { name: 'Periods' }).click();
  await expect(page.getByText('The fee rate is fixed')).toBeVisible();
  await page.getByRole('button', { name: 'Verify' }).click();
  await expect(dialog).toContainText('Every total is confirmed');
  await expect(dialog.getByRole('row', { name: /00001/ })).toContainText('Erased customer 1');
  await app.expectAccessible();
});

test('text that is being typed survives the saving of another field', async ({ app, page }) => {
  await app.newProject();
  await app.goTo('Statements');
  await page.getByRole('tab', { name: 'Billing details' }).click();
  const holder = page.getByLabel('Account holder');
  await holder.fill('Lindenfeld Energy');
  await app.call('billing.update', { numberPrefix: 'LE-' });
  await expect(page.getByText('As in LE-00001.')).toBeVisible();
  await expect(holder).toHaveValue('Lindenfeld Energy');
  await holder.press('Enter');
  await expect
    .poll(async () => (await app.call('billing.get')).details.accountHolder)
    .toBe('Lindenfeld Energy');
});

test('the project’s currency names every amount and price', async ({ app, page }) => {
  await app.openExample({ days: 1 });
  await app.call('runs.start', {});
  await page.getByLabel('Currency').selectOption('GBP');
  for (const screen of ['Settle', 'Results', 'Planning']) {
    await app.goTo(screen);
    await expect(page.getByRole('main')).toContainText('p/kWh');
    await expect(page.getByRole('main')).not.toContainText(/€|ct\/kWh|\d\sct\b/);
  }
});

test('a replaced reading of a closed period leads to a numbered correction', async ({ app, page }) => {
  await app.openExample({ days: 1 });
  const { id: runId } = await app.call('runs.start', {});
  await app.call('periods.close', { runId, acceptWarnings: true });
  const path = join(app.folder, 'corrected.csv');
  const rows = ['12:00', '12:15'].map((time) => `M-1002,2025-06-01T${time}:00+02:00,3,0`);
  writeFileSync(path, ['meter,start,consumption_kwh,generation_kwh', ...rows].join('\n'));
  await app.choose(path, () => page.getByRole('button', { name: 'Import readings…' }).click());
  await page.getByRole('button', { name: 'Next' }).click();
  await page.getByLabel('Replace the stored readings').check();
  await page.getByRole('button', { name: 'Import', exact: true }).click();

  await app.goTo('Statements');
  await page.getByRole('button', { name: 'Draft a correction' }).click();
  await page.getByRole('button', { name: 'Close period' }).click();
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('numbered 00024');
  for (const box of await dialog.getByLabel('in spite of the warnings').all()) await box.check();
  await dialog.getByRole('button', { name: 'Close the period' }).click();
  await expect(page.getByText('Corrections issued')).toBeVisible();
  await expect(page.getByRole('row', { name: /Rose Cottage/ })).toContainText(/000\d\d/);
});
