import { expect, test } from './support/fixtures.ts';

test.use({ locale: 'de-DE' });

test('a chart has the user’s numbers, and exports as a picture that stands alone', async ({ app, page }) => {
  const title = 'Members’ electricity by source and month';
  await app.openExample({ days: 7 });
  await app.call('runs.start', {});
  await app.goTo('Results');
  const chart = page.getByRole('img', { name: new RegExp(`^${title}`) });
  await expect(chart).toContainText('2.000');

  const save = (type: string) =>
    app.download(async () => {
      await page.getByRole('button', { name: `Export chart: ${title}` }).click();
      await page.getByRole('menuitem', { name: `Save as ${type}` }).click();
    });
  const svg = (await save('SVG')).content.toString();
  for (const part of [title, 'From neighbours', '2.000', '@font-face']) expect(svg).toContain(part);
  expect(svg).not.toContain('var(');

  const { name, content } = await save('PNG');
  expect(name).toMatch(/\.png$/);
  expect(content.toString('latin1', 1, 4)).toBe('PNG');
  expect(content.readUInt32BE(16)).toBeGreaterThanOrEqual(
    2 * ((await chart.boundingBox())?.width ?? Infinity),
  );
});
