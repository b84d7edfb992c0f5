import querystring from 'node:querystring';
import { pipeline } from 'node:stream';
import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { crc32, createInflateRaw } from 'node:zlib';
import yauzl from 'yauzl';
import { InputError } from '../../../shared/input/errors.ts';
import { MAX_UNPACKED_MEGABYTES, MEGABYTE } from '../../../shared/input/sizeLimits.ts';
import { wholeNumbers } from '../../../shared/text/wording.ts';
import { damaged } from './xml.ts';

const MOST_PARTS = 10_000;
/** Each piece costs a trip to zlib's thread, and the zip library's own pieces are only 16 kB. */
const PIECE_BYTES = 2 ** 16;

export interface Archive {
  has(part: string): boolean;
  /** Unpacks piece by piece, so that memory does not grow with the part. */
  read(part: string): AsyncIterable<Buffer>;
}

/** A part's name has no case, and writers differ on whether a space in it is written as %20. */
const keyOf = (part: string): string => querystring.unescape(part).toLowerCase();

/** Whatever the zip library or zlib refuses is the file's fault. */
function asDamage(error: unknown): never {
  throw damaged((error as Error).message.split(/[.:]/, 1)[0].toLowerCase());
}

async function unpacking(zip: yauzl.ZipFile, entry: yauzl.Entry): Promise<AsyncIterable<Buffer>> {
  if (entry.isEncrypted()) throw new Error('a part is encrypted');
  const open = promisify<yauzl.Entry, Partial<yauzl.ZipFileOptions>, Readable>(zip.openReadStream.bind(zip));
  if (!entry.isCompressed()) return open(entry, {});
  const packed = await open(entry, { decompress: false });
  // An error reaches the reader through the last stream, so the callback has nothing to do.
  return pipeline(packed, createInflateRaw({ chunkSize: PIECE_BYTES }), () => undefined);
}

async function* piecesOf(zip: yauzl.ZipFile, entry: yauzl.Entry): AsyncIterable<Buffer> {
  let [checksum, size] = [0, 0];
  try {
    for await (const bytes of await unpacking(zip, entry)) {
      if ((size += bytes.length) > entry.uncompressedSize) throw new Error('a part is larger than stated');
      checksum = crc32(bytes, checksum);
      for (let at = 0; at < bytes.length; at += PIECE_BYTES) yield bytes.subarray(at, at + PIECE_BYTES);
    }
  } catch (error) {
    asDamage(error);
  }
  if (checksum !== entry.crc32) throw damaged('a checksum is wrong');
}

/** The sizes in the directory are checked here, and each part is held to its stated size as it is read. */
export async function openArchive(bytes: Buffer): Promise<Archive> {
  const open = promisify<Buffer, yauzl.Options, yauzl.ZipFile>(yauzl.fromBuffer);
  const zip = await open(bytes, { lazyEntries: true }).catch(asDamage);
  if (zip.entryCount > MOST_PARTS)
    throw new InputError(`the limit is ${wholeNumbers(MOST_PARTS)} parts in a workbook`);
  const entries = new Map<string, yauzl.Entry>();
  let unpacked = 0;
  await new Promise((resolve, reject) => {
    zip.on('end', resolve).on('error', reject);
    zip.on('entry', (entry: yauzl.Entry) => {
      entries.set(keyOf(entry.fileName), entry);
      unpacked += entry.uncompressedSize;
      zip.readEntry();
    });
    zip.readEntry();
  }).catch(asDamage);
  if (unpacked > MAX_UNPACKED_MEGABYTES * MEGABYTE)
    throw new InputError(
      `the workbook unpacks to more than the limit of ${wholeNumbers(MAX_UNPACKED_MEGABYTES)} MB`,
    );

  return {
    has: (part) => entries.has(keyOf(part)),
    read(part) {
      const entry = entries.get(keyOf(part));
      if (!entry) throw damaged('a part is missing');
      return piecesOf(zip, entry);
    },
  };
}
