import { printParseErrorCode, visit } from 'jsonc-parser';
import * as z from 'zod';
import { LANGUAGES, RESERVE_METHODS } from '../../shared/auction.ts';
import type { Package } from '../../shared/auction.ts';
import { unitsByGoodSchema } from '../../shared/auctionSchema.ts';
import { withIds } from '../../shared/bidIds.ts';
import { InputError } from '../../shared/errors.ts';
import { parseWith } from '../../shared/parseWith.ts';
import { cleanName, validateAuction } from '../../shared/validateAuction.ts';
import { quote } from '../../shared/wording.ts';
import type { Reader } from './format.ts';

const name = z.string().transform(cleanName);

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
            goods: unitsByGoodSchema,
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

/** Places the first syntax error, and refuses a repeated key, of which `JSON.parse` would keep the last. */
function checkSyntax(text: string): void {
  const keys: Set<string>[] = [];
  const fail = (line: number, column: number, cause: string): never => {
    throw new InputError(`line ${line + 1}, column ${column + 1}: ${cause}`);
  };
  try {
    visit(
      text,
      {
        onObjectBegin: () => void keys.push(new Set()),
        onObjectEnd: () => void keys.pop(),
        onObjectProperty(key, _offset, _length, line, column) {
          if (keys.at(-1)?.has(key)) fail(line, column, `${quote(key)} appears twice in one object`);
          keys.at(-1)?.add(key);
        },
        onError(code, offset, length, line, column) {
          const cause = printParseErrorCode(code)
            .replace(/(?<=.)[A-Z]/g, ' $&')
            .toLowerCase();
          fail(
            line,
            column,
            `not valid JSON (${cause} at ${length > 0 ? quote(text.slice(offset, offset + length)) : 'the end'})`,
          );
        },
      },
      { disallowComments: true },
    );
  } catch (error) {
    throw error instanceof RangeError
      ? new InputError('the JSON is nested too deeply to be an auction')
      : error;
  }
}

function itemsOf(goods: Record<string, number>): Package {
  return Object.entries(goods)
    .filter(([, units]) => units !== 0)
    .map(([good, units]) => [cleanName(good), units]);
}

export const jsonReader: Reader = {
  recognises: (text) => /^\s*(\{|\[\s*[[{\]"\d])/.test(text),
  read(text, fallbackName) {
    checkSyntax(text);
    const file = parseWith(fileSchema, JSON.parse(text), 'the auction');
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
          entries.map(({ bidder, bid }) => ({ ...bid, bidder: bidder.name, items: itemsOf(bid.goods) })),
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
