import { deflateSync, inflateSync } from 'node:zlib';
import { InputError } from '../../core/findings.ts';
import { DAMAGED } from '../system-errors.ts';

/** Readings hardly compress, so the fastest level loses little. Its checksum catches damage. */
export function compress(bytes: Uint8Array): Buffer {
  return deflateSync(bytes, { level: 1 });
}

export function decompress(bytes: Uint8Array): Buffer {
  try {
    return inflateSync(bytes, { chunkSize: 1 << 16 });
  } catch {
    throw new InputError(DAMAGED);
  }
}

export function packJson(value: unknown): Buffer {
  return compress(Buffer.from(JSON.stringify(value)));
}

export function unpackJson<T>(bytes: Uint8Array): T {
  return JSON.parse(decompress(bytes).toString()) as T;
}

/** Typed arrays end to end, little-endian like every platform that Electron runs on. */
export function joinColumns(columns: ArrayBufferView[]): Buffer {
  return Buffer.concat(
    columns.map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength)),
  );
}

interface ColumnType<T> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): T;
  BYTES_PER_ELEMENT: number;
}

/** Returns a function that takes the next column off `bytes`. Wider types must come first, to stay aligned. */
export function columnReader(bytes: Uint8Array): <T>(type: ColumnType<T>, length: number) => T {
  const aligned = bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
  let offset = aligned.byteOffset;
  return (type, length) => {
    const column = new type(aligned.buffer, offset, length);
    offset += length * type.BYTES_PER_ELEMENT;
    return column;
  };
}
