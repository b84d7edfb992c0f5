import { InputError } from '../input/errors.ts';
import { tidy } from '../numbers/amounts.ts';
import { conjoined, freeName, quote } from '../text/wording.ts';
import { exclusionsOf } from './auction.ts';
import type { Auction, Bid, Cap, Language, Package } from './auction.ts';
import { packageText } from './packageText.ts';
import { checkAmount, checkName, checkUnits } from './validateAuction.ts';

type Names = readonly string[];

/** Where `bidder` or `good` may be left out, the change is to all of them. */
export type Change = Readonly<
  | { kind: 'drop-bidder'; bidder: string }
  | { kind: 'add-bidder'; name: string; language: Language }
  | { kind: 'drop-bid'; bid: string }
  | { kind: 'add-bid'; bidder: string; goods: Package; price: number; id?: string }
  | { kind: 'set-price'; bid: string; price: number }
  | { kind: 'scale-prices'; bidder?: string; factor: number }
  | { kind: 'merge-bidders'; bidders: Names; name: string }
  | { kind: 'set-supply'; good: string; supply: number }
  | { kind: 'set-reserve'; good?: string; reserve: number }
  | { kind: 'set-cap'; bidders: Names; goods: Names; maxUnits: number }
  | { kind: 'drop-cap'; bidders: Names; goods: Names }
>;

export interface Scenario {
  readonly name: string;
  readonly changes: readonly Change[];
}

export function withoutBidder(bidder: string): Scenario {
  return { name: `Without ${bidder}`, changes: [{ kind: 'drop-bidder', bidder }] };
}

function ensureAll(names: Names, rows: readonly { readonly name: string }[], what: string): void {
  const known = new Set(rows.map(({ name }) => name));
  const missing = names.find((name) => !known.has(name));
  if (missing !== undefined) throw new InputError(`the auction has no ${what} ${quote(missing)}`);
}

function ensureBid({ bids }: Auction, id: string): void {
  if (!bids.some((bid) => bid.id === id))
    throw new InputError(`the auction has no bid with the id ${quote(id)}`);
}

function ensureFree(name: string, bidders: Auction['bidders']): void {
  if (bidders.some((bidder) => bidder.name === checkName(name, "bidder's name")))
    throw new InputError(`the auction already has a bidder ${quote(name)}`);
  checkName(name, "bidder's name");
}

const withCaps = (auction: Auction, caps: readonly Cap[]): Auction => ({
  ...auction,
  rules: { ...auction.rules, caps },
});
const sameNames = (a: Names, b: Names): boolean =>
  a.every((name) => b.includes(name)) && b.every((name) => a.includes(name));

function addBid(
  auction: Auction,
  { bidder, goods, price, id }: Extract<Change, { kind: 'add-bid' }>,
): Auction {
  ensureAll(
    goods.map(([good]) => good),
    auction.goods,
    'good',
  );
  const ids = new Set(auction.bids.map((bid) => bid.id));
  const bid = {
    id: freeName(checkName(id ?? `${bidder} added`, 'id'), (each) => ids.has(each)),
    bidder: checkName(bidder, "bidder's name"),
    items: goods,
    price: checkAmount(price, 'price'),
  };
  const known = auction.bidders.some(({ name }) => name === bidder);
  return {
    ...auction,
    bids: [...auction.bids, bid],
    bidders: known ? auction.bidders : [...auction.bidders, { name: bidder, language: 'xor' }],
  };
}

/** The merged bidder may win whatever its members could have won together, and falls under their caps. */
function merge(auction: Auction, members: Names, name: string): Auction {
  ensureAll(members, auction.bidders, 'bidder');
  if (new Set(members).size < 2) throw new InputError('a merger takes two bidders or more');
  const others = auction.bidders.filter((bidder) => !members.includes(bidder.name));
  ensureFree(name, others);
  const languages = new Map(auction.bidders.map((bidder) => [bidder.name, bidder.language]));
  const bids = auction.bids.map((bid): Bid => {
    if (!members.includes(bid.bidder)) return bid;
    const tags = exclusionsOf(bid, languages.get(bid.bidder) ?? 'xor');
    return {
      ...bid,
      bidder: name,
      exclusive: tags.map((tag) => `${members.indexOf(bid.bidder) + 1} ${tag || bid.bidder}`),
    };
  });
  const caps = auction.rules.caps.map((cap) => ({
    ...cap,
    bidders: [...new Set(cap.bidders.map((each) => (members.includes(each) ? name : each)))],
  }));
  return withCaps({ ...auction, bids, bidders: [...others, { name, language: 'or' }] }, caps);
}

function changeCap(auction: Auction, change: Extract<Change, { kind: 'set-cap' | 'drop-cap' }>): Auction {
  const [bidders, goods] = [[...new Set(change.bidders)], [...new Set(change.goods)]];
  if (bidders.length === 0 || goods.length === 0) throw new InputError('a cap needs a bidder and a good');
  ensureAll(bidders, auction.bidders, 'bidder');
  ensureAll(goods, auction.goods, 'good');
  const { caps } = auction.rules;
  const others = caps.filter((cap) => !sameNames(cap.bidders, bidders) || !sameNames(cap.goods, goods));
  if (change.kind === 'set-cap')
    return withCaps(auction, [...others, { bidders, goods, maxUnits: checkUnits(change.maxUnits, 'cap') }]);
  if (others.length === caps.length) throw new InputError('the auction has no such cap');
  return withCaps(auction, others);
}

