import { existsSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, it, onTestFinished } from 'vitest';
import { testBackend } from '../../../../test/support/backend.ts';
import { scratch } from '../../../../test/support/files.ts';
import { startBrowserHost } from './server.ts';

async function startHost() {
  const { backend, call } = await testBackend();
  const built = scratch({
    'renderer/index.html': '<p>page</p>',
    'renderer/assets/a.js': 'a',
    'private.js': 'private',
  });
  const host = await startBrowserHost(backend, { rendererFolder: join(built, 'renderer') });
  onTestFinished(() => host.close());
  const url = new URL(host.url);
  // Unlike `fetch`, this sends the path and the Host header exactly as given.
  const send = (path: string, { method = 'GET', headers = {}, body = '' } = {}) =>
    new Promise<{ status?: number; body: string }>((resolve, reject) =>
      request({ host: url.hostname, port: url.port, path, method, headers }, async (response) =>
        resolve({ status: response.statusCode, body: await text(response) }),
      )
        .on('error', reject)
        .end(body),
    );
  return { backend, call, host, url, secret: url.pathname, send };
}

const rename = { method: 'POST', body: '{"name":"Renamed"}' };

describe('the browser host', () => {
  it('has a loopback address and a fresh secret', async () => {
    const [first, second] = [await startHost(), await startHost()];
    expect(first.host.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\w-]{32}\/$/);
    expect(first.secret).not.toBe(second.secret);
    expect((await first.send(second.secret)).status).toBe(403);
  });

  it('needs the secret for every request', async () => {
    const { send, secret, call } = await startHost();
    for (const prefix of ['/', secret.slice(0, -2) + '/', secret.slice(0, -1) + 'x/']) {
      for (const path of ['', 'assets/a.js', 'events']) expect((await send(prefix + path)).status).toBe(403);
      for (const path of ['call/project.rename', 'upload?part=a'])
        expect((await send(prefix + path, rename)).status).toBe(403);
    }
    expect((await call('project.status')).name).toBe('test');
    expect((await send(`${secret}call/project.rename`, rename)).status).toBe(200);
    expect((await call('project.status')).name).toBe('Renamed');
  });

  it('refuses another Host or Origin, even with the secret', async () => {
    const { send, secret, url, call } = await startHost();
    for (const headers of [
      { Host: `example.org:${url.port}` },
      { Host: '127.0.0.1' },
      { Origin: 'https://example.org' },
      { Origin: 'http://127.0.0.1:1' },
      { Origin: 'null' },
    ]) {
      expect((await send(`${secret}call/project.rename`, { ...rename, headers })).status).toBe(403);
    }
    expect((await call('project.status')).name).toBe('test');
    expect((await send(secret, { headers: { Origin: url.origin } })).body).toBe('<p>page</p>');
  });

  it('serves the interface under a strict policy, and no other file', async () => {
    const { send, secret, host } = await startHost();
    const { headers } = await fetch(host.url);
    expect(headers.get('Content-Security-Policy')).toMatch(
      /^default-src 'none'; script-src 'self'; style-src 'self';/,
    );
    expect(headers.get('Referrer-Policy')).toBe('no-referrer');
    expect((await send(`${secret}assets/a.js`)).body).toBe('a');
    for (const path of [
      '../private.js',
      'assets/../../private.js',
      'assets/..%2f..%2fprivate.js',
      'call/project.close',
    ]) {
      expect((await send(secret + path)).status).toBeOneOf([403, 404]);
    }
  });

  it('answers a malformed call with a message', async () => {
    const { send, secret } = await startHost();
    const post = (name: string, body: string) => send(`${secret}call/${name}`, { method: 'POST', body });
    expect(await post('project.rename', '{')).toEqual({ status: 400, body: 'The input is not JSON.' });
    for (const [name, body] of [
      ['project.rename', '{"name":5}'],
      ['constructor', ''],
    ]) {
      expect(JSON.parse((await post(name, body)).body)).toMatchObject({
        ok: false,
        failure: { kind: 'input' },
      });
    }
  });

  it('streams events', async () => {
    const { host, call } = await startHost();
    const events = (await fetch(`${host.url}events`)).body?.pipeThrough(new TextDecoderStream()).getReader();
    await call('project.rename', { name: 'Other' });
    expect((await events?.read())?.value).toBe('data: {"type":"changed"}\n\n');
    await events?.cancel();
  });

  it('keeps dropped files in a folder of its own, until it closes', async () => {
    const { send, secret, host } = await startHost();
    const upload = (query: string) => send(`${secret}upload?${query}`, { method: 'POST', body: 'a,b' });
    for (const query of ['', 'part=..&part=a', 'part=../a', 'part=a%5Cb'])
      expect((await upload(query)).status).toBe(400);
    const { body: path } = await upload('part=1&part=Z%C3%A4hler.csv');
    expect(path).toMatch(/Zähler\.csv$/);
    expect(readFileSync(path, 'utf8')).toBe('a,b');
    await host.close();
    expect(existsSync(path)).toBe(false);
  });

  it('says so if the port is taken', async () => {
    const { backend, url } = await startHost();
    await expect(startBrowserHost(backend, { port: Number(url.port) })).rejects.toThrow(
      `Port ${url.port} is not free`,
    );
  });
});
