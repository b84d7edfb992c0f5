import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import type { Auction } from '../../../shared/auction/auction.ts';
import { at } from '../../../shared/input/errors.ts';
import type { ReadOptions } from '../../../shared/input/importing.ts';
import { checkFileSize, MEGABYTE } from '../../../shared/input/sizeLimits.ts';
import type { Reading } from '../../formats/format.ts';
import { readAuction } from '../../formats/formats.ts';
import { withFile } from './fileErrors.ts';
import { writeOutput } from './writeOutput.ts';

/** A pipe states no size, so the limit is checked while reading too. */
function readAll(descriptor: number): Buffer {
  const { size } = fstatSync(descriptor);
  checkFileSize(size);
  const pieces: Buffer[] = [];
  for (let total = 0; ;) {
    const piece = Buffer.allocUnsafe(Math.max(size - total, MEGABYTE / 16));
    const length = readSync(descriptor, piece);
    if (length === 0) return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
    checkFileSize((total += length));
    pieces.push(piece.subarray(0, length));
  }
}

export function bytesOf(file: string): Buffer {
  return withFile(file, () => {
    const descriptor = openSync(file, 'r');
    try {
      return at(file, () => readAll(descriptor));
    } finally {
      closeSync(descriptor);
    }
  });
}

export async function readAuctionFile(file: string, options?: ReadOptions): Promise<Reading> {
  return readAuction(bytesOf(file), file, options);
}

/** Returns what the format could not hold. */
export async function writeAuctionFile(file: string, auction: Auction): Promise<readonly string[]> {
  const { writerFor } = await import('../../formats/write/writers.ts');
  const writer = writerFor(file);
  const writing = at(file, () => writer.write(auction));
  const content = 'text' in writing ? writing.text : await writing.bytes();
  writeOutput(file, content);
  return writing.warnings;
}
