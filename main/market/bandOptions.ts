import { bandsOf, optionsOf } from '../../shared/auction/assignment/bands.ts';
import { bidsByBidder } from '../../shared/auction/auction.ts';
import type { Auction, Bid } from '../../shared/auction/auction.ts';
import { sortKeysIn } from '../../shared/auction/canonicalOrder.ts';
import { compareText } from '../../shared/text/wording.ts';
import type { BandLayout } from '../solver/packingModel.ts';

/** The id of an option without a bid starts so. Ids are trimmed when they are read, so no bid's does. */
const UNBID = ' option';

export function isUnbid({ id }: Bid): boolean {
  return id.startsWith(UNBID);
}

/**
 * Every option of every winner in a stage of one band, as a bid. One that it did not bid for has a price of zero.
 * `layout` describes those bids to the solver, in the order in which they are its columns.
 */
export function optionsAsBids(stage: Auction): {
  options: Bid[];
  layout: (columns: readonly Bid[]) => BandLayout;
} {
  const [band] = bandsOf(stage);
  const keysOf = sortKeysIn(stage.rules, 'bidders');
  // The draw follows this order, which an anonymous copy keeps.
  const winners = band.winners.toSorted((a, b) => compareText(keysOf(a.bidder)[0], keysOf(b.bidder)[0]));
  const bidsOf = bidsByBidder(stage);
  const options = winners.flatMap(({ bidder, lots }, winner) => {
    const made = new Map(bidsOf.get(bidder)?.map((bid) => [bid.start, bid]));
    return optionsOf(band, bidder).map(
      (start): Bid =>
        made.get(start) ?? {
          id: `${UNBID} ${winner} ${start}`,
          bidder,
          items: [[band.name, lots]],
          price: 0,
          start,
        },
    );
  });
  const numbers = new Map(winners.map(({ bidder }, winner) => [bidder, winner]));
  return {
    options,
    layout: (columns) => ({
      blocks: band.blocks,
      unsold: band.unsold,
      lots: winners.map(({ lots }) => lots),
      places: columns.map(({ bidder, start = 1 }) => ({
        winner: numbers.get(bidder) ?? 0,
        first: start - 1,
      })),
    }),
  };
}
