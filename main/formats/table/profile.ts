// What the cells of a table's columns look like, over the whole file.
import { nameKey } from '../../../shared/auction/names.ts';
import { currencyOf } from '../../../shared/numbers/numberText.ts';
import type { ReadContext } from '../format.ts';
import { evidentCount } from './counts.ts';
import { isNumber, rowsWhere, textOf } from './grid.ts';
import type { Cell, Flaw, Row } from './grid.ts';
import { anyLabelOf } from './labels.ts';
import { givenGoods } from './table.ts';
import type { Table } from './table.ts';

/** A table with more columns is profiled all at once, because a pass for each would take too long. */
const WIDE = 100;

/** How many of a column's cells are of each kind. Blanks and dashes are of none. */
export class Profile {
  filled = 0;
  /** Whole numbers and ticks above zero. */
  wanted = 0;
  /** Zeros, and words such as "no". */
  zeros = 0;
  /** Of the two kinds above, those written as words or signs. */
  ticks = 0;
  /** Numbers that are no counts. */
  amounts = 0;
  withCurrency = 0;
  texts = 0;
  longestText = 0;
  most = 0;

  add(cell: Cell, flaw: Flaw | undefined): void {
    if (cell === '-' || cell === '–' || cell === '—') return;
    this.filled++;
    const count = evidentCount(cell);
    if (count !== undefined) {
      if (count > 0) this.wanted++;
      else this.zeros++;
      if (count > this.most) this.most = count;
      if (typeof cell === 'string' && !(cell[0] >= '0' && cell[0] <= '9')) this.ticks++;
    } else if (flaw === 'uncalculated') {
      // It counts as a number, so that the column is read and the formula refused.
      this.zeros++;
    } else if (isNumber(cell)) {
      this.amounts++;
      if (currencyOf(String(cell))) this.withCurrency++;
    } else {
      this.texts++;
      this.longestText = Math.max(this.longestText, String(cell).length);
    }
  }

  get numbers(): number {
    return this.wanted + this.zeros - this.ticks + this.amounts;
  }

  get isNumeric(): boolean {
    return this.numbers > 0 && this.numbers >= this.texts + this.ticks;
  }

  /** Nothing but 0, 1 and ticks, and not only zeros. */
  get isTicks(): boolean {
    return this.most === 1 && this.amounts + this.texts === 0;
  }

  /** One short word may be a tick that is not known here, which must be refused and not dropped. */
  get couldBeCounts(): boolean {
    const counts = this.wanted + this.zeros + this.amounts;
    return counts > 0 ? counts * 4 >= this.texts : this.longestText < 3;
  }
}

/** A table's columns as evidence for their roles. */
export class Survey {
  readonly table: Table;
  /** The rows that are probably bids. */
  readonly rows: readonly Row[];
  private readonly supplyRows: readonly Row[];
  private readonly supplied: ReadonlySet<string>;
  private readonly profiles: (Profile | undefined)[] = [];

  constructor(table: Table, context: ReadContext) {
    const { above, body, header } = table;
    const isAlone = ({ cells }: Row): boolean =>
      cells.findIndex((cell) => cell !== '') === cells.findLastIndex((cell) => cell !== '');
    const isHeader = ({ cells }: Row): boolean =>
      header?.cells.every((cell, column) => cell === (cells[column] ?? '')) ?? false;
    const labelled = new Set(above.filter(anyLabelOf).concat(body.filter(anyLabelOf)));
    const plain = rowsWhere(body, (row) => !isAlone(row) && !isHeader(row));
    const unlabelled = rowsWhere(plain, (row) => !labelled.has(row));
    this.table = table;
    // A remark such as "total of both" may stand in every row.
    this.rows = unlabelled.length > 0 ? unlabelled : plain.filter((row) => anyLabelOf(row) === 'total');
    this.supplyRows = [...labelled].filter((row) => anyLabelOf(row) === 'supply');
    this.supplied = new Set(givenGoods(context).map(nameKey));
  }

  /** In one pass, as a table may have thousands of columns. */
  profileAll(columns: readonly number[]): void {
    const fresh = columns.filter((column) => !this.profiles[column]).sort((a, b) => a - b);
    for (const column of fresh) this.profiles[column] = new Profile();
    for (const { cells, flaws } of fresh.length > 0 ? this.rows : []) {
      for (let place = 0; place < fresh.length && fresh[place] < cells.length; place++) {
        const column = fresh[place];
        if (cells[column] !== '') this.profiles[column]?.add(cells[column], flaws?.get(column));
      }
    }
  }

  profile(column: number): Profile {
    const { titles } = this.table;
    if (!this.profiles[column])
      this.profileAll(titles.length > WIDE ? [...new Set(titles.keys()).add(column)] : [column]);
    return this.profiles[column] as Profile;
  }

  texts(column: number): string[] {
    return this.rows.map((row) => textOf(row, column));
  }

  /** Whether the user gave this column's title a supply, which says that it is a good. */
  isSuppliedByName(column: number): boolean {
    return this.supplied.size > 0 && this.supplied.has(nameKey(this.table.titles[column]));
  }

  isInSupplyRow(column: number): boolean {
    return this.supplyRows.slice(0, 10).some(({ cells }) => isNumber(cells[column] ?? ''));
  }

  /** Whether its cells count up by one from 0 or 1, row by row. */
  isSerial(column: number): boolean {
    const first = evidentCount(this.rows.at(0)?.cells[column] ?? '');
    return (
      first !== undefined &&
      first <= 1 &&
      this.rows.every(({ cells }, index) => String(cells[column]) === String(first + index))
    );
  }

  /** Whether each cell is the one above, one more, or the first again. */
  isInOrder(column: number): boolean {
    const values = this.texts(column).filter(Boolean).map(Number);
    return values.every(
      (value, row) => row === 0 || value === values[0] || [0, 1].includes(value - values[row - 1]),
    );
  }

  /** Whether its cells could number the bids: in any order, with a few gaps, or afresh for each bidder. */
  isNumbering(column: number): boolean {
    const { amounts, texts, ticks, most } = this.profile(column);
    if (amounts + texts + ticks > 0) return false;
    const values = new Set(this.texts(column).filter(Boolean).map(Number));
    const least = values.values().reduce((a, b) => Math.min(a, b), Infinity);
    // Some start at 101 or 1001.
    if (least > 1) return least % 100 === 1 && values.size > 1 && most - least < values.size;
    return most <= 1.5 * values.size + 1;
  }
}
