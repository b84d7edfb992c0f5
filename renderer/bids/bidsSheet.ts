import { AUCTION_FIELDS, isTender } from '../../shared/auction/auction.ts';
import type { Auction, Bid, Bidder } from '../../shared/auction/auction.ts';
import { isDerivedId, withIds } from '../../shared/auction/bidIds.ts';
import type { UnnamedBid } from '../../shared/auction/bidIds.ts';
import { packageText, parsePackage, parseTags, tagsText } from '../../shared/auction/packageText.ts';
import { withTexts } from '../../shared/auction/schema/editing.ts';
import { fieldsExcept } from '../../shared/auction/schema/fields.ts';
import { usualLanguage } from '../../shared/auction/tender.ts';
import { checkName, checkTags, cleanName, parseLanguage } from '../../shared/auction/validateAuction.ts';
import { InputError } from '../../shared/input/errors.ts';
import { listed, quote } from '../../shared/text/wording.ts';
import { isListed, namesakes, rowsCalled, speller } from './knownNames.ts';
import { namedSheetsOf } from './namedSheets.ts';
import { CellError, cellReader } from './sheet.ts';
import type { Entry, Sheet, SheetColumn } from './sheet.ts';
import { typedMoney, typedPackage } from './typedCells.ts';

const BIDDER: SheetColumn<Bid> = {
  key: 'bidder',
  title: 'Bidder',
  aliases: ['bidders'],
  width: 130,
  text: (bid) => bid.bidder,
  placeholder: 'Add a bid',
};
const PACKAGE: SheetColumn<Bid> = {
  key: 'package',
  title: 'Package',
  aliases: ['packages', 'bundle', 'goods'],
  text: (bid) => packageText(bid.items),
  picksPackage: true,
  placeholder: 'such as A + B, or 2 x A',
};
const PRICE: SheetColumn<Bid> = {
  key: 'price',
  title: 'Price',
  aliases: ['prices', 'amount', 'value', 'bid'],
  width: 140,
  text: (bid) => String(bid.price),
  number: (bid) => bid.price,
  money: true,
};
const TAGS: SheetColumn<Bid> = {
  key: 'exclusive',
  title: 'Exclusive tags',
  width: 112,
  text: (bid) => tagsText(bid.exclusive),
};
const ID: SheetColumn<Bid> = { key: 'id', title: 'Id', width: 100, text: (bid) => bid.id, readOnly: true };

/** Retyping the bidder of a bidder's only bid corrects its name, so it keeps its language and its constraints. */
function withBidderRenamed(auction: Auction, entries: readonly Entry[]): Auction | undefined {
  if (entries.length !== 1) return undefined;
  const [{ index, cells }] = entries;
  const name = cleanName(cells[BIDDER.key] ?? '');
  if (index === undefined || name === '' || Object.keys(cells).length > 1) return undefined;
  const { bidder } = auction.bids[index];
  const isFree = namesakes(auction.bidders, name).every((other) => other.name === bidder);
  if (!isFree || auction.bids.some((bid, other) => other !== index && bid.bidder === bidder))
    return undefined;
  const place = auction.bidders.findIndex((each) => each.name === bidder);
  return namedSheetsOf(auction).bidders.write(auction, [{ index: place, cells: { name } }]);
}

/** Drops those of the `former` bidders that no bid or constraint names any more. */
function withoutStrays(auction: Auction, former: ReadonlySet<string>): Auction {
  if (former.size === 0) return auction;
  const strays = new Set(former);
  const noteUse = (name: string): string => {
    strays.delete(name);
    return name;
  };
  const references = fieldsExcept(AUCTION_FIELDS, ['bidders']);
  withTexts(references, auction, { bidder: noteUse });
  if (strays.size === 0) return auction;
  return { ...auction, bidders: auction.bidders.filter(({ name }) => !strays.has(name)) };
}

