// Sorts a table's rows into bids and the rest. A row that looks like a bid is never dropped unasked.
import { InputError } from '../../../shared/errors.ts';
import { nameKey } from '../../../shared/names.ts';
import { counted, listed, quote } from '../../../shared/wording.ts';
import type { ReadContext } from '../format.ts';
import { rowRoles, rowsAs } from '../lineRanges.ts';
import type { Columns } from './columns.ts';
import { evidentCount } from './counts.ts';
import { filledCells, textOf } from './grid.ts';
import type { Row } from './grid.ts';
import { isNumber } from './header.ts';
import { labelIn } from './labels.ts';
import type { Label } from './labels.ts';
import { likewise } from './table.ts';
import type { Table } from './table.ts';

const MOST_LABELLED = 100_000;
const COMMENT = /^(#|\/\/)( |$)/;
const REMARK =
  /^[*#(†/=_-]|:|[.!)]$|(\S+\s+){3}|^(totals?|end|eof|notes?|source|confidential|draft|page|round|section|continued|all|prices?|amounts?|bids?)\b/i;

export interface SortedRows extends Record<Label, Row[]> {
  readonly bids: Row[];
  /** The bidders that are named in a row of their own, by the line of the first bid below. */
  readonly headings: Map<number, Row>;
  /** The lines that hold notes, or the header again. */
  readonly notes: number[];
}

export function packageTextOf(row: Row, { packages }: Columns): string {
  if (packages.length === 1) return textOf(row, packages[0]);
  return packages
    .map((column) => textOf(row, column))
    .filter((text) => text !== '')
    .join(' + ');
}

function labelOf(row: Row, columns: Columns): Label | undefined {
  const [bidder, isPriced] = [textOf(row, columns.bidder), textOf(row, columns.price) !== ''];
  if (bidder === '') {
    const label = labelIn(String(row.cells.find((cell) => cell !== '')));
    return columns.bidder === undefined && isPriced && label !== 'total' ? undefined : label;
  }
  // An id makes it a bid, whatever its bidder is called.
  const label = labelIn(bidder);
  return label && (isPriced || label === 'total') && textOf(row, columns.id) !== '' ? undefined : label;
}

const hasGoods = (row: Row, { goods, packages }: Columns): boolean =>
  row.cells.some((cell, column) => cell !== '' && (goods.has(column) || packages.includes(column)));

/** A row of one cell, or a comment, or the units under the titles. Its figures are no price. */
function isLoose(row: Row, { header }: Table, columns: Columns): boolean {
  const price = textOf(row, columns.price);
  if (price !== '' && isNumber(price)) return false;
  const filled = filledCells(row).map(String);
  if (
    COMMENT.test(filled[0]) ||
    (filled.join() === filledCells(header ?? row).join() && header !== undefined)
  )
    return true;
  const isUnits =
    /^[([]?(in )?(\p{Sc}|[A-Z]{3}|euros?|dollars?|pounds?|millions?|thousands?)[\s\w'\p{Sc}]{0,12}[)\]]?$/iu.test(
      price,
    ) && /\p{Sc}|[([]|eur|usd|gbp|chf|dollar|pound|million|thousand/iu.test(price);
  if (row.line === (header?.line ?? NaN) + 1 && isUnits && textOf(row, columns.bidder) === '') return true;
  return filled.length === 1 && (row.cells[0] !== '' || !hasGoods(row, columns));
}

const wordsIn = (text: string): string[] => text.match(/\p{L}[\p{L}\p{N}]*/gu) ?? [];

/** Decides what each row of one cell is: a note, a bidder above its rows, or a bid that lacks the rest. */
function settleLoose(
  loose: readonly Row[],
  sorted: SortedRows,
  table: Table,
  columns: Columns,
  context: ReadContext,
): void {
  const { bids, notes, headings } = sorted;
  if (loose.length === 0) return;
  const bidders = new Set(bids.map((row) => nameKey(textOf(row, columns.bidder))));
  const packages = new Set(bids.map((row) => packageTextOf(row, columns)));
  const goodWords = new Set([...packages, ...columns.goods.values()].flatMap(wordsIn));
  // "North region" right under the header and "South region" further down head parts of the table.
  const hasSections =
    loose.length > 1 &&
    loose[0].line < (bids.at(0)?.line ?? 0) &&
    loose.every(({ cells, line }) => /\s/.test(String(cells[0])) && line < (bids.at(-1)?.line ?? 0));
  const doubtful: Row[] = [];
  let next = 0;
  loose.forEach((row, place) => {
    while (next < bids.length && bids[next].line < row.line) next++;
    // The start and the end of a long note say enough about it.
    const [text, ...others] = filledCells(row).map((cell) =>
      String(cell).replace(/^([^]{200})[^]+([^]{50})$/, '$1 $2'),
    );
    const below = bids.at(next);
    const isLastLoose = loose
      .slice(place + 1, place + 3)
      .every((later) => later.line > (below?.line ?? 0) || filledCells(later).length > 1);
    const isAboveBlank = below && isLastLoose && textOf(below, columns.bidder) === '';
    const isUnderBidder =
      columns.bidder === undefined ? !packages.has(text) : textOf(row, columns.bidder) === text;
    const looksLikeBid =
      bidders.has(nameKey(text)) ||
      packages.has(text) ||
      /[,;|\t]\W{0,3}\d/.test(text) ||
      (/(^|[\s\p{Sc}:=])[\d.,]+ ?(\p{Sc}|[A-Z]{3})?$/u.test(text) &&
        (bidders.has(nameKey(text.split(/[\s:]/, 1)[0])) ||
          wordsIn(text).some((word) => goodWords.has(word))));
    const isApart =
      !below && row.line > (bids.at(-1)?.line ?? 0) + 1 && loose[place - 1]?.line !== row.line - 1;
    if (
      others.length > 0 ||
      COMMENT.test(text) ||
      (textOf(row, columns.price) === text && row.line === (table.header?.line ?? 0) + 1)
    )
      notes.push(row.line);
    else if (isAboveBlank && isUnderBidder && context.options.fillDown !== 'no')
      headings.set(below.line, row);
    else if (
      !looksLikeBid &&
      (REMARK.test(text) ||
        hasSections ||
        isApart ||
        (!below && notes.at(-1) === row.line - 1) ||
        row.line < (table.header?.line ?? 0))
    )
      notes.push(row.line);
    else doubtful.push(row);
  });
  if (doubtful.length === 0) return;
  const lines = doubtful.map(({ line }) => line);
  context.findings.doubt({
    place: table.grid.place(lines[0]),
    cause: `${quote(String(filledCells(doubtful[0])[0]))} stands alone in its row, so either it is a note, or the rest of a bid is missing${likewise(table, lines)}`,
    choices: [{ label: 'it is a note', answer: rowsAs(lines, 'ignore') }],
  });
}

/** Rows that have all that a bid needs, in a place where a bid is not expected. */
function doubtStray(rows: readonly Row[], where: string, table: Table, { findings }: ReadContext): void {
  if (rows.length === 0) return;
  const lines = rows.map(({ line }) => line);
  findings.doubt({
    place: table.grid.place(lines[0]),
    line: lines[0],
    cause: `this row ${where}, and looks like a bid${likewise(table, lines)}`,
    choices: [
      { label: 'leave it out', answer: rowsAs(lines, 'ignore') },
      { label: 'it is a bid', answer: rowsAs(lines, 'bid') },
    ],
  });
}

export function sortRows(
  table: Table,
  body: readonly Row[],
  columns: Columns,
  context: ReadContext,
): SortedRows {
  const { grid, header, above } = table;
  const { findings, options } = context;
  const sorted: SortedRows = { bids: [], supply: [], reserve: [], total: [], headings: new Map(), notes: [] };
  const roleOf = rowRoles(options);
  const [loose, early, commented, titles]: Row[][] = [[], [], [], []];
  const keep = (label: Label, row: Row): void => {
    if (sorted[label].push(row) > MOST_LABELLED && label !== 'total')
      throw new InputError(`${grid.place(row.line)}: there are too many rows for the ${label}`);
  };
  // A title such as "Auction, Spring sale, 2026" has a number under the price too.
  const isLikeBids = (row: Row): boolean => {
    const [bidder, words] = [
      textOf(row, columns.bidder),
      packageTextOf(row, columns).split(/[^\p{L}\p{N}]+/u),
    ];
    if (columns.goods.size > 0)
      return row.cells.every(
        (cell, column) => !columns.goods.has(column) || evidentCount(cell) !== undefined,
      );
    return (
      words.every(({ length }) => length < 3) ||
      body
        .slice(0, 1000)
        .some(
          (other) =>
            textOf(other, columns.bidder) === bidder || packageTextOf(other, columns).includes(words[0]),
        )
    );
  };
  const isComplete = (row: Row): boolean =>
    isNumber(row.cells[columns.price] ?? '') &&
    hasGoods(row, columns) &&
    textOf(row, columns.bidder) !== '' &&
    isLikeBids(row);

  for (const row of above) {
    const label = labelOf(row, columns);
    if (roleOf(row.line) === 'bid') sorted.bids.push(row);
    // Supplies and reserves may stand above the header, in their goods' columns.
    else if (label && label !== 'total' && (columns.goods.size > 0 || hasGoods(row, columns)))
      keep(label, row);
    else if (
      options.headerRow === undefined &&
      columns.bidder !== undefined &&
      isComplete(row) &&
      !/:$/.test(textOf(row, columns.bidder))
    )
      early.push(row);
    else titles.push(row);
  }
  for (const row of body) {
    const label = labelOf(row, columns);
    if (options.row && roleOf(row.line) === 'bid') sorted.bids.push(row);
    // On its own, "Total" may name the bidder of the rows below.
    else if (label && (label !== 'total' || filledCells(row).length > 1)) keep(label, row);
    else if (isLoose(row, table, columns)) loose.push(row);
    else if (
      typeof row.cells[0] === 'string' &&
      COMMENT.test(row.cells[0]) &&
      (row.cells[0].length > 2 || columns.bidder !== 0) &&
      textOf(row, columns.id) === ''
    )
      commented.push(row);
    else sorted.bids.push(row);
  }
  // Where each bidder has a block with its own header, the first bidder stands above the first header.
  const isInBlocks = columns.bidder === undefined && loose.some((row) => filledCells(row).length > 1);
  if (isInBlocks && titles.length > 0 && filledCells(titles[titles.length - 1]).length === 1)
    loose.unshift(...titles.splice(-1));
  doubtStray(early, 'stands above the header', table, context);
  doubtStray(commented, 'is marked as a comment', table, context);
  settleLoose(loose, sorted, table, columns, context);

  findings.note(
    header &&
      titles.length > 0 &&
      `The header is on ${grid.place(header.line)}. The ${counted(titles.length, 'line')} of text above it went unread.`,
    !header && options.headerRow === undefined && 'No header was found, so the first row was read as a bid.',
  );
  return sorted;
}

export function noteUnreadRows(lines: readonly number[], { grid }: Table, { findings }: ReadContext): void {
  const places = lines.toSorted((a, b) => a - b).map((line) => grid.place(line));
  findings.note(
    places.length > 0 && `These hold notes, totals or the header again, and went unread: ${listed(places)}.`,
  );
}
