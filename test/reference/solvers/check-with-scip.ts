// SCIP solves both LP forms, and dimod the BQM file. Each optimum must be the one that `exact` proves.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildQubo } from '../../../src/core/matching/qubo.ts';
import { loadSolver } from '../../../src/core/matching/solvers.ts';
import { encodeBqmFile } from '../../../src/main/dwave/encoding/bqm-file.ts';
import { openInstance } from '../../../src/main/formats/instances.ts';
import { readSolution } from '../../../src/main/formats/lp/solution.ts';
import { lpFile } from '../../../src/main/formats/lp/write.ts';
import { randomProblem } from '../../support/matching.ts';

const AWKWARD_NAMES = [
  'Müller & Söhne',
  'End',
  '3e5',
  '李',
  'a to b',
  'Flat 1',
  'Flat 1',
  'free',
  '[x]^2',
  '',
  'inf',
];
const random = (seed, producers, consumers) => ({
  problem: randomProblem(seed, producers, consumers),
  names: AWKWARD_NAMES,
});
const checks = [
  ...['case9-00', 'case9-07'].map((name) => ({ named: openInstance(name), forms: ['lp', 'lp-expanded'] })),
  ...['case14-00', 'case14-13'].map((name) => ({ named: openInstance(name), forms: ['lp'] })),
  ...[1, 2, 3, 4, 5, 6].map((seed) => ({ named: random(seed, 3, 4), forms: ['lp', 'lp-expanded', 'bqm'] })),
  ...[7, 8, 9, 10].map((seed) => ({ named: random(seed, 4, 7), forms: ['lp'] })),
];

const exact = await loadSolver('exact');
const folder = mkdtempSync(join(tmpdir(), 'fairfeeder-scip-'));
try {
  const files = checks.flatMap(({ named, forms }, at) =>
    forms.map((form) => {
      const path = join(folder, `${at}-${form}.${form === 'bqm' ? 'bqm' : 'lp'}`);
      writeFileSync(
        path,
        form === 'bqm' ? encodeBqmFile(buildQubo(named.problem)) : [...lpFile(named, form)].join(''),
      );
      return { named, form, path };
    }),
  );
  execFileSync('python', ['-B', join(import.meta.dirname, 'solve.py'), ...files.map(({ path }) => path)], {
    stdio: 'inherit',
  });

  for (const { named, form, path } of files) {
    const ours = exact(named.problem, { seed: 1, budget: { effort: 100 } });
    assert.ok(ours.optimal, path);
    const { matching, findings } =
      form === 'bqm'
        ? { matching: { objective: Number(readFileSync(`${path}.sol`, 'utf8')) }, findings: [] }
        : readSolution(named, `${path}.sol`);
    assert.deepEqual(findings, [], path);
    const difference = Math.abs(matching.objective - ours.objective);
    assert.ok(
      difference <= 1e-6 * (1 + Math.abs(ours.objective)),
      `${path}: ${matching.objective}, not ${ours.objective}`,
    );
  }
  console.log(`SCIP and dimod agree with exact on ${files.length} exported files.`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
