// Tables that give each good of a bid a row of its own.
import { sum, tidy } from '../../../shared/amounts.ts';
import { mergePackages } from '../../../shared/auction.ts';
import type { Choice } from '../../../shared/importing.ts';
import { withAnswer } from '../../../shared/importing.ts';
import { nameKey } from '../../../shared/names.ts';
import { noteTaken } from '../format.ts';
import type { ReadContext } from '../format.ts';
import { question } from '../problems.ts';
import { columnAs } from './columns.ts';
import type { Columns } from './columns.ts';
import type { Entry } from './entry.ts';
import { textOf } from './grid.ts';
import { labelOf } from './table.ts';
import type { Table } from './table.ts';
import { wordingOf, wordsOf } from './titles.ts';

const MOST_KEYS = 10;
/** The title of a column that ties the rows of a bid together. */
const KEY_TITLE =
  /^(bid|offer|package|bundle|combination|combo|order|tender|proposal|ref|reference)s?( ?(id|no|nr|num|number|ref|name|code|key|label|group))?$/;

const ABOUT_BIDDER =
  /country|city|address|contact|mail|phone|name|type|kind|sector|size|budget|deposit|bidder|company/;

type Groups = readonly (readonly Entry[])[];

const continues = (entry: Entry, key: string): boolean => key === '' && entry.price === undefined;

/** The rows of one bidder with one key. A row with neither a key nor a price belongs to the row above. */
function groupsBy(entries: readonly Entry[], keyOf: (entry: Entry) => string): Groups {
  const groups: Entry[][] = [];
  const byKey = new Map<string, Entry[]>();
  let last: Entry[] | undefined;
  for (const entry of entries) {
    const key = keyOf(entry);
    const full = `${nameKey(entry.bidder)}\n${key}`;
    const group =
      key !== ''
        ? byKey.get(full)
        : continues(entry, key) && last?.[0].bidder === entry.bidder
          ? last
          : undefined;
    last = group ?? groups[groups.push([]) - 1];
    last.push(entry);
    if (key !== '') byKey.set(full, last);
  }
  return groups;
}

/** Rows that follow each other and have one bidder, as long as `joins` holds. */
function runsOf(entries: readonly Entry[], joins: (entry: Entry, first: Entry) => boolean): Groups {
  const runs: Entry[][] = [];
  for (const entry of entries) {
    const run = runs.at(-1);
    if (run && run[0].bidder === entry.bidder && joins(entry, run[0])) run.push(entry);
    else runs.push([entry]);
  }
  return runs;
}

const pricesOf = (group: readonly Entry[]): number[] => group.flatMap(({ price }) => price ?? []);
const hasOnePrice = (group: readonly Entry[]): boolean => new Set(pricesOf(group)).size <= 1;
const hasEachGoodOnce = (group: readonly Entry[]): boolean =>
  new Set(group.map(({ items }, index) => items?.at(0)?.[0] ?? index)).size === group.length;

interface Grouping {
  readonly groups: Groups;
  /** The groups of several rows. */
  readonly long: Groups;
  /** Missing where only the order of the rows ties them. */
  readonly column?: number;
  /** Whether the file says that this ties the rows of a bid, as an id does. */
  readonly isKey: boolean;
}

/** The ways in which the rows could make up bids, the likeliest first. */
function groupings(
  entries: readonly Entry[],
  table: Table,
  columns: Columns,
  context: ReadContext,
): Grouping[] {
  const of = (groups: Groups, isKey: boolean, column?: number): Grouping => ({
    groups,
    long: groups.filter(({ length }) => length > 1),
    isKey,
    column,
  });
  if (columns.id !== undefined)
    return [
      of(
        groupsBy(entries, ({ id }) => id),
        true,
        columns.id,
      ),
    ];
  const unread = [...columns.roles.keys()].filter(
    (column) =>
      columns.roles[column] === 'ignore' &&
      !table.chosen.has(column) &&
      !/^(remark|record)$/.test(wordingOf(table.titles[column]) ?? ''),
  );
  const hasUnpriced = entries.some(({ price }) => price === undefined);
  const keyed = unread
    .slice(0, MOST_KEYS)
    .filter((column) => entries.some(({ row }) => textOf(row, column) !== ''))
    .map((column) =>
      of(
        groupsBy(entries, ({ row }) => textOf(row, column)),
        KEY_TITLE.test(wordsOf(table.titles[column])),
        column,
      ),
    )
    .filter(
      ({ long, isKey }) =>
        long.length > 0 && long.every(hasEachGoodOnce) && (isKey || long.every(hasOnePrice)),
    )
    .filter(
      ({ groups, isKey }) =>
        isKey ||
        groups.every((group) => pricesOf(group).length > 0 && (!hasUnpriced || pricesOf(group).length === 1)),
    )
    .sort((a, b) => Number(b.isKey) - Number(a.isKey));
  const isSummed = context.options.layout === 'row-per-good-summed';
  const joins = ({ price }: Entry, first: Entry): boolean =>
    isSummed || price === undefined || (!hasUnpriced && price === first.price);
  return [...keyed, of(runsOf(entries, joins), false)];
}

