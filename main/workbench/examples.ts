import { readdirSync } from 'node:fs';
import path from 'node:path';
import type { Auction } from '../../shared/auction.ts';
import { readAuctionFile } from './auctionFiles.ts';

/** In the order of their file names. The first sentence of an example's notes is its lesson. */
export function readExamples(folder: string): Promise<{ id: string; lesson: string; auction: Auction }[]> {
  const examples = readdirSync(folder)
    .filter((name) => name.endsWith('.json'))
    .sort()
    .map(async (name) => {
      const { auction } = await readAuctionFile(path.join(folder, name));
      return { id: path.parse(name).name, lesson: auction.notes.split(/(?<=\.) /)[0], auction };
    });
  return Promise.all(examples);
}