/** Throws if the change's target is missing or its figure is out of range. */
export function applyChange(auction: Auction, change: Change): Auction {
  const { goods, bidders, bids } = auction;
  const priced = (isMeant: (bid: Bid) => boolean, priceOf: (bid: Bid) => number): Auction => ({
    ...auction,
    bids: bids.map((bid) => (isMeant(bid) ? { ...bid, price: checkAmount(priceOf(bid), 'price') } : bid)),
  });
  if ('bid' in change) ensureBid(auction, change.bid);
  if ('good' in change && change.good !== undefined) ensureAll([change.good], goods, 'good');
  if ('bidder' in change && change.bidder !== undefined && change.kind !== 'add-bid')
    ensureAll([change.bidder], bidders, 'bidder');
  switch (change.kind) {
    case 'drop-bidder': {
      const stays = (name: string): boolean => name !== change.bidder;
      const caps = auction.rules.caps
        .map((cap) => ({ ...cap, bidders: cap.bidders.filter(stays) }))
        .filter((cap) => cap.bidders.length > 0);
      return withCaps(
        {
          ...auction,
          bidders: bidders.filter(({ name }) => stays(name)),
          bids: bids.filter(({ bidder }) => stays(bidder)),
        },
        caps,
      );
    }
    case 'add-bidder':
      ensureFree(change.name, bidders);
      return { ...auction, bidders: [...bidders, { name: change.name, language: change.language }] };
    case 'drop-bid':
      return { ...auction, bids: bids.filter(({ id }) => id !== change.bid) };
    case 'add-bid':
      return addBid(auction, change);
    case 'set-price':
      return priced(
        ({ id }) => id === change.bid,
        () => change.price,
      );
    case 'scale-prices':
      checkAmount(change.factor, 'factor');
      return priced(
        ({ bidder }) => (change.bidder ?? bidder) === bidder,
        ({ price }) => tidy(price * change.factor),
      );
    case 'merge-bidders':
      return merge(auction, change.bidders, change.name);
    case 'set-supply':
    case 'set-reserve': {
      const figure =
        change.kind === 'set-supply'
          ? { supply: checkUnits(change.supply, 'supply') }
          : { reserve: checkAmount(change.reserve, 'reserve') };
      return {
        ...auction,
        goods: goods.map((good) =>
          (change.good ?? good.name) === good.name ? { ...good, ...figure } : good,
        ),
      };
    }
    default:
      return changeCap(auction, change);
  }
}

/** A change that cannot be made is passed over, and has its reason in `problems`. */
export function applyScenario(
  base: Auction,
  { name, changes }: Scenario,
): { auction: Auction; problems: (string | null)[] } {
  let auction: Auction = { ...base, name: `${base.name}: ${name}`, notes: '' };
  const problems = changes.map((change) => {
    try {
      auction = applyChange(auction, change);
      return null;
    } catch (error) {
      if (error instanceof InputError) return error.message;
      throw error;
    }
  });
  return { auction, problems };
}

export function problemWarnings(problems: readonly (string | null)[]): string[] {
  return problems.flatMap((problem, index) =>
    problem === null ? [] : `Change ${index + 1} of the scenario was not made: ${problem}.`,
  );
}

export function bidText({ bidder, items }: Bid): string {
  return `${bidder}'s bid on ${packageText(items)}`;
}

export function changeText(change: Change, { bids }: Pick<Auction, 'bids'>): string {
  const named = (id: string): string => {
    const bid = bids.find((each) => each.id === id);
    return bid ? bidText(bid) : `bid ${quote(id)}`;
  };
  switch (change.kind) {
    case 'drop-bidder':
      return `${change.bidder} stays away`;
    case 'add-bidder':
      return `${change.name} joins, as an ${change.language.toUpperCase()} bidder`;
    case 'drop-bid':
      return `${named(change.bid)} is withdrawn`;
    case 'add-bid':
      return `${change.bidder} bids ${change.price} on ${packageText(change.goods)}`;
    case 'set-price':
      return `${named(change.bid)} is ${change.price}`;
    case 'scale-prices':
      return `${change.bidder === undefined ? 'All' : `${change.bidder}'s`} prices are multiplied by ${change.factor}`;
    case 'merge-bidders':
      return `${conjoined(change.bidders)} merge into ${change.name}`;
    case 'set-supply':
      return `The supply of ${change.good} is ${change.supply}`;
    case 'set-reserve':
      return `The reserve of ${change.good ?? 'every good'} is ${change.reserve}`;
    case 'set-cap':
      return `${conjoined(change.bidders)} may win ${change.maxUnits} of ${conjoined(change.goods)} at most`;
    case 'drop-cap':
      return `The cap on ${conjoined(change.bidders)} for ${conjoined(change.goods)} is lifted`;
  }
}
