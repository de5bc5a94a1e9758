import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, fixture, test } from './support/fixtures.ts';

test('answers a question, corrects a column, and imports readings', async ({ app, page }) => {
  await app.newProject();
  await app.call('settings.update', { timeZone: 'Europe/Vienna' });
  await app.goTo('Customers');
  const path = join(app.folder, 'mill.csv');
  writeFileSync(
    path,
    'Beginn;Wert;Kosten\n20.06.2025 10:00;4;40\n20.06.2025 10:15;;\n20.06.2025 10:30;8;80\n',
  );
  const dialog = page.getByRole('dialog', { name: /Import readings/ });
  const open = () => app.choose(path, () => page.getByRole('button', { name: 'Import readings…' }).click());

  await open();
  await expect(dialog.getByText('does not name the unit')).toBeVisible();
  await expect(dialog.getByRole('button', { name: 'Next' })).toBeDisabled();
  await dialog.getByRole('button', { name: 'Mean power in kW' }).click();
  await expect(dialog.getByText('3.00 kWh')).toBeVisible();
  await dialog.getByLabel('What column Kosten holds').selectOption('export');
  await expect(dialog.getByText('30.0 kWh')).toBeVisible();
  await expect(dialog.getByRole('img', { name: 'Load curve' })).toBeVisible();
  await app.expectAccessible();
  await dialog.getByRole('button', { name: 'Next' }).click();
  await app.expectAccessible();
  await dialog.getByRole('button', { name: 'Import', exact: true }).click();

  await expect(page.getByRole('row', { name: /mill/ })).toContainText('1 missing');
  await expect(page.getByRole('button', { name: /2025: 1 missing/ })).toBeVisible();
  expect((await app.call('customers.get')).meters).toMatchObject([{ totalImportKwh: 3, totalExportKwh: 30 }]);

  await open();
  await expect(dialog.getByText('Read as last time')).toBeVisible();
  await expect(dialog.getByText('30.0 kWh')).toBeVisible();
});

test('pastes customers, gives them profiles, and assigns a report’s meters to them', async ({
  app,
  page,
}) => {
  await app.newProject();
  await app.call('settings.update', { timeZone: 'Europe/Vienna' });
  await app.goTo('Customers');
  await page.getByRole('button', { name: 'Add a customer' }).click();
  await page.getByRole('gridcell', { name: 'C1', exact: true }).click();
  await page.evaluate(() =>
    navigator.clipboard.writeText('Muster Haushalt A\tLane 1\n<b>School</b>\tLane 2'),
  );
  await page.keyboard.press('ControlOrMeta+V');
  await expect(page.getByRole('row', { name: /<b>School<\/b>/ })).toContainText('None yet');

  await page.getByRole('button', { name: 'Give a synthetic profile…' }).click();
  await page.getByLabel(/Also for the other/).check();
  await app.expectAccessible();
  await page.getByRole('button', { name: 'Add profile' }).click();
  await expect(page.getByRole('row', { name: /School/ })).toContainText(/3,500.*Synthetic/s);

  const report = fixture('meters', 'at-eda-community-report.xlsx');
  await app.choose(report, () => page.getByRole('button', { name: 'Import readings…' }).click());
  await page.getByRole('button', { name: 'Next' }).click();
  await expect(page.getByText('take the place of their customers’ synthetic profiles')).toBeVisible();
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(page.getByRole('row', { name: /Lane 1/ })).toContainText(/0101; AT\d+0201.*Complete/s);
});
