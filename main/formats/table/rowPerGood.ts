// Joins the rows of a table that gives each good of a bid a row of its own.
import { mergePackages } from '../../../shared/auction/auction.ts';
import { withAnswer } from '../../../shared/input/importing.ts';
import type { Choice } from '../../../shared/input/importing.ts';
import { sum, tidy } from '../../../shared/numbers/amounts.ts';
import { noteTaken } from '../format.ts';
import type { ReadContext } from '../format.ts';
import { question } from '../problems.ts';
import { columnAs } from './columns.ts';
import type { Columns } from './columns.ts';
import type { Entry } from './entry.ts';
import { textOf } from './grid.ts';
import { hasEachGoodOnce, hasOnePrice, likeliestGrouping, pricesOf } from './groupings.ts';
import type { Group, Grouping } from './groupings.ts';
import { labelOf } from './table.ts';
import type { Table } from './table.ts';
import { wordsOf } from './titles.ts';

const ABOUT_BIDDER =
  /country|city|address|contact|mail|phone|name|type|kind|sector|size|budget|deposit|bidder|company/;
/** The share of the rows that equal prices must tie before they raise a doubt. */
const MOST_ROWS = 0.6;

function checkOnePrice(group: Group, { grid }: Table, { findings }: ReadContext): void {
  const [first] = pricesOf(group);
  const other = group.find(({ price }) => price !== undefined && price !== first);
  if (!other) return;
  const cause = `the price differs from that on ${grid.place(group[0].row.line)}, which is part of the same bid`;
  findings.add(grid.place(other.row.line), question(cause, 'layout'));
}

function joined({ groups }: Grouping, isSummed: boolean, table: Table, context: ReadContext): Entry[] {
  return groups.map((group) => {
    if (!isSummed) checkOnePrice(group, table, context);
    const [prices, parts] = [pricesOf(group), group.map(({ items }) => items)];
    return {
      ...group[0],
      items: parts.every((items) => items !== undefined) ? mergePackages(parts) : undefined,
      price: isSummed && prices.length > 1 ? tidy(sum(prices)) : prices.at(0),
    };
  });
}

const unpricedRows = ({ long }: Grouping): number =>
  long.flat().filter(({ price }) => price === undefined).length;

/** Whether most groups have one price, which is then that of the whole bid. */
const isPricedOnce = ({ long }: Grouping, { roles, price }: Columns): boolean =>
  roles[price] === 'price' && long.filter(hasOnePrice).length > long.length / 2;

/** Whether the column holds a number of its own for each group, and comes first or ties several groups. */
function looksLikeIds({ groups, long, column }: Grouping): boolean {
  if (column === undefined || (column > 0 && long.length < 2)) return false;
  const keys = groups.map(([{ row }]) => textOf(row, column));
  return keys.every((key) => /\d/.test(key)) && new Set(keys).size === keys.length;
}

/** Whether each group names its bidder in its first row alone, and gives one price. */
function leavesRestBlank(grouping: Grouping, { bidder }: Columns): boolean {
  const isGivenOnce = (group: Group): boolean =>
    pricesOf(group).length === 1 && group.slice(1).every(({ row }) => textOf(row, bidder) === '');
  return unpricedRows(grouping) > 1 && grouping.long.every(isGivenOnce);
}

/** Whether the groups hold most of the rows, for various goods, and no language says that they are bids. */
function fillsTable({ groups, long }: Grouping, columns: Columns, { options }: ReadContext): boolean {
  if (columns.bidder === undefined || columns.language !== undefined || options.language) return false;
  const packages = new Set(long.map((group) => String(group.map(({ items }) => items?.at(0)?.[0]).sort())));
  return packages.size > 1 && long.flat().length >= MOST_ROWS * groups.flat().length;
}

/** Whether the column that ties the rows only says something about their bidder, such as its country. */
function describesBidder({ groups }: Grouping, title: string): boolean {
  return (
    ABOUT_BIDDER.test(wordsOf(title)) && new Set(groups.map(([{ bidder }]) => bidder)).size === groups.length
  );
}

/** Bidders often offer one price for substitutes, so equal prices alone seldom raise a doubt. */
function areSubstitutes(grouping: Grouping, table: Table, columns: Columns, context: ReadContext): boolean {
  const { isKey, column } = grouping;
  if (isKey || unpricedRows(grouping) > 0 || fillsTable(grouping, columns, context)) return false;
  return column === undefined || describesBidder(grouping, table.titles[column]);
}

