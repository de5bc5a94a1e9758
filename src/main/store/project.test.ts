import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, onTestFinished, test } from 'vitest';
import { runCli } from '../../../test/support/cli.ts';
import { scratch } from '../../../test/support/files.ts';
import { projectOf } from '../../../test/support/project.ts';
import { meterOf, randomCommunity } from '../../../test/support/settle.ts';
import { importCommunity, saveAsProject } from './community.ts';
import { backupsOf } from './database.ts';
import { MIGRATIONS } from './migrations.ts';
import { customersPart, metersPart, namePart } from './parts.ts';
import { Project } from './project.ts';

const rename = (project, name) => project.edit('Rename', (draft) => draft.set(namePart, name));
const count = (project, table) => project.db.prepare(`SELECT count(*) FROM ${table}`).pluck().get();

function savedProject() {
  const path = join(scratch(), 'p.fairfeeder');
  saveAsProject(randomCommunity(1, {}, { intervals: 3000 }), path);
  return path;
}

function opened(path, options?) {
  const project = Project.open(path, options);
  onTestFinished(() => void (project.db.open && project.close()));
  return project;
}

describe('edits', () => {
  test('are saved at once, with their undo history, in one file', () => {
    const path = savedProject();
    const first = opened(path);
    rename(first, 'One');
    rename(first, 'Two');
    first.undo();
    first.close();
    expect(readdirSync(dirname(path))).toEqual(['p.fairfeeder']);

    const again = opened(path);
    expect([again.get(namePart), again.undoLabel, again.redoLabel]).toEqual(['One', 'Rename', 'Rename']);
    again.redo();
    expect(again.get(namePart)).toBe('Two');
    for (let step = 0; step < 5; step++) again.undo();
    expect([again.get(namePart), again.undoLabel]).toEqual(['Test', null]);
  });

  test('that fail leave nothing behind, and those that change nothing are no step', () => {
    const project = projectOf(randomCommunity(1));
    const series = count(project, 'series');
    const failing = (draft) => {
      draft.set(metersPart, [project.series.add(meterOf('new', [1, 2]))]);
      draft.set(namePart, 'Lost');
      throw new Error('Bad row');
    };
    expect(() => project.edit('Import', failing)).toThrow('Bad row');
    rename(project, 'Test');
    expect([project.get(metersPart).length, count(project, 'series'), project.undoLabel]).toEqual([
      8,
      series,
      'Import a community',
    ]);
    rename(project, 'Kept');
    expect(project.get(namePart)).toBe('Kept');
  });

  test('store equal readings once, and drop them only when nothing can reach them', () => {
    const project = projectOf(randomCommunity(1));
    importCommunity(project, randomCommunity(1, { rho: 5 }));
    expect(count(project, 'series')).toBe(8);
    const run = project.runs.start(project.inputs.snapshot, '', null);
    importCommunity(project, randomCommunity(2));
    project.clearHistory();
    rename(project, 'Tidied');
    expect(count(project, 'series')).toBe(16);
    project.removeRun(run);
    expect(count(project, 'series')).toBe(8);
  });
});

test('readings come back bit for bit, in any stretch across chunks', () => {
  const series = meterOf(
    'long',
    Array.from({ length: 5000 }, (_, at) => (at % 97 === 0 ? null : Math.sin(at))),
  );
  const project = projectOf({ ...randomCommunity(1), meters: [series] });
  const [meter] = project.get(metersPart);
  expect(project.series.read(meter)).toEqual(series);
  expect(meter.missingIntervals).toBe(52);
  expect(project.series.reader(meter)(2040, 2100).exportKwh).toEqual(series.exportKwh.slice(2040, 4140));
});

