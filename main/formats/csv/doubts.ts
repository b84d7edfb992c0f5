// What a table can say that its author probably did not mean. Each doubt is a refusal or a warning.
import type { UnnamedBid } from '../../../shared/bidIds.ts';
import { InputError } from '../../../shared/errors.ts';
import { currencyOf } from '../../../shared/numberText.ts';
import { EMPTY_PACKAGE } from '../../../shared/packageText.ts';
import { counted, listed, quote } from '../../../shared/wording.ts';
import type { Columns } from './columns.ts';
import type { Amount } from './decimalMark.ts';
import { cellOf } from './table.ts';
import type { Table } from './table.ts';

/** Fewer rows than this say nothing about what a column is for. */
const TELLING_ROWS = 3;

export function checkOneCurrency(amounts: readonly Amount[]): void {
  const marked = amounts.filter(({ text }) => currencyOf(text) !== undefined);
  const other = marked.find(({ text }) => currencyOf(text) !== currencyOf(marked[0].text));
  if (other) {
    throw new InputError(
      `line ${other.line}: ${quote(other.text)} is not in the currency of ${quote(marked[0].text)} on line ${marked[0].line}`,
    );
  }
}

/** "A B" is a package that lacks its plus sign far more often than one good. */
export function checkSeparated(good: string, goods: ReadonlySet<string>): void {
  if (/^(none|nothing|n\/a|[-–])$/i.test(good)) {
    throw new InputError(
      `${quote(good)} is probably not a good; write ${EMPTY_PACKAGE} for the empty package, or list it in a "Supply" row`,
    );
  }
  const words = good.split(/\s*[&/]\s*|\s+and\s+|\s+/);
  const alike = [/^\p{L}$/u, /^\d+$/].some((kind) =>
    words.every((word) => goods.has(word) || kind.test(word)),
  );
  if (words.length > 1 && alike) {
    throw new InputError(
      `${quote(good)} could be one good or several; write ${quote(words.join(' + '))}, or list it in a "Supply" row if it is one`,
    );
  }
}

/** For goods that are known only from the packages that name them. */
export function packageNotes(bids: readonly UnnamedBid[], goods: ReadonlySet<string>): string[] {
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
        `Each of these was read as one good: ${listed(doubtful.map(quote))}. Put + between the goods of a package.`,
      ]
    : [];
}

export function layoutNotes(
  { header, rows, titles }: Table,
  columns: Columns,
  bids: readonly UnnamedBid[],
): string[] {
  const ignored = columns.ignored
    .filter((column) => rows.some((row) => cellOf(row, column) !== ''))
    .map((column) => (header.cells[column] ? quote(header.cells[column]) : `column ${column + 1}`));
  const telling = bids.length >= TELLING_ROWS && columns.goods.length > 1;
  const everywhere = telling
    ? bids[0].items
        .map(([good]) => good)
        .filter((good) => bids.every((bid) => bid.items.some(([each]) => each === good)))
    : [];
  const idsAreTicks =
    columns.goods.length > 0 &&
    bids.some((bid) => !bid.id) &&
    bids.every((bid) => /^[01x]?$/i.test(bid.id ?? ''));
  return [
    ...(titles > 0
      ? [`The header is on line ${header.line}. The ${counted(titles, 'line')} of text above it went unread.`]
      : []),
    ...(ignored.length > 0 ? [`These columns went unread: ${listed(ignored)}.`] : []),
    ...(everywhere.length > 0
      ? [`Every bid asks for ${listed(everywhere.map(quote))}. Remove any column that is not a good.`]
      : []),
    ...(columns.id !== undefined && idsAreTicks
      ? [
          `The column ${quote(header.cells[columns.id])} was read as the bids' ids. If it is a good, put "Good: " before its name.`,
        ]
      : []),
  ];
}

export function lookalikeNotes(names: readonly string[], what: string): string[] {
  const groups = Map.groupBy(names, (name) =>
    name
      .normalize('NFKC')
      .toLowerCase()
      .replace(/\s+|[.,;:]+$/g, ''),
  );
  const alike = [...groups.values()]
    .filter((group) => group.length > 1)
    .map((group) => group.map(quote).join(' and '));
  return alike.length > 0
    ? [
        `These differ only in case, spacing or a final stop, and were read as different ${what}: ${listed(alike, '; ')}.`,
      ]
    : [];
}
