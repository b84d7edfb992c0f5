// A caller may have built or changed an auction by hand, so every call checks it and works on a copy.
import type { Auction } from '../../../shared/auction/auction.ts';
import { auctionSchema } from '../../../shared/auction/auctionSchema.ts';
import { validateAuction } from '../../../shared/auction/validateAuction.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { parseWith } from '../../../shared/input/parseWith.ts';
import type { Reading } from '../../formats/format.ts';
import { readAuction } from '../../formats/formats.ts';
import { FileProblems } from '../../formats/problems.ts';
import type { AuctionJson, StageJson, TenderJson } from './auctionJson.ts';
import { jsonBytesOf } from './options.ts';
import { readErrorOf } from './readError.ts';

/** An auction that the library has read or generated, or one in the form of its JSON file. */
export type AuctionInput = Auction | AuctionJson | StageJson | TenderJson;

/** What the reader assumed about each auction that it gave to a caller. A result repeats it. */
const assumptions = new WeakMap<object, readonly string[]>();

export function handOver({ auction, warnings }: Reading): Auction {
  assumptions.set(auction, warnings);
  return auction;
}

/** It goes through the reader of JSON files, so that an object and a file can never differ. */
async function readJsonForm(auction: object): Promise<Reading> {
  const bytes = jsonBytesOf(auction, 'the auction');
  try {
    return await readAuction(bytes, 'Auction', { format: 'json', encoding: 'utf-8' });
  } catch (error) {
    if (!(error instanceof FileProblems)) throw error;
    // The caller never saw the text, so only a problem's path is of use, and not its line and column.
    const problems = error.problems.map((problem) => problem.replace(/^line 1, column \d+: /, ''));
    throw readErrorOf(new FileProblems(problems));
  }
}

export async function readingOf(given: unknown): Promise<Reading> {
  if (typeof given === 'string' || given instanceof URL)
    throw new InputError(
      'the auction must be an object; read a file with readAuction, or text with parseAuction',
    );
  if (given instanceof Promise) throw new InputError('the auction is a promise; await it first');
  if (typeof given !== 'object' || given === null || Array.isArray(given))
    throw new InputError('the auction must be an object with goods and bidders');
  // The JSON form lists each bid under its bidder, and so has no list of all the bids.
  if (!('bids' in given)) return readJsonForm(given);
  const auction = validateAuction(parseWith(auctionSchema, given, 'the auction'));
  return { auction, warnings: assumptions.get(given) ?? [] };
}
