// What a table can say that its author probably did not mean, and what was assumed in reading it.
import type { UnnamedBid } from '../../../shared/bidIds.ts';
import { columnLetter } from '../../../shared/importing.ts';
import type { ColumnRole, GoodsSeparator, ReadOptions } from '../../../shared/importing.ts';
import { counted, listed, quote } from '../../../shared/wording.ts';
import { SOLE_BIDDERS } from '../soleBidders.ts';
import type { Columns } from './columns.ts';
import type { Entries } from './entries.ts';
import { textOf } from './grid.ts';
import type { Head } from './header.ts';

/** Fewer rows than this say nothing about what a column is for. */
const TELLING_ROWS = 3;

const SEPARATED_BY: Partial<Record<GoodsSeparator, string>> = {
  space: 'spaces',
  and: '& or "and"',
  slash: '/',
};

interface Table {
  readonly columns: Columns;
  readonly roles: readonly ColumnRole[];
  readonly entries: Entries;
  readonly bids: readonly UnnamedBid[];
}

/** For goods that are known only from the packages that name them. */
export function packageNotes(
  bids: readonly UnnamedBid[],
  goods: ReadonlySet<string>,
  separator: GoodsSeparator,
): string[] {
  if (separator !== 'none')
    return [`The goods of a package were taken to be separated by ${SEPARATED_BY[separator]}.`];
  const isJoined = (good: string): boolean =>
    [good.split(/\s*[-–]\s*/), /^\p{L}+$/u.test(good) ? [...good] : []].some(
      (parts) => parts.length > 1 && parts.every((part) => goods.has(part)),
    ) || goods.has(/^(.*\d)\s*[-–]\s*\d+$/.exec(good)?.[1] ?? '');
  const unseparated = bids.every((bid) => bid.items.length <= 1);
  const doubtful = [...goods].filter(
    (good) => isJoined(good) || (unseparated && /[\s&/-]|^\p{Lu}{2,}$/u.test(good)),
  );
  return doubtful.length > 0
    ? [
        `Each of these was read as one good: ${listed(doubtful.map(quote))}. Put + between the goods of a package, or say what separates them.`,
      ]
    : [];
}

export function layoutNotes(
  { grid, header }: Head,
  { columns, roles, entries, bids }: Table,
  options: ReadOptions,
): string[] {
  const label = (column: number | undefined): string =>
    textOf(header, column) ? quote(textOf(header, column)) : `column ${columnLetter(column ?? 0)}`;
  const ignored = [...entries.used]
    .filter((column) => (roles[column] ?? 'ignore') === 'ignore')
    .sort((a, b) => a - b);
  const telling = bids.length >= TELLING_ROWS && columns.goods.size > 1;
  const everywhere = bids.reduce(
    (goods, { items }) =>
      goods.size === 0 ? goods : new Set(items.map(([good]) => good).filter((good) => goods.has(good))),
    new Set(telling ? columns.goods.values() : []),
  );
  const idsAreTicks =
    columns.id !== undefined &&
    columns.goods.size > 0 &&
    bids.some((bid) => !bid.id) &&
    bids.every((bid) => /^[01x]?$/i.test(bid.id ?? ''));
  const skipped = [...entries.notes, ...entries.total.map((row) => row.line)].sort((a, b) => a - b);
  return [
    header &&
      entries.titles > 0 &&
      `The header is on ${grid.place(header.line)}. The ${counted(entries.titles, 'line')} of text above it went unread.`,
    !header && options.headerRow === undefined && 'No header was found, so the first row was read as a bid.',
    columns.bidder === undefined && SOLE_BIDDERS,
    ignored.length > 0 && `These columns went unread: ${listed(ignored.map(label))}.`,
    skipped.length > 0 &&
      `These hold notes, totals or the header again, and went unread: ${listed(skipped.map((line) => grid.place(line)))}.`,
    columns.units !== undefined &&
      `${label(columns.units)} was read as the units wanted, and each price as the price of them all.`,
    everywhere.size > 0 &&
      `Every bid asks for ${listed([...everywhere].map(quote))}. Ignore any column that is not a good.`,
    idsAreTicks &&
      `The column ${label(columns.id)} was read as the bids' ids. If it is a good, put "Good: " before its name.`,
  ].filter((note) => typeof note === 'string');
}

export function lookalikeNotes(names: readonly string[], what: string): string[] {
  const firsts = new Map<string, string>();
  const alike: string[] = [];
  for (const name of names) {
    const key = name
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[\s\p{Cf}]+|[.,;:]{1,9}$/gu, '');
    const first = firsts.get(key);
    if (first === undefined) firsts.set(key, name);
    else alike.push(`${quote(first)} and ${quote(name)}`);
  }
  return alike.length > 0
    ? [
        `These differ only in case, spacing or a final stop, and were read as different ${what}: ${listed(alike, '; ')}.`,
      ]
    : [];
}