describe('a file that cannot be used gets a clear message, and is left as it was', () => {
  const withSqlite = (path, sql) => new Sqlite(path).exec(sql).close();
  const overwrite = (path, change) => writeFileSync(path, change(readFileSync(path)));
  const contents = (path) =>
    readdirSync(dirname(path)).map((name) => [
      name,
      readFileSync(join(dirname(path), name)).toString('base64'),
    ]);

  test.each([
    ['a text file', (path) => writeFileSync(path, 'meter,bus\n'), /not a Fairfeeder project/],
    ['an empty file', (path) => writeFileSync(path, ''), /not a Fairfeeder project/],
    [
      'another program’s database',
      (path) => (
        writeFileSync(path, ''),
        withSqlite(path, 'PRAGMA journal_mode = WAL; CREATE TABLE notes (text)')
      ),
      /database of another program/,
    ],
    [
      'a newer format',
      (path) => withSqlite(path, 'PRAGMA user_version = 99'),
      /newer Fairfeeder \(format 99/,
    ],
    [
      'a file cut short',
      (path) => overwrite(path, (bytes) => bytes.subarray(0, bytes.length / 2)),
      /damaged/,
    ],
    ['a file with pages wiped', (path) => overwrite(path, (bytes) => bytes.fill(0, 8192, 40_960)), /damaged/],
  ])('%s', (_, spoil, message) => {
    const path = savedProject();
    spoil(path);
    const before = contents(path);
    expect(() => Project.open(path)).toThrow(message);
    expect(() => Project.open(path)).toThrow(path);
    expect(contents(path)).toEqual(before);
  });

  test('a flipped bit in the readings, which SQLite cannot see', () => {
    const project = projectOf(randomCommunity(1, {}, { intervals: 100 }));
    const data = project.db.prepare('SELECT data FROM series_chunks WHERE series_id = 1').pluck().get();
    data[data.length >> 1] ^= 1;
    project.db.prepare('UPDATE series_chunks SET data = ? WHERE series_id = 1').run(data);
    expect(() => project.series.read(project.get(metersPart)[0])).toThrow(/damaged/);
  });

  test('a file open in another instance', async () => {
    const path = savedProject();
    const before = readFileSync(path);
    const project = opened(path);
    expect(() => Project.open(path)).toThrow(/open already/);
    const other = await runCli(['settle', '--project', path, '--out', scratch()]);
    expect(other).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/p.fairfeeder: The project is open in another/),
    });
    project.close();
    expect(readFileSync(path).equals(before)).toBe(true);
  });

  test('replacing a project that is open, here or in another instance', () => {
    const path = savedProject();
    const project = opened(path);
    expect(() => Project.create(path)).toThrow(/open already/);
    const script = `import { Project } from '${new URL('project.ts', import.meta.url)}'; Project.create(process.argv[1]);`;
    const other = spawnSync(process.execPath, ['--input-type=module', '-e', script, path], {
      encoding: 'utf8',
    });
    expect(other.stderr).toMatch(/open in another Fairfeeder/);
    rename(project, 'Still mine');
    project.close();
    expect(readdirSync(dirname(path))).toEqual(['p.fairfeeder']);
    const reopened = opened(path);
    expect(reopened.get(namePart)).toBe('Still mine');
    reopened.close();
    Project.create(path).close();
    expect(opened(path).get(namePart)).toBe('');
  });

  test('a half-written file is cleared away once its writer has ended, and not before', () => {
    const [ended, running] = [spawnSync(process.execPath, ['-v']).pid, process.ppid].map(
      (pid) => `.p.fairfeeder.${pid}.partial`,
    );
    const folder = scratch({ [ended]: '', [`${ended}-journal`]: '', [running]: '' });
    Project.create(join(folder, 'p.fairfeeder')).close();
    expect(readdirSync(folder).sort()).toEqual([running, 'p.fairfeeder']);
  });

  test('a full disk', () => {
    const path = savedProject();
    const before = contents(path);
    const project = opened(path);
    project.db.pragma(`max_page_count = ${project.db.pragma('page_count', { simple: true }) + 5}`);
    expect(() =>
      importCommunity(project, randomCommunity(2, {}, { customers: 3, intervals: 20_000 })),
    ).toThrow(/p.fairfeeder: The disk is full/);
    expect(project.get(customersPart)).toHaveLength(8);
    project.close();
    expect(contents(path)).toEqual(before);
  });

  test.skipIf(process.platform === 'win32')(
    'a read-only folder, whose project can still be looked at',
    () => {
      const path = savedProject();
      const before = contents(path);
      chmodSync(dirname(path), 0o555);
      // Permissions do not bind root, so a child process gives that up once it has loaded the code.
      const script = `
      import { Project } from ${JSON.stringify(import.meta.resolve('./project.ts'))};
      Project.temporary().close();
      if (process.getuid() === 0) process.setuid(65534);
      const path = process.argv[1];
      for (const attempt of [() => Project.open(path), () => Project.create(path + '2')]) {
        try { attempt(); } catch (error) { console.log(error.message); }
      }
      console.log(Project.open(path, { readOnly: true }).runs.list().length, 'runs');`;
      const printed = execFileSync(process.execPath, ['--input-type=module', '-e', script, path], {
        encoding: 'utf8',
      });
      chmodSync(dirname(path), 0o755);
      expect(printed).toMatch(/^.*read-only.*\n.*read-only.*\n0 runs/);
      expect(contents(path)).toEqual(before);
    },
  );
});

describe('a migration', () => {
  const addTable = (db) => db.exec('CREATE TABLE later (id INTEGER)');

  test('makes a backup first, which the old program still opens', () => {
    const path = savedProject();
    const migrated = opened(path, { migrations: [...MIGRATIONS, addTable] });
    expect([count(migrated, 'later'), migrated.get(customersPart).length]).toEqual([0, 8]);
    const [backup, ...others] = backupsOf(path);
    expect([backup, others]).toEqual([
      join(dirname(path), `p.backup-format-${MIGRATIONS.length}.fairfeeder`),
      [],
    ]);
    expect(opened(backup).get(metersPart)).toEqual(migrated.get(metersPart));
  });

  test('that fails leaves the old format', () => {
    const path = savedProject();
    const before = readFileSync(path);
    const failing = (db) => addTable(db).exec('not SQL');
    expect(() => Project.open(path, { migrations: [...MIGRATIONS, failing] })).toThrow(/syntax/);
    expect(readFileSync(path).equals(before)).toBe(true);
  });
});
