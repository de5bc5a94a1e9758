import { isUtf8 } from 'node:buffer';
import { InputError } from '../../../core/findings.ts';
import { guessCodePage } from './code-pages.ts';
import { firstBytes, type Source } from './source.ts';

const MAX_WHOLE_TEXT_BYTES = 500 * 2 ** 20;

const OTHER_FILES: [signature: string, cause: string][] = [
  [
    '\xd0\xcf\x11\xe0',
    'This is an Excel file in the old .xls format, or one with a password. Save it as .xlsx or CSV.',
  ],
  ['%PDF', 'This is a PDF. Download the data as CSV or Excel instead.'],
  ['\x1f\x8b', 'This is a gzip archive. Unpack it first.'],
  ['7z\xbc\xaf', 'This is a 7-Zip archive. Unpack it first.'],
  ['Rar!', 'This is a RAR archive. Unpack it first.'],
  ['\xff\xfe\0\0', 'This text is in UTF-32. Save it as UTF-8.'],
  ['\0\0\xfe\xff', 'This text is in UTF-32. Save it as UTF-8.'],
];

function wideEncoding(source: Source): 'utf-16le' | 'utf-16be' | null {
  const head = firstBytes(source).subarray(0, 2048);
  const start = head.toString('latin1', 0, 4);
  const other = OTHER_FILES.find(([signature]) => start.startsWith(signature));
  if (other) throw new InputError(other[1], { file: source.name });
  if (start.startsWith('\xff\xfe')) return 'utf-16le';
  if (start.startsWith('\xfe\xff')) return 'utf-16be';
  const zeros = [0, 0];
  head.forEach((byte, at) => (zeros[at % 2] += byte === 0 ? 1 : 0));
  if (zeros[1] > head.length / 3 && zeros[0] < head.length / 20) return 'utf-16le';
  if (zeros[0] > head.length / 3 && zeros[1] < head.length / 20) return 'utf-16be';
  if (zeros[0] + zeros[1] > 0) throw new InputError('This is not a text file.', { file: source.name });
  return null;
}

/** UTF-8 into which a few bytes of a code page have strayed, as when files are pasted together. */
function withStrayBytes(bytes: Buffer): string | undefined {
  const decoder = new TextDecoder('windows-1252');
  let balance = 0;
  const text = bytes
    .toString('latin1')
    .replace(
      /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g,
      (found) => {
        const raw = Buffer.from(found, 'latin1');
        balance += raw.length > 1 ? 1 : -1;
        return raw.length > 1 ? raw.toString() : decoder.decode(raw);
      },
    );
  return balance >= 0 ? text : undefined;
}

/** How many bytes at the end belong to a UTF-8 character that may go on in the next chunk. */
function unfinishedBytes(bytes: Uint8Array): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back];
    if (byte < 0x80) return 0;
    if (byte >= 0xc0) return back;
  }
  return 0;
}

/**
 * Decodes UTF-8, UTF-16 and common code pages, without the byte order mark. A code page may show
 * only far into a file, so each chunk is judged by itself and `onEncoding` hears of any but UTF-8.
 */
export function* textChunks(source: Source, onEncoding?: (encoding: string) => void): Generator<string> {
  const wide = wideEncoding(source);
  if (wide) {
    onEncoding?.(wide);
    const decoder = new TextDecoder(wide);
    for (const chunk of source.chunks()) yield decoder.decode(chunk, { stream: true });
    yield decoder.decode();
    return;
  }
  let legacy: string | undefined;
  const decode = (bytes: Buffer): string => {
    if (isUtf8(bytes)) return bytes.toString('utf8');
    const mended = withStrayBytes(bytes);
    if (mended !== undefined) return mended;
    legacy ??= guessCodePage(bytes);
    onEncoding?.(legacy);
    return new TextDecoder(legacy).decode(bytes);
  };
  let held: Buffer | undefined;
  for (const chunk of source.chunks()) {
    let bytes = Buffer.concat(held ? [held, chunk] : [chunk]);
    if (!held && bytes.toString('latin1', 0, 3) === '\xef\xbb\xbf') bytes = bytes.subarray(3);
    const end = bytes.length - unfinishedBytes(bytes);
    held = bytes.subarray(end);
    yield decode(bytes.subarray(0, end));
  }
  if (held?.length) yield decode(held);
}

/** The whole of a text file, such as JSON or a script, in whichever encoding it was saved. */
export function readText(source: Source): string {
  if (source.size > MAX_WHOLE_TEXT_BYTES) {
    throw new InputError('A file of this kind may have 500 MB at most.', { file: source.name });
  }
  return [...textChunks(source)].join('');
}

/** A copy that does not keep alive the large piece of the file from which `text` was cut. */
export function detached(text: string): string {
  return Buffer.from(text).toString();
}
