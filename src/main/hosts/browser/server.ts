import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { InputError } from '../../../core/findings.ts';
import type { Backend } from '../../api/backend.ts';
import { explainSystemError, messageOf } from '../../system-errors.ts';
import { readRendererFile, SECURITY_HEADERS } from '../renderer-files.ts';
import { Uploads } from './uploads.ts';

const LOOPBACK = '127.0.0.1';
const LARGEST_CALL_BYTES = 64_000_000;

export interface BrowserHost {
  /** Holds the secret that every request needs. */
  url: string;
  close(): Promise<void>;
}

function send(response: ServerResponse, status: number, text: string, type = 'text/plain'): void {
  response.writeHead(status, { ...SECURITY_HEADERS, 'Content-Type': `${type}; charset=utf-8` }).end(text);
}

async function readInput(request: IncomingMessage): Promise<unknown> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    bytes += chunk.length;
    if (bytes <= LARGEST_CALL_BYTES) chunks.push(chunk);
  }
  if (bytes > LARGEST_CALL_BYTES) throw new InputError('The input is too large.');
  try {
    return bytes === 0 ? undefined : JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw new InputError('The input is not JSON.');
  }
}

/** Only our own page may talk to us: the Host rules out DNS rebinding, and the Origin other sites. */
function isFromOwnPage({ headers }: IncomingMessage, own: URL): boolean {
  return headers.host === own.host && (headers.origin ?? own.origin) === own.origin;
}

function hasSecret(path: string, own: URL): boolean {
  const expected = Buffer.from(own.pathname);
  const given = Buffer.from(path).subarray(0, expected.length);
  return given.length === expected.length && timingSafeEqual(given, expected);
}

/** Serves the interface and the contract on loopback, under a path that is a fresh secret. */
export async function startBrowserHost(
  backend: Backend,
  options: { port?: number; rendererFolder?: string } = {},
): Promise<BrowserHost> {
  const uploads = new Uploads();
  // An upload or a call may take as long as it needs.
  const server = createServer({ requestTimeout: 0 }).listen(options.port ?? 0, LOOPBACK);
  await once(server, 'listening').catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EADDRINUSE' && error.code !== 'EACCES') throw error;
    throw new InputError(`Port ${options.port} is not free. Choose another, or leave out --port.`);
  });
  const { port } = server.address() as AddressInfo;
  const own = new URL(`http://${LOOPBACK}:${port}/${randomBytes(24).toString('base64url')}/`);

  function streamEvents(response: ServerResponse): void {
    response.writeHead(200, { ...SECURITY_HEADERS, 'Content-Type': 'text/event-stream' }).flushHeaders();
    response.on(
      'close',
      backend.subscribe((event) => response.write(`data: ${JSON.stringify(event)}\n\n`)),
    );
  }

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const url = URL.parse(request.url ?? '', own);
    if (!url || !isFromOwnPage(request, own) || !hasSecret(url.pathname, own)) {
      return send(response, 403, 'Open the address that Fairfeeder printed when it started.');
    }

    const path = url.pathname.slice(own.pathname.length);
    if (request.method === 'POST' && path.startsWith('call/')) {
      const reply = await backend.call(path.slice('call/'.length), await readInput(request));
      return send(response, 200, JSON.stringify(reply), 'application/json');
    }
    if (request.method === 'POST' && path === 'upload') {
      return send(response, 200, await uploads.store(url.searchParams.getAll('part'), request));
    }
    if (request.method !== 'GET') return send(response, 405, 'This method is not allowed here.');
    if (path === 'events') return streamEvents(response);
    const file = await readRendererFile(path, options.rendererFolder);
    if (file) response.writeHead(200, file.headers).end(file.body);
    else send(response, 404, 'There is no such page.');
  }

  server.on('request', (request, response) => {
    respond(request, response).catch((thrown: unknown) => {
      const error = explainSystemError(thrown);
      send(response, error instanceof InputError ? 400 : 500, messageOf(error));
    });
  });

  return {
    url: own.href,
    async close(): Promise<void> {
      server.close();
      server.closeAllConnections();
      await uploads.removeAll();
    },
  };
}
