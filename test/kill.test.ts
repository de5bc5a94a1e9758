import { spawn, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { unwatchedJob } from '../src/main/jobs/job.ts';
import { packageRoot } from '../src/main/paths.ts';
import { resumeRun } from '../src/main/runs/execute.ts';
import { openRun } from '../src/main/runs/run.ts';
import { saveAsProject } from '../src/main/store/community.ts';
import { backupsOf } from '../src/main/store/database.ts';
import { MIGRATIONS } from '../src/main/store/migrations.ts';
import { customersPart } from '../src/main/store/parts.ts';
import { Project } from '../src/main/store/project.ts';
import { runCli } from './support/cli.ts';
import { fixture, scratch } from './support/files.ts';
import { runOf, testPool } from './support/project.ts';
import { randomCommunity } from './support/settle.ts';

const BIN = join(packageRoot, 'bin/fairfeeder.js');
const KILL_SWITCH = import.meta.resolve('./support/kill-switch.ts');
const CASE = ['grid.csv', 'meters.csv', 'customers.csv', 'settings.json'].flatMap((name) => [
  `--${name.split('.')[0]}`,
  fixture('cases/community', name),
]);

/** The living processes of a process group, as `[pid, state]`. */
function processesIn(group) {
  const rows = execFileSync('ps', ['-A', '-o', 'pgid=,pid=,stat='], { encoding: 'utf8' }).trim().split('\n');
  return rows
    .map((row) => row.trim().split(/\s+/))
    .filter(([pgid, , state]) => Number(pgid) === group && !state.startsWith('Z'))
    .map(([, pid, state]) => [Number(pid), state]);
}

const until = (condition) => expect.poll(condition, { timeout: 60_000, interval: 20 }).toBe(true);

/** In a process group of its own, so that whatever it leaves running can be found. */
function start(args, cwd, env = {}) {
  const child = spawn(process.execPath, args, {
    cwd,
    detached: true,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  const ended = once(child, 'close').then(async ([status, signal]) => {
    await until(() => processesIn(child.pid).length === 0);
    return { status, signal, stderr };
  });
  return { child, ended };
}

const killedAt = (write, args, cwd) =>
  start(['--import', KILL_SWITCH, ...args], cwd, { KILL_AT_WRITE: String(write) }).ended;
const writesOf = async (args, cwd) => Number(/(\d+) writes/.exec((await killedAt(0, args, cwd)).stderr)[1]);

async function inspect(path, look) {
  const project = Project.open(path);
  try {
    return await look(project);
  } finally {
    project.close();
  }
}

async function folderWithFinishedRun() {
  const folder = scratch();
  const run = await runOf(randomCommunity(3, { rho: 10 }));
  run.project.saveCopy(join(folder, 'p.fairfeeder'));
  return { folder, path: join(folder, 'p.fairfeeder'), earlier: run.result };
}

describe.skipIf(process.platform === 'win32')('a kill', () => {
  test('at any write of an import, a run or an export loses no finished work', async () => {
    const args = [BIN, 'settle', ...CASE, '--project', 'p.fairfeeder', '--out', 'out', '--workers', '1'];
    const whole = await folderWithFinishedRun();
    const writes = await writesOf(args, whole.folder);
    const bills = await inspect(whole.path, (project) => project.runs.result(2));
    const stages = new Set();

    // KILL_STRIDE=1 tries every write, which takes a minute or two.
    for (let write = writes; write > 0; write -= Number(process.env.KILL_STRIDE ?? 5)) {
      const { folder, path, earlier } = await folderWithFinishedRun();
      expect((await killedAt(write, args, folder)).signal).toBe('SIGKILL');
      await inspect(path, async (project) => {
        expect(await openRun(project, 1).recompute()).toEqual(earlier);
        const [, run] = project.runs.list();
        stages.add(run ? (run.headline ? 'export' : 'run') : 'import');
        expect(run ? [6] : [8, 6]).toContain(project.get(customersPart).length);
        if (run && !run.headline) await resumeRun(project, run.id, testPool(), unwatchedJob);
        if (run) expect(project.runs.result(run.id)).toEqual(bills);
      });
      const out = join(folder, 'out');
      for (const name of existsSync(out) ? readdirSync(out, { recursive: true }) : []) {
        if (name.endsWith('.pdf')) expect(readFileSync(join(out, name), 'latin1')).toMatch(/%%EOF\s*$/);
        if (/\.(csv|json)$/.test(name))
          expect(readFileSync(join(out, name))).toEqual(readFileSync(join(whole.folder, 'out', name)));
      }
      expect(readdirSync(folder).filter((name) => name !== 'out')).toEqual(['p.fairfeeder']);
    }
    expect([...stages]).toEqual(['export', 'run', 'import']);
  });

  test('at any write of a migration leaves the old format or the new, and only whole backups', async () => {
    const moduleUrl = (name) => JSON.stringify(import.meta.resolve(`../src/main/store/${name}.ts`));
    const script = `
      import { MIGRATIONS } from ${moduleUrl('migrations')};
      import { Project } from ${moduleUrl('project')};
      const next = (db) => {
        // A small cache makes SQLite write to the file before the commit, as a large migration would.
        db.pragma('cache_size = 1');
        db.exec('CREATE TABLE moved AS SELECT * FROM series_chunks; DELETE FROM series_chunks');
        db.exec('INSERT INTO series_chunks SELECT * FROM moved; DROP TABLE moved');
      };
      Project.open('p.fairfeeder', { migrations: [...MIGRATIONS, next] }).close();`;
    const args = ['--input-type=module', '-e', script];
    const writes = await writesOf(args, (await folderWithFinishedRun()).folder);
    expect(writes).toBeGreaterThan(5);
    for (let write = 1; write <= writes; write++) {
      const { folder, path, earlier } = await folderWithFinishedRun();
      expect((await killedAt(write, args, folder)).signal).toBe('SIGKILL');
      for (const file of [path, ...backupsOf(path)]) {
        await inspect(file, async (project) => {
          expect(project.db.pragma('user_version', { simple: true })).toBe(MIGRATIONS.length);
          expect(await openRun(project, 1).recompute()).toEqual(earlier);
        });
      }
    }
  });

  test('of the program ends a worker that is deep in a solve', async () => {
    const folder = scratch();
    saveAsProject(
      randomCommunity(3, { rho: 10, effort: 10_000 }, { customers: 60, intervals: 6000 }),
      join(folder, 'p.fairfeeder'),
    );
    const { child, ended } = start(
      [BIN, 'settle', '--project', 'p.fairfeeder', '--out', 'out', '--workers', '1'],
      folder,
    );
    let busyPolls = 0;
    await until(
      () =>
        processesIn(child.pid).some(([pid, state]) => pid !== child.pid && state.startsWith('R')) &&
        ++busyPolls > 25,
    );
    child.kill('SIGKILL');
    expect((await ended).signal).toBe('SIGKILL');
  });

  test('of a worker costs nothing, and after Ctrl+C, --resume gives the same bills', async () => {
    const [stopped, straight] = [scratch(), scratch()];
    for (const folder of [stopped, straight])
      saveAsProject(randomCommunity(3, {}, { customers: 12, intervals: 1000 }), join(folder, 'p.fairfeeder'));
    const args = ['settle', '--project', 'p.fairfeeder', '--no-pdf', '--out', 'out', '--workers', '1'];
    const workerOf = ({ pid }) => processesIn(pid).find(([other]) => other !== pid)?.[0];

    const first = start([BIN, ...args], straight);
    await until(() => workerOf(first.child) !== undefined);
    process.kill(workerOf(first.child), 'SIGKILL');
    expect((await first.ended).status).toBe(0);

    const interrupt = `
      import Sqlite from ${JSON.stringify(import.meta.resolve('better-sqlite3'))};
      const { prepare } = Sqlite.prototype;
      let chunks = 0;
      Sqlite.prototype.prepare = function (sql) {
        if (sql.startsWith('INSERT INTO run_chunks') && ++chunks === 10) process.kill(0, 'SIGINT');
        return prepare.call(this, sql);
      };`;
    const second = start(
      ['--import', `data:text/javascript,${encodeURIComponent(interrupt)}`, BIN, ...args],
      stopped,
    );
    expect(await second.ended).toMatchObject({ status: 1, stderr: 'Cancelled.\n' });
    expect(
      (
        await runCli(['settle', '--project', 'p.fairfeeder', '--resume', '--no-pdf', '--out', 'out'], {
          cwd: stopped,
        })
      ).status,
    ).toBe(0);
    const summary = (folder) => readFileSync(join(folder, 'out/summary.json'), 'utf8');
    expect(summary(stopped)).toBe(summary(straight));
  });

  test('by a disk that fills up leaves the project as it was', async () => {
    const { folder, path } = await folderWithFinishedRun();
    const before = readFileSync(path);
    const limited = [
      '-c',
      'ulimit -f 1000; exec "$@"',
      'sh',
      process.execPath,
      BIN,
      'settle',
      '--example',
      '--to',
      '2025-01-01',
      '--project',
      path,
      '--out',
      'out',
    ];
    const child = spawn('sh', limited, { cwd: folder });
    const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
    expect([status, stderr.join('')]).toEqual([2, expect.stringMatching(/p.fairfeeder: The disk .*full/)]);
    expect([readdirSync(folder), readFileSync(path).equals(before)]).toEqual([['p.fairfeeder'], true]);
  });
});
