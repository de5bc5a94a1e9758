// How fast the results screen answers, from the click or key to the drawn frame, beside one pass over the run's trades.
//   npm run build && node bench/results.ts PROJECT      a project with a finished run
import { resolve } from 'node:path';
import type { Page } from '@playwright/test';
import { median } from '../src/core/numbers.ts';
import { openRun } from '../src/main/runs/run.ts';
import { Project } from '../src/main/store/project.ts';
import { withApp } from './support/window.ts';

const STEPS = 15;
const path = resolve(process.argv[2]);
const timesMs: Record<string, number[]> = {};

async function passOverTradesMs(): Promise<number> {
  const project = Project.open(path, { readOnly: true });
  const run = openRun(project, project.runs.list().findLast(({ headline }) => headline)?.id ?? 1);
  console.log(`${run.result.customers.length} customers over ${run.result.timeline.count} intervals`);
  const start = performance.now();
  await run.recompute();
  const ms = performance.now() - start;
  project.close();
  return ms;
}

/** Timed inside the page, so that Playwright's own round trips do not count. */
async function measure(name: string, page: Page, selector: string, value?: number) {
  const ms = await page.locator(selector).evaluate(async (element: HTMLInputElement, value) => {
    const frame = () => new Promise(requestAnimationFrame);
    const start = performance.now();
    if (value === undefined) element.click();
    else {
      element.valueAsNumber = value;
      element.dispatchEvent(new Event('input', { bubbles: true }));
    }
    do await frame();
    while (document.querySelector('[aria-busy="true"]'));
    await frame();
    return performance.now() - start;
  }, value);
  (timesMs[name] ??= []).push(ms);
}

const passMs = await passOverTradesMs();
await withApp(async (app) => {
  const { page } = app;
  await app.call('project.open', { path });
  await app.goTo('Results');
  await page.getByRole('tab', { name: 'Flows and trades' }).click();
  for (const mode of ['Power flow', 'Trades']) {
    await page.getByText(mode, { exact: true }).click();
    await app.idle();
    for (let step = 0; step < STEPS; step++)
      await measure(`slider, ${mode.toLowerCase()}`, page, 'input[type="range"]', 40 + step);
  }
  for (let step = 0; step < STEPS; step++) await measure('next day', page, 'button[aria-label="Next day"]');

  await page.getByRole('tab', { name: 'Explain a fee' }).click();
  for (let step = 0; step < STEPS; step++) {
    await page.getByLabel('Customer', { exact: true }).selectOption({ index: step });
    await app.idle();
    for (const [level, row] of [
      ['partner', 0],
      ['month', 5],
      ['trade', 0],
    ] as const) {
      const rows = await page.locator('[role="grid"] tbody tr').count();
      await measure(
        `explain a ${level}`,
        page,
        `[role="grid"] tbody tr >> nth=${Math.min(row, rows - 1)} >> td >> nth=0`,
      );
      if (await page.getByRole('grid', { name: 'Cables of the trade' }).isVisible()) break;
    }
  }
});

console.log(`One pass over all trades: ${Math.round(passMs)} ms`);
console.table(
  Object.fromEntries(
    Object.entries(timesMs).map(([name, all]) => {
      const middle = median(all) ?? NaN;
      return [
        name,
        {
          'median ms': Math.round(middle),
          'worst ms': Math.round(Math.max(...all)),
          'of a pass': (middle / passMs).toFixed(2),
        },
      ];
    }),
  ),
);
