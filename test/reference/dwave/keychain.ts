// Runs in a D-Bus session of its own, and drives the command line against a real gnome-keyring.
import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { systemKeychain } from '../../../src/main/dwave/account/keychain.ts';
import { startCli } from '../../support/cli.ts';
import { filesHolding } from '../../support/dwave/secrets.ts';
import { STAND_IN_TOKEN, startStandIn } from '../../support/dwave/stand-in.ts';

const sandbox = process.argv[2];
const daemon = spawn('gnome-keyring-daemon', ['--foreground', '--unlock', '--components=secrets'], {
  stdio: ['pipe', 'ignore', 'inherit'],
});
daemon.stdin.end('password of the test keyring');

async function keyringIsUp() {
  const question = ['/', 'org.freedesktop.DBus.NameHasOwner', 'string:org.freedesktop.secrets'];
  const { stdout } = await promisify(execFile)('dbus-send', [
    '--print-reply',
    '--dest=org.freedesktop.DBus',
    ...question,
  ]);
  return stdout.includes('true');
}

const leap = await startStandIn();
const environment = { ...leap.environment, DWAVE_API_TOKEN: '', FAIRFEEDER_KEYCHAIN: '' };

function dwave(command: string, input = '', changes = {}) {
  const { child, ended } = startCli(['dwave', command], {
    env: { ...process.env, ...environment, ...changes },
  });
  child.stdin.on('error', () => {}).end(input);
  return ended;
}

try {
  for (let attempt = 0; !(await keyringIsUp()); attempt++) {
    assert.ok(attempt < 300, 'gnome-keyring did not start');
    await setTimeout(100);
  }
  const keychain = systemKeychain();
  assert.equal(await keychain.read(), undefined);
  assert.equal((await dwave('solvers')).status, 2);

  assert.equal((await dwave('login', `${STAND_IN_TOKEN}\n`)).status, 0);
  assert.equal(await keychain.read(), STAND_IN_TOKEN);
  assert.match((await dwave('solvers')).stdout, /accepted the token from the keychain/);

  assert.equal((await dwave('login', 'TEST-mistyped')).status, 2);
  assert.equal(await keychain.read(), STAND_IN_TOKEN);
  assert.deepEqual(filesHolding(sandbox, STAND_IN_TOKEN), []);

  leap.tokens.add('TEST-second');
  await dwave('login', 'TEST-second');
  assert.equal(await keychain.read(), 'TEST-second');

  const withoutBus = await dwave('login', STAND_IN_TOKEN, {
    DBUS_SESSION_BUS_ADDRESS: `unix:path=${join(sandbox, 'no-bus')}`,
  });
  assert.equal(withoutBus.status, 2);
  assert.match(withoutBus.stderr, /no keychain/);

  await dwave('logout');
  assert.equal(await keychain.read(), undefined);
  console.log('gnome-keyring: the token was saved, used, replaced and removed.');
} finally {
  daemon.kill();
  await leap.close();
}
