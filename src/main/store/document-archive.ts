import { promisify } from 'node:util';
import { brotliCompress, brotliDecompress, constants } from 'node:zlib';
import { unzipSync, zipSync } from 'fflate';
import { InputError } from '../../core/findings.ts';
import { DAMAGED } from '../system-errors.ts';

/** PDFs by the position of their statement in its period. */
export type Documents = Map<number, Uint8Array>;

/** One Brotli stream over a plain ZIP, so that a logo that every PDF holds is stored once. */
export function packDocuments(documents: Documents): Promise<Buffer> {
  const files = Object.fromEntries([...documents].map(([position, pdf]) => [`${position}.pdf`, pdf]));
  return promisify(brotliCompress)(zipSync(files, { level: 0 }), {
    params: { [constants.BROTLI_PARAM_QUALITY]: 5, [constants.BROTLI_PARAM_LGWIN]: 24 },
  });
}

export async function unpackDocuments(packed: Uint8Array): Promise<Documents> {
  try {
    const files = unzipSync(await promisify(brotliDecompress)(packed));
    return new Map(Object.entries(files).map(([name, pdf]) => [parseInt(name), pdf]));
  } catch {
    throw new InputError(DAMAGED);
  }
}
