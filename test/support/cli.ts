import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { packageRoot } from '../../src/main/paths.ts';

/** Starts the built command, as `npm test` has just made it. */
export function startCli(args: string[], options = {}) {
  const child = spawn(process.execPath, [join(packageRoot, 'bin/fairfeeder.js'), ...args], options);
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const ended = new Promise<{ status: number | null; stdout: string; stderr: string }>((resolve) =>
    child.on('close', (status) => resolve({ status, ...output })),
  );
  return { child, ended };
}

export const runCli = (args: string[], options = {}) => startCli(args, options).ended;
