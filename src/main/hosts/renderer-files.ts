import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { packageRoot } from '../paths.ts';

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self' data: blob:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const SECURITY_HEADERS: Record<string, string> = {
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

/** The build writes nothing else, so no request can name a file outside it. */
const BUILT_FILE = /^(index\.html|assets\/[\w-][\w.-]*)$/;

const rendererFolder: string = join(packageRoot, 'out/renderer');

/** A file of the built interface, as both hosts serve it; `null` if there is none. */
export async function readRendererFile(
  path: string,
  folder = rendererFolder,
): Promise<{ body: Buffer<ArrayBuffer>; headers: Record<string, string> } | null> {
  const name = path || 'index.html';
  const type = CONTENT_TYPES[extname(name)];
  if (!type || !BUILT_FILE.test(name)) return null;
  const body = await readFile(join(folder, name)).catch(() => null);
  return body && { body, headers: { ...SECURITY_HEADERS, 'Content-Type': type } };
}
