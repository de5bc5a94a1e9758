import { defineConfig } from '@playwright/test';
import type { HostOptions } from './e2e/support/fixtures.ts';

// `node e2e/run.ts` finds a browser and names it in FAIRFEEDER_BROWSER.
export default defineConfig<HostOptions>({
  testDir: 'e2e',
  // Only guards against hangs: speed is measured in bench/.
  timeout: 240_000,
  expect: { timeout: 60_000 },
  // Each test has an app and a home folder of its own.
  workers: 2,
  // desktop.spec.ts loads the build, which needs no transpiling.
  build: { external: ['**/out/**'] },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    viewport: { width: 1280, height: 720 },
    locale: 'en-GB',
    actionTimeout: 60_000,
    screenshot: 'only-on-failure',
  },
  projects: [
    {
      name: 'chromium',
      use: { host: 'browser', launchOptions: { executablePath: process.env.FAIRFEEDER_BROWSER } },
    },
    { name: 'electron', use: { host: 'electron' }, testIgnore: ['desktop.spec.ts', 'browser.spec.ts'] },
  ],
});
