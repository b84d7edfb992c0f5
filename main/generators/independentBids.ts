import type { Random } from '../../shared/numbers/random.ts';
import type { ParameterValues } from '../../shared/outcome/outcome.ts';
import { drawUndominatedShares } from './drawing.ts';
import type { Size } from './generator.ts';
import { contentsOf, ensureBidEach, oneOfEach, roundedPrice, withinItemLimit } from './offers.ts';
import type { Contents, Offer } from './offers.ts';

export interface Draws {
  packageSize(): number;
  /** Prices are uniform from zero to this. */
  highestPrice(packageSize: number): number;
}

interface Drawn {
  readonly goods: readonly number[];
  price: number;
}

/** A bidder's packages differ, unless there are so few possible ones that this many draws find no new one. */
const MOST_REDRAWS = 20;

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
  drawPackage: () => number[],
  offerFor: (goods: number[]) => Offer,
): Offer[] {
  if (count === 1) return [offerFor(drawPackage())];
  const seen = new Set<string>();
  const bids = Array.from({ length: count }, (): Drawn => {
    let goods = drawPackage();
    for (let redraw = 0; redraw < MOST_REDRAWS && seen.has(goods.join()); redraw++) goods = drawPackage();
    seen.add(goods.join());
    return offerFor(goods);
  });
  raiseSupersets(bids);
  return bids;
}

/** Bids on uniformly drawn goods, dealt evenly to XOR bidders. */
export function independentBids(
  size: Size,
  { dominated }: ParameterValues,
  draws: Draws,
  random: Random,
): Contents {
  const bidderCount = size.bidders ?? size.bids;
  ensureBidEach(bidderCount, size.bids);
  const shares = Array.from({ length: bidderCount }, (_, index) =>
    Math.ceil((size.bids - index) / bidderCount),
  );
  const supplies = oneOfEach(size.goods);
  const drawPackage = (): number[] => random.subset(draws.packageSize(), size.goods);
  const offerFor = (goods: number[]): Offer => ({
    goods,
    price: roundedPrice(random.fraction() * draws.highestPrice(goods.length)),
  });
  const limited = withinItemLimit();
  return contentsOf(
    supplies,
    dominated === 'discard'
      ? drawUndominatedShares(supplies, shares, () => offerFor(drawPackage()))
      : shares.map((share) => drawBidder(share, drawPackage, (goods) => limited(offerFor(goods)))),
  );
}
