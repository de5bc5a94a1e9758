import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, fixture, test, type RunningApp } from './support/fixtures.ts';

async function openDialog(app: RunningApp, path: string, button = 'Import a grid…') {
  await app.choose(path, () => app.page.getByRole('button', { name: button }).first().click());
  return app.page.getByRole('dialog', { name: 'Import a grid' });
}

test('a grid is previewed, imported with its loads, and replaced by one that needs a rating', async ({
  app,
}) => {
  await app.newProject();
  let dialog = await openDialog(app, fixture('grids/ring.json'));
  await expect(dialog).toContainText('4 buses · 4 lines (500 m) · 1 transformer');
  await expect(dialog).toContainText('An open switch takes these out of service');
  await dialog.getByLabel(/^Make customers/).check();
  await app.expectAccessible();
  await dialog.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(app.page.getByText('Imported a grid of 4 buses, with 2 customers.')).toBeVisible();

  const path = join(app.folder, 'survey.csv');
  writeFileSync(path, 'from,to,length_m\nMill,Kiosk,80\n');
  await app.goTo('Grid');
  dialog = await openDialog(app, path, 'Import…');
  await expect(dialog).toContainText(
    '1 customer will stay in the project with no bus, since theirs is not in this grid: "Barn roof"',
  );
  await expect(dialog).toContainText('has no rating');
  await dialog.getByLabel('Grid connection', { exact: true }).selectOption('Kiosk');
  await dialog.getByLabel(/^Rating for 1 line/).fill('200');
  await dialog.getByLabel(/^Rating for 1 line/).blur();
  await expect(dialog).not.toContainText('has no rating');
  await dialog.getByRole('button', { name: 'Replace the grid' }).click();
  await expect(dialog).toBeHidden();
  expect((await app.call('grid.get')).grid).toMatchObject({
    connection: 'Kiosk',
    branches: [{ maxCurrentA: 200 }],
  });
});

test('a bad file is explained, and another can be chosen', async ({ app }) => {
  await app.newProject();
  const path = join(app.folder, 'bad.csv');
  writeFileSync(path, 'from,to,length_m\na,b,far\n');
  const dialog = await openDialog(app, path);
  await expect(dialog).toContainText(/bad\.csv, row 2:\s+"far" in column "length_m" is not a number/);
  await openDialog(app, fixture('grids/simbench/Node.csv'), 'Choose another file…');
  await expect(dialog.getByLabel('Bring the profiles along as readings')).toBeChecked();
  await dialog.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(dialog).toBeHidden();
  expect((await app.call('project.status'))?.counts).toMatchObject({ buses: 5, customers: 2, meters: 2 });
});
