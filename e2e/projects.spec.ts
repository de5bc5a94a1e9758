import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type RunningApp, test } from './support/fixtures.ts';

async function projectMenu({ page }: RunningApp, item: string) {
  await page.getByRole('button', { name: /^Project menu/ }).click();
  await page.getByRole('menuitem', { name: item }).click();
  // Until it has gone, the menu's own button bears the project's name too.
  if (item === 'Close project')
    await expect(page.getByRole('button', { name: /^Project menu/ })).toBeHidden();
}

test('an edit is saved at once, and can be undone after reopening', async ({ app, page }) => {
  const name = '<img src=x onerror=alert(1)> & Co';
  const heading = page.getByRole('heading', { level: 1 });
  const copy = join(app.folder, 'Copy.fairfeeder');
  await app.newProject('Mill Lane');
  await page.getByLabel('Name').fill(name);
  await page.keyboard.press('Enter');
  await expect(heading).toHaveText(name);
  await app.choose(copy, () => page.getByRole('button', { name: 'Save a copy…' }).click());
  await expect(page.getByText('The copy is saved.')).toBeVisible();

  await projectMenu(app, 'Close project');
  await page.getByRole('button', { name }).click();
  await page.getByRole('button', { name: 'Undo: Rename the community' }).click();
  await expect(heading).toHaveText('Mill Lane');

  await app.choose(copy, () => projectMenu(app, 'Open…'));
  await expect(heading).toHaveText(name);
  await projectMenu(app, 'Close project');
  await expect(page.getByRole('button', { name: /\.fairfeeder/ })).toHaveText([/Copy\./, /Mill Lane\./]);
  rmSync(copy);
  await page.reload();
  await expect(page.getByRole('button', { name })).toContainText('moved or deleted');
});

test('a file that is no project is refused, and the open one stays', async ({ app, page }) => {
  const path = join(app.folder, 'notes.fairfeeder');
  const notes = 'Not a project. '.repeat(100);
  writeFileSync(path, notes);
  await app.newProject('Mill Lane');
  await app.choose(path, () => projectMenu(app, 'Open…'));
  await expect(page.getByRole('alert')).toContainText('not a Fairfeeder project');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Mill Lane');
  expect(readFileSync(path, 'utf8')).toBe(notes);
});

test('the theme is remembered, and a fault of the window reaches the log', async ({ app, page }) => {
  await page.getByRole('button', { name: 'Theme' }).press('Enter');
  await expect(page.getByRole('menuitem', { name: 'Like the system' })).toBeFocused();
  await page.keyboard.press('End');
  await page.keyboard.press('Enter');
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await page.reload();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');

  await page.evaluate(() => dispatchEvent(new ErrorEvent('error', { error: new Error('On purpose') })));
  await expect(page.getByRole('alert')).toContainText('noted in the log: On purpose');
  const { logFile } = await app.call('preferences.get');
  await expect.poll(() => readFileSync(logFile, { encoding: 'utf8', flag: 'a+' })).toContain('On purpose');
  rmSync(logFile);
});
