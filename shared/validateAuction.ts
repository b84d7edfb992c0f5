import { byName, MAX_AMOUNT, MAX_UNITS, MIN_AMOUNT } from './auction.ts';
import type { Auction, Bid, Bidder, Cap, Language } from './auction.ts';
import { at, InputError } from './errors.ts';
import { quote } from './wording.ts';

export function checkAmount(amount: number, what: string): number {
  if (!Number.isFinite(amount)) throw new InputError(`the ${what} is not a finite number`);
  if (amount < 0) throw new InputError(`the ${what} is negative (${amount})`);
  if (amount > MAX_AMOUNT) throw new InputError(`the ${what} is above the limit of 10^15 (${amount})`);
  if (amount > 0 && amount < MIN_AMOUNT)
    throw new InputError(`the ${what} is below the limit of 10^-50 (${amount})`);
  return amount + 0;
}

export function checkUnits(units: number, what: string, least = 0): number {
  if (!Number.isInteger(units) || units < least || units > MAX_UNITS) {
    throw new InputError(`the ${what} must be a whole number from ${least} to 10^9, not ${units}`);
  }
  return units + 0;
}

/** Names that look the same are the same. */
export function cleanName(text: string): string {
  return text.trim().replace(/\r\n?/g, '\n').toWellFormed().normalize();
}

export function checkName(name: string, what: string): string {
  if (name.trim() === '') throw new InputError(`the ${what} is empty`);
  return name;
}

function distinct(names: readonly string[], what: string): Set<string> {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(checkName(name, what))) throw new InputError(`the ${what} ${quote(name)} appears twice`);
    seen.add(name);
  }
  return seen;
}

/** An empty bid is netted off against the one group that it belongs to, so it cannot be in several. */
export function checkTags(bid: Pick<Bid, 'items' | 'exclusive'>, language: Language): void {
  if (bid.exclusive === undefined) return;
  distinct(bid.exclusive, 'exclusive tag');
  if (language === 'or' && bid.items.length === 0 && bid.exclusive.length > 1) {
    throw new InputError('a bid for the empty package may have one exclusive tag at most');
  }
}

function checkGood(good: string, goods: ReadonlySet<string>): void {
  if (!goods.has(good)) throw new InputError(`unknown good ${quote(good)}`);
}

function bidderNamed(name: string, bidders: ReadonlyMap<string, Bidder>): Bidder {
  const bidder = bidders.get(name);
  if (!bidder) throw new InputError(`unknown bidder ${quote(name)}`);
  return bidder;
}

function checkCap(cap: Cap, goods: ReadonlySet<string>, bidders: ReadonlyMap<string, Bidder>): void {
  if (cap.bidders.length === 0) throw new InputError('it names no bidder');
  if (cap.goods.length === 0) throw new InputError('it names no good');
  for (const name of distinct(cap.bidders, 'bidder')) bidderNamed(name, bidders);
  for (const name of distinct(cap.goods, 'good')) checkGood(name, goods);
  checkUnits(cap.maxUnits, 'maxUnits');
}

/** The one gate for every auction: read, typed or loaded. `placeOfBid` lets a reader name its own line. */
export function validateAuction(
  auction: Auction,
  placeOfBid = (index: number): string => `bid ${quote(auction.bids[index].id)}`,
): Auction {
  checkName(auction.name, "auction's name");
  const goods = distinct(
    auction.goods.map((good) => good.name),
    "good's name",
  );
  for (const good of auction.goods) {
    at(`good ${quote(good.name)}`, () => [
      checkUnits(good.supply, 'supply'),
      checkAmount(good.reserve, 'reserve'),
    ]);
  }
  distinct(
    auction.bidders.map((bidder) => bidder.name),
    "bidder's name",
  );
  const bidders = byName(auction.bidders);
  const ids = new Set<string>();
  const lastBidOn = new Map<string, number>();
  const checkBid = (bid: Bid, index: number): void => {
    if (ids.has(checkName(bid.id, 'id'))) throw new InputError(`the id ${quote(bid.id)} is already in use`);
    ids.add(bid.id);
    checkAmount(bid.price, 'price');
    checkTags(bid, bidderNamed(bid.bidder, bidders).language);
    for (const [good, units] of bid.items) {
      checkGood(good, goods);
      if (units !== 1) checkUnits(units, `number of units of ${quote(good)}`, 1);
      if (lastBidOn.get(good) === index) throw new InputError(`the good ${quote(good)} appears twice`);
      lastBidOn.set(good, index);
    }
  };
  auction.bids.forEach((bid, index) =>
    at(
      () => placeOfBid(index),
      () => checkBid(bid, index),
    ),
  );
  auction.rules.caps.forEach((cap, index) => at(`cap ${index + 1}`, () => checkCap(cap, goods, bidders)));
  return auction;
}
