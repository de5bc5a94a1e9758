import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './support/fixtures.ts';

function editorOn({ page }) {
  const map = page.getByRole('application', { name: 'Map of the grid' });
  return {
    map,
    inspector: page.getByRole('region', { name: 'Selection' }),
    checks: page.getByRole('region', { name: 'Checks' }),
    tool: (name) => page.getByRole('group', { name: 'Tools' }).getByRole('button', { name }).click(),
    click: (x, y) => map.click({ position: { x, y } }),
    async find(name) {
      await page.getByRole('combobox', { name: /^Find/ }).fill(name);
      await page.keyboard.press('Enter');
    },
    async type(label, text) {
      await page.getByLabel(label, { exact: true }).fill(text);
      await page.keyboard.press('Enter');
    },
  };
}

const storedGrid = async (app) => (await app.call('grid.get')).grid;
const branchNamed = async (app, name) =>
  (await storedGrid(app)).branches.find((branch) => branch.name === name);

test('draws a grid from nothing and settles it', async ({ app, page }) => {
  const { map, tool, click, type, inspector, checks } = editorOn(app);
  await app.newProject();
  await app.goTo('Grid');
  await page.getByRole('button', { name: 'Draw a grid' }).click();

  await tool('Transformer');
  await click(100, 250);
  await click(180, 250);
  await page.keyboard.press('l');
  for (const x of [180, 340]) await click(x, 250);
  await map.dblclick({ position: { x: 580, y: 250 } });
  // A spur that ends on the second line splits it.
  await click(460, 130);
  await click(460, 250);
  await expect(inspector.getByLabel('Name', { exact: true })).toHaveValue('Line 4');
  await type('Length', '25');

  await tool('Customer');
  await click(460, 130);
  await click(580, 250);
  await expect(inspector.getByRole('button', { name: 'Customer 2', exact: true })).toBeVisible();
  await expect(checks).toContainText('All is connected');
  await app.expectAccessible();

  // In a new drawing, 80 pixels are 30 m.
  const { buses, branches, connection } = await storedGrid(app);
  expect(buses.find(({ id }) => id === connection).voltageKv).toBe(20);
  expect(branches.map((branch) => branch.lengthM ?? branch.kind)).toEqual(['transformer', 60, 45, 45, 25]);

  await app.goTo('Customers');
  for (const [name, kwp] of [
    ['Customer 1', '10'],
    ['Customer 2', ''],
  ]) {
    await page.getByRole('gridcell', { name, exact: true }).first().click();
    await page.getByRole('button', { name: 'Synthetic profile…', exact: true }).click();
    const dialog = page.getByRole('dialog');
    await dialog.getByLabel('Solar roof').fill(kwp);
    await dialog.getByLabel('First day').fill('2025-06-01');
    await dialog.getByLabel('Last day').fill('2025-06-02');
    await dialog.getByRole('button', { name: 'Add profile' }).click();
    await expect(dialog).toBeHidden();
  }

  await app.goTo('Settle');
  await page.getByRole('button', { name: 'Run the settlement' }).click();
  await expect.poll(async () => (await app.call('runs.list'))[0]?.headline?.recovery).toBeCloseTo(0.8, 6);
  const [{ headline }] = await app.call('runs.list');
  // 80% of the 15 ct that each shared kWh would have paid as ordinary supply.
  expect(headline.sharedKwh).toBeGreaterThan(1);
  expect(headline.gridFeesCt / headline.sharedKwh).toBeCloseTo(12, 3);
});

test('edits, undoes and reopens', async ({ app, page }) => {
  const { map, find, type, inspector, checks } = editorOn(app);
  const cable = 'Service cable to Church Street 5';
  const path = await app.openExample({ days: 7 });
  await app.goTo('Grid');
  const original = await app.call('grid.get');

  await find(cable);
  await type('Rating', '1');
  await expect(checks).toContainText(`"${cable}" is overloaded`);
  await inspector.getByLabel('Cable').selectOption('NAYY 4x120 SE');
  await expect(inspector.getByLabel('Rating')).toHaveValue('242');
  await expect(checks).toContainText('no overload');

  await find('Orchard Way joint 1');
  await page.keyboard.press('Delete');
  await expect(checks).toContainText(/Customers .* are on an island/);
  await checks.getByRole('button', { name: 'Show' }).first().click();
  await expect(inspector.getByRole('heading', { name: '4 buses' })).toBeVisible();
  await app.expectAccessible();
  await map.press('ControlOrMeta+z');
  await expect(checks).toContainText('All is connected');

  await app.call('project.close');
  await app.choose(path, () => page.getByRole('button', { name: 'Open…' }).click());
  await app.goTo('Grid');
  await find(cable);
  await expect(inspector.getByLabel('Rating')).toHaveValue('242');
  await map.press('ControlOrMeta+z');
  await expect(inspector.getByLabel('Rating')).toHaveValue('1');
  await map.press('ControlOrMeta+z');
  await expect.poll(() => app.call('grid.get')).toEqual(original);
});

