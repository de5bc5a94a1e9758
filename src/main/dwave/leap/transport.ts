import http from 'node:http';
import https from 'node:https';
import { promisify } from 'node:util';
import { unzip } from 'node:zlib';
import { CancelledError, InputError } from '../../../core/findings.ts';
import { DwaveError } from '../errors.ts';

export interface HttpRequest {
  method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  url: URL;
  headers: Record<string, string>;
  body?: Uint8Array;
  proxy?: string;
  /** How long the line may stay silent. */
  timeoutMs: number;
  signal?: AbortSignal;
}

export interface HttpReply {
  status: number;
  headers: http.IncomingHttpHeaders;
  text: string;
}

/** An address that a token may be sent to, ending in a slash so that paths resolve below it. */
export function parseEndpoint(address: string): URL {
  const url = URL.parse(address.endsWith('/') ? address : `${address}/`);
  const onThisComputer = url?.protocol === 'http:' && /^(localhost|127(\.\d+){3}|\[::1])$/.test(url.hostname);
  if (url && (url.protocol === 'https:' || onThisComputer)) return url;
  throw new InputError(
    'The D-Wave endpoint must be an address that starts with https://, so that the token travels encrypted.',
  );
}

/** Without a proxy of D-Wave's own, the usual `HTTPS_PROXY` and `NO_PROXY` hold. */
function agentFor(transport: typeof http | typeof https, proxy: string | undefined): http.Agent {
  const usual = transport === https ? process.env : {};
  const proxyEnv: http.ProxyEnv = proxy ? { HTTP_PROXY: proxy, HTTPS_PROXY: proxy } : usual;
  const address = proxyEnv.https_proxy || proxyEnv.HTTPS_PROXY;
  if (address && !/^https?:$/.test(URL.parse(address)?.protocol ?? '')) {
    throw new InputError('The proxy for D-Wave must be an address that starts with http:// or https://.');
  }
  return new transport.Agent({ proxyEnv });
}

/**
 * One exchange on a connection of its own, so that a failure to connect proves that nothing was sent.
 * Redirects are not followed: the token would travel with them.
 */
export async function send(request: HttpRequest): Promise<HttpReply> {
  const { method, url, body, timeoutMs, signal } = request;
  const transport = url.protocol === 'https:' ? https : http;
  const agent = agentFor(transport, request.proxy);
  const headers = {
    ...request.headers,
    'Accept-Encoding': 'gzip',
    ...(body && { 'Content-Length': String(body.length) }),
  };
  let connected = false;
  let timedOut = false;
  try {
    const response = await new Promise<http.IncomingMessage>((resolve, reject) => {
      const outgoing = transport.request(
        url,
        { method, headers, agent, signal, timeout: timeoutMs },
        resolve,
      );
      outgoing.on('socket', (socket) => {
        // A tunnel through a proxy is handed over when it is already open.
        connected = !socket.connecting;
        socket.once(transport === https ? 'secureConnect' : 'connect', () => (connected = true));
      });
      outgoing.on('timeout', () => {
        timedOut = true;
        outgoing.destroy();
      });
      outgoing.on('error', reject).end(body);
    });
    const bytes = Buffer.concat(await response.toArray());
    const plain = response.headers['content-encoding'] === 'gzip' ? await promisify(unzip)(bytes) : bytes;
    return { status: response.statusCode ?? 0, headers: response.headers, text: plain.toString() };
  } catch (error) {
    if (signal?.aborted) throw new CancelledError();
    if (timedOut)
      throw new DwaveError('timeout', `(${url.host} was silent for ${timeoutMs / 1000} s)`, connected);
    // Only the code: the message can quote the proxy's password.
    const code = (error as NodeJS.ErrnoException).code ?? 'connection lost';
    throw new DwaveError('network', `(${url.host}: ${code})`, connected);
  } finally {
    agent.destroy();
  }
}
