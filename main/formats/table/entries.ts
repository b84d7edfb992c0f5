import type { Item, Package } from '../../../shared/auction.ts';
import { InputError } from '../../../shared/errors.ts';
import { checkCount } from '../../../shared/limits.ts';
import { itemMaker } from '../../../shared/packedAuction.ts';
import { quote } from '../../../shared/wording.ts';
import type { Amount } from '../decimalMark.ts';
import type { Problems } from '../problems.ts';
import type { Columns } from './columns.ts';
import { evidentCount } from './counts.ts';
import { filledCells, textOf } from './grid.ts';
import type { Cell, Row } from './grid.ts';
import { isNumber } from './header.ts';
import type { Head } from './header.ts';

const LABELS = {
  supply:
    /^(supply|supplies|units|(units |quantity )?available( units)?|quantity|capacity|stock)( \(.*\))?:?$/i,
  reserve: /^(reserves?|reservation|minimum)( (prices?|bids?))?( per unit)?( \(.*\))?:?$/i,
  total: /^(grand |sub)?totals?:?$|^sum:?$/i,
};
type Label = keyof typeof LABELS;
const LABEL_NAMES = Object.keys(LABELS) as Label[];
const MOST_LABELLED = 100_000;

/** What is kept of a bid's row until the whole file has shown how it writes amounts and packages. */
export interface Entry extends Amount {
  readonly bidder: string;
  /** A package's text, or the items of a column per good. */
  readonly package: string | Package;
  /** The cells of goods that are no evident counts, and any cell of units, by column. */
  readonly counts?: readonly (readonly [column: number, cell: Cell])[];
  readonly id: string;
  readonly language: string;
  readonly exclusive: string;
}

export interface Entries extends Record<Label, Row[]> {
  readonly bids: Entry[];
  /** The lines below the header that are notes or the header again. */
  readonly notes: number[];
  /** How many lines of text stand above the header. */
  titles: number;
  /** The columns in which any bid has something. */
  readonly used: Set<number>;
}

export function packageTextOf(row: Row, { packages }: Columns): string {
  if (packages.length === 1) return textOf(row, packages[0]);
  return packages
    .map((column) => textOf(row, column))
    .filter((text) => text !== '')
    .join(' + ');
}

/** A comment, a lone remark, or the header of a second page. A bid with other separators is none of these. */
function isNote(row: Row, header: Row | undefined, columns: Columns): boolean {
  const price = textOf(row, columns.price);
  if (/\d/.test(price) && isNumber(price)) return false;
  const filled = filledCells(row).map(String);
  if (/^(#|\/\/)( |$)/.test(filled[0]) || (header && filled.join() === filledCells(header).join()))
    return true;
  // Units under the titles, such as $ or (EUR).
  if (
    row.line === (header?.line ?? NaN) + 1 &&
    price !== '' &&
    textOf(row, columns.bidder) === '' &&
    columns.bidder !== undefined &&
    !/\d/.test(price)
  )
    return true;
  const isInGoods = row.cells.some(
    (cell, column) =>
      cell !== '' && column > 0 && (columns.goods.has(column) || columns.packages.includes(column)),
  );
  return filled.length === 1 && !isInGoods && !/[,;|\t]\W{0,3}\d/.test(filled[0]);
}

/** The one pass over the rows, which sorts them into bids and the rest. */
export async function entriesOf(
  { grid, header }: Head,
  columns: Columns,
  problems: Problems,
): Promise<Entries> {
  const entries: Entries = {
    bids: [],
    supply: [],
    reserve: [],
    total: [],
    notes: [],
    titles: 0,
    used: new Set(),
  };
  const itemOf = itemMaker();
  const width = header?.cells.length ?? Infinity;
  let listed = 0;

  const entryOf = (row: Row): Entry => {
    const items: Item[] = [];
    let counts: [number, Cell][] | undefined;
    for (let column = 0; column < row.cells.length; column++) {
      const cell = row.cells[column];
      if (cell === '' || cell === '0') continue;
      entries.used.add(column);
      // In a workbook, a cell beyond the header is a remark, and cannot be half of an amount.
      if (column >= width && grid.separator !== undefined)
        throw new InputError(
          `there are more cells than the header's ${width}; put quotes around a cell that holds ${quote(grid.separator)}`,
        );
      const good = columns.goods.get(column);
      if (good === undefined) continue;
      const units = evidentCount(cell);
      if (units === undefined) (counts ??= []).push([column, cell]);
      else if (units > 0) items.push(itemOf(good, units));
    }
    checkCount((listed += items.length + (counts?.length ?? 0)), 'goods listed in packages');
    if (textOf(row, columns.units) !== '')
      counts = [[columns.units as number, row.cells[columns.units as number]]];
    return {
      line: row.line,
      amount: row.cells[columns.price] ?? '',
      bidder: textOf(row, columns.bidder),
      package: columns.packages.length > 0 ? packageTextOf(row, columns) : items.slice(),
      counts,
      id: textOf(row, columns.id),
      language: textOf(row, columns.language),
      exclusive: textOf(row, columns.exclusive),
    };
  };

  const labelOf = (row: Row): Label | undefined => {
    const bidder = textOf(row, columns.bidder);
    // An id makes it a bid, whatever its bidder is called.
    if (bidder !== '' && textOf(row, columns.id) !== '' && textOf(row, columns.price) !== '')
      return undefined;
    const text =
      bidder ||
      (columns.bidder === undefined && textOf(row, columns.price) !== '' ? '' : String(filledCells(row)[0]));
    return LABEL_NAMES.find((label) => LABELS[label].test(text));
  };

  const take = (row: Row): void => {
    const label = labelOf(row);
    if (label) {
      if (entries[label].length < MOST_LABELLED) entries[label].push(row);
      else throw new InputError(`there are too many rows for the ${label}`);
    } else if (header && row.line < header.line) entries.titles++;
    else if (isNote(row, header, columns)) entries.notes.push(row.line);
    else checkCount(entries.bids.push(entryOf(row)), 'bids');
  };
  await grid.scan((row) => {
    // Supplies and reserves may stand above the header, in their goods' columns.
    const isTitle =
      header && row.line < header.line && (columns.goods.size === 0 || labelOf(row) === 'total');
    if (isTitle) entries.titles++;
    else if (row.line !== header?.line)
      problems.at(
        () => grid.place(row.line),
        () => take(row),
      );
    return true;
  });
  return entries;
}
