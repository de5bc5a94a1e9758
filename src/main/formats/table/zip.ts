import { crc32 } from 'node:zlib';
import { Inflate } from 'fflate';
import { InputError } from '../../../core/findings.ts';
import { sumOf } from '../../../core/numbers.ts';
import { bytesSource, firstBytes, MAX_FILE_BYTES, readBytes, type Source } from './source.ts';
import { readText } from './text.ts';

const MAX_ZIP_DEPTH = 3;
const MAX_ZIP_MEMBERS = 10_000;
const MAX_UNPACKED_BYTES = 4 * 2 ** 30;

/** Deflate expands a thousandfold at most, so one step never unpacks more than 16 MB. */
const INFLATE_STEP_BYTES = 2 ** 14;
const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1');
const DIRECTORY_ENTRY = 0x02014b50;
const SEE_ZIP64 = 0xffffffff;

export interface ZipMember extends Source {
  /** Within its archive, with forward slashes. Members are never written to disk. */
  path: string;
}

export function isZip(source: Source): boolean {
  return ['PK\x03\x04', 'PK\x05\x06'].includes(firstBytes(source).toString('latin1', 0, 4));
}

function damaged(file: string): InputError {
  return new InputError('This file is damaged or incomplete. Download or save it again.', { file });
}

function* inflate(packed: Uint8Array, file: string): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const inflater = new Inflate((chunk) => ready.push(chunk));
  for (let at = 0; at < packed.length; at += INFLATE_STEP_BYTES) {
    const end = at + INFLATE_STEP_BYTES;
    try {
      inflater.push(packed.subarray(at, end), end >= packed.length);
    } catch {
      throw damaged(file);
    }
    for (const chunk of ready.splice(0)) yield* bytesSource(file, chunk).chunks();
  }
}

/** Size, packed size and place of a member. Those too large for their field stand in an extra one. */
function extents(entry: Buffer): number[] {
  const values = [entry.readUInt32LE(24), entry.readUInt32LE(20), entry.readUInt32LE(42)];
  if (!values.includes(SEE_ZIP64)) return values;
  let at = 46 + entry.readUInt16LE(28);
  while (entry.readUInt16LE(at) !== 1) at += 4 + entry.readUInt16LE(at + 2);
  at -= 4;
  return values.map((value) => (value === SEE_ZIP64 ? Number(entry.readBigUInt64LE((at += 8))) : value));
}

function member(archive: Buffer, entry: Buffer, archiveName: string): ZipMember {
  const rawPath = entry.subarray(46, 46 + entry.readUInt16LE(28));
  const path = readText(bytesSource(archiveName, rawPath)).replaceAll('\\', '/');
  const file = `${archiveName}/${path}`;
  const [size, packedSize, header] = extents(entry);
  const start = header + 30 + archive.readUInt16LE(header + 26) + archive.readUInt16LE(header + 28);
  const packed = archive.subarray(start, start + packedSize);
  const method = entry.readUInt16LE(10);
  if (entry.readUInt16LE(8) & 1) throw new InputError('This ZIP has a password. Unpack it first.', { file });
  if (method !== 0 && method !== 8) {
    throw new InputError('This ZIP is packed in an unusual way. Unpack it first.', { file });
  }
  if (size > MAX_FILE_BYTES) throw new InputError('Unpacked, this is over the limit of 1 GB.', { file });
  return {
    name: file,
    path,
    size,
    *chunks() {
      let seen = 0;
      let checksum = 0;
      for (const chunk of method === 8 ? inflate(packed, file) : bytesSource(file, packed).chunks()) {
        seen += chunk.length;
        checksum = crc32(chunk, checksum);
        if (seen > size || (seen === size && checksum !== entry.readUInt32LE(16))) throw damaged(file);
        yield chunk;
      }
      if (seen < size) throw damaged(file);
    },
  };
}

/** The files in one archive. The directory is read here since fflate checks neither sizes nor checksums. */
export function zipMembers(source: Source): ZipMember[] {
  const archive = readBytes(source);
  const members: ZipMember[] = [];
  try {
    const end = archive.lastIndexOf(END_OF_DIRECTORY);
    if (end < 0) throw damaged(source.name);
    let count = archive.readUInt16LE(end + 10);
    let at = archive.readUInt32LE(end + 16);
    if (at === SEE_ZIP64 || count === 0xffff) {
      const end64 = Number(archive.readBigUInt64LE(end - 12));
      count = Number(archive.readBigUInt64LE(end64 + 32));
      at = Number(archive.readBigUInt64LE(end64 + 48));
    }
    if (count > MAX_ZIP_MEMBERS) throw tooMuch(source.name);
    while (members.length < count) {
      const entry = archive.subarray(at);
      if (entry.readUInt32LE(0) !== DIRECTORY_ENTRY) throw damaged(source.name);
      members.push(member(archive, entry, source.name));
      at += 46 + entry.readUInt16LE(28) + entry.readUInt16LE(30) + entry.readUInt16LE(32);
    }
  } catch (error) {
    throw error instanceof RangeError ? damaged(source.name) : error;
  }
  if (sumOf(members, ({ size }) => size) > MAX_UNPACKED_BYTES) throw tooMuch(source.name);
  return members.filter(({ path }) => !path.endsWith('/') && !isSystemFile(path));
}

function tooMuch(file: string): InputError {
  return new InputError('A ZIP may hold 10,000 files and 4 GB at most.', { file });
}

/** A folder has the same limit as a ZIP. */
export function checkFolderSize(files: number, folder: string): void {
  if (files > MAX_ZIP_MEMBERS)
    throw new InputError('A folder may hold 10,000 files at most.', { file: folder });
}

/** What operating systems and office programs leave in a folder. */
export function isSystemFile(path: string): boolean {
  return /(^|\/)(__MACOSX\/|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$|~\$|\.~lock)/i.test(path);
}

export function isWorkbook(members: ZipMember[]): boolean {
  return members.some(({ path }) => /^(xl\/workbook\.(xml|bin)|content\.xml)$/.test(path));
}

/** A ZIP's files, those of ZIPs within it included. Any other file, a workbook too, is returned as it is. */
export function unpack(source: Source): Source[] {
  let files = 0;
  let bytes = 0;
  const walk = (next: Source, depth: number): Source[] => {
    const members = isZip(next) ? zipMembers(next) : null;
    if (!members || isWorkbook(members)) return [next];
    if (depth > MAX_ZIP_DEPTH) {
      throw new InputError(`ZIPs may be nested ${MAX_ZIP_DEPTH} deep at most.`, { file: next.name });
    }
    files += members.length;
    bytes += sumOf(members, ({ size }) => size);
    if (files > MAX_ZIP_MEMBERS || bytes > MAX_UNPACKED_BYTES) throw tooMuch(source.name);
    return members.flatMap((inner) => walk(inner, depth + 1));
  };
  return walk(source, 1);
}
