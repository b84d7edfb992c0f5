import * as z from 'zod';
import { emptyAuction } from '../../shared/auction/auction.ts';
import type { Package } from '../../shared/auction/auction.ts';
import { withIds } from '../../shared/auction/bidIds.ts';
import { itemMaker } from '../../shared/auction/packedAuction.ts';
import { cleanName, validateAuction } from '../../shared/auction/validateAuction.ts';
import { InputError } from '../../shared/input/errors.ts';
import { checkCount } from '../../shared/input/sizeLimits.ts';
import { notationOf } from './decimalMark.ts';
import type { Amount } from './decimalMark.ts';
import { noteTaken } from './format.ts';
import type { Draft, ReadContext, Reader } from './format.ts';
import { checkBidCount, lineOf, parseEntry, parseJsonTree, placeOf } from './jsonTree.ts';
import { PROGRAM_TEXT } from './numberLines.ts';
import { suppliedGoods } from './supplies.ts';

const id = z.union(
  [z.string().transform(cleanName), z.number().transform(String)],
  'must be a number or text',
);

/** XOR-Q bids name a kind of licence by an object, such as {"region": 1, "band": "LOW"}. */
const kind = z.union([
  id,
  z
    .object({})
    .catchall(id)
    .transform((fields) =>
      Object.entries(fields)
        .map((field) => field.join(' '))
        .sort()
        .join(' '),
    ),
]);

const bidderSchema = z.object({ bidder: id, bids: z.array(z.unknown()) });
const bidSchema = z.object({
  licenses: z.array(id).optional(),
  quantities: z.array(z.object({ 'generic definition': kind, quantity: z.number() })).optional(),
  value: z.union([z.string(), z.number()], 'must be a number'),
});

function itemsOf({ licenses, quantities }: z.output<typeof bidSchema>): Package {
  if (licenses && !quantities) return licenses.map((good) => [good, 1]);
  if (quantities && !licenses)
    return quantities
      .filter((each) => each.quantity !== 0)
      .map((each) => [each['generic definition'], each.quantity]);
  throw new InputError('a bid of SATS has either "licenses" or "quantities"');
}

/** The Spectrum Auction Test Suite's JSON: a list of XOR bidders, or one bidder's list of bids. */
function readSats(text: string, context: ReadContext): Draft {
  const { findings: problems } = context;
  const list = parseJsonTree(text);
  if (!Array.isArray(list)) throw new InputError("the file is no list, as SATS's JSON is");
  const { language = 'xor' } = context.options;
  noteTaken(context, { language });
  const isOneBidder = !list.some((entry) => typeof entry === 'object' && entry !== null && 'bids' in entry);
  const bidders = isOneBidder
    ? [{ bidder: '0', bids: list }]
    : list.flatMap((entry, index) => parseEntry(bidderSchema, entry, () => `[${index}]`, problems) ?? []);

  const itemOf = itemMaker();
  const goods = new Set<string>();
  const entries: (Amount & { bidder: string; items: Package; source: unknown })[] = [];
  for (const { bidder, bids } of bidders) {
    for (const source of bids) {
      const bid = parseEntry(bidSchema, source, () => 'bid', problems);
      const items =
        bid &&
        problems.at(
          () => placeOf(source),
          () => itemsOf(bid).map((item) => itemOf(...item)),
        );
      if (!bid || !items) continue;
      for (const [good] of items) checkCount(goods.add(good).size, 'goods');
      checkCount(entries.push({ bidder, items, amount: bid.value, line: lineOf(source), source }), 'bids');
    }
  }

  const notation = notationOf(entries, PROGRAM_TEXT, context);
  const placeOfBid = (index: number): string => placeOf(entries[index].source);
  const bids = entries.map(({ bidder, items, amount }, index) => ({
    bidder,
    items,
    price:
      problems.at(
        () => placeOfBid(index),
        () => notation.read(amount, 'value'),
      ) ?? 0,
  }));
  const byNumber = [...goods].sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
  const auction = {
    ...emptyAuction(context.name),
    goods: suppliedGoods({ goods: byNumber, stated: new Map(), bids, placeOfBid }, context),
    bidders: bidders.map(({ bidder }) => ({ name: bidder, language })),
    bids: withIds(bids),
  };
  validateAuction(auction, placeOfBid, problems.at);
  problems.note(
    isOneBidder &&
      `The file names no bidders, so all its bids are the ${language.toUpperCase()} bids of one.`,
  );
  return { auction, lines: entries.map(({ line }) => line) };
}

export const satsReader: Reader = {
  format: 'SATS JSON',
  takes: ['decimal', 'language', 'supply'],
  open(text) {
    checkBidCount(text, /"(?:licenses|quantities)"\s*:\s*\[/);
    return (context) => readSats(text, context);
  },
};
