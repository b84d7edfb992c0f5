import { readdirSync } from 'node:fs';
import path from 'node:path';
import type { Auction } from '../../shared/auction.ts';
import { readAuctionFile } from './auctionFiles.ts';

/** In the order of their file names. The first sentence of an example's notes is its lesson. */
export function readExamples(folder: string): { id: string; lesson: string; auction: Auction }[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith('.json'))
    .sort()
    .map((name) => {
      const { auction } = readAuctionFile(path.join(folder, name));
      return { id: path.parse(name).name, lesson: auction.notes.split(/(?<=\.) /)[0], auction };
    });
}