/** Whether a column under any title numbers the bids: no two bidders share a number, and it leads the row or ties several bids. */
function looksLikeIds(groups: Groups, long: Groups, column: number): boolean {
  const keys = groups.map(([{ row }]) => textOf(row, column));
  return (
    keys.every((key) => /\d/.test(key)) &&
    new Set(keys).size === keys.length &&
    (column === 0 || long.length > 1)
  );
}

function joined(groups: Groups, isSummed: boolean, table: Table, { findings }: ReadContext): Entry[] {
  return groups.map((group) => {
    const [first] = group;
    const prices = pricesOf(group);
    const other = isSummed
      ? undefined
      : group.find(({ price }) => price !== undefined && price !== prices[0]);
    if (other)
      findings.add(
        table.grid.place(other.row.line),
        question(
          `the price differs from that on ${table.grid.place(first.row.line)}, which is part of the same bid`,
          'layout',
        ),
      );
    const parts = group.map(({ items }) => items);
    return {
      ...first,
      items: parts.every((items) => items !== undefined) ? mergePackages(parts) : undefined,
      price: isSummed && prices.length > 1 ? tidy(sum(prices)) : prices.at(0),
    };
  });
}

/** The bids that the rows make up. Where each row is a bid, they are the rows. */
export function joinRows(
  entries: readonly Entry[],
  table: Table,
  columns: Columns,
  context: ReadContext,
): readonly Entry[] {
  const { options, findings } = context;
  const stated = options.layout;
  const isStated = stated === 'row-per-good' || stated === 'row-per-good-summed';
  if (
    !isStated &&
    (stated || columns.packages.length === 0 || entries.some(({ items = [] }) => items.length > 1))
  )
    return entries;

  const [{ groups, long, column, isKey }] = groupings(entries, table, columns, context);
  if (isStated) return joined(groups, stated === 'row-per-good-summed', table, context);
  if (long.length === 0 || long.filter(hasEachGoodOnce).length < long.length / 2) return entries;

  const [{ row }, second] = long.find((group) => !hasOnePrice(group)) ?? long[0];
  const place = table.grid.place(second.row.line);
  const by = column === undefined ? 'bidder and price' : labelOf(table, column);
  const unpriced = long.flat().filter(({ price }) => price === undefined).length;
  const onePrice = long.filter(hasOnePrice).length;
  const isPricedOnce = columns.roles[columns.price] === 'price' && onePrice > long.length / 2;
  // A price that is left out under each first row says as much as an id does.
  const isClear =
    isKey ||
    (column !== undefined && looksLikeIds(groups, long, column)) ||
    (unpriced > 1 &&
      long.every(
        (group) =>
          pricesOf(group).length === 1 &&
          group.slice(1).every((entry) => textOf(entry.row, columns.bidder) === ''),
      ));
  if (isClear && isPricedOnce) {
    noteTaken(context, { layout: 'row-per-good' });
    findings.note(
      column === undefined
        ? 'A row without a price was read as a further good of the bid above it.'
        : `Rows with the same ${by} were read as the goods of one bid, which has their price once.`,
    );
    return joined(groups, false, table, context);
  }
  // Equal prices for substitutes are common. They raise a doubt only where they fill the table, for various goods.
  const tied = long.reduce((count, group) => count + group.length, 0);
  const packages = new Set(long.map((group) => String(group.map(({ items }) => items?.at(0)?.[0]).sort())));
  const fillsTable =
    tied >= 0.6 * entries.length &&
    packages.size > 1 &&
    columns.bidder !== undefined &&
    columns.language === undefined &&
    !options.language;
  const isBiddersOwn =
    column !== undefined &&
    ABOUT_BIDDER.test(wordsOf(table.titles[column])) &&
    new Set(groups.map(([{ bidder }]) => bidder)).size === groups.length;
  if (!isKey && unpriced === 0 && !fillsTable && (column === undefined || isBiddersOwn)) {
    findings.note(
      `Rows with the same bidder and price, such as ${table.grid.place(row.line)} and ${place}, were read as separate bids.`,
    );
    return entries;
  }

  const apart: Choice = { label: 'each row is a bid', answer: { layout: 'row-per-bid' } };
  const asOne: Choice = isPricedOnce
    ? { label: 'the rows are one bid, which has their price once', answer: { layout: 'row-per-good' } }
    : { label: 'the rows are one bid, and their prices add up', answer: { layout: 'row-per-good-summed' } };
  const withoutIds =
    column === columns.id && column !== undefined ? columnAs(table, column, 'ignore').answer : {};
  const asBidders =
    column !== undefined && columns.bidder === undefined ? [columnAs(table, column, 'bidder')] : [];
  const isUnpriced = second.price === undefined;
  findings.doubt({
    place,
    line: row.line,
    cause: isUnpriced
      ? `the price is missing, unless this row is a further good of the bid on ${table.grid.place(row.line)}`
      : columns.id !== undefined
        ? `the id ${JSON.stringify(second.id)} is already in use on ${table.grid.place(row.line)}, so the rows could be the goods of one bid`
        : `this row has the same ${by} as ${table.grid.place(row.line)}, so the rows could be the goods of one bid`,
    choices: [
      asOne,
      ...(isUnpriced ? [] : [{ ...apart, answer: withAnswer(apart.answer, withoutIds) }, ...asBidders]),
    ],
  });
  return isUnpriced ? entries : joined(groups, !isPricedOnce, table, context);
}
