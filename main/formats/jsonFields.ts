import * as z from 'zod';
import { LANGUAGES, RESERVE_METHODS } from '../../shared/auction/auction.ts';
import { cleanName } from '../../shared/auction/validateAuction.ts';
import { Pairs } from './jsonTree.ts';

const name = z.string().transform(cleanName);

const unitsByGood = z.custom<Pairs>(
  (value) => value instanceof Pairs && value.entries.every(([, units]) => typeof units === 'number'),
  'must give each good its number of units, as in {"North": 2}',
);

/** Its entries are parsed one by one. */
const list = z.array(z.unknown());

// Strict, because a misspelt "supply" that fell back on its default would give confident wrong prices.
export const goodSchema = z.strictObject({
  name,
  supply: z.number().default(1),
  reserve: z.number().default(0),
});
export const bidderSchema = z.strictObject({
  name,
  language: z.string().trim().toLowerCase().pipe(z.enum(LANGUAGES)).default('xor'),
  bids: list.default([]),
});
export const bidSchema = z.strictObject({
  id: z.union([name, z.number().transform(String)], 'must be text').optional(),
  goods: unitsByGood,
  price: z.number(),
  exclusive: z
    .array(name)
    .transform((tags) => [...new Set(tags)])
    .optional(),
});
export const capSchema = z.strictObject({
  bidders: z.array(name),
  goods: z.array(name),
  maxUnits: z.number(),
});
export const rulesSchema = z.strictObject({
  reserveMethod: z.enum(RESERVE_METHODS).default('seller-bid'),
  caps: z.array(capSchema).default([]),
});
export const fileSchema = z.strictObject({
  $schema: z.string().optional(),
  name: name.optional(),
  notes: z.string().default(''),
  goods: list,
  bidders: list,
  rules: rulesSchema.prefault({}),
});
