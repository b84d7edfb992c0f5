import { byName, exclusionsOf } from '../../../shared/auction.ts';
import type { Auction, Bid } from '../../../shared/auction.ts';
import { compareText } from '../../../shared/wording.ts';
import type { Entry } from '../../solver/packingModel.ts';

export interface PackingRows {
  readonly capacities: number[];
  /** Whether a bid on its own is within the supplies and the caps. */
  admits(bid: Bid): boolean;
  /** A bid's use of each row. An exclusion gets its row when the first of its bids is seen. */
  entriesFor(bid: Bid): Entry[];
}

/** Goods, then caps, then exclusions, each in an order that owes nothing to the order of the input. */
export function packingRowsOf(auction: Auction): PackingRows {
  const capacities: number[] = [];
  const addRow = (capacity: number): number => capacities.push(capacity) - 1;
  const goods = auction.goods.toSorted((a, b) => compareText(a.name, b.name));
  const goodRows = new Map(goods.map((good) => [good.name, addRow(good.supply)]));

  const caps = auction.rules.caps
    .map((cap) => ({
      ...cap,
      key: JSON.stringify([cap.bidders.toSorted(), cap.goods.toSorted(), cap.maxUnits]),
    }))
    .sort((a, b) => compareText(a.key, b.key))
    .flatMap((cap) => {
      const row = addRow(cap.maxUnits);
      const covered = new Set(cap.goods);
      return cap.bidders.map((bidder) => ({ bidder, row, covered }));
    });
  const capsOn = Map.groupBy(caps, (cap) => cap.bidder);

  const bidders = byName(auction.bidders);
  const exclusionRows = new Map<string, number>();
  const exclusionRow = (bidder: string, tag: string): number => {
    const key = JSON.stringify([bidder, tag]);
    const row = exclusionRows.get(key) ?? addRow(1);
    exclusionRows.set(key, row);
    return row;
  };

  const unitsOf = (bid: Bid): Entry[] => {
    const entries = bid.items.map(([good, units]): Entry => [goodRows.get(good) as number, units]);
    for (const { row, covered } of capsOn.get(bid.bidder) ?? []) {
      const capped = bid.items.reduce((total, [good, units]) => total + (covered.has(good) ? units : 0), 0);
      if (capped > 0) entries.push([row, capped]);
    }
    return entries;
  };

  return {
    capacities,
    admits: (bid) => unitsOf(bid).every(([row, units]) => units <= capacities[row]),
    entriesFor(bid: Bid): Entry[] {
      const entries = unitsOf(bid);
      for (const tag of exclusionsOf(bid, bidders.get(bid.bidder)?.language ?? 'xor').toSorted()) {
        entries.push([exclusionRow(bid.bidder, tag), 1]);
      }
      return entries.sort(([a], [b]) => a - b);
    },
  };
}
