import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { test as base, expect, type Page } from '@playwright/test';
import type { CallInput, CallName, CallOutput } from '../../src/main/api/contract.ts';
import { logFileIn } from '../../src/main/log.ts';
import { packageRoot } from '../../src/main/paths.ts';
import type { Bridge } from '../../src/preload/bridge.ts';
import { NO_DWAVE_ACCOUNT } from '../../test/support/dwave/no-account.ts';
import { type RunningHost, startInBrowser, startInElectron } from './hosts.ts';

export { expect };

export const fixture = (...parts: string[]) => join(packageRoot, 'test/fixtures', ...parts);

export interface HostOptions {
  host: 'browser' | 'electron';
  /** More environment variables for the app. */
  appEnv: Record<string, string>;
}

/** The built app, running with a home folder of its own. */
export class RunningApp {
  readonly page: Page;
  /** Removed when the test ends. */
  readonly folder: string;
  readonly download: RunningHost['download'];
  readonly #host: RunningHost;

  constructor(host: RunningHost, folder: string) {
    this.page = host.page;
    this.folder = folder;
    this.download = host.download;
    this.#host = host;
  }

  /** For set-up, and for figures to compare the screen with. Throws a failure. */
  async call<Name extends CallName>(name: Name, input?: CallInput<Name>): Promise<CallOutput<Name>> {
    const replyJson = await this.page.evaluate(
      async ({ name, body }) => {
        const bridge = (globalThis as { fairfeeder?: Bridge }).fairfeeder;
        return bridge
          ? bridge.call(name, body)
          : (await fetch(`call/${name}`, { method: 'POST', body })).text();
      },
      { name: name as string, body: JSON.stringify(input) },
    );
    const reply = JSON.parse(replyJson);
    if (!reply.ok) throw new Error(`${name}: ${reply.failure.message}`);
    return reply.output;
  }

  async newProject(name = 'Test') {
    const path = join(this.folder, `${name}.fairfeeder`);
    await this.call('project.create', { path });
    await this.goTo('Project');
    return path;
  }

  /** `days` limits the period to that many days of June, which keeps a run short. */
  async openExample({ id = 'village', days }: { id?: 'village' | 'case14'; days?: number } = {}) {
    const path = join(this.folder, `${id}.fairfeeder`);
    await this.call('project.openExample', { id, path });
    if (days)
      await this.call('settings.update', {
        from: '2025-06-01',
        to: `2025-06-${String(days).padStart(2, '0')}`,
      });
    await this.goTo('Project');
    return path;
  }

  /** Clicks a screen in the sidebar. */
  async goTo(title: string) {
    const link = this.page
      .getByRole('navigation', { name: 'Screens' })
      .getByRole('link', { name: title, exact: true });
    await link.click();
    await expect(link).toHaveAttribute('aria-current', 'page');
    await this.idle();
  }

  /** Waits until nothing on the screen is loading. */
  async idle() {
    await expect(this.page.locator('[aria-busy="true"]')).toHaveCount(0);
  }

  choose(paths: string | string[], trigger: () => Promise<unknown>) {
    return this.#host.choose([paths].flat(), trigger);
  }

  /** In the dark theme only colours differ, so only contrast is checked again. */
  async expectAccessible({ bothThemes = false } = {}) {
    await this.#runAxe();
    if (!bothThemes) return;
    await this.#showTheme('dark');
    await this.#runAxe('color-contrast');
    await this.#showTheme('light');
  }

  async #showTheme(colorScheme: 'light' | 'dark') {
    await this.page.emulateMedia({ colorScheme });
    await expect(this.page.locator('html')).toHaveAttribute('data-theme', colorScheme);
  }

  async #runAxe(onlyRule?: string) {
    await this.idle();
    // The default mode opens a second page, which Electron cannot.
    const axe = new AxeBuilder({ page: this.page }).setLegacyMode().options({ resultTypes: ['violations'] });
    const { violations } = await (onlyRule ? axe.withRules(onlyRule) : axe).analyze();
    const serious = violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) =>
        nodes.map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`),
      );
    expect.soft(serious, `axe on ${new URL(this.page.url()).hash}`).toEqual([]);
  }
}

/** A test also fails if the window throws, breaks its content security policy, or anything reaches the log. */
export const test = base.extend<HostOptions & { app: RunningApp }>({
  host: ['browser', { option: true }],
  appEnv: [{}, { option: true }],

  async app({ host, appEnv, playwright, launchOptions, headless, locale }, use) {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'fairfeeder-e2e-')));
    const home = join(folder, 'home');
    const env = {
      ...process.env,
      ...NO_DWAVE_ACCOUNT,
      FAIRFEEDER_HOME: home,
      FAIRFEEDER_LOCALE: locale,
      ...appEnv,
    };
    const browser =
      host === 'browser' ? await playwright.chromium.launch({ ...launchOptions, headless }) : null;
    const running = await (browser ? startInBrowser(browser, env) : startInElectron(folder, env));
    const problems: string[] = [];
    running.page.on('pageerror', (error) => problems.push(error.stack ?? error.message));
    running.page.on('console', (message) => {
      if (message.text().includes('Content Security Policy')) problems.push(message.text());
    });

    await use(new RunningApp(running, folder));

    await running.stop();
    await browser?.close();
    if (existsSync(logFileIn(home))) problems.push(readFileSync(logFileIn(home), 'utf8'));
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    expect(problems).toEqual([]);
  },

  page: ({ app }, use) => use(app.page),
});
