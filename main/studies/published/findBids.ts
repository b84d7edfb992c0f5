// Finds the bids that a published outcome's winners have won.
import { bandOf } from '../../../shared/auction/assignment/bands.ts';
import {
  bidsByBidder,
  byName,
  emptyAuction,
  isAssignment,
  isTender,
  mergePackages,
  reserveOf,
} from '../../../shared/auction/auction.ts';
import type { Auction, Bid, Bidder, Package } from '../../../shared/auction/auction.ts';
import { emptyBidsOf } from '../../../shared/auction/emptyBids.ts';
import { nameKey } from '../../../shared/auction/names.ts';
import { packageText } from '../../../shared/auction/packageText.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { covers } from '../../../shared/numbers/amounts.ts';
import type { PublishedOutcome, PublishedRow } from '../../../shared/outcome/published/published.ts';
import { compareText, counted, quote } from '../../../shared/text/wording.ts';
import { compileMarket } from '../../market/market.ts';
import { ifFeasible } from '../../solver/conditions/conditions.ts';
import { proved } from '../../solver/solver.ts';
import type { Solve } from '../../solver/solver.ts';

export interface Found {
  readonly won: Bid[];
  /** The outcome's rows by winner, under the auction's spelling of its name. */
  readonly rows: ReadonlyMap<string, readonly PublishedRow[]>;
  /** Each names a winner or a package that is not in the bids. */
  readonly faults: string[];
}

/** A name in another case or spacing stands for the auction's own. */
function speller(names: readonly { readonly name: string }[]): (name: string) => string {
  const [exactly, loosely] = [byName(names), new Map(names.map(({ name }) => [nameKey(name), name]))];
  return (name) => (exactly.has(name) ? name : (loosely.get(nameKey(name)) ?? name));
}

const packageKey = (items: Package): string =>
  JSON.stringify(items.toSorted((a, b) => compareText(a[0], b[0])));

/** The best of a bidder's bids that make up exactly this package. An OR bidder may need several. */
async function bidsFor(
  auction: Auction,
  bidder: Bidder,
  own: readonly Bid[],
  items: Package,
  solve: Solve,
): Promise<Bid[] | undefined> {
  const sign = isTender(auction) ? -1 : 1;
  if (bidder.language === 'xor') {
    const matching = own.filter((bid) => packageKey(bid.items) === packageKey(items));
    return matching.length > 0 ? matching.sort((a, b) => sign * (b.price - a.price)).slice(0, 1) : undefined;
  }
  const [wanted, goods] = [new Map(items), byName(auction.goods)];
  const bids = own.filter(
    (bid) =>
      bid.items.length > 0 &&
      bid.items.every(([good]) => wanted.has(good)) &&
      covers(bid.price, reserveOf(bid.items, goods)),
  );
  const {
    model,
    values,
    bids: columns,
  } = compileMarket({
    ...emptyAuction(''),
    kind: 'tender',
    goods: items.map(([name, supply]) => ({ name, supply, reserve: 0 })),
    bidders: [{ name: bidder.name, language: 'or' }],
    bids,
    rules: { reserveMethod: 'seller-bid', caps: [], freeDisposal: false },
  });
  const { forgoneBy } = emptyBidsOf(auction);
  const nets = values.map(
    (cost, column) =>
      -sign * Math.round(cost * (1 - forgoneBy(columns[column]) / (columns[column].price || 1))),
  );
  const solution = await ifFeasible(solve(model, nets));
  return solution && proved(solution).packing.map((column) => columns[column]);
}

/** A place that the winner did not bid for counts as a bid of zero. */
function placesOf(
  stage: Auction,
  bidder: Bidder,
  own: readonly Bid[],
  rows: readonly PublishedRow[],
  faults: string[],
): Bid[] {
  const [who, spelt, lots] = [quote(bidder.name), speller(stage.goods), new Map(bidder.lots)];
  const named = rows.flatMap(({ place, band, start, bids = [] }) => {
    if (start === undefined)
      return own
        .filter(({ id }) => bids.includes(id))
        .map((bid) => ({ band: bandOf(bid), start: bid.start }));
    if (band === undefined && lots.size > 1)
      throw new InputError(
        `the outcome: ${place}: ${who} has lots in several bands, so its band must be named`,
      );
    return { band: band === undefined ? ([...lots.keys()].at(0) ?? '') : spelt(band), start };
  });
  for (const { band } of named) if (!lots.get(band)) faults.push(`${who} has no lots in ${quote(band)}.`);
  return [...lots].flatMap(([band, count]) => {
    const starts = named.filter((each) => each.band === band).map(({ start }) => start);
    if (starts.length !== 1)
      faults.push(
        `${who} has ${starts.length === 0 ? 'no first block' : 'several first blocks'} in ${quote(band)}.`,
      );
    return starts.slice(0, 1).map(
      (start): Bid =>
        own.find((bid) => bandOf(bid) === band && bid.start === start) ?? {
          id: '',
          bidder: bidder.name,
          items: [[band, count]],
          price: 0,
          start,
        },
    );
  });
}

export async function findBids(auction: Auction, outcome: PublishedOutcome, solve: Solve): Promise<Found> {
  const [bidders, bidsOf, goods] = [byName(auction.bidders), bidsByBidder(auction), byName(auction.goods)];
  const [bidderCalled, goodCalled] = [speller(auction.bidders), speller(auction.goods)];
  const rows = Map.groupBy(outcome.rows, ({ bidder }) => bidderCalled(bidder));
  const [won, faults]: [Bid[], string[]] = [[], []];
  for (const name of rows.keys())
    if (!bidders.has(name)) faults.push(`${quote(name)} is not among the bidders.`);
  for (const [name, bidder] of bidders) {
    const [who, own, stated] = [quote(name), bidsOf.get(name) ?? [], rows.get(name) ?? []];
    if (isAssignment(auction)) won.push(...placesOf(auction, bidder, own, stated, faults));
    if (isAssignment(auction) || stated.length === 0) continue;
    const ids = stated.flatMap(({ bids = [] }) => bids);
    const hasGoods = stated.every((row) => row.goods);
    const items = mergePackages(
      stated.map((row) => (row.goods ?? []).map(([good, units]) => [goodCalled(good), units])),
    );
    const unknown = items
      .filter(([good]) => !goods.has(good))
      .map(([good]) => `${who} wins ${quote(good)}, which is not among the goods.`);
    const byId = new Map(own.map((bid) => [bid.id, bid]));
    unknown.push(
      ...ids.filter((id) => !byId.has(id)).map((id) => `${who} made no bid with the id ${quote(id)}.`),
    );
    faults.push(...unknown);
    if (unknown.length > 0) continue;
    if (ids.length === 0 && !hasGoods && own.length > 1)
      throw new InputError(
        `the outcome: ${stated[0].place}: ${who} has ${counted(own.length, 'bid')}, so its package or its bids' ids must be given`,
      );
    const bids =
      ids.length > 0
        ? ids.flatMap((id) => byId.get(id) ?? [])
        : !hasGoods
          ? own
          : items.length === 0
            ? []
            : await bidsFor(auction, bidder, own, items, solve);
    const forGoods = bids?.filter((bid) => bid.items.length > 0) ?? [];
    const bought = mergePackages(forGoods.map((bid) => bid.items));
    if (!bids) faults.push(`${who} made no bid for ${packageText(items)}.`);
    else if (hasGoods && packageKey(bought) !== packageKey(items))
      faults.push(`The bids of ${who} are for ${packageText(bought)}, and not for ${packageText(items)}.`);
    else won.push(...forGoods);
  }
  return { won, rows, faults };
}
