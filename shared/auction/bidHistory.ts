// In a clock auction a bidder bids on one package in several rounds, and only its highest bid counts.
import { InputError } from '../input/errors.ts';
import type { ReadOptions } from '../input/importing.ts';
import { compareText, counted, quote } from '../text/wording.ts';
import { byName, isAssignment, isTender, KIND_NAMES, kindOf } from './auction.ts';
import type { Auction, Bid, Good } from './auction.ts';
import { withIds } from './bidIds.ts';
import { kindsUsedIn } from './constraints/constraints.ts';
import { validateAuction } from './validateAuction.ts';

function packageKey({ bidder, items, exclusive = [], start }: Bid): string {
  return JSON.stringify([
    bidder,
    items.toSorted(([a], [b]) => compareText(a, b)),
    exclusive.toSorted(),
    start,
  ]);
}

/** The places of each bidder's highest bid on each package, in order. Of equal bids, the first stays. */
export function highestAmong(bids: readonly Bid[]): number[] {
  const highest = new Map<string, number>();
  bids.forEach((bid, index) => {
    const key = packageKey(bid);
    const rival = highest.get(key);
    if (rival === undefined || bid.price > bids[rival].price) highest.set(key, index);
  });
  return [...highest.values()].sort((a, b) => a - b);
}

export function repeatsNote(left: number): string[] {
  return left > 0
    ? [`Each bidder's highest bid on a package was kept, which leaves out ${counted(left, 'bid')}.`]
    : [];
}

/** A supply of one and a reserve of zero are what a file means by stating none, so they yield to a stated figure. */
function joinedGood(first: Good, later: Good): Good {
  const figure = (key: 'supply' | 'reserve', unstated: number): number => {
    if (first[key] === unstated || later[key] === unstated || first[key] === later[key])
      return first[key] === unstated ? later[key] : first[key];
    throw new InputError(
      `the ${key} of ${quote(first.name)} is ${later[key]} here, and ${first[key]} in the earlier bids`,
    );
  };
  return { ...later, ...first, supply: figure('supply', 1), reserve: figure('reserve', 0) };
}

function joinedGoods(base: Auction, more: Auction): Good[] {
  const goods = byName(base.goods);
  for (const good of more.goods) goods.set(good.name, joinedGood(goods.get(good.name) ?? good, good));
  const had = byName(base.goods);
  for (const [name, units] of more.bids.flatMap(({ items }) => items)) {
    if (units > 1 && !had.has(name) && goods.get(name)?.supply === 1)
      throw new InputError(
        `a bid asks for ${units} of ${quote(name)}, which the earlier bids lack, and the file does not say how many there are`,
      );
  }
  return [...goods.values()];
}

/** The auction with further bids. It keeps its own rules, and its bidders keep their languages. */
export function withMoreBids(
  base: Auction,
  more: Auction,
  repeats: ReadOptions['repeats'] = 'highest',
): { auction: Auction; warnings: string[] } {
  if (kindOf(base) !== kindOf(more))
    throw new InputError(
      `this is ${KIND_NAMES[kindOf(more)]}, and the earlier bids are of ${KIND_NAMES[kindOf(base)]}`,
    );
  const all = [...base.bids, ...more.bids];
  const kept = repeats === 'all' || isTender(base) ? [...all.keys()] : highestAmong(all);
  const old = kept.filter((index) => index < base.bids.length).map((index) => all[index]);
  // Files that each number their own bids repeat ids, and a repeated one is derived afresh.
  const taken = new Set(old.map(({ id }) => id));
  const added = kept
    .slice(old.length)
    .map((index) => ({ ...all[index], id: taken.has(all[index].id) ? undefined : all[index].id }));
  const known = byName(base.bidders);
  const auction = {
    ...base,
    goods: isAssignment(base) ? base.goods : joinedGoods(base, more),
    bidders: [...base.bidders, ...more.bidders.filter(({ name }) => !known.has(name))],
    bids: [...old, ...withIds(added, old)],
  };
  const unused = kindsUsedIn(more.rules).map(({ key }) => `The ${key} of the later file went unused.`);
  return {
    auction: validateAuction(auction),
    warnings: [...repeatsNote(all.length - kept.length), ...unused],
  };
}
