import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../test/support/files.ts';
import { writeFileAtomically } from './atomic-file.ts';

test('clears away what a killed program half wrote, and leaves what a running one is writing', async () => {
  const endedPid = spawnSync(process.execPath, ['-e', '']).pid;
  const [killed, running] = [endedPid, process.ppid].map((pid) => `.a.csv.${pid}.partial`);
  const folder = scratch({ [killed]: 'half', [running]: 'theirs' });
  await writeFileAtomically(join(folder, 'a.csv'), 'ours');
  expect(readdirSync(folder).sort()).toEqual([running, 'a.csv']);
  expect(readFileSync(join(folder, running), 'utf8')).toBe('theirs');
});

test('writes under a name of its own process, and a failure leaves the earlier file alone', async () => {
  const folder = scratch({ 'a.csv': 'earlier' });
  let meanwhile;
  function* failing() {
    yield 'half';
    meanwhile = readdirSync(folder).sort();
    throw new Error('Broken off.');
  }
  await expect(writeFileAtomically(join(folder, 'a.csv'), failing())).rejects.toThrow('Broken off.');
  expect(meanwhile).toEqual([`.a.csv.${process.pid}.partial`, 'a.csv']);
  expect(readdirSync(folder)).toEqual(['a.csv']);
  expect(readFileSync(join(folder, 'a.csv'), 'utf8')).toBe('earlier');
});
