import { once } from 'node:events';
import { chmodSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { runCli, startCli } from '../../../../../test/support/cli.ts';
import { scratch } from '../../../../../test/support/files.ts';
import { packageRoot } from '../../../paths.ts';
import { Project } from '../../../store/project.ts';

/** An environment in which Electron is `script`, and the browser is a program that does nothing. */
function withElectron(script: string, display = ':9') {
  const folder = scratch({ electron: `#!/bin/sh\n${script}\n` });
  chmodSync(join(folder, 'electron'), 0o755);
  const { PATH, FAIRFEEDER_HOME } = process.env;
  return {
    env: {
      PATH,
      FAIRFEEDER_HOME,
      ELECTRON_OVERRIDE_DIST_PATH: folder,
      DISPLAY: display,
      DE: 'generic',
      BROWSER: 'true',
    },
  };
}

async function serving(args: string[], options = {}) {
  const { child, ended } = startCli(args, options);
  onTestFinished(() => void child.kill());
  const failed = ended.then(({ stderr }) => Promise.reject(new Error(stderr)));
  const [line] = await Promise.race([once(child.stdout, 'data'), failed]);
  const status = await (await fetch(`${line.trim()}call/project.status`, { method: 'POST' })).json();
  child.kill('SIGTERM');
  return { project: status.output, ...(await ended) };
}

describe.skipIf(process.platform !== 'linux')('opening the app', () => {
  it('serves a project, and leaves it as one file when stopped', async () => {
    const folder = scratch();
    const path = join(folder, 'a.fairfeeder');
    Project.create(path).close();
    expect(await serving(['serve', path, '--no-open'])).toMatchObject({ project: { path }, status: 0 });
    expect(readdirSync(folder)).toEqual(['a.fairfeeder']);
  });

  it('starts Electron on the package, with the project', async () => {
    const { status, stdout } = await runCli(['a.fairfeeder'], withElectron('echo "$@"'));
    expect({ status, stdout }).toEqual({
      status: 0,
      stdout: `${packageRoot} ${join(process.cwd(), 'a.fairfeeder')}\n`,
    });
  });

  it.each([
    ['Electron did not start', ':9'],
    ['there is no display', ''],
  ])('falls back to the browser host if %s', async (reason, display) => {
    expect(await serving([], withElectron('exit 127', display))).toMatchObject({
      project: null,
      stderr: expect.stringContaining(`cannot run here (${reason})`),
    });
  });

  it.each([
    [['setle'], 'Did you mean settle?'],
    [['serve', '--port', '70000'], 'from 0 to 65535'],
    [['serve', 'missing.fairfeeder', '--no-open'], 'missing.fairfeeder'],
  ])('refuses %j', async (args, message) => {
    expect(await runCli(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});
