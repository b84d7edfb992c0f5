// Pastes into the bids: whole bids through the importer's reader, and parts of bids column by column.
import type { Auction, Bid } from '../../../shared/auction/auction.ts';
import { knownPackage } from '../typedCells.ts';
import { withPlainAmounts } from './amounts.ts';
import { withNamesKeptApart } from './namesKeptApart.ts';
import { withPlainPackages } from './packages.ts';
import type { Paste, Planner, Table } from './paste.ts';
import { columnTitled, entriesOf, headerOf, isBlank, isNumber } from './table.ts';
import { BID_CELLS, planWholeBids, widthOf } from './wholeBids.ts';

/** Such a row can only be a whole bid, in whichever column it is pasted. */
function isPlainlyBid([bidder, items = '', price = '']: readonly string[], { goods }: Auction): boolean {
  return isNumber(price) && !isNumber(items) && !!knownPackage(items, goods) && !knownPackage(bidder, goods);
}

function holdsWholeBids(table: Table, { auction, columns, place }: Paste<Bid>): boolean {
  const header = headerOf(table, columns)?.filter((cell) => !isBlank(cell));
  if (widthOf(table) < BID_CELLS) return false;
  if (!header) return place === 0 || isPlainlyBid(table.rows[0], auction);
  const titled = header.map((cell) => columnTitled(cell, columns));
  return titled.includes(undefined) || columns.slice(0, BID_CELLS).every((column) => titled.includes(column));
}

export const bidsPlanner: Planner<Bid> = {
  isRow(cells, { auction, columns, place }) {
    if (cells.filter((cell) => columnTitled(cell, columns)).length > 1) return true;
    const isPart = (cell: string): boolean =>
      isNumber(cell) || knownPackage(cell, auction.goods) !== undefined;
    return place === 0 ? cells.slice(1).some(isPart) : isPlainlyBid(cells, auction);
  },

  async plan(table, paste) {
    if (holdsWholeBids(table, paste)) return planWholeBids(table, paste);
    const amounts = await withPlainAmounts(entriesOf(table, paste), paste);
    const packages = await withPlainPackages(amounts.entries, paste);
    return { ...packages, notes: [...amounts.notes, ...packages.notes] };
  },

  planOwn: (entries) => Promise.resolve({ entries: withNamesKeptApart(entries), notes: [] }),
};
