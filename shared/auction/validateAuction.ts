import { at, InputError } from '../input/errors.ts';
import { quote } from '../text/wording.ts';
import { byName, LANGUAGES, MAX_AMOUNT, MAX_UNITS, MIN_AMOUNT } from './auction.ts';
import type { Auction, Bid, Bidder, Cap, Language } from './auction.ts';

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
  const trimmed = text.trim();
  if (/^[ -~]*$/.test(trimmed)) return trimmed;
  return trimmed.replace(/\r\n?/g, '\n').toWellFormed().normalize();
}

export function checkName(name: string, what: string): string {
  if (name.trim() === '') throw new InputError(`the ${what} is empty`);
  return name;
}

/** Undefined for a blank. */
export function parseLanguage(text: string): Language | undefined {
  const language = LANGUAGES.find((known) => known === text.trim().toLowerCase());
  if (language || text.trim() === '') return language;
  throw new InputError(`the language must be XOR or OR, not ${quote(text)}`);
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

function unknownGood(good: string): InputError {
  return new InputError(`unknown good ${quote(good)}`);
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
  for (const name of distinct(cap.goods, 'good')) if (!goods.has(name)) throw unknownGood(name);
  checkUnits(cap.maxUnits, 'maxUnits');
}

/**
 * The one gate for every auction: read, typed or loaded. A reader names its own lines with `placeOfBid`,
 * and gathers the faults with `check` instead of stopping at the first.
 */
export function validateAuction(
  auction: Auction,
  placeOfBid = (index: number): string => `bid ${quote(auction.bids[index].id)}`,
  check: (place: string | (() => string), work: () => void) => void = at,
): Auction {
  checkName(auction.name, "auction's name");
  const goods = distinct(
    auction.goods.map((good) => good.name),
    "good's name",
  );
  for (const good of auction.goods) {
    check(
      () => `good ${quote(good.name)}`,
      () => [checkUnits(good.supply, 'supply'), checkAmount(good.reserve, 'reserve')],
    );
  }
  const bidders = byName(auction.bidders);
  if (bidders.size < auction.bidders.length || auction.bidders.some(({ name }) => name.trim() === '')) {
    distinct(
      auction.bidders.map((bidder) => bidder.name),
      "bidder's name",
    );
  }
  const ids = new Set<string>();
  const lastBidOn = new Map([...goods].map((good) => [good, { index: -1 }]));
  let index = 0;
  const checkBid = (): void => {
    const bid = auction.bids[index];
    if (ids.size === ids.add(checkName(bid.id, 'id')).size)
      throw new InputError(`the id ${quote(bid.id)} is already in use`);
    checkAmount(bid.price, 'price');
    checkTags(bid, bidderNamed(bid.bidder, bidders).language);
    for (const item of bid.items) {
      const last = lastBidOn.get(item[0]);
      if (!last) throw unknownGood(item[0]);
      if (item[1] !== 1) checkUnits(item[1], `number of units of ${quote(item[0])}`, 1);
      if (last.index === index) throw new InputError(`the good ${quote(item[0])} appears twice`);
      last.index = index;
    }
  };
  const place = (): string => placeOfBid(index);
  for (; index < auction.bids.length; index++) check(place, checkBid);
  auction.rules.caps.forEach((cap, index) => check(`cap ${index + 1}`, () => checkCap(cap, goods, bidders)));
  return auction;
}