test('builds a grid from pasted rows, and edits several elements at once', async ({ app, page }) => {
  const { map, type, inspector } = editorOn(app);
  await app.newProject();
  await app.goTo('Grid');
  await page.getByRole('button', { name: 'Paste a list…' }).click();
  const dialog = page.getByRole('dialog');
  const addRows = async (length) => {
    await dialog
      .getByLabel('Rows')
      .fill(`length_m\tFrom\tTo\n80\tStation\tMill\n${length}\tMill\t<b>Farm</b>\n`);
    await dialog.getByRole('button', { name: 'Add', exact: true }).click();
  };
  await addRows('far');
  await expect(dialog.getByRole('alert')).toContainText('Length, row 2: "far" is not a number.');
  await app.expectAccessible();
  await addRows('40,5');
  await expect(inspector.getByRole('heading', { name: '2 lines' })).toBeVisible();
  await expect(inspector.getByLabel('Length')).toHaveAttribute('placeholder', 'Mixed');
  await type('Rating', '100');

  await page.getByText('Tables', { exact: true }).click();
  await page.getByRole('tab', { name: 'Lines' }).click();
  await page.getByRole('gridcell', { name: 'Mill' }).last().click();
  await page.evaluate(() =>
    navigator.clipboard.writeText('Mill\t<b>Farm</b>\t45\nMill\tForge\t30\tNAYY 4x50'),
  );
  await page.keyboard.press('ControlOrMeta+v');
  await expect(page.getByRole('gridcell', { name: 'Forge' })).toBeVisible();
  await expect(page.getByRole('gridcell', { name: '<b>Farm</b>' })).toBeVisible();
  const figures = (await storedGrid(app)).branches.map(({ lengthM, maxCurrentA }) => [lengthM, maxCurrentA]);
  expect(figures).toEqual([
    [80, 100],
    [45, 100],
    [30, 142],
  ]);

  await page.getByText('Map', { exact: true }).click();
  await map.press('ControlOrMeta+a');
  await expect(inspector.getByRole('heading', { name: '7 selected' })).toBeVisible();
  const picture = await app.download(() => page.getByRole('button', { name: 'Save as a picture' }).click());
  expect(picture.content.toString('latin1', 1, 4)).toBe('PNG');
  const exported = join(app.folder, 'grid.csv');
  await page.getByRole('button', { name: 'Export' }).click();
  await app.choose(exported, () => page.getByRole('menuitem', { name: /CSV/ }).click());
  await expect(page.getByText('The grid is exported.')).toBeVisible();
  expect(readFileSync(exported, 'utf8')).toContain('Mill,Forge,30');
});

test('is drawn on by keyboard, and moved by mouse', async ({ app, page }) => {
  const { map, inspector } = editorOn(app);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const positions = async () => (await storedGrid(app)).buses.map(({ position }) => position);
  await app.newProject();
  await app.goTo('Grid');
  await page.getByRole('button', { name: 'Draw a grid' }).press('Enter');
  await expect(map).toBeFocused();
  await press('b', 'Enter');
  await inspector.getByRole('button', { name: 'Extend' }).press('Enter');
  await page.getByRole('menuitem', { name: 'A line to a new bus' }).press('Enter');
  await expect(inspector.getByLabel('Name', { exact: true })).toHaveValue('Bus 2');

  await map.focus();
  await press('s', 'Home', 'Enter', 'ArrowRight');
  await expect(page.getByRole('tooltip')).toContainText('Line 1');
  await press('ArrowRight', 'Enter');
  await expect.poll(() => branchNamed(app, 'Switch 1')).toMatchObject({ from: '1', to: '2', closed: true });

  // A box around both buses, and then a drag of one, moves both by 80 pixels: 30 m.
  await press('v', 'Home');
  const [before, ring] = [await positions(), await page.locator('.drawing circle').first().boundingBox()];
  const [x, y] = [ring.x + ring.width / 2, ring.y + ring.height / 2];
  const drag = async ([fromX, fromY], [toX, toY]) => {
    await page.mouse.move(fromX, fromY);
    await page.mouse.down();
    await page.mouse.move(toX, toY, { steps: 3 });
    await page.mouse.up();
  };
  await page.keyboard.down('Shift');
  await drag([x - 40, y - 40], [x + 150, y + 40]);
  await page.keyboard.up('Shift');
  await drag([x, y], [x, y - 80]);
  await expect.poll(positions).toEqual(before.map((at) => ({ x: at.x, y: expect.closeTo(at.y + 30, 1) })));
  await press('Shift+ArrowDown', 'Shift+ArrowDown');
  await expect.poll(positions).toEqual(before.map((at) => ({ x: at.x, y: expect.closeTo(at.y + 21, 1) })));
});
