import { setTimeout as sleep } from 'node:timers/promises';
import type { z } from 'zod';
import { CancelledError } from '../../../core/findings.ts';
import { programVersion } from '../../paths.ts';
import { DwaveError, errorFromService, type Fault } from '../errors.ts';
import { parseReply, refusalSchema } from './replies.ts';
import { type HttpReply, type HttpRequest, parseEndpoint, send } from './transport.ts';

export interface Patience {
  /** How long the line may stay silent; well above the time for which the service holds a poll. */
  requestMs: number;
  /** The pauses before each repeat of a request that is safe to repeat. */
  retryPausesMs: number[];
  /** The pause between polls grows to this. */
  pollMs: number;
  /** How long a job may wait in D-Wave's queue. */
  queueMs: number;
}

export const DEFAULT_PATIENCE: Patience = {
  requestMs: 45_000,
  retryPausesMs: [500, 2000, 5000],
  pollMs: 1000,
  queueMs: 30 * 60_000,
};

export interface Access {
  endpoint: string;
  token?: string;
  proxy?: string;
}

export interface Call<T> {
  method?: HttpRequest['method'];
  path: string;
  query?: Record<string, string>;
  /** The vendor media type between `application/vnd.dwave.` and `+json`. Uploads have none. */
  accept?: { type: string; version: string };
  json?: unknown;
  body?: Uint8Array;
  headers?: Record<string, string>;
  schema: z.ZodType<T>;
  /** Set on what costs money, and on what must not keep the user waiting. */
  once?: boolean;
  timeoutMs?: number;
  signal?: AbortSignal;
}

export const sapiType = (name: string): Call<unknown>['accept'] => ({
  type: `sapi.${name}`,
  version: '3.0.0',
});

const PASSING_FAULTS: Fault[] = ['rateLimit', 'server', 'timeout', 'network'];
const LONGEST_RETRY_AFTER_MS = 60_000;
const LONGEST_QUOTE = 300;

export async function pause(milliseconds: number, signal?: AbortSignal): Promise<void> {
  await sleep(milliseconds, undefined, { signal }).catch(() => Promise.reject(new CancelledError()));
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Talks to one of D-Wave's REST endpoints. It alone holds the token, and strikes it from all that it reads. */
export class LeapClient {
  readonly endpoint: URL;
  readonly patience: Patience;
  /** D-Wave's warnings of solvers and parameters that are being retired. */
  readonly notices = new Set<string>();
  readonly #token?: string;
  readonly #proxy?: string;

  constructor({ endpoint, token, proxy }: Access, patience: Patience = DEFAULT_PATIENCE) {
    this.endpoint = parseEndpoint(endpoint);
    this.patience = patience;
    this.#token = token;
    this.#proxy = proxy;
  }

  async call<T>(call: Call<T>): Promise<T> {
    const pausesMs = call.once ? [] : [...this.patience.retryPausesMs];
    for (;;) {
      let retryAfterMs = 0;
      try {
        const reply = await send(this.#request(call));
        retryAfterMs = Math.min(1000 * Number(reply.headers['retry-after']) || 0, LONGEST_RETRY_AFTER_MS);
        return this.#read(reply, call);
      } catch (error) {
        const pauseMs = pausesMs.shift();
        const passing = error instanceof DwaveError && PASSING_FAULTS.includes(error.fault);
        if (!passing || pauseMs === undefined) throw error;
        await pause(Math.max(pauseMs, retryAfterMs), call.signal);
      }
    }
  }

  /** The service's own words, made safe to show. */
  quote(words: string): string {
    const safe = this.#token ? words.replaceAll(this.#token, '[token]') : words;
    return safe
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .trim()
      .slice(0, LONGEST_QUOTE);
  }

  #request({ method = 'GET', path, query, accept, json, ...call }: Call<unknown>): HttpRequest {
    const url = new URL(path, this.endpoint);
    url.search = new URLSearchParams(query).toString();
    return {
      method,
      url,
      headers: {
        'User-Agent': `fairfeeder/${programVersion}`,
        Accept: accept ? `application/vnd.dwave.${accept.type}+json; version=${accept.version}` : '*/*',
        ...(this.#token && { 'X-Auth-Token': this.#token }),
        ...(json !== undefined && { 'Content-Type': 'application/json' }),
        ...call.headers,
      },
      body: json === undefined ? call.body : Buffer.from(JSON.stringify(json)),
      proxy: this.#proxy,
      timeoutMs: call.timeoutMs ?? this.patience.requestMs,
      signal: call.signal,
    };
  }

  #read<T>({ status, headers, text }: HttpReply, { accept, schema }: Call<T>): T {
    const deprecations = String(headers['x-deprecation'] ?? '');
    for (const [, message] of deprecations.matchAll(/;\s*message="((?:[^"\\]|\\.)*)"/g)) {
      this.notices.add(this.quote(message.replace(/\\(.)/g, '$1')));
    }
    const reply = parseJson(text);
    if (status >= 300) {
      const plainWords = reply === undefined && !text.trimStart().startsWith('<') ? text : '';
      throw errorFromService(
        status,
        this.quote(refusalSchema.safeParse(reply).data?.error_msg ?? plainWords),
      );
    }
    const major = /version="?(\d+)/.exec(headers['content-type'] ?? '')?.[1];
    if (accept && major !== undefined && !accept.version.startsWith(`${major}.`)) {
      throw new DwaveError('protocol', `It is in version ${major} of the format.`, true);
    }
    return parseReply(schema, reply);
  }
}
