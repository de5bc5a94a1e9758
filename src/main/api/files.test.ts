import { writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { testBackend } from '../../../test/support/backend.ts';
import { scratch } from '../../../test/support/files.ts';

it('lists folders first, names by their numbers, and nothing hidden', async () => {
  const { call, folder: projectFolder } = await testBackend();
  const folder = scratch({ 'a10.csv': '', 'a9.csv': '', 'z/inner.csv': '', '.hidden': '' });
  expect((await call('files.list', { folder })).entries.map(({ name }) => name)).toEqual([
    'z',
    'a9.csv',
    'a10.csv',
  ]);
  expect((await call('files.list', {})).folder).toBe(projectFolder);
  await expect(call('files.list', { folder: join(folder, 'gone') })).rejects.toMatchObject({ kind: 'input' });
});

it('resolves a path as it is typed or pasted', async () => {
  const { call, folder, path } = await testBackend();
  const resolve = (name) => call('files.resolve', { folder, name });
  expect(await resolve(` "${path}" `)).toEqual({ path, kind: 'file' });
  expect(await resolve('new.csv')).toEqual({ path: join(folder, 'new.csv'), kind: null });
  expect((await resolve('~')).path).toBe(homedir());
});

it('hands nothing but documents to the system', async () => {
  const { call } = await testBackend();
  await expect(call('files.open', { path: join(scratch(), 'absent.sh') })).rejects.toThrow('Only PDF files');
});

it('keeps what is sound of damaged preferences', async () => {
  const { call, folder, path } = await testBackend();
  await call('preferences.rememberProject');
  await call('preferences.rememberProject');
  expect((await call('preferences.get')).recentProjects).toMatchObject([
    { path, name: 'test', exists: true },
  ]);
  for (const [content, theme] of [
    ['{"theme":"dark","recentProjects":7}', 'dark'],
    ['{"the', 'system'],
  ]) {
    writeFileSync(join(folder, 'data/preferences.json'), content);
    expect(await call('preferences.get')).toMatchObject({ theme, recentProjects: [] });
  }
});
