// Parsers for an auction that crosses the API or leaves a project file. `validateAuction` then checks its sense.
import * as z from 'zod';
import {
  AUCTION_FIELDS,
  BASIC_BID_KEYS,
  BASIC_BIDDER_KEYS,
  BID_FIELDS,
  BIDDER_FIELDS,
  GOOD_FIELDS,
  headFields,
} from './auction.ts';
import type { Auction } from './auction.ts';
import type { PackedAuction } from './packedAuction.ts';
import type { AuctionPatch } from './patch.ts';
import { fieldsExcept } from './schema/fields.ts';
import type { Fields } from './schema/fields.ts';
import { typed, zodShape } from './schema/zodShape.ts';

/** It is strict, because a misspelt field in an auction that was built by hand must not be ignored. */
export const auctionSchema = typed<Auction>(z.strictObject(zodShape(AUCTION_FIELDS, { strict: true })));

const index = z.int().min(0);
const rowOf = (fields: Fields): z.ZodType => z.object(zodShape(fields));

function listPatchOf(fields: Fields): z.ZodType {
  return z.object({ removed: z.array(index), inserted: z.array(z.tuple([index, rowOf(fields)])) });
}

export const auctionPatchSchema = typed<AuctionPatch>(
  z.object({
    ...zodShape(headFields()),
    goods: listPatchOf(GOOD_FIELDS),
    bidders: listPatchOf(BIDDER_FIELDS),
    bids: listPatchOf(BID_FIELDS),
  }),
);

/** A column is checked in place, because `z.array` would copy its half a million entries. */
function columnOf<T>(what: string, holds: (entry: unknown) => boolean): z.ZodType<T[]> {
  return z.custom<T[]>((column) => Array.isArray(column) && column.every(holds), `must be a list of ${what}`);
}

const texts = columnOf<string>('texts', (entry) => typeof entry === 'string');
const numbers = columnOf<number>('numbers', (entry) => typeof entry === 'number');

function furtherFieldsOf(fields: Fields, basicKeys: readonly string[]): z.ZodType {
  return z.array(z.tuple([index, rowOf(fieldsExcept(fields, basicKeys))])).optional();
}

const packedBidders = z.object({
  names: texts,
  or: numbers,
  further: furtherFieldsOf(BIDDER_FIELDS, BASIC_BIDDER_KEYS),
});

const packedBids = z.object({
  ids: texts,
  bidders: texts,
  prices: numbers,
  sizes: columnOf<number>('counts', (entry) => Number.isInteger(entry) && (entry as number) >= 0),
  goods: texts,
  units: numbers,
  tags: z.array(z.tuple([index, z.array(z.string())])),
  further: furtherFieldsOf(BID_FIELDS, BASIC_BID_KEYS),
});

export const packedAuctionSchema = typed<PackedAuction>(
  z.object({ ...zodShape(AUCTION_FIELDS), bidders: z.array(packedBidders), bids: z.array(packedBids) }),
);
