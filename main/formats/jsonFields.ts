// The parsers of Bidbench's JSON format. They follow from the auction's schema, except that a file lists bids
// under their bidder, calls a package "goods", and may leave out ids.
import * as z from 'zod';
import { AUCTION_FIELDS, BID_FIELDS, BIDDER_FIELDS, LANGUAGES } from '../../shared/auction/auction.ts';
import type { Auction, Bid, Bidder, Good } from '../../shared/auction/auction.ts';
import { fieldsExcept } from '../../shared/auction/schema/fields.ts';
import type { Field, PairsField } from '../../shared/auction/schema/fields.ts';
import { zodShape, zodType } from '../../shared/auction/schema/zodShape.ts';
import type { Dialect } from '../../shared/auction/schema/zodShape.ts';
import { cleanName } from '../../shared/auction/validateAuction.ts';
import { Pairs } from './jsonTree.ts';
import { headOfFile, SALE_FILE, TENDER_FILE } from './tenderJson.ts';

const name = z.string().transform(cleanName);

/** This is parsed for every bid, so its entries are checked in place. */
const unitsByGood = z.custom<Pairs>(
  (value) => value instanceof Pairs && value.entries.every(([, units]) => typeof units === 'number'),
  'must give each good its number of units, as in {"North": 2}',
);

function pairsParser(field: PairsField): z.ZodType {
  return z
    .custom<Pairs>((value) => value instanceof Pairs, 'must be an object')
    .transform(({ entries }): unknown => entries)
    .pipe(z.array(z.tuple([name, zodType(field.value, READING)])));
}

function parserFor(field: Field): z.ZodType | undefined {
  if (field === AUCTION_FIELDS.notes) return z.string();
  if (field === BID_FIELDS.items) return unitsByGood;
  if (field === BID_FIELDS.exclusive) return z.array(name).transform((tags) => [...new Set(tags)]);
  if (field === BIDDER_FIELDS.language) return z.string().trim().toLowerCase().pipe(z.enum(LANGUAGES));
  if (field.type === 'pairs') return pairsParser(field);
  return field.type === 'text' ? name : undefined;
}

// It is strict, because a misspelt "supply" that fell back on its default would give confident wrong prices.
export const READING: Dialect = { strict: true, inFile: true, parserFor };

export function goodParser(dialect: Dialect, { good } = SALE_FILE): z.ZodType {
  return z.strictObject(zodShape(good, dialect));
}

export function bidParser(dialect: Dialect): z.ZodType {
  const { items, ...others } = zodShape(fieldsExcept(BID_FIELDS, ['id', 'bidder']), dialect);
  const id = z.union([name, z.number().transform(String)], 'must be text');
  return z.strictObject({ id: id.optional(), goods: items, ...others });
}

export function bidderParser(dialect: Dialect, bid: z.ZodType, { bidder } = SALE_FILE): z.ZodType {
  return z.strictObject({ ...zodShape(bidder, dialect), bids: z.array(bid).default([]) });
}

export function fileParser(
  dialect: Dialect,
  good: z.ZodType,
  bidder: z.ZodType,
  fields = SALE_FILE,
): z.ZodType {
  const shape = zodShape(headOfFile(fields), dialect);
  return z.strictObject({
    $schema: z.string().optional(),
    ...shape,
    kind:
      fields === TENDER_FILE
        ? z.literal('tender')
        : z.literal('sale', 'must be "sale", "tender" or "assignment"').optional(),
    name: name.optional(),
    goods: z.array(good),
    bidders: z.array(bidder),
    // Absent rules are read as empty ones, whose fields then get their defaults.
    rules: dialect === READING ? shape.rules.prefault({}) : shape.rules.optional(),
  });
}

// The reader parses the entries of the long lists one by one, so that it can report every fault.
type Unparsed<Key extends string> = Readonly<Record<Key, readonly unknown[]>>;
type BidInFile = Omit<Bid, 'id' | 'bidder' | 'items'> & { readonly id?: string; readonly goods: Pairs };
type AuctionInFile = Omit<Auction, 'name' | 'goods' | 'bidders' | 'bids'> &
  Unparsed<'goods' | 'bidders'> & { readonly $schema?: string; readonly name?: string };

export const goodSchema = goodParser(READING) as z.ZodType<Good>;
export const bidSchema = bidParser(READING) as z.ZodType<BidInFile>;
export const bidderSchema = bidderParser(READING, z.unknown()) as z.ZodType<Bidder & Unparsed<'bids'>>;
export const fileSchema = fileParser(READING, z.unknown(), z.unknown()) as z.ZodType<AuctionInFile>;

export const SALE_SCHEMAS = { goodSchema, bidderSchema, fileSchema };

/** They are made only for a tender's file, and give the goods and rules as an `Auction` has them. */
export function tenderSchemas(): typeof SALE_SCHEMAS {
  const lot = goodParser(READING, TENDER_FILE) as z.ZodType<
    Omit<Good, 'supply' | 'reserve'> & { demand: number }
  >;
  const file = fileParser(READING, z.unknown(), z.unknown(), TENDER_FILE) as typeof fileSchema;
  return {
    goodSchema: lot.transform(({ demand, ...good }) => ({ ...good, supply: demand, reserve: 0 })),
    bidderSchema: bidderParser(READING, z.unknown(), TENDER_FILE) as typeof bidderSchema,
    fileSchema: file.transform((read) => ({
      ...read,
      rules: { ...read.rules, reserveMethod: 'seller-bid' as const },
    })),
  };
}
