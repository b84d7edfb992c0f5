import { byName, exclusionsOf, KIND_NAMES, kindOf, MAX_UNITS } from '../../shared/auction/auction.ts';
import type { Auction, Bid, Bidder } from '../../shared/auction/auction.ts';
import { orderedConstraints, orderedGoods } from '../../shared/auction/canonicalOrder.ts';
import { kindsUsedIn, readingPricesIn } from '../../shared/auction/constraints/constraints.ts';
import { constraintRowsOf } from '../../shared/auction/constraints/rows.ts';
import type { ListedRow } from '../../shared/auction/constraints/rows.ts';
import { InputError } from '../../shared/input/errors.ts';
import { renumbered } from '../solver/conditions/conditions.ts';
import type { Condition } from '../solver/conditions/conditions.ts';
import { ascending } from '../solver/packingModel.ts';
import type { Entry, PackingModel } from '../solver/packingModel.ts';

export interface PackingRows {
  /** All the constraints' rows. */
  readonly listed: readonly ListedRow[];
  /** The constraints' rows that a packing model cannot hold, such as floors. They become its conditions. */
  readonly otherRows: readonly ListedRow[];
  /** Whether a bid on its own is within the supplies, and within the constraints that can rule out a single bid. */
  admits(bid: Bid): boolean;
  /** An exclusion gets its row when the first of its bids is seen. A bidder's only bid needs none. */
  modelOf(bids: readonly Bid[], columnsOf: ReadonlyMap<string, readonly number[]>): PackingModel;
}

interface PartedRows {
  readonly capping: (ListedRow & { readonly max: number })[];
  readonly otherRows: ListedRow[];
  readonly ruledOut: Set<Bid>;
}

/** A packing row only caps: it counts whole units, and dropping a bid never breaks it. */
function partRows(
  auction: Auction,
  listed: readonly ListedRow[],
  bidders: ReadonlyMap<string, Bidder>,
): PartedRows {
  const parted: PartedRows = { capping: [], otherRows: [], ruledOut: new Set() };
  for (const row of listed) {
    const { terms, anyOf, source, min = -Infinity, max = Infinity } = row;
    const allowsNoSale = min <= 0 && max >= 0;
    const onlyCaps =
      allowsNoSale && anyOf.length === 0 && terms.every((term) => Number.isInteger(term[1]) && term[1] > 0);
    // One bid at most of an XOR bidder wins, so a row on that bidder alone just rules out some of its bids.
    const isOnOneBid = row.bidders?.length === 1 && bidders.get(row.bidders[0])?.language === 'xor';
    if (onlyCaps || isOnOneBid)
      for (const term of terms)
        if (term[1] < min || term[1] > max) parted.ruledOut.add(auction.bids[term[0]]);
    if (isOnOneBid && allowsNoSale && !source.kind.verbatim) continue;
    if (onlyCaps && max <= MAX_UNITS) parted.capping.push({ ...row, max: Math.floor(max) });
    else if (!onlyCaps || max < Infinity) parted.otherRows.push(row);
  }
  return parted;
}

/** Their parts are sorted by column, so that the order of the input leaves no trace. */
function conditionsOver(bids: readonly Bid[], rows: readonly ListedRow[], auction: Auction): Condition[] {
  const columnOf = Map.groupBy(bids.keys(), (column) => bids[column]);
  return rows.map((row) => {
    const { terms, anyOf, min, max } = renumbered(row, (index) => columnOf.get(auction.bids[index]) ?? []);
    const sets = anyOf
      .filter(({ columns }) => columns.length > 0)
      .map((each) => ({ ...each, columns: ascending(each.columns) }));
    return {
      terms: terms.toSorted((a, b) => a[0] - b[0]),
      anyOf: sets.sort((a, b) => a.columns[0] - b.columns[0]),
      min,
      max,
    };
  });
}

/** The rows are goods, then constraints, then exclusions, each in an order that owes nothing to the input's. */
export function packingRowsOf(
  auction: Auction,
  listed: readonly ListedRow[] = constraintRowsOf(auction, orderedConstraints(auction)),
): PackingRows {
  const goods = orderedGoods(auction);
  const goodRows = new Map(goods.map((good, row) => [good.name, row]));
  const bidders = byName(auction.bidders);
  const { capping, otherRows, ruledOut } = partRows(auction, listed, bidders);
  const capacities = [...goods.map((good) => good.supply), ...capping.map(({ max }) => max)];
  const cappedUses = new Map<Bid, Entry[]>();
  capping.forEach(({ terms }, place) => {
    for (const [index, units] of terms) {
      const bid = auction.bids[index];
      if (!cappedUses.has(bid)) cappedUses.set(bid, []);
      cappedUses.get(bid)?.push([goods.length + place, units]);
    }
  });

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
    cappedUses.get(bid)?.forEach(([row, units]) => {
      usedRows[count++] = row;
      usedUnits[row] = units;
    });
    return count;
  };

  return {
    listed,
    otherRows,
    admits: (bid) =>
      !ruledOut.has(bid) && bid.items.every((item) => item[1] <= capacities[goodRows.get(item[0]) as number]),
    modelOf(bids, columnsOf) {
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
        ...(otherRows.length > 0 && { conditions: conditionsOver(bids, otherRows, auction) }),
      };
    },
  };
}

/** For whatever knows packings only, and counts on no price changing what is allowed. `who` opens the message. */
export function ensurePacking(auction: Auction, who: string): void {
  if (kindOf(auction) !== 'sale')
    throw new InputError(`${who} does not apply to ${KIND_NAMES[kindOf(auction)]}.`);
  if (kindsUsedIn(auction.rules).length === 0) return;
  const priced = readingPricesIn(auction.rules);
  if (priced)
    throw new InputError(
      `${who} cannot obey ${priced.name}, because that limit makes what is allowed depend on the prices bid.`,
    );
  const other = packingRowsOf(auction).otherRows.at(0);
  if (other)
    throw new InputError(
      `${who} cannot obey ${other.source.name}, as it takes only caps on units, on attributes and on the number of XOR winners.`,
    );
}
