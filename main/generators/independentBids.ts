import { InputError } from '../../shared/input/errors.ts';
import type { Random } from '../../shared/numbers/random.ts';
import type { ParameterValues } from '../../shared/outcome/outcome.ts';
import { counted } from '../../shared/text/wording.ts';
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

/** How many bids each bidder makes. */
function sharesOf({ bids, bidders = bids }: Size, { bundlesPerBidder }: ParameterValues): number[] {
  const each = Number(bundlesPerBidder);
  if (each > 0)
    return Array.from({ length: Math.ceil(bids / each) }, (_, index) => Math.min(each, bids - index * each));
  ensureBidEach(bidders, bids);
  return Array.from({ length: bidders }, (_, index) => Math.ceil((bids - index) / bidders));
}

/** Gives a bidder's draw of packages: from all that are possible, or without repeats from the common bundles. */
function packageSource(
  { bundles }: ParameterValues,
  drawPackage: () => number[],
  random: Random,
): (share: number) => () => number[] {
  if (!bundles) return () => drawPackage;
  const limited = withinItemLimit();
  const common = drawBidder(Number(bundles), drawPackage, (goods) => limited({ goods, price: 0 }));
  return (share) => {
    if (share > common.length)
      throw new InputError(
        `a bidder cannot make ${counted(share, 'bid')} on ${counted(common.length, 'bundle')}`,
      );
    const chosen = random.subset(share, common.length);
    let next = 0;
    return () => [...common[chosen[next++ % share]].goods];
  };
}

/** Bids on uniformly drawn goods, dealt evenly to XOR bidders. */
export function independentBids(
  size: Size,
  parameters: ParameterValues,
  draws: Draws,
  random: Random,
): Contents {
  const shares = sharesOf(size, parameters);
  const supplies = oneOfEach(size.goods);
  const packagesFor = packageSource(parameters, () => random.subset(draws.packageSize(), size.goods), random);
  const offerFor = (goods: number[]): Offer => ({
    goods,
    price: roundedPrice(random.fraction() * draws.highestPrice(goods.length)),
  });
  const limited = withinItemLimit();
  return contentsOf(
    supplies,
    parameters.dominated === 'discard'
      ? drawUndominatedShares(supplies, shares, () => offerFor(packagesFor(1)()))
      : shares.map((share) => drawBidder(share, packagesFor(share), (goods) => limited(offerFor(goods)))),
  );
}
