import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { checkFileSize } from '../../shared/limits.ts';
import type { Auction } from '../../shared/auction.ts';
import { at } from '../../shared/errors.ts';
import type { Reading } from '../formats/format.ts';
import { readAuction } from '../formats/formats.ts';
import { writerFor } from '../formats/write/writers.ts';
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
export function writeAuctionFile(file: string, auction: Auction): readonly string[] {
  const writer = writerFor(file);
  const { text, warnings } = at(file, () => writer.write(auction));
  withFile(file, () => writeFileSync(file, text));
  return warnings;
}
