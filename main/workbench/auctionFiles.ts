import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { checkFileSize } from '../../shared/limits.ts';
import type { Auction } from '../../shared/auction.ts';
import { at } from '../../shared/errors.ts';
import type { Reading } from '../formats/format.ts';
import { readAuction } from '../formats/formats.ts';
import { withFile } from './fileErrors.ts';

export function bytesOf(file: string): Buffer {
  return withFile(file, () => {
    at(file, () => checkFileSize(statSync(file).size));
    return readFileSync(file);
  });
}

export async function readAuctionFile(file: string): Promise<Reading> {
  return readAuction(bytesOf(file), file);
}

/** Returns what the format could not hold. */
export async function writeAuctionFile(file: string, auction: Auction): Promise<readonly string[]> {
  const { writerFor } = await import('../formats/write/writers.ts');
  const writer = writerFor(file);
  const writing = at(file, () => writer.write(auction));
  const content = 'text' in writing ? writing.text : await writing.bytes();
  withFile(file, () => writeFileSync(file, content));
  return writing.warnings;
}
