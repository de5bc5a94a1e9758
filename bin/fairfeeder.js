#!/usr/bin/env node
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const OLDEST_NODE = 24;

/** The Node that comes as a dependency, for machines whose own is too old for better-sqlite3. */
function bundledNode() {
  try {
    const folder = join(dirname(createRequire(import.meta.url).resolve('node/package.json')), 'bin');
    return ['node.exe', 'node'].map((name) => join(folder, name)).find((file) => existsSync(file));
  } catch {
    return undefined;
  }
}

function fail(cause) {
  console.error(
    `error: Fairfeeder needs Node ${OLDEST_NODE} or later, and ${cause}. Or install Node ${OLDEST_NODE} yourself.`,
  );
  process.exit(1);
}

if (parseInt(process.versions.node, 10) >= OLDEST_NODE) {
  await import('../out/main/cli.js');
} else {
  const cli = fileURLToPath(new URL('../out/main/cli.js', import.meta.url));
  const node =
    bundledNode() ??
    fail(
      'its own copy is missing. If npm blocked its install script, run "npm install-scripts approve node" and "npm rebuild node"',
    );
  // The channel closes when this launcher dies, however it dies, which tells the child to follow.
  const child = spawn(node, [cli, ...process.argv.slice(2)], {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    env: { ...process.env, FAIRFEEDER_LAUNCHER: '1' },
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal));
  child.on('error', (error) => fail(`its own copy does not start (${error.message})`));
  child.on('exit', (status) => process.exit(status ?? 1));
}
