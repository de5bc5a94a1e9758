// What only the browser host has: its own file chooser, uploads of dropped files, and its shortcuts.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, fixture, type RunningApp, test } from './support/fixtures.ts';

/** A drag from the system's file manager, which no script in the page can imitate for a folder. */
async function drop({ page }: RunningApp, ...files: string[]) {
  const browser = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    if (type === 'drop') await expect(page.getByText('Drop to open or import')).toBeVisible();
    await browser.send('Input.dispatchDragEvent', { type, x: 700, y: 60, data });
  }
}

test('the file chooser works from the keyboard, and asks before it replaces', async ({ app, page }) => {
  await app.newProject('Mill Lane');
  mkdirSync(join(app.folder, 'Archive'));
  writeFileSync(join(app.folder, 'Archive/Old.fairfeeder'), 'old');
  await page.keyboard.press('ControlOrMeta+Shift+S');
  const files = page.getByRole('grid', { name: 'Files' });
  await expect(files).toContainText('Archive');
  await app.expectAccessible();
  await files.press('Enter');
  await expect(files).toContainText('Old.fairfeeder');
  await expect(files).toBeFocused();

  await page.getByLabel('File name or path').fill('Old');
  await page.keyboard.press('Enter');
  await expect(
    page.getByRole('dialog', { name: 'Replace the file?' }).getByRole('button', { name: 'Cancel' }),
  ).toBeFocused();
  await page.keyboard.press('Escape');
  await page.getByLabel('File name or path').fill('New');
  await page.keyboard.press('Enter');
  await expect(page.getByText('The copy is saved.')).toBeVisible();
  expect(existsSync(join(app.folder, 'Archive/New.fairfeeder'))).toBe(true);

  await page.keyboard.press('Alt+4');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Settle');
});

test('a dropped folder, readings and project each arrive', async ({ app, page }) => {
  const original = await app.newProject('Mill Lane');
  await drop(app, fixture('grids/simbench'));
  await page.getByRole('button', { name: 'A grid', exact: true }).click();
  await expect(page.getByRole('dialog', { name: 'Import a grid' })).toContainText('SimBench');
  await page.keyboard.press('Escape');

  await drop(app, fixture('cases/community/meters.csv'));
  await page.getByRole('button', { name: 'Meter readings' }).click();
  await page.getByRole('button', { name: 'Next' }).click();
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  await expect.poll(async () => (await app.call('project.status'))?.counts.meters).toBe(6);

  await app.call('project.close');
  await expect(page.getByRole('button', { name: 'New project…' })).toBeVisible();
  const kept = join(app.folder, 'Kept.fairfeeder');
  await app.choose(kept, () => drop(app, original));
  await expect(page.getByText(kept)).toBeVisible();
  await expect(page.getByText('6 meters', { exact: true })).toBeVisible();
});
