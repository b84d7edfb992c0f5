import { byName, exclusionsOf } from '../../shared/auction/auction.ts';
import type { Auction, Bid } from '../../shared/auction/auction.ts';
import { orderedCaps, orderedGoods } from '../../shared/auction/canonicalOrder.ts';
import type { PackingModel } from '../solver/packingModel.ts';

export interface PackingRows {
  /** Whether a bid on its own is within the supplies and the caps. */
  admits(bid: Bid): boolean;
  /** An exclusion gets its row when the first of its bids is seen. A bidder's only bid needs none. */
  modelOf(bids: readonly Bid[], columnsOf: ReadonlyMap<string, readonly number[]>): PackingModel;
}

/** Goods, then caps, then exclusions, each in an order that owes nothing to the order of the input. */
export function packingRowsOf(auction: Auction): PackingRows {
  const capacities: number[] = [];
  const addRow = (capacity: number): number => capacities.push(capacity) - 1;
  const goods = orderedGoods(auction);
  const goodRows = new Map(goods.map((good) => [good.name, addRow(good.supply)]));

  const caps = orderedCaps(auction).flatMap((cap) => {
    const row = addRow(cap.maxUnits);
    const covered = new Set(cap.goods);
    return cap.bidders.map((bidder) => ({ bidder, row, covered }));
  });
  const capsOn = Map.groupBy(caps, (cap) => cap.bidder);

  const bidders = byName(auction.bidders);
  /** A bid's use of the goods and the caps. Plain loops, as this runs once, before anything is compiled. */
  const usedRows = new Int32Array(capacities.length);
  const usedUnits = new Float64Array(capacities.length);
  const listUses = ({ items, bidder }: Bid): number => {
    let count = 0;
    for (; count < items.length; count++) {
      usedUnits[(usedRows[count] = goodRows.get(items[count][0]) as number)] = items[count][1];
    }
    capsOn.get(bidder)?.forEach(({ row, covered }) => {
      usedUnits[row] = items.reduce((total, [good, units]) => total + (covered.has(good) ? units : 0), 0);
      if (usedUnits[row] > 0) usedRows[count++] = row;
    });
    return count;
  };

  return {
    admits(bid) {
      let k = listUses(bid) - 1;
      while (k >= 0 && usedUnits[usedRows[k]] <= capacities[usedRows[k]]) k--;
      return k < 0;
    },
    modelOf(bids, columnsOf) {
      const [starts, rows, units]: number[][] = [[0], [], []];
      const exclusionRows = new Map<string, number>();
      for (const bid of bids) {
        const ordered = usedRows.subarray(0, listUses(bid)).sort();
        for (let k = 0; k < ordered.length; k++) {
          rows.push(ordered[k]);
          units.push(usedUnits[ordered[k]]);
        }
        if (columnsOf.get(bid.bidder)?.length !== 1) {
          for (const tag of exclusionsOf(bid, bidders.get(bid.bidder)?.language ?? 'xor').toSorted()) {
            const key = `${tag.length} ${tag}${bid.bidder}`;
            if (!exclusionRows.has(key)) exclusionRows.set(key, capacities.length + exclusionRows.size);
            rows.push(exclusionRows.get(key) as number);
            units.push(1);
          }
        }
        starts.push(rows.length);
      }
      const allCapacities = new Float64Array(capacities.length + exclusionRows.size).fill(1);
      allCapacities.set(capacities);
      return {
        capacities: allCapacities,
        starts: new Int32Array(starts),
        rows: new Int32Array(rows),
        units: new Float64Array(units),
        sharedRows: capacities.length,
      };
    },
  };
}
