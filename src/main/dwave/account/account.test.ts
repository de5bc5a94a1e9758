import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { setUpDwave } from '../../../../test/support/dwave/setup.ts';
import { STAND_IN_TOKEN } from '../../../../test/support/dwave/stand-in.ts';
import { scratch } from '../../../../test/support/files.ts';
import { parseEndpoint } from '../leap/transport.ts';
import { fileSettings } from './ocean-config.ts';

function fakeKeychain() {
  const keychain = {
    token: undefined,
    read: async () => keychain.token,
    write: async (token) => void (keychain.token = token),
    remove: async () => void (keychain.token = undefined),
  };
  return keychain;
}
const fail = () => Promise.reject(new Error('No such interface'));
const noToken = { DWAVE_API_TOKEN: '', FAIRFEEDER_KEYCHAIN: '' };
const configFile = (text) => ({ DWAVE_CONFIG_FILE: join(scratch({ 'dwave.conf': text }), 'dwave.conf') });

describe('the token', () => {
  it('is tested, kept, replaced and removed', async () => {
    const keychain = fakeKeychain();
    const { dwave, leap, reopen } = await setUpDwave({ keychain, environment: noToken });
    await dwave.signIn(` "${STAND_IN_TOKEN}"\n`);
    expect(await reopen().account.status()).toMatchObject({ tokenSource: 'keychain', keychainWorks: true });

    await expect(dwave.signIn('TEST-mistyped')).rejects.toThrow(/did not accept/);
    await expect(dwave.signIn('two words')).rejects.toThrow(/^That is not a D-Wave API token/);
    expect(keychain.token).toBe(STAND_IN_TOKEN);
    leap.tokens.add('TEST-second');
    await dwave.signIn('TEST-second');
    expect(keychain.token).toBe('TEST-second');

    await dwave.account.removeToken();
    expect(keychain.token).toBeUndefined();
    expect((await dwave.account.status()).tokenSource).toBeNull();
  });

  it('stays in memory where there is no keychain', async () => {
    const keychain = { read: fail, write: fail, remove: fail };
    const { dwave, reopen } = await setUpDwave({ keychain, environment: noToken });
    await dwave.signIn(STAND_IN_TOKEN);
    expect(await dwave.account.status()).toMatchObject({ tokenSource: 'memory', keychainWorks: false });
    expect((await dwave.offer()).solvers).toHaveLength(3);
    expect((await reopen().account.status()).tokenSource).toBeNull();
    await dwave.account.removeToken();
    expect((await dwave.account.status()).tokenSource).toBeNull();
  });

  it('is not said to be removed if the keychain refuses', async () => {
    const { dwave } = await setUpDwave({
      keychain: { read: async () => 'x', remove: fail },
      environment: noToken,
    });
    await expect(dwave.account.removeToken()).rejects.toThrow(/could not be removed/);
  });

  it('is needed before any network call', async () => {
    const { dwave, leap } = await setUpDwave({ keychain: fakeKeychain(), environment: noToken });
    for (const call of [() => dwave.offer(), () => dwave.regions(), () => dwave.open('dwave-qpu')]) {
      await expect(call()).rejects.toThrow(/need an API token/);
    }
    expect(leap.requests).toEqual([]);
  });

  it('comes from the environment, else the keychain, else dwave.conf', async () => {
    const keychain = fakeKeychain();
    const { reopen } = await setUpDwave();
    const used = async (environment) => {
      const { account } = reopen({
        keychain,
        environment: { ...noToken, ...configFile('[a]\ntoken=F'), ...environment },
      });
      return [(await account.connection()).token, (await account.status()).tokenSource];
    };
    expect(await used({})).toEqual(['F', 'file']);
    await expect(used(configFile('[a]\ntoken = F # mine'))).rejects.toThrow(/^dwave.conf: That is not/);
    keychain.token = 'K';
    expect(await used({})).toEqual(['K', 'keychain']);
    expect(await used({ DWAVE_API_TOKEN: 'E' })).toEqual(['E', 'environment']);
    expect(await used({ FAIRFEEDER_KEYCHAIN: 'off' })).toEqual(['F', 'file']);
  });

  it.each(['http://leap.example/sapi', 'http://127.0.0.1.example/', 'leap.example', 'file:///sapi'])(
    'may not travel to %s',
    (address) => expect(() => parseEndpoint(address)).toThrow(/https:/),
  );
});

it('looks a chosen region up in the list, which does not get the token', async () => {
  const { leap, reopen } = await setUpDwave();
  const dwave = reopen({
    environment: { DWAVE_API_ENDPOINT: '', ...configFile(`[a]\nendpoint=${leap.endpoint}`) },
  });
  expect((await dwave.offer()).region).toBeNull();
  await dwave.account.savePreferences({ region: 'eu-central-1' });
  expect((await dwave.offer()).region).toBe('eu-central-1');
  expect(leap.requests.map(({ region, headers }) => [region, 'x-auth-token' in headers])).toEqual([
    ['na-west-1', true],
    ['metadata', false],
    ['eu-central-1', true],
  ]);
  await dwave.account.savePreferences({ region: 'moon-1' });
  await expect(dwave.offer()).rejects.toThrow('no region "moon-1". It offers "na-west-1" and "eu-central-1"');
  // The environment's endpoint overrides the preference.
  expect((await reopen().offer()).region).toBeNull();
});

it('goes through a proxy if one is set', async () => {
  const [{ leap: proxy }, { leap, reopen }] = [await setUpDwave({ solvers: [] }), await setUpDwave()];
  const dwave = reopen({ environment: { DWAVE_API_PROXY: new URL(proxy.endpoint).origin } });
  expect((await dwave.offer()).solvers).toEqual([]);
  expect(proxy.requests[0].headers.host).toBe(new URL(leap.endpoint).host);
  expect(leap.requests).toEqual([]);
});

describe('dwave.conf', () => {
  const text =
    '# Leap\n[defaults]\ntoken = A\nregion = r\n\n[first]\nToken: B;#\n[second]\nsolver = {"qpu":\n  true}\n';

  it.each([
    ['plain', text],
    ['from Notepad', `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['from PowerShell', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ])('gives the first profile over the defaults, %s', (_, content) => {
    expect(fileSettings(configFile(content))).toEqual({ token: 'B;#', region: 'r' });
  });

  it('gives the profile that is asked for', () => {
    expect(fileSettings({ ...configFile(text), DWAVE_PROFILE: 'second' })).toEqual({
      token: 'A',
      region: 'r',
      solver: '{"qpu":\ntrue}',
    });
    expect(() => fileSettings({ ...configFile(text), DWAVE_PROFILE: 'third' })).toThrow(
      /no D-Wave profile "third"/,
    );
  });

  it('names a bad line without quoting it', () => {
    expect(() => fileSettings(configFile('[a]\n\nSECRET'))).toThrow(
      /dwave.conf, row 3: Expected a line such as "region = eu-central-1"\.$/,
    );
  });
});
