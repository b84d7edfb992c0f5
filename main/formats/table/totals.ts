// A row called Total is left out only where its figures show that it is one. A bidder may be called Total.
import { writtenNumber } from '../../../shared/numberText.ts';
import type { DecimalMark } from '../../../shared/numberText.ts';
import { quote } from '../../../shared/wording.ts';
import type { ReadContext } from '../format.ts';
import { rowsAs } from '../lineRanges.ts';
import type { Columns } from './columns.ts';
import { evidentCount } from './counts.ts';
import { filledCells, textOf } from './grid.ts';
import type { Row } from './grid.ts';
import { labelIn } from './labels.ts';
import { packageTextOf } from './sortRows.ts';
import type { SortedRows } from './sortRows.ts';
import { likewise } from './table.ts';
import type { Table } from './table.ts';

/** The prices and each good's units over some bids. */
class Sums {
  bids = 0;
  price = 0;
  readonly units = new Map<number, number>();

  add(row: Row, price: number | undefined, { goods }: Columns): void {
    this.bids++;
    this.price += price ?? 0;
    row.cells.forEach((cell, column) => {
      if (goods.has(column))
        this.units.set(column, (this.units.get(column) ?? 0) + (evidentCount(cell) ?? 0));
    });
  }
}

const wordsIn = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

/** The rows of bids, with those among the totals that are bids, and the lines of the true totals. */
export function settleTotals(
  sorted: SortedRows,
  table: Table,
  columns: Columns,
  mark: DecimalMark,
  { findings }: ReadContext,
): { bids: Row[]; totals: number[] } {
  if (sorted.total.length === 0) return { bids: sorted.bids, totals: [] };
  const priceOf = ({ cells }: Row): number | undefined => {
    const cell = cells[columns.price] ?? '';
    return typeof cell === 'number' ? cell : writtenNumber(cell, mark);
  };
  const goodWords = new Set(sorted.bids.flatMap((row) => wordsIn(packageTextOf(row, columns))));
  const candidates = new Set(sorted.total);
  const [whole, running] = [new Sums(), new Sums()];
  for (const row of sorted.bids) whole.add(row, priceOf(row), columns);
  let part = new Sums();

  const kindOf = (row: Row): 'bid' | 'total' | 'doubtful' => {
    const [price, text] = [priceOf(row), packageTextOf(row, columns)];
    const sums = [part, running, whole].filter(({ bids }) => bids > 0);
    const isSum = price !== undefined && sums.some((each) => Math.abs(each.price - price) <= 1e-4 * price);
    const wanted = [...columns.goods.keys()].map((column) => [
      column,
      evidentCount(row.cells[column] ?? '') ?? 1,
    ]);
    const isLabel = labelIn(text) === 'total';
    const hasGoods = wanted.some(([, units]) => units > 0) || (/[\p{L}\p{N}{]/u.test(text) && !isLabel);
    const unitsAddUp =
      wanted.length > 0 &&
      sums.some(({ units }) => wanted.every(([column, count]) => count === (units.get(column) ?? 0)));
    const isUnpriced = textOf(row, columns.price) === '';
    if (!hasGoods) return isSum || isUnpriced ? 'total' : 'doubtful';
    if (wanted.length > 0) {
      const isMany = wanted.some(([, units]) => units > 1);
      if (unitsAddUp && (isSum || isUnpriced))
        return isMany || isUnpriced || (running.bids === whole.bids && whole.bids > 1) ? 'total' : 'doubtful';
      if (isUnpriced) return isMany ? 'total' : 'bid';
      if (isSum || (unitsAddUp && (isMany || running.bids < 2))) return 'doubtful';
    } else if (isSum || isUnpriced) {
      const namesGoods = wordsIn(text).every((word) => goodWords.has(word));
      if (!namesGoods && /^all\b|^\d+ (bids|rows|offers)$/i.test(text)) return 'total';
      return isUnpriced && namesGoods ? 'bid' : 'doubtful';
    }
    return /^(grand |sub-?)totals?:?$|^(totals|sum|summe):?$|:$/i.test(textOf(row, columns.bidder))
      ? 'doubtful'
      : 'bid';
  };

  const [bids, doubtful]: Row[][] = [[], []];
  const totals: number[] = [];
  for (const row of [...sorted.bids, ...sorted.total].sort((a, b) => a.line - b.line)) {
    const kind = candidates.has(row) ? kindOf(row) : 'bid';
    if (kind === 'bid') {
      bids.push(row);
      for (const sums of [part, running]) sums.add(row, priceOf(row), columns);
      continue;
    }
    if (kind === 'total') totals.push(row.line);
    else doubtful.push(row);
    part = new Sums();
  }
  // Where one such row is plainly a bid, the name is a bidder's.
  const bidders = new Set(
    bids.filter((row) => candidates.has(row)).map((row) => textOf(row, columns.bidder)),
  );
  const isOfBidder = (row: Row): boolean =>
    bidders.has(textOf(row, columns.bidder)) && packageTextOf(row, columns) !== '';
  const all = bids.concat(doubtful.filter(isOfBidder)).sort((a, b) => a.line - b.line);
  for (const row of doubtful.filter((each) => !isOfBidder(each)).slice(0, 1)) {
    const name = textOf(row, columns.bidder) || String(filledCells(row)[0]);
    const lines = doubtful
      .filter((each) => textOf(each, columns.bidder) === textOf(row, columns.bidder))
      .map(({ line }) => line);
    findings.doubt({
      place: table.grid.place(row.line),
      line: row.line,
      cause: `the row ${quote(name)} does not look like a bid, and is not plainly a total of the others either${likewise(table, lines)}`,
      choices: [
        { label: 'it is a total, so leave it out', answer: rowsAs(lines, 'ignore') },
        { label: 'it is a bid', answer: rowsAs(lines, 'bid') },
      ],
    });
  }
  return { bids: all, totals };
}
