// The reader's own fields, nested, with the ranges that `validateAuction` checks after it.
import * as z from 'zod';
import { LANGUAGES, MAX_AMOUNT, MAX_UNITS } from '../../shared/auction/auction.ts';
import { bidderSchema, bidSchema, capSchema, fileSchema, goodSchema, rulesSchema } from './jsonFields.ts';

export function auctionJsonSchema(): object {
  const amount = z.number().min(0).max(MAX_AMOUNT);
  const units = z.int().min(0).max(MAX_UNITS);
  const good = goodSchema.extend({
    supply: units.default(goodSchema.shape.supply.def.defaultValue).describe('The units for sale.'),
    reserve: amount.default(goodSchema.shape.reserve.def.defaultValue).describe('For each unit.'),
  });
  const bid = bidSchema.extend({
    goods: z.record(z.string(), units).describe("The package: units by the good's name."),
    price: amount.describe('For the whole package.'),
    exclusive: bidSchema.shape.exclusive.describe("Of an OR bidder's bids with one tag, one wins at most."),
  });
  const bidder = bidderSchema.extend({
    language: z
      .enum(LANGUAGES)
      .default(bidderSchema.shape.language.def.defaultValue)
      .describe('An XOR bidder wins one bid at most, and an OR bidder any number.'),
    bids: z.array(bid).default([]),
  });
  const cap = capSchema.extend({
    maxUnits: units.describe('The most units of these goods that these bidders win together.'),
  });
  const auction = fileSchema.extend({
    goods: z.array(good),
    bidders: z.array(bidder),
    rules: rulesSchema.extend({ caps: z.array(cap).default([]) }).optional(),
  });
  return z.toJSONSchema(auction.meta({ title: 'Bidbench auction' }), { io: 'input', target: 'draft-7' });
}
