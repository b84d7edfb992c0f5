import { byName, exclusionsOf } from '../../shared/auction/auction.ts';
import type { Auction, Bid } from '../../shared/auction/auction.ts';
import { orderedConstraints, orderedGoods } from '../../shared/auction/canonicalOrder.ts';
import { constraintRowsOf, termLister } from '../../shared/auction/constraints/rows.ts';
import type { NamedRow } from '../../shared/auction/constraints/rows.ts';
import { InputError } from '../../shared/input/errors.ts';
import type { PackingModel } from '../solver/packingModel.ts';

export interface PackingRows {
  /** The constraints' rows that a packing model cannot hold, such as floors. */
  readonly otherRows: readonly NamedRow[];
  /** Whether a bid on its own is within the supplies and the packing rows of the constraints. */
  admits(bid: Bid): boolean;
  /** An exclusion gets its row when the first of its bids is seen. A bidder's only bid needs none. */
  modelOf(bids: readonly Bid[], columnsOf: ReadonlyMap<string, readonly number[]>): PackingModel;
}

type CappingRow = NamedRow & { readonly max: number };

/** A packing row only caps: it counts whole units, and dropping a bid never breaks it. */
function partRows(auction: Auction): { capping: CappingRow[]; otherRows: NamedRow[] } {
  const termsOf = termLister(auction);
  const capping: CappingRow[] = [];
  const otherRows: NamedRow[] = [];
  for (const row of constraintRowsOf(auction, orderedConstraints(auction))) {
    const { min = 0, max } = row;
    const countsUnits = termsOf(row).every(
      ([, coefficient]) => Number.isInteger(coefficient) && coefficient > 0,
    );
    if (countsUnits && min <= 0 && max !== undefined && max >= 0)
      capping.push({ ...row, max: Math.floor(max) });
    else otherRows.push(row);
  }
  return { capping, otherRows };
}

/** The rows are goods, then constraints, then exclusions, each in an order that owes nothing to the input's. */
export function packingRowsOf(auction: Auction): PackingRows {
  const goods = orderedGoods(auction);
  const goodRows = new Map(goods.map((good, row) => [good.name, row]));
  const { capping, otherRows } = partRows(auction);
  const capacities = [...goods.map((good) => good.supply), ...capping.map(({ max }) => max)];
  const bidders = byName(auction.bidders);
  const cappingOf = Map.groupBy(
    capping.flatMap((stated, index) =>
      (stated.bidders ?? [...bidders.keys()]).map((bidder) => ({
        bidder,
        stated,
        row: goods.length + index,
      })),
    ),
    ({ bidder }) => bidder,
  );

  const usedRows = new Int32Array(capacities.length);
  const usedUnits = new Float64Array(capacities.length);
  /** Lists a bid's rows in `usedRows` and its units, by row, in `usedUnits`. It gives the number of rows. */
  const listUses = (bid: Bid): number => {
    const { items } = bid;
    let count = 0;
    for (; count < items.length; count++) {
      const row = goodRows.get(items[count][0]) as number;
      usedRows[count] = row;
      usedUnits[row] = items[count][1];
    }
    cappingOf.get(bid.bidder)?.forEach(({ stated, row }) => {
      usedUnits[row] = stated.coefficientOf(bid);
      if (usedUnits[row] > 0) usedRows[count++] = row;
    });
    return count;
  };

  return {
    otherRows,
    admits(bid) {
      const count = listUses(bid);
      for (let k = 0; k < count; k++) if (usedUnits[usedRows[k]] > capacities[usedRows[k]]) return false;
      return true;
    },
    modelOf(bids, columnsOf) {
      if (otherRows.length > 0) {
        throw new InputError(
          `This mechanism cannot obey ${otherRows[0].source.name}, which is no upper limit on whole units.`,
        );
      }
      const starts = [0];
      const rows: number[] = [];
      const units: number[] = [];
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
