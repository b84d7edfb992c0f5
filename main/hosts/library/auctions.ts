import * as z from 'zod';
import type { Auction } from '../../../shared/auction/auction.ts';
import { InputError } from '../../../shared/input/errors.ts';
import type { ReadOptions } from '../../../shared/input/importing.ts';
import { readOptionsSchema } from '../../../shared/input/importingSchema.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import {
  BID_COUNT,
  BIDDER_COUNT,
  DEFAULT_SEED,
  GOOD_COUNT,
  SEED,
} from '../../../shared/parameters/commonParameters.ts';
import { parameterValuesSchema, within } from '../../../shared/parameters/parameterSchemas.ts';
import { readAuction as readBytes } from '../../formats/formats.ts';
import { FileProblems } from '../../formats/problems.ts';
import { generateAuction } from '../../generators/generators.ts';
import { screenBids } from '../../market/screening.ts';
import { bytesOf, writeAuctionFile } from '../../workbench/files/auctionFiles.ts';
import { handOver, readingOf } from './auctionInput.ts';
import type { AuctionInput } from './auctionInput.ts';
import { parseOptions, pathOf } from './options.ts';
import { readErrorOf } from './readError.ts';

async function read(bytes: Buffer, options: ReadOptions, file?: string): Promise<Auction> {
  try {
    return handOver(await readBytes(bytes, file ?? 'Auction', parseOptions(readOptionsSchema, options)));
  } catch (error) {
    throw error instanceof FileProblems ? readErrorOf(error, file) : error;
  }
}

function contentOf(file: string): Buffer {
  try {
    return bytesOf(file);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw readErrorOf(new FileProblems([error.message.slice(`${file}: `.length)]), file);
  }
}

/** Reads a file of bids in any format. `options` correct the reading, as the command line's flags do. */
export async function readAuction(file: string | URL, options: ReadOptions = {}): Promise<Auction> {
  const path = pathOf(file);
  return read(contentOf(path), options, path);
}

/** Reads what a file of bids would hold. */
export async function parseAuction(
  content: string | Uint8Array,
  options: ReadOptions = {},
): Promise<Auction> {
  if (typeof content === 'string') return read(Buffer.from(content), options);
  if (content instanceof Uint8Array) return read(Buffer.from(content), options);
  throw new InputError('the content must be text or bytes');
}

export interface Inspection {
  readonly goods: number;
  readonly bidders: number;
  readonly bids: number;
  /** What the reader assumed, and which bids cannot win. */
  readonly warnings: readonly string[];
}

/** Checks an auction and counts what it holds, as `bidbench inspect --json` does. */
export async function inspect(given: AuctionInput): Promise<Inspection> {
  const { auction, warnings } = await readingOf(given);
  return {
    goods: auction.goods.length,
    bidders: auction.bidders.length,
    bids: auction.bids.length,
    warnings: [...warnings, ...screenBids(auction).warnings],
  };
}

/** Writes the format that the file's extension names. The warnings say what that format could not hold. */
export async function writeAuction(
  given: AuctionInput,
  file: string | URL,
): Promise<{ warnings: readonly string[] }> {
  const path = pathOf(file);
  const { auction } = await readingOf(given);
  return { warnings: await writeAuctionFile(path, auction) };
}

export interface GenerateOptions {
  /** How many goods. Only `spectrum` can do without this and `bids`. */
  readonly goods?: number;
  readonly bids?: number;
  /** How many XOR bidders share the bids. Without it, each bid has a bidder of its own. */
  readonly bidders?: number;
  readonly parameters?: ParameterValues;
  readonly seed?: number;
}

const generateOptionsSchema = z.strictObject({
  goods: within(GOOD_COUNT).optional(),
  bids: within(BID_COUNT).optional(),
  bidders: within(BIDDER_COUNT).optional(),
  parameters: parameterValuesSchema.default({}),
  seed: within(SEED).default(DEFAULT_SEED),
});

/** Draws the auction that `bidbench generate` would. */
export function generate(distribution: string, options: GenerateOptions = {}): Auction {
  const { goods, bids, bidders, parameters, seed } = parseOptions(generateOptionsSchema, options);
  return generateAuction(distribution, { goods, bids, bidders }, parameters, seed);
}
