import { byName, hasReserves, isTender, reserveOf } from '../../shared/auction/auction.ts';
import type { Auction, Bid } from '../../shared/auction/auction.ts';
import { isDerivedId } from '../../shared/auction/bidIds.ts';
import { orderedBids } from '../../shared/auction/canonicalOrder.ts';
import { kindsListedIn } from '../../shared/auction/constraints/constraints.ts';
import { emptyBidsOf } from '../../shared/auction/emptyBids.ts';
import type { EmptyBids } from '../../shared/auction/emptyBids.ts';
import { packageText } from '../../shared/auction/packageText.ts';
import { covers, tidy } from '../../shared/numbers/amounts.ts';
import { counted, LISTED, listed, quote } from '../../shared/text/wording.ts';
import { packingRowsOf } from './packingRows.ts';

export interface Screening {
  /** The bids that can win, in the order of their ids, each with its reserve and the empty bid that it displaces. */
  readonly offers: readonly { bid: Bid; reserve: number; forgone: number }[];
  readonly emptyBids: EmptyBids;
  /** Why the others cannot. */
  readonly warnings: readonly string[];
}

function described({ id, bidder, items, price }: Bid): string {
  return `${quote(bidder)} at ${price} ${isDerivedId(id) ? `for ${quote(packageText(items))}` : `(id ${id})`}`;
}

function cannotWin(bids: readonly Bid[], cause: string): string[] {
  if (bids.length === 0) return [];
  // Only the first few are named, and a cap may rule out thousands.
  const names = bids.map((bid, index) => (index < LISTED ? described(bid) : ''));
  return [`${counted(bids.length, 'bid')} cannot win, being ${cause}: ${listed(names)}.`];
}

function emptyBidsNote({ count, total }: EmptyBids): string[] {
  if (count === 0) return [];
  return [
    `${counted(count, 'bid')} for the empty package: such a bid is its bidder's value for winning nothing ` +
      `(${tidy(total)} in all). It counts toward welfare, and nobody is charged for it.`,
  ];
}

export function screenBids(auction: Auction, rows = packingRowsOf(auction)): Screening {
  const goods = byName(auction.goods);
  const reserved = hasReserves(auction);
  const emptyBids = emptyBidsOf(auction);
  const offers: Screening['offers'][number][] = [];
  const [belowReserve, belowReserveNet, tooLarge]: Bid[][] = [[], [], []];
  for (const bid of orderedBids(auction)) {
    if (bid.items.length === 0) continue;
    const reserve = reserved ? reserveOf(bid.items, goods) : 0;
    const forgone = emptyBids.forgoneBy(bid);
    if (!rows.admits(bid)) tooLarge.push(bid);
    else if (covers(bid.price, reserve + forgone)) offers.push({ bid, reserve, forgone });
    else if (reserve > 0) (bid.price < reserve ? belowReserve : belowReserveNet).push(bid);
  }
  const constraints = kindsListedIn(auction.rules).map(({ noun }) => `a ${noun}`);
  const hasFloors = auction.rules.limits?.some(({ min }) => min);
  return {
    offers,
    emptyBids,
    warnings: [
      ...cannotWin(belowReserve, 'below the reserve'),
      ...cannotWin(belowReserveNet, "below the reserve once the bidder's empty bid is taken off"),
      ...cannotWin(
        tooLarge,
        `for ${hasFloors ? 'more or less' : 'more'} than the ${isTender(auction) ? 'demand' : 'supply'} or ${constraints.join(' or ')} allows`,
      ),
      ...emptyBidsNote(emptyBids),
    ],
  };
}
