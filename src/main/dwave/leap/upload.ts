import { createHash } from 'node:crypto';
import { z } from 'zod';
import { DwaveError } from '../errors.ts';
import type { LeapClient } from './client.ts';

const PART_BYTES = 5 * 1024 * 1024;

const md5 = (bytes: Uint8Array): Buffer => createHash('md5').update(bytes).digest();

const uploadStatusSchema = z.object({
  status: z.string(),
  parts: z.array(z.object({ part_number: z.number(), checksum: z.string() })).default([]),
});

/** Uploads a problem file in parts and gives the id by which a job refers to it. No step costs solver time. */
export async function uploadProblem(
  client: LeapClient,
  file: Uint8Array,
  signal?: AbortSignal,
): Promise<string> {
  const { id } = await client.call({
    method: 'POST',
    path: 'bqm/multipart',
    json: { size: file.length },
    schema: z.object({ id: z.string() }),
    signal,
  });
  const base = `bqm/multipart/${encodeURIComponent(id)}`;
  const fetchStatus = (): Promise<z.infer<typeof uploadStatusSchema>> =>
    client.call({ path: `${base}/status`, schema: uploadStatusSchema, signal });

  const digests: Buffer[] = [];
  for (let start = 0; start < file.length; start += PART_BYTES) {
    const body = file.subarray(start, start + PART_BYTES);
    const digest = md5(body);
    digests.push(digest);
    await client.call({
      method: 'PUT',
      path: `${base}/part/${digests.length}`,
      body,
      headers: { 'Content-Type': 'application/octet-stream', 'Content-MD5': digest.toString('base64') },
      schema: z.unknown(),
      signal,
    });
  }

  const { parts } = await fetchStatus();
  const stored = new Map(parts.map((part) => [part.part_number, part.checksum.replaceAll('"', '')]));
  if (digests.some((digest, index) => stored.get(index + 1) !== digest.toString('hex'))) {
    throw new DwaveError('server', 'The problem was damaged on its way there, so no job was started.');
  }

  try {
    // The checksum is of the parts' digests, even for a single part.
    const json = { checksum: md5(Buffer.concat(digests)).toString('hex') };
    await client.call({ method: 'POST', path: `${base}/combine`, json, schema: z.unknown(), signal });
  } catch (error) {
    // A repeat is refused if the first attempt worked and only its reply was lost.
    if (!(error instanceof DwaveError) || (await fetchStatus()).status !== 'UPLOAD_COMPLETED') throw error;
  }
  return id;
}
