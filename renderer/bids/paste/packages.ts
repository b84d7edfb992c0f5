// Reads packages that are pasted without their bidders or prices.
import Papa from 'papaparse';
import type { Bid } from '../../../shared/auction/auction.ts';
import { packageText } from '../../../shared/auction/packageText.ts';
import type { ReadOptions } from '../../../shared/input/importing.ts';
import { plainNumber } from '../../../shared/numbers/numberText.ts';
import type { Entry } from '../sheet.ts';
import { knownPackage } from '../typedCells.ts';
import { PasteError } from './paste.ts';
import type { Paste, Plan } from './paste.ts';
import { readBids, rowsByLine } from './readBids.ts';
import { isBlank } from './table.ts';

/** Everything but the packages is settled, so that the reader asks about nothing else. */
const OPTIONS: ReadOptions = {
  format: 'csv',
  layout: 'row-per-bid',
  separator: '\t',
  decimal: '.',
  headerRow: 0,
  emptyBids: 'keep',
  column: [
    [0, 'bidder'],
    [1, 'package'],
    [2, 'price'],
  ],
};

/** The reader wants whole bids, so each package is completed from the row that it is pasted over. */
function completed({ index, cells }: Entry, { auction }: Paste<Bid>): string[] {
  const old = index === undefined ? undefined : auction.bids[index];
  const price = plainNumber(cells.price ?? '') ?? old?.price ?? 0;
  return [cells.bidder?.trim() || (old?.bidder ?? 'A new bidder'), cells.package ?? '', String(price)];
}

/** Rewrites each package as the grid shows it, if any says more than a list of the auction's goods. */
export async function withPlainPackages(entries: readonly Entry[], paste: Paste<Bid>): Promise<Plan> {
  const filled = entries.filter(({ cells }) => !isBlank(cells.package ?? ''));
  if (paste.own || filled.every(({ cells }) => knownPackage(cells.package ?? '', paste.auction.goods)))
    return { entries, notes: [] };
  const rows = filled.map((entry) => completed(entry, paste));
  const rowOfLine = rowsByLine(rows).map((row) => filled[row - 1]?.row);
  const options: ReadOptions = { ...OPTIONS, row: [[1, rowOfLine.length - 1, 'bid']] };
  const text = Papa.unparse(rows, { delimiter: '\t', newline: '\n' });
  const { bids, goods, warnings } = await readBids(text, options, rowOfLine, paste);
  if (bids.length !== filled.length) throw new PasteError(['not every copied cell is a package']);
  const packages = new Map(filled.map((entry, at) => [entry, packageText(bids[at].items)]));
  const plain = (entry: Entry): Entry =>
    packages.has(entry) ? { ...entry, cells: { ...entry.cells, package: packages.get(entry) } } : entry;
  return { entries: entries.map(plain), goods, notes: warnings };
}
