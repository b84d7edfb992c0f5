// Reads a pasted table that holds whole bids, in any layout that the importer knows.
import type { Bid, Bidder } from '../../../shared/auction/auction.ts';
import { packageText, tagsText } from '../../../shared/auction/packageText.ts';
import type { ColumnRole, ReadOptions } from '../../../shared/input/importing.ts';
import type { PastedBids } from '../../../shared/input/pastedBids.ts';
import { listed, quote } from '../../../shared/text/wording.ts';
import { rowsCalled } from '../knownNames.ts';
import type { Entry } from '../sheet.ts';
import { knownPackage } from '../typedCells.ts';
import { withNamesKeptApart } from './namesKeptApart.ts';
import { inRow, PasteError } from './paste.ts';
import type { Paste, Plan, Table } from './paste.ts';
import { readBids, rowsByLine } from './readBids.ts';
import { columnTitled, isBlank, isNumber } from './table.ts';

/** A bidder, a package and a price. */
export const BID_CELLS = 3;

export function widthOf({ rows }: Table): number {
  return rows.reduce((most, cells) => Math.max(most, cells.findLastIndex((cell) => !isBlank(cell)) + 1), 0);
}

/** Whether the table has no header, and its columns are those of the grid. */
function followsGrid(table: Table, { auction, columns }: Paste<Bid>): boolean {
  // A fourth cell after a comma is more likely the rest of the price than a tag.
  if (widthOf(table) > (table.separator === '\t' ? columns.length : BID_CELLS)) return false;
  const first = table.rows.find((cells) => !cells.every(isBlank)) ?? [];
  const [bidder = '', items = '', price = ''] = first;
  const isPackage = (cell: string): boolean => knownPackage(cell, auction.goods) !== undefined;
  if (first.slice(1).some((cell) => columnTitled(cell, columns) && !isPackage(cell))) return false;
  if (isBlank(bidder) || columnTitled(bidder, columns)) return isNumber(price) && !isPackage(price);
  return isNumber(price) || (isPackage(items) && !isPackage(price));
}

/** Among typed lines of bids, a further cell is nearly always a package or a price that fell apart. */
function checkStraySeparators({ rows, separator }: Table, { auction, columns }: Paste<Bid>): void {
  const [bidder, items = '', ...rest] = rows[0];
  const isBid = !columnTitled(bidder, columns) && !isNumber(items) && rest.some(isNumber);
  if (separator === '\t' || !isBid || !knownPackage(items, auction.goods)) return;
  const problems = rows.flatMap((cells, index) =>
    cells.slice(BID_CELLS).every(isBlank)
      ? []
      : inRow(index + 1, 'there is more than a bidder, a package and a price'),
  );
  if (problems.length > 0)
    throw new PasteError(problems, `Put a cell that holds ${quote(separator)} in double quotes.`);
}

function optionsFor(table: Table, paste: Paste<Bid>): ReadOptions {
  if (!followsGrid(table, paste)) return {};
  const roles = paste.columns.slice(0, widthOf(table)).map(({ key }) => key as ColumnRole);
  return {
    format: 'csv',
    separator: table.separator,
    headerRow: 0,
    column: roles.map((role, index) => [index, role]),
  };
}

/** The bidders whose language the table gives. The reader makes the others XOR. */
function statedBidders({ bidders, roles }: PastedBids): Bidder[] {
  return bidders.filter(({ language }) => language === 'or' || roles.includes('language'));
}

/** A paste into the bids changes no good or bidder that the auction already has. */
function unusedFacts(reading: PastedBids, { auction }: Paste<Bid>): string[] {
  const goods = reading.goods.filter(({ name, supply, reserve }) =>
    rowsCalled(auction.goods, name).some(
      (own) => (supply > 1 && supply !== own.supply) || (reserve > 0 && reserve !== own.reserve),
    ),
  );
  const bidders = statedBidders(reading).filter(({ name, language }) =>
    rowsCalled(auction.bidders, name).some((own) => own.language !== language),
  );
  const kept = [
    ['supply and reserve', goods],
    ['language', bidders],
  ] as const;
  return kept
    .filter(([, rows]) => rows.length > 0)
    .map(
      ([what, rows]) =>
        `The auction keeps its own ${what} for ${listed(rows.map(({ name }) => quote(name)))}.`,
    );
}

export async function planWholeBids(table: Table, paste: Paste<Bid>): Promise<Plan> {
  checkStraySeparators(table, paste);
  const rowOfLine = rowsByLine(table.rows);
  const reading = await readBids(paste.text, optionsFor(table, paste), rowOfLine, paste);
  const languages = new Map(statedBidders(reading).map(({ name, language }) => [name, language]));
  const entries = reading.bids.map(({ bidder, items, price, exclusive, line }, at): Entry => {
    const index = paste.targets.at(at);
    // A table without tags leaves those of the same bidder's bid that it replaces.
    const keepsTags =
      !exclusive &&
      !reading.roles.includes('exclusive') &&
      index !== undefined &&
      paste.auction.bids[index].bidder === bidder;
    const cells = {
      bidder,
      package: packageText(items),
      price: String(price),
      ...(!keepsTags && { exclusive: tagsText(exclusive) }),
      language: languages.get(bidder),
    };
    return { index, row: rowOfLine.at(line ?? rowOfLine.length), cells };
  });
  return {
    entries: withNamesKeptApart(entries),
    goods: reading.goods,
    notes: [...reading.warnings, ...unusedFacts(reading, paste)],
  };
}
