import { at, InputError } from '../input/errors.ts';
import { tidy } from '../numbers/amounts.ts';
import { conjoined, freeName, quote } from '../text/wording.ts';
import { checkStage } from './assignment/checkStage.ts';
import { exclusionsOf, isAssignment } from './auction.ts';
import type { Auction, Bid, Bidder, Good } from './auction.ts';
import { CHANGES, isBasicChange } from './changes.ts';
import type { Change } from './changes.ts';
import { changeConstraints, constraintChangeText } from './constraints/changeConstraints.ts';
import { withMergedNames, withRemoved } from './editNames.ts';
import { packageText, subjectText } from './packageText.ts';
import { textsIn } from './schema/editing.ts';
import { fieldsWhere } from './schema/fields.ts';
import { checkKind } from './tender.ts';
import { checkAmount, checkName, checkUnits } from './validateAuction.ts';

export interface Scenario {
  readonly name: string;
  readonly changes: readonly Change[];
}

export function withoutBidder(bidder: string): Scenario {
  return { name: `Without ${bidder}`, changes: [{ kind: 'drop-bidder', bidder }] };
}

function ensureAll(
  names: ReadonlySet<string>,
  rows: readonly { readonly name: string }[],
  what: string,
): void {
  if (names.size === 0) return;
  const known = new Set(rows.map(({ name }) => name));
  const missing = [...names].find((name) => !known.has(name));
  if (missing !== undefined) throw new InputError(`the auction has no ${what} ${quote(missing)}`);
}

/** Throws unless the auction has every bid, bidder and good that the change refers to. */
function ensureTargets({ goods, bidders, bids }: Auction, change: Change): void {
  const targets = fieldsWhere(
    CHANGES[change.kind].fields,
    (field) => field.type !== 'text' || !field.mayBeNew,
  );
  for (const id of textsIn(targets, change, 'bid')) {
    if (!bids.some((bid) => bid.id === id))
      throw new InputError(`the auction has no bid with the id ${quote(id)}`);
  }
  ensureAll(textsIn(targets, change, 'bidder'), bidders, 'bidder');
  ensureAll(textsIn(targets, change, 'good'), goods, 'good');
}

function ensureFree(name: string, bidders: readonly Bidder[]): void {
  checkName(name, "bidder's name");
  if (bidders.some((bidder) => bidder.name === name))
    throw new InputError(`the auction already has a bidder ${quote(name)}`);
}

function addBid(
  auction: Auction,
  { bidder, goods, price, id }: Extract<Change, { kind: 'add-bid' }>,
): Auction {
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

/**
 * The merged bidder may win whatever its members could have won together, and falls under their constraints.
 * In any other field it follows the member that the auction lists first.
 */
function merge(auction: Auction, members: readonly string[], name: string): Auction {
  if (new Set(members).size < 2) throw new InputError('a merger takes two bidders or more');
  const merging = auction.bidders.filter((bidder) => members.includes(bidder.name));
  const others = auction.bidders.filter((bidder) => !members.includes(bidder.name));
  ensureFree(name, others);
  if (merging.some(({ adjustment, discounts }) => adjustment || discounts?.length))
    throw new InputError('suppliers with discounts, bonuses or penalties cannot merge');
  const languages = new Map(merging.map((bidder) => [bidder.name, bidder.language]));
  const bids = auction.bids.map((bid): Bid => {
    const language = languages.get(bid.bidder);
    if (!language) return bid;
    const member = members.indexOf(bid.bidder) + 1;
    return { ...bid, exclusive: exclusionsOf(bid, language).map((tag) => `${member} ${tag || bid.bidder}`) };
  });
  const bidders: Bidder[] = [...others, { ...merging[0], name, language: 'or' }];
  return withMergedNames({ ...auction, bids, bidders }, members, name);
}

function repriced(auction: Auction, isMeant: (bid: Bid) => boolean, priceOf: (bid: Bid) => number): Auction {
  const reprice = (bid: Bid): Bid => ({ ...bid, price: checkAmount(priceOf(bid), 'price') });
  return { ...auction, bids: auction.bids.map((bid) => (isMeant(bid) ? reprice(bid) : bid)) };
}

/** Without a name, every good gets the figures. */
function withGoodFigures(auction: Auction, name: string | undefined, figures: Partial<Good>): Auction {
  const isMeant = (good: Good): boolean => name === undefined || good.name === name;
  return { ...auction, goods: auction.goods.map((good) => (isMeant(good) ? { ...good, ...figures } : good)) };
}

function changed(auction: Auction, change: Change): Auction {
  ensureTargets(auction, change);
  if (!isBasicChange(change)) return changeConstraints(auction, change);
  switch (change.kind) {
    case 'drop-bidder':
      return withRemoved(auction, 'bidder', new Set([change.bidder]));
    case 'add-bidder':
      ensureFree(change.name, auction.bidders);
      return { ...auction, bidders: [...auction.bidders, { name: change.name, language: change.language }] };
    case 'drop-bid':
      return withRemoved(auction, 'bid', new Set([change.bid]));
    case 'add-bid':
      return addBid(auction, change);
    case 'set-price':
      return repriced(
        auction,
        ({ id }) => id === change.bid,
        () => change.price,
      );
    case 'scale-prices':
      checkAmount(change.factor, 'factor');
      return repriced(
        auction,
        ({ bidder }) => change.bidder === undefined || bidder === change.bidder,
        ({ price }) => tidy(price * change.factor),
      );
    case 'merge-bidders':
      return merge(auction, change.bidders, change.name);
    case 'set-supply':
      return withGoodFigures(auction, change.good, { supply: checkUnits(change.supply, 'supply') });
    case 'set-reserve':
      return withGoodFigures(auction, change.good, { reserve: checkAmount(change.reserve, 'reserve') });
  }
}

/** Throws if the change's target is missing or its figure is out of range. */
export function applyChange(auction: Auction, change: Change): Auction {
  const result = changed(auction, change);
  // The options of an assignment stage depend on its blocks and winners, so a change can leave a bid without one.
  if (isAssignment(result)) checkStage(result, (index, work) => at(bidText(result.bids[index]), work));
  checkKind(result);
  return result;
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

export function bidText(bid: Bid): string {
  return `${bid.bidder}'s bid on ${subjectText(bid)}`;
}

export function changeText(change: Change, { bids, kind }: Pick<Auction, 'bids' | 'kind'>): string {
  const named = (id: string): string => {
    const bid = bids.find((each) => each.id === id);
    return bid ? bidText(bid) : `bid ${quote(id)}`;
  };
  if (!isBasicChange(change)) return constraintChangeText(change);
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
      return `The ${kind === 'tender' ? 'demand for' : 'supply of'} ${change.good} is ${change.supply}`;
    case 'set-reserve':
      return `The reserve of ${change.good ?? 'every good'} is ${change.reserve}`;
  }
}
