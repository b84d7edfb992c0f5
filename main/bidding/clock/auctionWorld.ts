// A user's own world: an auction whose bids are read as true values. Extra lots never lower a value.
import { exclusionsOf, KIND_NAMES, kindOf, mergePackages } from '../../../shared/auction/auction.ts';
import type { Auction, Bid, Bidder, Package } from '../../../shared/auction/auction.ts';
import { orderedBids } from '../../../shared/auction/canonicalOrder.ts';
import { emptyBidsOf } from '../../../shared/auction/emptyBids.ts';
import { unitsIn } from '../../../shared/auction/longPackages.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { sum, tidy } from '../../../shared/numbers/amounts.ts';
import { quote } from '../../../shared/text/wording.ts';
import { compileMarket } from '../../market/market.ts';
import { ifFeasible } from '../../solver/conditions/conditions.ts';
import { DisjointSets } from '../../solver/parts.ts';
import { proved } from '../../solver/solver.ts';
import type { Solve } from '../../solver/solver.ts';
import { bundleOfPackage } from '../values/world.ts';
import type { Bundle, Efficient, Menu, Shelf, Valuation, World } from '../values/world.ts';

/** The combinations of one OR bidder's overlapping bids are listed, up to this many. */
const MOST_COMBINATIONS = 200_000;

interface Offer {
  readonly items: readonly (readonly [good: number, units: number])[];
  readonly value: number;
}

interface ListedMenu extends Menu {
  readonly offers: readonly Offer[];
}

function menuOf(offers: readonly Offer[]): ListedMenu {
  const shelf: Shelf = {
    totals: (tariff) =>
      Float64Array.from(offers, ({ items }) =>
        items.reduce((total, [good, units]) => total + tariff(good, units), 0),
      ),
    addTo: (bundle, index) => offers[index].items.forEach(([good, units]) => (bundle[good] += units)),
  };
  return { shelf, offers, values: Float64Array.from(offers, ({ value }) => value) };
}

/** An OR bidder's bids in sets that share no good and no tag. */
function independentSets(bids: readonly Bid[]): Bid[][] {
  const sets = new DisjointSets(bids.length);
  const firsts = new Map<string, number>();
  bids.forEach(({ items, exclusive = [] }, place) => {
    for (const key of [...items.map(([good]) => `good ${good}`), ...exclusive.map((tag) => `tag ${tag}`)]) {
      if (!firsts.has(key)) firsts.set(key, place);
      sets.join(place, firsts.get(key) ?? place);
    }
  });
  return [...Map.groupBy(bids, (_, place) => sets.nameOf(place)).values()];
}

/** Each package that some of the bids make up together, at its best value. */
function combinationsOf(
  bids: readonly Bid[],
  { name, language }: Bidder,
  auction: Auction,
  netOf: (bid: Bid) => number,
): Offer[] {
  const places = new Map(auction.goods.map((good, place) => [good.name, place]));
  const best = new Map<string, Offer>();
  let count = 0;
  const extend = (from: number, items: Package, tags: readonly string[], value: number): void => {
    const placed = items
      .map(([good, units]) => [places.get(good) ?? 0, units] as const)
      .sort((a, b) => a[0] - b[0]);
    if (placed.some(([good, units]) => units > auction.goods[good].supply)) return;
    if (value > (best.get(placed.join())?.value ?? -Infinity))
      best.set(placed.join(), { items: placed, value });
    if (language === 'xor' && items.length > 0) return;
    for (let next = from; next < bids.length; next++) {
      const own = exclusionsOf(bids[next], language);
      if (language === 'or' && ++count > 10 * MOST_COMBINATIONS) throw tooMany(name);
      if (!own.some((tag) => tags.includes(tag)))
        extend(
          next + 1,
          mergePackages([items, bids[next].items]),
          [...tags, ...own],
          value + netOf(bids[next]),
        );
    }
    if (language === 'or' && best.size > MOST_COMBINATIONS) throw tooMany(name);
  };
  extend(0, [], [], 0);
  return [...best.values()];
}

function tooMany(bidder: string): InputError {
  return new InputError(
    `The OR bids of ${quote(bidder)} combine in too many ways for a clock auction. List the packages that it would take as XOR bids.`,
  );
}

export function worldOfAuction(auction: Auction): World {
  if (kindOf(auction) !== 'sale')
    throw new InputError(`A clock auction does not apply to ${KIND_NAMES[kindOf(auction)]}.`);
  const [{ forgoneBy }, bidsOf] = [
    emptyBidsOf(auction),
    Map.groupBy(orderedBids(auction), ({ bidder }) => bidder),
  ];
  const netOf = (bid: Bid): number => bid.price - forgoneBy(bid);
  const bidders = auction.bidders.map((bidder): Valuation => {
    const own = bidsOf.get(bidder.name)?.filter((bid) => bid.items.length > 0 && netOf(bid) > 0) ?? [];
    const menus = (bidder.language === 'xor' ? [own] : independentSets(own)).map((bids) =>
      menuOf(combinationsOf(bids, bidder, auction, netOf)),
    );
    const bestWithin = ({ offers }: ListedMenu, bundle: Bundle): number =>
      offers.reduce(
        (most, { items, value }) =>
          value > most && items.every(([good, units]) => units <= bundle[good]) ? value : most,
        0,
      );
    return {
      name: bidder.name,
      value: (bundle) => sum(menus.map((menu) => bestWithin(menu, bundle))),
      menus: () => [menus],
    };
  });
  return { goods: auction.goods, bidders };
}

/** By good: the mean value of a lot, where each bid's price is shared equally among its lots. */
export function lotValuesIn({ goods, bids }: Auction): number[] {
  const shares = new Map(goods.map(({ name }): [string, number[]] => [name, []]));
  for (const { items, price } of bids)
    for (const [good] of items) shares.get(good)?.push(price / unitsIn(items));
  return Array.from(shares.values(), (own) => sum(own) / (own.length || 1));
}

/** It obeys the auction's limits. Reserves are part of a design, and so do not count. */
export async function efficientIn(auction: Auction, world: World, solve: Solve): Promise<Efficient> {
  const { model, values, bids } = compileMarket({
    ...auction,
    goods: auction.goods.map((good) => ({ ...good, reserve: 0 })),
  });
  const solution = await ifFeasible(solve(model, values));
  if (!solution)
    throw new InputError("No allocation obeys the auction's rules. Run it to see which of them conflict.");
  const won = Map.groupBy(
    proved(solution).packing.map((column) => bids[column]),
    ({ bidder }) => bidder,
  );
  const bundles = world.bidders.map(({ name }) =>
    bundleOfPackage(world, won.get(name)?.flatMap(({ items }) => items) ?? []),
  );
  return { bundles, welfare: tidy(sum(world.bidders.map((bidder, place) => bidder.value(bundles[place])))) };
}
