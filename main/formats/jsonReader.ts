import { AUCTION_FIELDS } from '../../shared/auction/auction.ts';
import type { Bidder, Package } from '../../shared/auction/auction.ts';
import { withIds } from '../../shared/auction/bidIds.ts';
import type { UnnamedBid } from '../../shared/auction/bidIds.ts';
import { nameKey } from '../../shared/auction/names.ts';
import { RULE_SET } from '../../shared/auction/ruleSet.ts';
import { keysOfPairs } from '../../shared/auction/schema/fields.ts';
import { cleanName, validateAuction } from '../../shared/auction/validateAuction.ts';
import { InputError } from '../../shared/input/errors.ts';
import { parseWith } from '../../shared/input/parseWith.ts';
import { checkCount } from '../../shared/input/sizeLimits.ts';
import { quote } from '../../shared/text/wording.ts';
import { noteTaken } from './format.ts';
import type { Draft, ReadContext, Reader } from './format.ts';
import { bidSchema, SALE_SCHEMAS, tenderSchemas } from './jsonFields.ts';
import { checkBidCount, parseEntry, parseJsonTree, placeOf } from './jsonTree.ts';
import type { Pairs } from './jsonTree.ts';
import { readStageJson } from './stageJson.ts';

/** A file calls a bid's package "goods". */
export const PAIRS_KEYS = [...keysOfPairs(AUCTION_FIELDS).filter((key) => key !== 'items'), 'goods'];

function itemsOf({ entries }: Pairs): Package {
  const items = entries as Package;
  if (items.every(([good, units]) => units !== 0 && good === cleanName(good))) return items;
  return items.filter(([, units]) => units !== 0).map(([good, units]) => [cleanName(good), units]);
}

/** JSON is read exactly as it is written, so tags that differ only in case or spacing stay apart. */
function lookalikeTags(bids: readonly UnnamedBid[]): string | undefined {
  const spellings = new Map<string, string>();
  for (const { bidder, exclusive } of bids) {
    for (const tag of exclusive ?? []) {
      const key = `${bidder}\n${nameKey(tag)}`;
      const first = spellings.get(key) ?? tag;
      if (first !== tag)
        return `The exclusive tags ${quote(first)} and ${quote(tag)} of ${quote(bidder)} look alike, and were read as two. Spell them alike if their bids exclude each other.`;
      spellings.set(key, tag);
    }
  }
  return undefined;
}

function readJson(text: string, context: ReadContext): Draft {
  const { findings: problems } = context;
  const tree = parseJsonTree(text, PAIRS_KEYS);
  const { kind: stated } = (tree ?? {}) as { kind?: unknown };
  if (stated === 'assignment') return readStageJson(tree, context);
  if (stated === RULE_SET)
    throw new InputError('this is a rule set, which has no bids; apply it to a file that has');
  const { goodSchema, bidderSchema, fileSchema } = stated === 'tender' ? tenderSchemas() : SALE_SCHEMAS;
  // A sale is the same auction whether or not its file says so.
  const { $schema, kind, ...file } = parseWith(fileSchema, tree, 'the auction');
  checkCount(file.goods.length, 'goods');
  const goods = file.goods.flatMap(
    (good, index) => parseEntry(goodSchema, good, () => `goods[${index}]`, problems) ?? [],
  );
  const bidders: Bidder[] = [];
  const bids: UnnamedBid[] = [];
  const origins: { source: unknown; bidder: number; bid: number }[] = [];
  const warnings: string[] = [];
  file.bidders.forEach((entry, bidder) => {
    const parsed = parseEntry(bidderSchema, entry, () => `bidders[${bidder}]`, problems);
    if (!parsed) return;
    const { bids: ownBids, ...fields } = parsed;
    const { name } = fields;
    const isStated = Object.hasOwn(entry as object, 'language');
    const language = isStated ? parsed.language : (context.options.language ?? parsed.language);
    if (!isStated) noteTaken(context, { language });
    bidders.push({ ...fields, language });
    ownBids.forEach((source, bid) => {
      const stated = parseEntry(bidSchema, source, () => `bidders[${bidder}].bids[${bid}]`, problems);
      if (!stated) return;
      const { id, goods: units, price, exclusive, ...further } = stated;
      bids.push({ id, bidder: name, items: itemsOf(units), price: price + 0, exclusive, ...further });
      checkCount(origins.push({ source, bidder, bid }), 'bids');
      if (language === 'xor' && exclusive?.length)
        warnings[0] ??= `${quote(name)} has exclusive tags but is an XOR bidder, so one of its bids wins at most. Did you mean "language": "or"?`;
    });
  });
  // Without a good or a bidder, every bid and constraint that names it would be reported too.
  if (goods.length < file.goods.length || bidders.length < file.bidders.length) problems.check();

  const auction = {
    ...(kind === 'tender' && { kind }),
    ...file,
    name: file.name || context.name,
    goods,
    bidders,
    bids: withIds(bids),
  };
  const placeOfBid = (index: number): string => {
    const { source, bidder, bid } = origins[index];
    return `${placeOf(source)}: bidders[${bidder}].bids[${bid}] (${quote(bids[index].bidder)})`;
  };
  validateAuction(auction, placeOfBid, problems.at);
  problems.note(...warnings, lookalikeTags(bids));
  return { auction };
}

export const jsonReader: Reader = {
  format: 'JSON',
  takes: ['language'],
  open(text) {
    checkBidCount(text, /"goods"\s*:\s*\{/);
    return (context) => readJson(text, context);
  },
};
