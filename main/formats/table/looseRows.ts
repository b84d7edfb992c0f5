// A loose row has no price. It is a note, a bidder's name above its rows, or what is left of a bid.
import { quote } from '../../../shared/text/wording.ts';
import type { ReadContext } from '../format.ts';
import { rowsAs } from '../lineRanges.ts';
import type { BidNames } from './bidNames.ts';
import { hasGoods } from './columns.ts';
import type { Columns } from './columns.ts';
import { filledCells, isNumber, textOf } from './grid.ts';
import type { Row } from './grid.ts';
import { likewise } from './table.ts';
import type { Table } from './table.ts';

export const COMMENT = /^(#|\/\/)( |$)/;
/** A remark starts with a sign or a telling word, or is punctuated, or has four words. */
const REMARK =
  /^[*#(†/=_-]|:|[.!)]$|(\S+\s+){3}|^(totals?|end|eof|notes?|source|confidential|draft|page|round|section|continued|all|prices?|amounts?|bids?)\b/i;

/** Such as "(EUR)" or "in millions". */
const isUnitOfMoney = (text: string): boolean =>
  /^[([]?(in )?(\p{Sc}|[A-Z]{3}|euros?|dollars?|pounds?|millions?|thousands?)[\s\w'\p{Sc}]{0,12}[)\]]?$/iu.test(
    text,
  ) && /\p{Sc}|[([]|eur|usd|gbp|chf|dollar|pound|million|thousand/iu.test(text);

export const repeatsHeader = (row: Row, { header }: Table): boolean =>
  header !== undefined && filledCells(row).join() === filledCells(header).join();

/** Whether the row is one cell, a comment, the header again, or the unit of money under the titles. */
export function isLoose(row: Row, table: Table, columns: Columns): boolean {
  const price = textOf(row, columns.price);
  if (isNumber(price)) return false;
  const filled = filledCells(row);
  if (COMMENT.test(String(filled[0])) || repeatsHeader(row, table)) return true;
  const isUnderHeader = row.line - 1 === table.header?.line;
  if (isUnderHeader && isUnitOfMoney(price) && textOf(row, columns.bidder) === '') return true;
  return filled.length === 1 && (row.cells[0] !== '' || !hasGoods(row, columns));
}

/** The start and the end of a long note say enough about it. */
export const firstTextOf = (row: Row): string =>
  String(filledCells(row)[0]).replace(/^([^]{200})[^]+([^]{50})$/, '$1 $2');

/** Whether the rows head parts of the table, as "North region" and "South region" do. */
function areSections(loose: readonly Row[], bids: readonly Row[]): boolean {
  return (
    loose.length > 1 &&
    loose[0].line < (bids.at(0)?.line ?? 0) &&
    loose.every(({ cells, line }) => /\s/.test(String(cells[0])) && line < (bids.at(-1)?.line ?? 0))
  );
}

/** The rows of one cell that are plainly notes: by their wording, or by standing apart from the bids. */
function plainNotes(
  loose: readonly Row[],
  bids: readonly Row[],
  names: BidNames,
  { header }: Table,
  isSettled: (row: Row) => 'note' | 'heading' | undefined,
): Set<Row> {
  const hasSections = areSections(loose, bids);
  const lastLine = bids.at(-1)?.line ?? 0;
  const notes = new Set<Row>();
  loose.forEach((row, place) => {
    const above = loose[place - 1]?.line === row.line - 1 ? loose[place - 1] : undefined;
    // Below the bids, a footnote follows a blank line or another note.
    const isFootnote = row.line > lastLine && (above ? notes.has(above) : row.line > lastLine + 1);
    const isPlacedAsNote = hasSections || isFootnote || row.line < (header?.line ?? 0);
    const [settled, text] = [isSettled(row), firstTextOf(row)];
    if (settled ? settled === 'note' : !names.looksLikeBid(text) && (isPlacedAsNote || REMARK.test(text)))
      notes.add(row);
  });
  return notes;
}

export function doubtAlone(rows: readonly Row[], table: Table, { findings }: ReadContext): void {
  if (rows.length === 0) return;
  const lines = rows.map(({ line }) => line);
  findings.doubt({
    place: table.grid.place(lines[0]),
    cause: `${quote(String(filledCells(rows[0])[0]))} stands alone in its row, so either it is a note, or the rest of a bid is missing${likewise(table, lines)}`,
    choices: [{ label: 'it is a note', answer: rowsAs(lines, 'ignore') }],
  });
}

/** Whether a loose row is a note whatever the bids are: it has several cells, or is a comment or a unit. */
function isSurelyNote(row: Row, { header }: Table, columns: Columns): boolean {
  const text = firstTextOf(row);
  const isUnderPriceTitle = textOf(row, columns.price) === text && row.line === (header?.line ?? 0) + 1;
  return filledCells(row).length > 1 || COMMENT.test(text) || isUnderPriceTitle;
}

/** The loose rows that stand above a bid without a bidder, by the line of that bid. */
function aboveBlankBidders(loose: readonly Row[], bids: readonly Row[], columns: Columns): [number, Row][] {
  let next = 0;
  return loose.flatMap((row, place) => {
    while (next < bids.length && bids[next].line < row.line) next++;
    const below = bids.at(next);
    if (!below || textOf(below, columns.bidder) !== '') return [];
    // The header may stand again between a bidder's name and its bids, but no other name may.
    const isNearest = loose
      .slice(place + 1, place + 3)
      .every((later) => later.line > below.line || filledCells(later).length > 1);
    return isNearest ? [[below.line, row]] : [];
  });
}

export interface LooseRows {
  /** The bidders that are named in a row of their own, by the line of the first bid below. */
  readonly headings: ReadonlyMap<number, Row>;
  /** The lines that hold notes, or the header again. */
  readonly notes: readonly number[];
}

/** Parts the loose rows into headings and notes, and asks about those that are neither. */
export function settleLoose(
  loose: readonly Row[],
  bids: readonly Row[],
  names: BidNames,
  table: Table,
  columns: Columns,
  context: ReadContext,
): LooseRows {
  const namesBidder = (row: Row): boolean =>
    !isSurelyNote(row, table, columns) &&
    (columns.bidder === undefined
      ? !names.isPackage(firstTextOf(row))
      : textOf(row, columns.bidder) === firstTextOf(row));
  const candidates = context.options.fillDown === 'no' ? [] : aboveBlankBidders(loose, bids, columns);
  const headings = candidates.filter(([, row]) => namesBidder(row));
  const headingRows = new Set(headings.map(([, row]) => row));
  const notes = plainNotes(loose, bids, names, table, (row) =>
    isSurelyNote(row, table, columns) ? 'note' : headingRows.has(row) ? 'heading' : undefined,
  );
  doubtAlone(
    loose.filter((row) => !notes.has(row) && !headingRows.has(row)),
    table,
    context,
  );
  return { headings: new Map(headings), notes: Array.from(notes, ({ line }) => line) };
}
