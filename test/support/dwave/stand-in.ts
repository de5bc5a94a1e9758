import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { gzipSync, inflateSync } from 'node:zlib';
import { NO_DWAVE_ACCOUNT } from './no-account.ts';
import { demand, Refusal } from './problems.ts';
import { refusalBody, type Request, Service } from './service.ts';
import { defaultSolvers, type Solver } from './solvers.ts';

export const STAND_IN_TOKEN = 'TEST-4f1c9a7be2d05368c1aa90e7d3b2f645';

export interface Mishap {
  /** Matched against the method and the path, such as `POST problems`. */
  on: RegExp;
  reply: 'silence' | 'hang up' | { status: number; body?: string; headers?: Record<string, string> };
  /** The request is carried out, and only its reply goes wrong. */
  afterActing?: boolean;
  /** How many matching requests to let through first. */
  skip?: number;
  times?: number;
}

const REGIONS = { 'na-west-1': 'North America', 'eu-central-1': 'Europe' };

/** D-Wave's REST API on loopback. It decodes what it is sent, refuses what is malformed, and samples the rest. */
export async function startStandIn({ solvers = defaultSolvers() }: { solvers?: Solver[] } = {}) {
  const service = new Service(solvers);
  const tokens = new Set([STAND_IN_TOKEN]);
  const mishaps: Mishap[] = [];
  const requests: (Request & { region: string })[] = [];
  const extraHeaders: Record<string, string> = {};

  function respond(request: Request, region: string) {
    try {
      if (region === 'metadata') {
        const json = Object.entries(REGIONS).map(([code, name]) => ({
          code,
          name,
          endpoint: endpointOf(code),
        }));
        return {
          status: 200,
          contentType: 'application/vnd.dwave.metadata.regions+json; version=1.0.0',
          json,
        };
      }
      demand(tokens.has(String(request.headers['x-auth-token'])), 'Invalid token or access denied', 401);
      const asked = /vnd\.dwave\.sapi\.([\w-]+)\+json; *version=(\d+)/.exec(request.headers.accept ?? '');
      demand(!asked || asked[2] === '3', 'Unsupported version', 415);
      const { type, json } = service.handle(request);
      demand(!asked || !type || asked[1] === type, 'Not acceptable', 406);
      const contentType = type
        ? `application/vnd.dwave.sapi.${type}+json; version=3.0.0`
        : 'application/json';
      return { status: 200, contentType, json };
    } catch (error) {
      const refusal = error instanceof Refusal ? error : new Refusal(400, String(error));
      return { status: refusal.code, contentType: 'application/json', json: refusalBody(refusal) };
    }
  }

  function mishapFor({ method, path }: Request) {
    const mishap = mishaps.find(({ on, times = Infinity }) => times > 0 && on.test(`${method} ${path}`));
    if (mishap?.skip) return void mishap.skip--;
    if (mishap?.times) mishap.times--;
    return mishap;
  }

  async function serve(incoming: IncomingMessage, outgoing: ServerResponse) {
    const { method = 'GET', headers } = incoming;
    const url = new URL(incoming.url ?? '', origin);
    const [region, , ...steps] = url.pathname.split('/').filter(Boolean);
    const bytes = await buffer(incoming);
    const body = headers['content-encoding'] === 'deflate' ? inflateSync(bytes) : bytes;
    const request = { method, path: steps.join('/'), query: url.searchParams, headers, body };
    requests.push({ ...request, region });

    const mishap = mishapFor(request);
    if (mishap) {
      if (mishap.afterActing) respond(request, region);
      if (mishap.reply === 'hang up') outgoing.destroy();
      else if (mishap.reply !== 'silence')
        outgoing.writeHead(mishap.reply.status, mishap.reply.headers).end(mishap.reply.body);
      return;
    }
    const { status, contentType, json } = respond(request, region);
    const gzip = headers['accept-encoding']?.includes('gzip');
    outgoing.writeHead(status, {
      'Content-Type': contentType,
      ...(gzip && { 'Content-Encoding': 'gzip' }),
      ...extraHeaders,
    });
    outgoing.end(gzip ? gzipSync(JSON.stringify(json), { level: 1 }) : JSON.stringify(json));
  }

  const server = createServer(
    (incoming, outgoing) => void serve(incoming, outgoing).catch(() => outgoing.destroy()),
  );
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const endpointOf = (region: string) => `${origin}/${region}/sapi/`;
  const endpoint = endpointOf('na-west-1');
  const metadataEndpoint = `${origin}/metadata/v1/`;

  return Object.assign(service, {
    endpoint,
    metadataEndpoint,
    /** Aims the program at this server, and at nothing else. */
    environment: {
      ...NO_DWAVE_ACCOUNT,
      DWAVE_API_ENDPOINT: endpoint,
      DWAVE_METADATA_API_ENDPOINT: metadataEndpoint,
      DWAVE_API_TOKEN: STAND_IN_TOKEN,
    },
    tokens,
    mishaps,
    requests,
    extraHeaders,
    submissions: () => requests.filter(({ method, path }) => method === 'POST' && path === 'problems'),
    async close() {
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
    },
  });
}

export type StandIn = Awaited<ReturnType<typeof startStandIn>>;
