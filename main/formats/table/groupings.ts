// The ways in which rows of one good each could make up bids.
import { nameKey } from '../../../shared/auction/names.ts';
import type { Columns } from './columns.ts';
import type { Entry } from './entry.ts';
import { textOf } from './grid.ts';
import type { Table } from './table.ts';
import { wordingOf, wordsOf } from './titles.ts';

const MOST_KEYS = 10;
/** The title of a column that ties the rows of a bid together. */
const KEY_TITLE =
  /^(bid|offer|package|bundle|combination|combo|order|tender|proposal|ref|reference)s?( ?(id|no|nr|num|number|ref|name|code|key|label|group))?$/;

export type Group = readonly Entry[];

export interface Grouping {
  readonly groups: readonly Group[];
  /** The groups of several rows. */
  readonly long: readonly Group[];
  /** The column that ties the rows of a group. It is missing where only their order does. */
  readonly column?: number;
  /** Whether the column's title says that it ties the rows of a bid, as that of an id does. */
  readonly isKey: boolean;
}

export const pricesOf = (group: Group): number[] => group.flatMap(({ price }) => price ?? []);
export const hasOnePrice = (group: Group): boolean => new Set(pricesOf(group)).size <= 1;
export const hasEachGoodOnce = (group: Group): boolean =>
  new Set(group.map(({ items }, index) => items?.at(0)?.[0] ?? index)).size === group.length;

function groupingOf(groups: readonly Group[], isKey: boolean, column?: number): Grouping {
  return { groups, long: groups.filter(({ length }) => length > 1), isKey, column };
}

/** The rows of one bidder with one key. A row with neither a key nor a price belongs to the row above. */
function groupsBy(entries: readonly Entry[], keyOf: (entry: Entry) => string): Group[] {
  const groups: Entry[][] = [];
  const byKey = new Map<string, Entry[]>();
  let last: Entry[] | undefined;
  for (const entry of entries) {
    const key = keyOf(entry) && `${nameKey(entry.bidder)}\n${keyOf(entry)}`;
    const continues = key === '' && entry.price === undefined && last?.[0].bidder === entry.bidder;
    last = continues ? last : byKey.get(key);
    if (last) last.push(entry);
    else groups.push((last = [entry]));
    if (key !== '') byKey.set(key, last);
  }
  return groups;
}

/** The runs of one bidder's rows that give their price once, or repeat it, or whose prices add up. */
function runsOf(entries: readonly Entry[], hasUnpriced: boolean, isSummed: boolean): Group[] {
  const joins = ({ bidder, price }: Entry, first: Entry): boolean =>
    bidder === first.bidder && (isSummed || price === undefined || (!hasUnpriced && price === first.price));
  const runs: Entry[][] = [];
  for (const entry of entries) {
    const run = runs.at(-1);
    if (run && joins(entry, run[0])) run.push(entry);
    else runs.push([entry]);
  }
  return runs;
}

/** The filled columns that go unread, other than remarks and those that the user set aside. */
function possibleKeys(entries: readonly Entry[], { titles, chosen }: Table, { roles }: Columns): number[] {
  const isRemark = (column: number): boolean =>
    ['remark', 'record'].includes(wordingOf(titles[column]) ?? '');
  return [...roles.keys()]
    .filter((column) => roles[column] === 'ignore' && !chosen.has(column) && !isRemark(column))
    .slice(0, MOST_KEYS)
    .filter((column) => entries.some(({ row }) => textOf(row, column) !== ''));
}

/** Whether each group could be a bid. Under a title that is no key's, the prices must show that too. */
function makesBids({ groups, long, isKey }: Grouping, hasUnpriced: boolean): boolean {
  const isPriced = (group: Group): boolean =>
    hasUnpriced ? pricesOf(group).length === 1 : hasOnePrice(group);
  return long.length > 0 && long.every(hasEachGoodOnce) && (isKey || groups.every(isPriced));
}

/** Rows are tied by their ids, or else by a column that would go unread, or else by their order. */
export function likeliestGrouping(
  entries: readonly Entry[],
  table: Table,
  columns: Columns,
  isSummed: boolean,
): Grouping {
  if (columns.id !== undefined)
    return groupingOf(
      groupsBy(entries, ({ id }) => id),
      true,
      columns.id,
    );
  const hasUnpriced = entries.some(({ price }) => price === undefined);
  const keyed = possibleKeys(entries, table, columns)
    .map((column) => {
      const groups = groupsBy(entries, ({ row }) => textOf(row, column));
      return groupingOf(groups, KEY_TITLE.test(wordsOf(table.titles[column])), column);
    })
    .filter((grouping) => makesBids(grouping, hasUnpriced));
  return (
    keyed.find(({ isKey }) => isKey) ??
    keyed.at(0) ??
    groupingOf(runsOf(entries, hasUnpriced, isSummed), false)
  );
}
