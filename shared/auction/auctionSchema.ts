// The shape of an `Auction` as it crosses the API or leaves a project file. `validateAuction` checks its sense.
import * as z from 'zod';
import { LANGUAGES, RESERVE_METHODS } from './auction.ts';
import type { Bid, Bidder, Good, Rules } from './auction.ts';
import type { PackedAuction, PackedBidders, PackedBids } from './packedAuction.ts';

const names = z.array(z.string());

export const goodSchema: z.ZodType<Good, Good> = z.object({
  name: z.string(),
  supply: z.number(),
  reserve: z.number(),
});

export const bidderSchema: z.ZodType<Bidder, Bidder> = z.object({
  name: z.string(),
  language: z.enum(LANGUAGES),
});

export const bidSchema: z.ZodType<Bid, Bid> = z.object({
  id: z.string(),
  bidder: z.string(),
  items: z.array(z.tuple([z.string(), z.number()]).readonly()).readonly(),
  price: z.number(),
  exclusive: names.readonly().optional(),
});

export const rulesSchema: z.ZodType<Rules, Rules> = z.object({
  reserveMethod: z.enum(RESERVE_METHODS),
  caps: z
    .array(z.object({ bidders: names.readonly(), goods: names.readonly(), maxUnits: z.number() }))
    .readonly(),
  order: z.string().optional(),
});

/** Checked in place, as `z.array` would copy half a million entries. */
function columnOf<T>(what: string, holds: (entry: unknown) => boolean): z.ZodType<T[]> {
  return z.custom<T[]>((column) => Array.isArray(column) && column.every(holds), `must be a list of ${what}`);
}

const texts = columnOf<string>('texts', (entry) => typeof entry === 'string');
const numbers = columnOf<number>('numbers', (entry) => typeof entry === 'number');

const packedBiddersSchema: z.ZodType<PackedBidders> = z.object({ names: texts, or: numbers });

const packedBidsSchema: z.ZodType<PackedBids> = z.object({
  ids: texts,
  bidders: texts,
  prices: numbers,
  sizes: columnOf<number>('counts', (entry) => Number.isInteger(entry) && (entry as number) >= 0),
  goods: texts,
  units: numbers,
  tags: z.array(z.tuple([z.int().min(0), names])),
});

export const packedAuctionSchema: z.ZodType<PackedAuction> = z.object({
  name: z.string(),
  notes: z.string(),
  goods: z.array(goodSchema),
  bidders: z.array(packedBiddersSchema),
  bids: z.array(packedBidsSchema),
  rules: rulesSchema,
});
