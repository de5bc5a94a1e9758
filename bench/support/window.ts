import { type Browser, chromium } from '@playwright/test';
import { findBrowser } from '../../e2e/support/find-browser.ts';
import { RunningApp } from '../../e2e/support/fixtures.ts';
import { startInBrowser } from '../../e2e/support/hosts.ts';
import { scratchFolder } from './scratch.ts';

/** Runs `work` on the built app in Chromium, with a scratch folder as its home. */
export async function withApp(work: (app: RunningApp, browser: Browser) => Promise<void>): Promise<void> {
  const folder = scratchFolder();
  const browser = await chromium.launch({ executablePath: await findBrowser() });
  const host = await startInBrowser(browser, { ...process.env, FAIRFEEDER_HOME: folder });
  try {
    await work(new RunningApp(host, folder), browser);
  } finally {
    await host.stop();
    await browser.close();
  }
}
