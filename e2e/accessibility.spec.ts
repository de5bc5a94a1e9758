import { expect, type RunningApp, test } from './support/fixtures.ts';

/** Checks every screen in the sidebar, and each of its tabs. Gives their names. */
async function checkEveryView(app: RunningApp, { tools }: { tools: boolean }) {
  const links = app.page.getByRole('navigation', { name: 'Screens' }).getByRole('link');
  await links.first().waitFor();
  const titles = (await links.allInnerTexts()).map((title) => title.trim());
  const seen: string[] = [];
  for (const title of titles.filter((title) => tools || !['Benchmark', 'D-Wave'].includes(title))) {
    await app.goTo(title);
    const tabs = await app.page.getByRole('tablist').first().getByRole('tab').all();
    for (const tab of tabs.length > 0 ? tabs : [undefined]) {
      await tab?.click();
      await app.idle();
      await app.page
        .locator('details')
        .evaluateAll((all) => all.forEach((details) => details.setAttribute('open', '')));
      await app.expectAccessible({ bothThemes: true });
      seen.push(tab ? `${title}: ${await tab.innerText()}` : title);
    }
  }
  return seen;
}

test('axe finds nothing serious before there is any data', async ({ app }) => {
  expect(await checkEveryView(app, { tools: true })).toContain('Start');
  await app.newProject();
  expect(await checkEveryView(app, { tools: false })).toContain('Settle');
  await app.page.getByRole('button', { name: 'About and shortcuts' }).click();
  await app.expectAccessible({ bothThemes: true });
});

test('axe finds nothing serious on any screen of a settled project', async ({ app }) => {
  test.slow();
  await app.openExample({ days: 2 });
  await app.call('runs.start', {});
  expect(await checkEveryView(app, { tools: true })).toContain('Results: Customers');
});
