import type { Bid, Item } from '../../shared/auction.ts';
import { InputError } from '../../shared/errors.ts';
import { counted } from '../../shared/wording.ts';
import type { Generator, Size } from './generator.ts';
import type { Random } from '../../shared/random.ts';

export interface Draws {
  packageSize(): number;
  /** Prices are uniform from zero to this. */
  highestPrice(packageSize: number): number;
}

interface Drawn {
  readonly goods: readonly number[];
  price: number;
}

const PRICE_STEPS = 1e6;
/** A bidder's packages differ, unless there are so few possible ones that this many draws find no new one. */
const MOST_REDRAWS = 20;
const MOST_ITEMS = 20_000_000;

/** Free disposal: no package is worth less to a bidder than one of its subsets (Naim, section 7.5). */
function raiseSupersets(bids: readonly Drawn[]): void {
  const smallerByFirstGood = new Map<number, Drawn[]>();
  for (const bid of bids.toSorted((a, b) => a.goods.length - b.goods.length || b.price - a.price)) {
    const goods = new Set(bid.goods);
    for (const first of bid.goods) {
      for (const other of smallerByFirstGood.get(first) ?? []) {
        if (other.price > bid.price && other.goods.every((good) => goods.has(good))) bid.price = other.price;
      }
    }
    const peers = smallerByFirstGood.get(bid.goods[0]) ?? [];
    smallerByFirstGood.set(bid.goods[0], peers);
    peers.push(bid);
  }
}

function drawBidder(
  count: number,
  goodCount: number,
  draws: Draws,
  random: Random,
  spend: (items: number) => void,
): Drawn[] {
  const seen = new Set<string>();
  const bids = Array.from({ length: count }, (): Drawn => {
    let goods = random.subset(draws.packageSize(), goodCount);
    for (let redraw = 0; redraw < MOST_REDRAWS && count > 1 && seen.has(goods.join()); redraw++) {
      goods = random.subset(draws.packageSize(), goodCount);
    }
    if (count > 1) seen.add(goods.join());
    spend(goods.length);
    return {
      goods,
      price: Math.round(random.fraction() * draws.highestPrice(goods.length) * PRICE_STEPS) / PRICE_STEPS,
    };
  });
  if (count > 1) raiseSupersets(bids);
  return bids;
}

/** Bids on uniformly drawn goods, dealt evenly to XOR bidders. */
export function independentBids(size: Size, draws: Draws, random: Random): ReturnType<Generator['generate']> {
  const bidderCount = size.bidders ?? size.bids;
  if (bidderCount > size.bids)
    throw new InputError(`${counted(bidderCount, 'bidder')} cannot share ${counted(size.bids, 'bid')}`);
  const items = Array.from({ length: size.goods }, (_, good): Item => [String(good), 1]);
  const bidders = Array.from({ length: bidderCount }, (_, index) => ({
    name: `Bidder ${index + 1}`,
    language: 'xor' as const,
  }));
  let itemsLeft = MOST_ITEMS;
  const spend = (count: number): void => {
    itemsLeft -= count;
    if (itemsLeft < 0)
      throw new InputError(
        `the packages would list more than ${counted(MOST_ITEMS, 'good')} in all; ask for fewer bids or smaller packages`,
      );
  };
  const bids: Bid[] = [];
  bidders.forEach(({ name }, index) => {
    const count = Math.ceil((size.bids - bids.length) / (bidderCount - index));
    for (const { goods, price } of drawBidder(count, size.goods, draws, random, spend)) {
      bids.push({ id: String(bids.length), bidder: name, items: goods.map((good) => items[good]), price });
    }
  });
  return { goods: items.map(([name]) => ({ name, supply: 1, reserve: 0 })), bidders, bids };
}
