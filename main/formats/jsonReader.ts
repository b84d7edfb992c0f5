import * as z from 'zod';
import { LANGUAGES, RESERVE_METHODS } from '../../shared/auction.ts';
import type { Package } from '../../shared/auction.ts';
import { withIds } from '../../shared/bidIds.ts';
import { parseWith } from '../../shared/parseWith.ts';
import { cleanName, validateAuction } from '../../shared/validateAuction.ts';
import { quote } from '../../shared/wording.ts';
import type { Reader } from './format.ts';
import { Pairs, parseJsonTree } from './jsonTree.ts';

const name = z.string().transform(cleanName);

const unitsByGood = z.custom<Pairs>(
  (value) => value instanceof Pairs && value.entries.every(([, units]) => typeof units === 'number'),
  'must give each good its number of units, as in {"North": 2}',
);

function itemsOf({ entries }: Pairs): Package {
  const items = entries as Package;
  if (items.every(([good, units]) => units !== 0 && good === cleanName(good))) return items;
  return items.filter(([, units]) => units !== 0).map(([good, units]) => [cleanName(good), units]);
}

// Strict, because a misspelt "supply" that fell back on its default would give confident wrong prices.
const fileSchema = z.strictObject({
  $schema: z.string().optional(),
  name: name.optional(),
  notes: z.string().default(''),
  goods: z.array(z.strictObject({ name, supply: z.number().default(1), reserve: z.number().default(0) })),
  bidders: z.array(
    z.strictObject({
      name,
      language: z.enum(LANGUAGES).default('xor'),
      bids: z
        .array(
          z.strictObject({
            id: z.union([name, z.number().transform(String)], 'must be text').optional(),
            goods: unitsByGood,
            price: z.number(),
            exclusive: z
              .array(name)
              .transform((tags) => [...new Set(tags)])
              .optional(),
          }),
        )
        .default([]),
    }),
  ),
  rules: z
    .strictObject({
      reserveMethod: z.enum(RESERVE_METHODS).default('seller-bid'),
      caps: z
        .array(z.strictObject({ bidders: z.array(name), goods: z.array(name), maxUnits: z.number() }))
        .default([]),
    })
    .prefault({}),
});

export const jsonReader: Reader = {
  read(text, fallbackName) {
    const file = parseWith(fileSchema, parseJsonTree(text, 'goods'), 'the auction');
    const entries = file.bidders.flatMap((bidder, bidderIndex) =>
      bidder.bids.map((bid, bidIndex) => ({ bidder, bidderIndex, bid, bidIndex })),
    );
    const auction = validateAuction(
      {
        name: file.name || fallbackName,
        notes: file.notes,
        goods: file.goods,
        bidders: file.bidders.map(({ name, language }) => ({ name, language })),
        bids: withIds(
          entries.map(({ bidder, bid }) => ({
            id: bid.id,
            bidder: bidder.name,
            items: itemsOf(bid.goods),
            price: bid.price + 0,
            exclusive: bid.exclusive,
          })),
        ),
        rules: file.rules,
      },
      (index) =>
        `bidders[${entries[index].bidderIndex}].bids[${entries[index].bidIndex}] (${quote(entries[index].bidder.name)})`,
    );
    const tagged = entries.find(({ bidder, bid }) => bidder.language === 'xor' && bid.exclusive?.length);
    const idleTags = (bidder: string): string =>
      `${quote(bidder)} has exclusive tags but is an XOR bidder, so one of its bids wins at most. Did you mean "language": "or"?`;
    return { auction, warnings: tagged ? [idleTags(tagged.bidder.name)] : [] };
  },
};
