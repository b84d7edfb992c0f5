import type { Readable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import { promisify } from 'node:util';
import { crc32 } from 'node:zlib';
import { decode, Parser } from 'saxen';
import yauzl from 'yauzl';
import { InputError } from '../../../shared/errors.ts';
import { checkCount, MAX_NESTING, MAX_UNPACKED_MEGABYTES, MEGABYTE } from '../../../shared/limits.ts';
import { wholeNumbers } from '../../../shared/wording.ts';

const MOST_PARTS = 10_000;

/** Names come without their namespace prefixes, and attributes with their entities still in them. */
export interface XmlVisitor {
  open(name: string, attributes: () => Partial<Record<string, string>>): void;
  close?(name: string): void;
  text?(text: string): void;
  /** True once the rest of the part is not wanted. */
  done?(): boolean;
}

export interface Archive {
  has(part: string): boolean;
  /** Unpacks and parses piece by piece, so that memory does not grow with the part. */
  visit(part: string, visitor: XmlVisitor): Promise<void>;
}

export const damaged = (cause: string): InputError =>
  new InputError(`the workbook is damaged (${cause}); save it again, or save the sheet as CSV`);

/** Whatever the zip library or zlib refuses is the file's fault. */
function asDamage(error: unknown): never {
  throw damaged((error as Error).message.split(/[.:]/, 1)[0].toLowerCase());
}

function parserFor(visitor: XmlVisitor, onTag: () => void): Parser {
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  let depth = 0;
  return new Parser()
    .on('openTag', (name, attributes) => {
      if (++depth > MAX_NESTING)
        throw new InputError(`the workbook is nested too deeply; the limit is ${MAX_NESTING} levels`);
      onTag();
      visitor.open(local(name), attributes);
    })
    .on('closeTag', (name) => {
      depth--;
      visitor.close?.(local(name));
    })
    .on('text', (text) => visitor.text?.(decode(text)))
    .on('cdata', (text) => visitor.text?.(text))
    .on('error', (error) => {
      throw damaged(error.message.slice(0, 60));
    });
}

async function* chunksOf(zip: yauzl.ZipFile, entry: yauzl.Entry): AsyncIterable<Buffer> {
  let checksum = 0;
  try {
    const open = promisify<yauzl.Entry, Readable>(zip.openReadStream.bind(zip));
    for await (const chunk of (await open(entry)) as AsyncIterable<Buffer>) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
  } catch (error) {
    asDamage(error);
  }
  if (checksum !== entry.crc32) throw damaged('a checksum is wrong');
}

/** The sizes in the directory are checked here, and the library holds each part to its stated size. */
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
      entries.set(entry.fileName.toLowerCase(), entry);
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
    has: (part) => entries.has(part.toLowerCase()),
    async visit(part, visitor) {
      const entry = entries.get(part.toLowerCase());
      if (!entry) throw damaged('a part is missing');
      let sinceTag = 0;
      const parser = parserFor(visitor, () => (sinceTag = 0));
      const decoder = new StringDecoder();
      for await (const chunk of chunksOf(zip, entry)) {
        checkCount((sinceTag += chunk.length), 'characters in a row');
        parser.write(decoder.write(chunk));
        if (visitor.done?.()) return;
      }
      parser.end();
    },
  };
}
