// The shape of an `Auction` as it crosses the API or leaves a project file. `validateAuction` checks its sense.
import * as z from 'zod';
import { LANGUAGES, RESERVE_METHODS } from './auction.ts';
import type { Auction, Bid, Bidder, Good, Package, Rules } from './auction.ts';

const names = z.array(z.string());

/** By hand, as copying half a million pairs would take longer than reading them. */
const packageSchema = z.custom<Package>(
  (items) =>
    Array.isArray(items) &&
    items.every(
      (item) =>
        Array.isArray(item) &&
        item.length === 2 &&
        typeof item[0] === 'string' &&
        typeof item[1] === 'number',
    ),
  'must be a list of goods with their units',
);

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
  items: packageSchema,
  price: z.number(),
  exclusive: names.readonly().optional(),
});

export const rulesSchema: z.ZodType<Rules, Rules> = z.object({
  reserveMethod: z.enum(RESERVE_METHODS),
  caps: z
    .array(z.object({ bidders: names.readonly(), goods: names.readonly(), maxUnits: z.number() }))
    .readonly(),
});

export const auctionSchema: z.ZodType<Auction> = z.object({
  name: z.string(),
  notes: z.string(),
  goods: z.array(goodSchema),
  bidders: z.array(bidderSchema),
  bids: z.array(bidSchema),
  rules: rulesSchema,
});

/** Not `z.record`, which drops a good called `__proto__`. */
export const unitsByGoodSchema = z.custom<Record<string, number>>(
  (value) =>
    typeof value === 'object' &&
    value !== null &&
    !Array.isArray(value) &&
    Object.values(value).every((units) => typeof units === 'number'),
  'must give each good its number of units, as in {"North": 2}',
);
