// How smooth the grid editor is on a large feeder, beside plain Cytoscape drawing the same graph in the same browser.
//   npm run build && node bench/grid-editor.ts [GRID]
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import type { Page } from '@playwright/test';
import type { Point } from '../src/core/grid/geometry.ts';
import { fitLayout, layoutGrid } from '../src/core/grid/layout/layout.ts';
import type { Grid } from '../src/core/grid/model.ts';
import { median } from '../src/core/numbers.ts';
import { packageRoot } from '../src/main/paths.ts';
import { withApp } from './support/window.ts';

const FEEDER = join(packageRoot, '../shared/grids/pandapower/ieee_european_lv_on_peak_566.json');
const FRAMES = 60;
const EDITS = 10;
const MIDDLE = { x: 340, y: 250 };

const results: Record<string, { 'median ms': number; 'window CPU ms': number }> = {};

/** A step ends when the next frame has been drawn. */
async function measure(name: string, page: Page, steps: number, step: (number: number) => Promise<unknown>) {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const cpuMs = async () => {
    const { metrics } = await session.send('Performance.getMetrics');
    return 1000 * (metrics.find((metric) => metric.name === 'TaskDuration')?.value ?? NaN);
  };
  await page.waitForTimeout(500);
  const [cpuBefore, timesMs] = [await cpuMs(), [] as number[]];
  for (let number = 0; number < steps; number++) {
    const start = performance.now();
    await step(number);
    await page.evaluate(() => new Promise(requestAnimationFrame));
    timesMs.push(performance.now() - start);
  }
  const cpuPerStep = ((await cpuMs()) - cpuBefore) / steps;
  results[name] = {
    'median ms': Math.round(median(timesMs) ?? NaN),
    'window CPU ms': Math.round(cpuPerStep * 10) / 10,
  };
}

async function drag(name: string, page: Page, from: Point) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await measure(name, page, FRAMES, (frame) =>
    page.mouse.move(from.x + 6 + 40 * Math.sin(frame / 5), from.y + 6 + (frame % 20)),
  );
  await page.mouse.up();
}

async function panAndZoom(who: string, page: Page, corner: Point, zoom: (sign: number) => Promise<unknown>) {
  await drag(`pan, ${who}`, page, corner);
  await page.mouse.move(corner.x + MIDDLE.x, corner.y + MIDDLE.y);
  await measure(`zoom, ${who}`, page, FRAMES, (frame) => zoom(frame < FRAMES / 2 ? -1 : 1));
}

async function plainCytoscape(page: Page, grid: Grid, size: { width: number; height: number }) {
  const positions = fitLayout(layoutGrid(grid), { x: 0, y: 0, ...size });
  const elements = [
    ...grid.buses.map(({ id }) => ({ data: { id }, position: positions.get(id) })),
    ...grid.branches.map(({ from, to }) => ({ data: { source: from, target: to } })),
  ];
  const bundle = join(dirname(createRequire(import.meta.url).resolve('cytoscape')), 'cytoscape.min.js');
  await page.setContent(`<div id="map" style="width: ${size.width}px; height: ${size.height}px"></div>`);
  await page.addScriptTag({ content: readFileSync(bundle, 'utf8') });
  await page.evaluate(`void (window.cy = cytoscape({ container: map, layout: { name: 'preset' }, elements: ${JSON.stringify(elements)},
    style: [{ selector: 'node', style: { width: 3, height: 3 } }, { selector: 'edge', style: { width: 1.5 } }] }))`);
  await panAndZoom('plain Cytoscape', page, { x: 20, y: 20 }, (sign) =>
    page.evaluate(
      `void cy.zoom({ level: cy.zoom() * 1.4 ** ${-sign / 16}, renderedPosition: ${JSON.stringify(MIDDLE)} })`,
    ),
  );
}

await withApp(async (app, browser) => {
  const { page } = app;
  await app.call('project.create', { path: join(app.folder, 'bench.fairfeeder') });
  await app.call('gridFiles.import', { paths: [resolve(process.argv[2] ?? FEEDER)], loadsAsCustomers: true });
  const { grid } = await app.call('grid.get');
  const map = page.getByRole('application');
  await measure('open the screen', page, 1, () =>
    page
      .getByRole('link', { name: 'Grid', exact: true })
      .click()
      .then(() => map.waitFor()),
  );
  const box = (await map.boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
  await panAndZoom('editor', page, { x: box.x + 20, y: box.y + 20 }, (sign) =>
    page.mouse.wheel(0, 10 * sign),
  );

  await map.press('0');
  await map.press('Home');
  const ring = await page.locator('.drawing circle').first().boundingBox();
  if (!ring) throw new Error('The grid has no connection to drag.');
  await drag('drag a bus', page, { x: ring.x + ring.width / 2, y: ring.y + ring.height / 2 });

  await map.press('Escape');
  const summary = page.getByRole('region', { name: 'Summary' });
  await measure('split a line, until it is saved and shown', page, EDITS, async (number) => {
    const branchId = grid.branches.filter((branch) => branch.kind === 'line' && branch.lengthM > 1)[number]
      .id;
    const shown = summary.evaluate(
      (section) =>
        new Promise((done) =>
          new MutationObserver(() => done(null)).observe(section, { subtree: true, characterData: true }),
        ),
    );
    await Promise.all([shown, app.call('grid.edit', { type: 'split', branchId, fraction: 0.5 })]);
  });
  await measure('recolour every element', page, EDITS, async (number) => {
    const colorScheme = number % 2 ? 'light' : 'dark';
    await page.emulateMedia({ colorScheme });
    await page.waitForFunction((theme) => document.documentElement.dataset.theme === theme, colorScheme);
  });

  await plainCytoscape(await browser.newPage(), grid, box);
  console.log(
    `${grid.buses.length} buses and ${grid.branches.length} branches, in a view of ${box.width} by ${box.height}`,
  );
  console.table(results);
  for (const action of ['pan', 'zoom']) {
    const [ours, plain] = ['editor', 'plain Cytoscape'].map(
      (who) => results[`${action}, ${who}`]['window CPU ms'],
    );
    console.log(`${action}: ${(ours / plain).toFixed(2)} times the CPU of plain Cytoscape`);
  }
});
