import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import path from 'node:path';
import { byName } from '../../../shared/auction/auction.ts';
import type { Auction, Good } from '../../../shared/auction/auction.ts';
import { at } from '../../../shared/input/errors.ts';
import type { ReadOptions } from '../../../shared/input/importing.ts';
import { checkFileSize, MEGABYTE } from '../../../shared/input/sizeLimits.ts';
import { namesKnownIn } from '../../formats/format.ts';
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

/** Adds the bids of further files to a first, as the rounds of one auction. `goods` are any that the first file may lack. */
export async function withFurtherFiles(
  first: Reading,
  files: readonly string[],
  { supply, repeats, ...options }: ReadOptions,
  goods: readonly Good[] = [],
): Promise<Reading> {
  const { withMoreBids } = await import('../../../shared/auction/bidHistory.ts');
  let { auction, warnings } = first;
  const had = byName(auction.goods);
  auction = { ...auction, goods: [...auction.goods, ...goods.filter(({ name }) => !had.has(name))] };
  for (const file of files) {
    const more = await readAuction(
      bytesOf(file),
      file,
      { ...options, ...(repeats === 'all' && { repeats }) },
      {},
      namesKnownIn(auction),
    );
    const joined = at(file, () => withMoreBids(auction, more.auction, repeats));
    auction = joined.auction;
    warnings = [
      ...warnings,
      ...[...more.warnings, ...joined.warnings].map((warning) => `${path.basename(file)}: ${warning}`),
    ];
  }
  return { auction, warnings };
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