/** The group that a message speaks of. */
const exampleOf = ({ long }: Grouping): Group => long.find((group) => !hasOnePrice(group)) ?? long[0];

/** The readings in which the rows stay apart. */
function choicesApart({ column }: Grouping, table: Table, columns: Columns): Choice[] {
  const withoutIds = columns.id === undefined ? {} : columnAs(table, columns.id, 'ignore').answer;
  const apart = { label: 'each row is a bid', answer: withAnswer({ layout: 'row-per-bid' }, withoutIds) };
  return column !== undefined && columns.bidder === undefined
    ? [apart, columnAs(table, column, 'bidder')]
    : [apart];
}

function doubtGrouping(grouping: Grouping, table: Table, columns: Columns, { findings }: ReadContext): void {
  const [{ row }, second] = exampleOf(grouping);
  const asOne: Choice = isPricedOnce(grouping, columns)
    ? { label: 'the rows are one bid, which has their price once', answer: { layout: 'row-per-good' } }
    : { label: 'the rows are one bid, and their prices add up', answer: { layout: 'row-per-good-summed' } };
  const [above, where] = [
    table.grid.place(row.line),
    { place: table.grid.place(second.row.line), line: row.line },
  ];
  if (second.price === undefined) {
    const cause = `the price is missing, unless this row is a further good of the bid on ${above}`;
    return findings.doubt({ ...where, cause, choices: [asOne] });
  }
  const shared = grouping.column === undefined ? 'bidder and price' : labelOf(table, grouping.column);
  const tie =
    columns.id === undefined
      ? `this row has the same ${shared} as ${above}`
      : `the id ${JSON.stringify(second.id)} is already in use on ${above}`;
  findings.doubt({
    ...where,
    cause: `${tie}, so the rows could be the goods of one bid`,
    choices: [asOne, ...choicesApart(grouping, table, columns)],
  });
}

function noteJoined({ column }: Grouping, table: Table, context: ReadContext): void {
  noteTaken(context, { layout: 'row-per-good' });
  context.findings.note(
    column === undefined
      ? 'A row without a price was read as a further good of the bid above it.'
      : `Rows with the same ${labelOf(table, column)} were read as the goods of one bid, which has their price once.`,
  );
}

function noteApart(grouping: Grouping, { grid }: Table, { findings }: ReadContext): void {
  const [first, second] = exampleOf(grouping).map(({ row }) => grid.place(row.line));
  findings.note(
    `Rows with the same bidder and price, such as ${first} and ${second}, were read as separate bids.`,
  );
}

/** Where no layout was given, the rows are joined if the file shows that they belong together. */
function detectedBids(
  entries: readonly Entry[],
  table: Table,
  columns: Columns,
  context: ReadContext,
): readonly Entry[] {
  const grouping = likeliestGrouping(entries, table, columns, false);
  const { long, isKey } = grouping;
  if (long.length === 0 || long.filter(hasEachGoodOnce).length < long.length / 2) return entries;

  const isSummed = !isPricedOnce(grouping, columns);
  if (!isSummed && (isKey || looksLikeIds(grouping) || leavesRestBlank(grouping, columns))) {
    noteJoined(grouping, table, context);
    return joined(grouping, false, table, context);
  }
  if (areSubstitutes(grouping, table, columns, context)) {
    noteApart(grouping, table, context);
    return entries;
  }
  doubtGrouping(grouping, table, columns, context);
  return exampleOf(grouping)[1].price === undefined ? entries : joined(grouping, isSummed, table, context);
}

/** The bids that the rows make up. Where each row is a bid, they are the rows. */
export function joinRows(
  entries: readonly Entry[],
  table: Table,
  columns: Columns,
  context: ReadContext,
): readonly Entry[] {
  const { layout } = context.options;
  const isSummed = layout === 'row-per-good-summed';
  if (isSummed || layout === 'row-per-good')
    return joined(likeliestGrouping(entries, table, columns, isSummed), isSummed, table, context);
  const hasOneGoodEach = columns.packages.length > 0 && entries.every(({ items = [] }) => items.length <= 1);
  return !layout && hasOneGoodEach ? detectedBids(entries, table, columns, context) : entries;
}
