import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { packageRoot } from '../../../src/main/paths.ts';

/** Runs the command line without blocking, since the stand-in answers from the same process. */
export function runCommand(args: string[], environment: Record<string, string>, input = '') {
  const child = spawn(process.execPath, [join(packageRoot, 'src/main/hosts/cli/main.ts'), ...args], {
    env: { ...process.env, ...environment },
  });
  child.stdin.on('error', () => {}).end(input);
  const ended = Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  const result = ended.then(([stdout, stderr, [status]]) => ({ status: status as number, stdout, stderr }));
  return Object.assign(result, { interrupt: () => child.kill('SIGINT') });
}

/** The files below `folder` that hold `secret`, as it is or thinly disguised. */
export function filesHolding(folder: string, secret: string) {
  const plain = Buffer.from(secret);
  const forms = [
    plain,
    Buffer.from(secret, 'utf16le'),
    plain.toString('hex'),
    plain.toString('base64').slice(0, -4),
  ];
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .filter((file) => forms.some((form) => readFileSync(file).includes(form)));
}
