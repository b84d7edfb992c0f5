import type { Database } from 'better-sqlite3';
import type { Bid, Bidder } from '../../shared/auction.ts';
import { packBidders, packBids } from '../../shared/packedAuction.ts';
import type { ListPatch } from '../../shared/patch.ts';

/** A record for each bid made saving and opening several times slower; one for all would slow each edit. */
const PAGE_ROWS = 1000;

export interface ListKey {
  readonly auctionId: string;
  readonly list: 'goods' | 'bidders' | 'bids';
}

/** The number of rows on each of a list's pages. */
export type PageSizes = readonly number[];

/** Unchecked: the file may come from anyone. */
export function readPages(database: Database, key: ListKey): unknown[] {
  return database
    .prepare<ListKey, string>(
      'SELECT content FROM pages WHERE auction_id = :auctionId AND list = :list ORDER BY page',
    )
    .pluck()
    .all(key)
    .map((content) => JSON.parse(content) as unknown);
}

function contentOf({ list }: ListKey, rows: readonly unknown[]): string {
  if (list === 'goods') return JSON.stringify(rows);
  return JSON.stringify(
    list === 'bids' ? packBids(rows as readonly Bid[]) : packBidders(rows as readonly Bidder[]),
  );
}

function writePages(
  database: Database,
  key: ListKey,
  rows: readonly unknown[],
  sizes: PageSizes,
  wanted: (page: number) => boolean,
): PageSizes {
  const put = database.prepare(
    'REPLACE INTO pages (auction_id, list, page, size, content) VALUES (?, ?, ?, ?, ?)',
  );
  let start = 0;
  sizes.forEach((size, page) => {
    if (wanted(page))
      put.run(key.auctionId, key.list, page, size, contentOf(key, rows.slice(start, start + size)));
    start += size;
  });
  return sizes;
}

export function writeList(database: Database, key: ListKey, rows: readonly unknown[]): PageSizes {
  database.prepare('DELETE FROM pages WHERE auction_id = :auctionId AND list = :list').run(key);
  const sizes = Array.from({ length: Math.ceil(rows.length / PAGE_ROWS) }, (_, page) =>
    Math.min(PAGE_ROWS, rows.length - page * PAGE_ROWS),
  );
  return writePages(database, key, rows, sizes, () => true);
}

/** Writes only the pages that the patch touches, unless one would grow too long. `rows` are the patched ones. */
export function writeListPatch(
  database: Database,
  key: ListKey,
  rows: readonly unknown[],
  before: PageSizes,
  patch: ListPatch<unknown>,
): PageSizes {
  if (before.length === 0) return writeList(database, key, rows);
  const sizes = [...before];
  const touched = new Set<number>();
  const count = (indices: readonly number[], layout: PageSizes, change: number): void => {
    let [page, start] = [0, 0];
    for (const index of indices) {
      while (page < layout.length - 1 && index >= start + layout[page]) start += layout[page++];
      sizes[page] += change;
      touched.add(page);
    }
  };
  count(patch.removed, before, -1);
  count(
    patch.inserted.map(([index]) => index),
    sizes,
    1,
  );
  if (sizes.some((size) => size > 2 * PAGE_ROWS)) return writeList(database, key, rows);
  return writePages(database, key, rows, sizes, (page) => touched.has(page));
}
