import type { ColumnRole } from '../../../shared/input/importing.ts';
import { textOf } from './grid.ts';
import type { Row } from './grid.ts';
import type { Table } from './table.ts';
import { wordingOf } from './titles.ts';

const LAST_COLUMNS: readonly (readonly [title: string, role: ColumnRole])[] = [
  ['Price', 'price'],
  ['Bid id', 'id'],
  ['Language', 'language'],
  ['Exclusive', 'exclusive'],
];

/** The column of prices, if the header is exactly one that Bidbench writes for a sale. */
function ownPriceColumn({ header, titles }: Table): number | undefined {
  const price = titles.indexOf('Price');
  const last = titles.slice(price);
  const isOwn =
    header?.line === 1 &&
    titles[0] === 'Bidder' &&
    price > 1 &&
    last.length % 2 === 0 &&
    last.every((title, place) => title === LAST_COLUMNS.at(place)?.[0]);
  return isOwn ? price : undefined;
}

/**
 * In an exported table only bids have ids, as its first row of supplies shows. So a row with an id is a bid, even if
 * its bidder is called "Points" or "Baseline". A table made by hand may number all its rows.
 */
export function exportedBidTest(table: Table): (row: Row) => boolean {
  const [price, first] = [ownPriceColumn(table), table.body.at(0)];
  if (price === undefined || !first) return () => false;
  const isExported =
    /^(Supply|Demand)$/.test(textOf(first, 0)) && textOf(first, price) + textOf(first, price + 1) === '';
  return (row) => isExported && textOf(row, price + 1) !== '';
}

/**
 * The roles of a table that is laid out exactly as Bidbench exports one. Such a table lists its goods and
 * gives each bid an id of its own, so its names mean what they say, however odd they are.
 */
export function ownRoles(table: Table): ColumnRole[] | undefined {
  const { titles, body, chosen, grid } = table;
  const price = ownPriceColumn(table);
  const isMarked = grid.marks && grid.marks.merges.length + grid.marks.hiddenColumns.size > 0;
  if (price === undefined || isMarked || chosen.size > 0) return undefined;

  const goods = titles.slice(1, price);
  const hasPackages = goods.join() === 'Package';
  const labelled = body
    .slice(0, 2)
    .filter((row) => /^(Supply|Reserve)$/.test(textOf(row, 0)) && textOf(row, price) === '');
  const bids = body.slice(labelled.length);
  const ids = new Set(bids.map((row) => textOf(row, price + 1)));
  const isComplete = hasPackages
    ? labelled.length === 1
    : goods.every((title) => wordingOf(title) !== 'remark') &&
      bids.every(({ cells }) => goods.every((_, place) => /^\d+$/.test(String(cells[place + 1]))));
  if (!isComplete || ids.size < bids.length || ids.has('')) return undefined;
  return [
    'bidder',
    ...goods.map((): ColumnRole => (hasPackages ? 'package' : 'good')),
    ...LAST_COLUMNS.slice(0, titles.length - price).map(([, role]) => role),
  ];
}
