// A row called Total is left out only where its figures show that it is one. A bidder may be called Total.
import type { DecimalMark } from '../../../shared/numbers/numberText.ts';
import { quote } from '../../../shared/text/wording.ts';
import type { ReadContext } from '../format.ts';
import { rowsAs } from '../lineRanges.ts';
import { wordsIn } from './bidNames.ts';
import { packageTextOf } from './columns.ts';
import type { Columns } from './columns.ts';
import { evidentCount } from './counts.ts';
import { byLine, filledCells, numberIn, textOf } from './grid.ts';
import type { Row } from './grid.ts';
import { labelIn } from './labels.ts';
import type { SortedRows } from './sortRows.ts';
import { likewise } from './table.ts';
import type { Table } from './table.ts';

type Kind = 'bid' | 'total' | 'doubtful';

/** Unlike "Total" itself, these are seldom the name of a bidder. */
export const NO_BIDDERS_NAME = /^(grand |sub-?)totals?:?$|^(totals|sum|summe):?$|:$/i;
const SUMMARY_OF_GOODS = /^all\b|^\d+ (bids|rows|offers)$/i;

/** A total may have been rounded. */
export const isAbout = (total: number, sum: number): boolean => Math.abs(sum - total) <= 1e-4 * total;

/** The prices and each good's units over some bids. */
class Sums {
  bids = 0;
  price = 0;
  readonly units = new Map<number, number>();

  add(row: Row, { goods, price }: Columns, mark: DecimalMark): void {
    this.bids++;
    this.price += numberIn(row, price, mark) ?? 0;
    row.cells.forEach((cell, column) => {
      if (goods.has(column))
        this.units.set(column, (this.units.get(column) ?? 0) + (evidentCount(cell) ?? 0));
    });
  }
}

/** How a row's price compares with the sums of the bids. */
interface Price {
  readonly isSum: boolean;
  readonly isBlank: boolean;
}

/** Goes down a table, and judges each row that is called Total by the sums of the bids. */
class TotalJudge {
  private readonly columns: Columns;
  private readonly mark: DecimalMark;
  private readonly goodWords: ReadonlySet<string>;
  private readonly whole = new Sums();
  private readonly sinceTop = new Sums();
  private sinceLastTotal = new Sums();

  constructor(bids: readonly Row[], columns: Columns, mark: DecimalMark) {
    this.columns = columns;
    this.mark = mark;
    this.goodWords = new Set(bids.flatMap((row) => wordsIn(packageTextOf(row, columns).toLowerCase())));
    for (const row of bids) this.whole.add(row, columns, mark);
  }

  /** Every row must pass through here in order, so that the sums keep up. */
  next(row: Row, isCalledTotal: boolean): Kind {
    const kind = isCalledTotal ? this.kindOf(row) : 'bid';
    if (kind !== 'bid') this.sinceLastTotal = new Sums();
    else for (const sums of [this.sinceLastTotal, this.sinceTop]) sums.add(row, this.columns, this.mark);
    return kind;
  }

  private get sums(): Sums[] {
    return [this.sinceLastTotal, this.sinceTop, this.whole].filter(({ bids }) => bids > 0);
  }

  private kindOf(row: Row): Kind {
    const { columns } = this;
    const amount = numberIn(row, columns.price, this.mark);
    const price = {
      isSum: amount !== undefined && this.sums.some((sums) => isAbout(amount, sums.price)),
      isBlank: textOf(row, columns.price) === '',
    };
    const byFigures = columns.goods.size > 0 ? this.byCounts(row, price) : this.byPackage(row, price);
    return byFigures ?? (NO_BIDDERS_NAME.test(textOf(row, columns.bidder)) ? 'doubtful' : 'bid');
  }

  /** Undefined where the row's figures are those of an ordinary bid. */
  private byCounts(row: Row, { isSum, isBlank }: Price): Kind | undefined {
    const counts = Array.from(this.columns.goods.keys(), (column) => [
      column,
      evidentCount(row.cells[column] ?? '') ?? 1,
    ]);
    if (counts.every(([, units]) => units === 0)) return isSum || isBlank ? 'total' : 'doubtful';
    const addUp = this.sums.some(({ units }) =>
      counts.every(([column, count]) => count === (units.get(column) ?? 0)),
    );
    const hasSeveralUnits = counts.some(([, units]) => units > 1);
    const isBelowAll = this.sinceTop.bids === this.whole.bids && this.whole.bids > 1;
    if (isBlank) return addUp || hasSeveralUnits ? 'total' : 'bid';
    if (isSum) return addUp && (hasSeveralUnits || isBelowAll) ? 'total' : 'doubtful';
    return addUp && (hasSeveralUnits || this.sinceTop.bids < 2) ? 'doubtful' : undefined;
  }

  /** Undefined where the row's figures are those of an ordinary bid. */
  private byPackage(row: Row, { isSum, isBlank }: Price): Kind | undefined {
    const text = packageTextOf(row, this.columns);
    const hasGoods = /[\p{L}\p{N}{]/u.test(text) && labelIn(text) !== 'total';
    if (!isSum && !isBlank) return hasGoods ? undefined : 'doubtful';
    if (!hasGoods) return 'total';
    if (wordsIn(text.toLowerCase()).every((word) => this.goodWords.has(word)))
      return isBlank ? 'bid' : 'doubtful';
    return SUMMARY_OF_GOODS.test(text) ? 'total' : 'doubtful';
  }
}

/** Asks about the first of these rows, and those that have its name. */
export function doubtTotals(
  rows: readonly Row[],
  nameOf: (row: Row) => string,
  table: Table,
  { findings }: ReadContext,
): void {
  const lines = rows.filter((row) => nameOf(row) === nameOf(rows[0])).map(({ line }) => line);
  const name = nameOf(rows[0]) || String(filledCells(rows[0])[0]);
  findings.doubt({
    place: table.grid.place(lines[0]),
    line: lines[0],
    cause: `the row ${quote(name)} does not look like a bid, and is not plainly a total of the others either${likewise(table, lines)}`,
    choices: [
      { label: 'it is a total, so leave it out', answer: rowsAs(lines, 'ignore') },
      { label: 'it is a bid', answer: rowsAs(lines, 'bid') },
    ],
  });
}

/** The rows of bids, with those among the totals that are bids, and the lines of the true totals. */
export function settleTotals(
  sorted: SortedRows,
  table: Table,
  columns: Columns,
  mark: DecimalMark,
  context: ReadContext,
): { bids: Row[]; totals: number[] } {
  if (sorted.total.length === 0) return { bids: sorted.bids, totals: [] };
  const [judge, calledTotal] = [new TotalJudge(sorted.bids, columns, mark), new Set(sorted.total)];
  const rows = sorted.bids.concat(sorted.total).sort(byLine);
  const {
    bid = [],
    total = [],
    doubtful = [],
  } = Object.groupBy(rows, (row) => judge.next(row, calledTotal.has(row)));

  // Where one row of a name is plainly a bid, the name is a bidder's, and so are its other rows with goods.
  const nameOf = (row: Row): string => textOf(row, columns.bidder);
  const bidders = new Set(bid.filter((row) => calledTotal.has(row)).map(nameOf));
  const isOfBidder = (row: Row): boolean => bidders.has(nameOf(row)) && packageTextOf(row, columns) !== '';
  const open = doubtful.filter((row) => !isOfBidder(row));
  if (open.length > 0) doubtTotals(open, nameOf, table, context);
  return {
    bids: bid.concat(doubtful.filter(isOfBidder)).sort(byLine),
    totals: total.map(({ line }) => line),
  };
}
