import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { verifyRun } from '../src/main/closing/verify.ts';
import { unwatchedJob } from '../src/main/jobs/job.ts';
import { resumeRun } from '../src/main/runs/execute.ts';
import { MIGRATIONS } from '../src/main/store/migrations.ts';
import { namePart } from '../src/main/store/parts.ts';
import { Project } from '../src/main/store/project.ts';
import { closeTo } from './support/close-to.ts';
import { fixture, scratch } from './support/files.ts';
import { testPool } from './support/project.ts';
import { contentsOf } from './support/project-contents.ts';

// Each file was written by the release of its format, with what it then held. Neither may ever be made again.
test.each(MIGRATIONS.map((_, index) => index + 1))('a project of format %i opens whole', async (format) => {
  const path = join(scratch(), 'p.fairfeeder');
  copyFileSync(fixture(`projects/format-${format}.fairfeeder`), path);
  const project = Project.open(path);
  onTestFinished(() => project.close());
  const held = JSON.parse(readFileSync(fixture(`projects/format-${format}.json`), 'utf8'));
  expect(await contentsOf(project)).toMatchObject(closeTo(held));

  const closed = held.runs.filter(({ numbers }) => numbers);
  expect(closed).toHaveLength(2);
  for (const { id } of closed)
    expect(await verifyRun(project, id, unwatchedJob)).toMatchObject({ closed: true, ok: true });

  const { id } = held.runs.find(({ headline }) => !headline);
  await resumeRun(project, id, testPool(), unwatchedJob);
  expect(project.runs.result(id).sharedKwh).toBeCloseTo(closed[1].headline.sharedKwh, 6);
  project.redo();
  expect(project.get(namePart)).toBe('To be redone');
});
