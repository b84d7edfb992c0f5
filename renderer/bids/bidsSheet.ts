import { byName } from '../../shared/auction.ts';
import type { Auction, Bid, Bidder } from '../../shared/auction.ts';
import { isDerivedId, withIds } from '../../shared/bidIds.ts';
import type { UnnamedBid } from '../../shared/bidIds.ts';
import { InputError } from '../../shared/errors.ts';
import { typedAmount } from '../../shared/numberText.ts';
import { packageText, parsePackage, parseTags, tagsText } from '../../shared/packageText.ts';
import { checkName, checkTags, cleanName } from '../../shared/validateAuction.ts';
import { listed, quote } from '../../shared/wording.ts';
import { CellError, cellReader } from './sheet.ts';
import type { Entry, Sheet, SheetColumn } from './sheet.ts';

const BIDDER: SheetColumn<Bid> = {
  key: 'bidder',
  title: 'Bidder',
  width: 130,
  text: (bid) => bid.bidder,
  placeholder: 'Add a bid',
};
const PACKAGE: SheetColumn<Bid> = {
  key: 'package',
  title: 'Package',
  text: (bid) => packageText(bid.items),
  picksPackage: true,
  placeholder: 'such as A + B, or 2 x A',
};
const PRICE: SheetColumn<Bid> = {
  key: 'price',
  title: 'Price',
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

/** A new name in the bidder column adds a bidder. A new name in a package is more likely a slip, so it is refused. */
function write(auction: Auction, entries: readonly Entry[]): Auction {
  const goods = new Set(auction.goods.map((good) => good.name));
  const newBidders: Bidder[] = [];
  let bidders: Map<string, Bidder> | undefined;
  const bidderCalled = (name: string): Bidder => {
    // One lookup is cheaper than indexing 100,000 bidders.
    if (entries.length > 1) bidders ??= byName(auction.bidders);
    const known = bidders ? bidders.get(name) : auction.bidders.find((bidder) => bidder.name === name);
    if (known) return known;
    const bidder: Bidder = { name, language: 'xor' };
    newBidders.push(bidder);
    bidders?.set(name, bidder);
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
  entries.forEach(({ index, cells }, entry) => {
    const old = index === undefined ? undefined : bids[index];
    const read = cellReader(cells, entry);
    const { name: bidder, language } = bidderCalled(
      read(BIDDER.key, old?.bidder, (text) => checkName(cleanName(text), 'bidder')),
    );
    const items = read(PACKAGE.key, old?.items, (text) => parsePackage(text, (name) => goods.has(name)));
    for (const [good] of items) if (!goods.has(good) && !unknown.has(good)) unknown.set(good, entry);
    if (unknown.size > 0 && entry === entries.length - 1) throw unknownGoodsError();
    const price = read(PRICE.key, old?.price, (text) => typedAmount(text, 'price'));
    const exclusive = read(TAGS.key, old?.exclusive ?? [], (text) => {
      const tags = parseTags(text);
      if (tags.length > 0 && language === 'xor')
        throw new InputError(
          `${quote(bidder)} is an XOR bidder, whose bids all exclude each other; make it OR to use tags`,
        );
      return tags;
    });
    read(TAGS.key, undefined, () => checkTags({ items, exclusive }, language));
    const bid = { bidder, items, price, ...(exclusive.length > 0 ? { exclusive } : {}) };
    if (old && index !== undefined) bids[index] = { id: old.id, ...bid };
    else added.push(bid);
  });
  return {
    ...auction,
    bidders: newBidders.length > 0 ? auction.bidders.concat(newBidders) : auction.bidders,
    bids: added.length > 0 ? bids.concat(withIds(added, bids)) : bids,
  };
}

export const bidsSheet: Sheet<Bid> = {
  title: 'Bids',
  noun: 'bid',
  columnsOf: (auction) => [
    BIDDER,
    PACKAGE,
    PRICE,
    ...(auction.bidders.some((bidder) => bidder.language === 'or') ? [TAGS] : []),
    ...(auction.bids.length > 0 && !isDerivedId(auction.bids[0].id) ? [ID] : []),
  ],
  rowsOf: (auction) => auction.bids,
  keyOf: (bid) => bid.id,
  write,
  remove: (auction, rows) => ({ ...auction, bids: auction.bids.filter((bid) => !rows.has(bid)) }),
};
