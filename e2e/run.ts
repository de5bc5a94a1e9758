// Runs Playwright on the built app, and passes its arguments on. `--project electron` picks the desktop app.
import { spawnSync } from 'node:child_process';
import { findBrowser, playwrightCli } from './support/find-browser.ts';

const given = process.argv.slice(2);
const args = given.some((arg) => arg.startsWith('--project')) ? given : [...given, '--project=chromium'];

if (args.some((arg) => arg.endsWith('chromium'))) {
  process.env.FAIRFEEDER_BROWSER = await findBrowser();
  console.log(`Browser: ${process.env.FAIRFEEDER_BROWSER}`);
}
process.exit(spawnSync(process.execPath, [playwrightCli, 'test', ...args], { stdio: 'inherit' }).status ?? 1);