/** A new name in the bidder column adds a bidder. In a package it is likely a slip, and is refused. */
function write(auction: Auction, entries: readonly Entry[]): Auction {
  const [spellBidder, spellGood] = [speller(auction.bidders), speller(auction.goods)];
  const newBidders = new Map<string, Bidder>();
  const former = new Set<string>();
  const bidderCalled = (name: string, language = ''): Bidder => {
    // A first edit need not wait for an index of 100,000 bidders.
    const known = (entries.length > 1 ? namesakes(auction.bidders, name) : auction.bidders).find(
      (bidder) => bidder.name === name,
    );
    if (known) return known;
    const bidder = newBidders.get(name) ?? {
      name,
      language: parseLanguage(language) ?? usualLanguage(auction),
    };
    newBidders.set(name, bidder);
    return bidder;
  };

  const bids = [...auction.bids];
  const added: UnnamedBid[] = [];
  const unknown = new Map<string, number>();
  const unknownGoodsError = (): CellError => {
    const names = [...unknown.keys()];
    return new CellError(
      unknown.get(names[0]) ?? 0,
      PACKAGE.key,
      `unknown good${names.length > 1 ? 's' : ''} ${listed(names.map(quote))}`,
      names,
    );
  };
  entries.forEach(({ index, cells, exact }, entry) => {
    const old = index === undefined ? undefined : bids[index];
    const read = cellReader(cells, entry);
    const name = read(BIDDER.key, old?.bidder, (text) => {
      const typed = checkName(cleanName(text), 'bidder');
      return exact ? typed : spellBidder(typed);
    });
    const { name: bidder, language } = bidderCalled(name, cells.language);
    if (old && old.bidder !== bidder) former.add(old.bidder);
    const items = read(PACKAGE.key, old?.items, (text) =>
      exact ? parsePackage(text) : typedPackage(text, auction.goods, spellGood),
    );
    for (const [good] of items)
      if (!isListed(auction.goods, good) && !unknown.has(good)) unknown.set(good, entry);
    if (unknown.size > 0 && entry === entries.length - 1) throw unknownGoodsError();
    const price = read(PRICE.key, old?.price, (text) => typedMoney(text, 'price'));
    const exclusive = read(TAGS.key, old?.exclusive ?? [], (text) => {
      const tags = parseTags(text);
      // A bidder that was once OR may still have tags, and a copy of its bid keeps them.
      if (tags.length > 0 && language === 'xor' && cells.language !== 'xor')
        throw new InputError(
          `${quote(bidder)} is an XOR bidder, whose bids all exclude each other; make it OR to use tags`,
        );
      return tags;
    });
    read(TAGS.key, undefined, () => checkTags({ items, exclusive }, language));
    const bid = { bidder, items, price, ...(exclusive.length > 0 ? { exclusive } : {}) };
    if (old && index !== undefined) {
      const { exclusive: oldTags, ...untagged } = old;
      bids[index] = { ...untagged, ...bid };
    } else added.push(bid);
  });
  const written = {
    ...auction,
    bidders: newBidders.size > 0 ? [...auction.bidders, ...newBidders.values()] : auction.bidders,
    bids: added.length > 0 ? bids.concat(withIds(added, bids)) : bids,
  };
  return withoutStrays(written, former);
}

/** Nearly every supplier bids by OR and few use tags, so a tender has the column only once a bid has one. */
function hasUseForTags(auction: Auction): boolean {
  return isTender(auction)
    ? auction.bids.some(({ exclusive }) => exclusive?.length)
    : auction.bidders.some(({ language }) => language === 'or');
}

function retitled(column: typeof PRICE, title: string): typeof PRICE {
  return { ...column, title, aliases: [column.title.toLowerCase(), ...(column.aliases ?? [])] };
}

export const bidsSheet: Sheet<Bid> = {
  title: 'Bids',
  noun: 'bid',
  columnsOf: (auction) => [
    ...(isTender(auction)
      ? [retitled(BIDDER, 'Supplier'), PACKAGE, retitled(PRICE, 'Cost')]
      : [BIDDER, PACKAGE, PRICE]),
    ...(hasUseForTags(auction) ? [TAGS] : []),
    ...(auction.bids.length > 0 && !isDerivedId(auction.bids[0].id) ? [ID] : []),
  ],
  rowsOf: (auction) => auction.bids,
  keyOf: (bid) => bid.id,
  describe: (bid) => `the bid of ${quote(bid.bidder)} for ${quote(packageText(bid.items))}`,
  contextOf: (bid, auction) => ({
    [TAGS.key]: TAGS.text(bid),
    language: rowsCalled(auction.bidders, bid.bidder)[0].language,
  }),
  write: (auction, entries) => withBidderRenamed(auction, entries) ?? write(auction, entries),
  remove: (auction, rows) => ({ ...auction, bids: auction.bids.filter((bid) => !rows.has(bid)) }),
};
