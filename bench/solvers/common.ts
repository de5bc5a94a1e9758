import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { type Family, instanceName } from '../../src/core/benchmark/families.ts';
import type { Budget, NamedProblem } from '../../src/core/matching/problem.ts';
import { processorSeconds } from '../../src/main/benchmark/clock.ts';
import { openInstance } from '../../src/main/formats/instances.ts';

/** Reads `--name value` for each of `defaults`. */
export function readOptions<Name extends string>(defaults: Record<Name, string>): Record<Name, string> {
  const options = Object.fromEntries(
    Object.keys(defaults).map((name) => [name, { type: 'string' as const }]),
  );
  return { ...defaults, ...parseArgs({ options }).values };
}

export function* instancesOf({
  families,
  seeds,
}: {
  families: string;
  seeds: string;
}): Generator<NamedProblem & { family: string; name: string }> {
  for (const family of families.split(',')) {
    for (let seed = 0; seed < Number(seeds); seed++) {
      const name = instanceName(family as Family, seed);
      yield { family, name, ...openInstance(name) };
    }
  }
}

export const processorBudget = (seconds: number): Budget => ({ seconds, clock: processorSeconds });

export function timed<T>(work: () => T): T & { seconds: number } {
  const startS = processorSeconds();
  return { ...work(), seconds: processorSeconds() - startS };
}

/** Runs one of this folder's scripts on one core, and reads the JSON on the last line that it prints. */
export function python<T>(script: string, ...args: (string | number)[]): T {
  const output = execFileSync('python', ['-B', join(import.meta.dirname, script), ...args.map(String)], {
    encoding: 'utf8',
    env: { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' },
    maxBuffer: Infinity,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  return JSON.parse(output.trimEnd().split('\n').at(-1) as string);
}

export const percent = (fraction: number): string => (100 * fraction).toFixed(2);
export const rounded = (value: number): string => String(Number(value.toPrecision(3)));
