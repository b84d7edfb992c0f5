import type { Database } from 'better-sqlite3';
import type { Bid, Bidder } from '../../shared/auction/auction.ts';
import { packBidders, packBids } from '../../shared/auction/packedAuction.ts';
import type { ListPatch } from '../../shared/auction/patch.ts';

/** A record for each bid made saving and opening several times slower; one for all would slow each edit. */
const PAGE_ROWS = 1000;

export interface ListKey {
  readonly auctionId: string;
  readonly list: 'goods' | 'bidders' | 'bids';
}

/** The number of rows on each of a list's pages. */
export type PageSizes = readonly number[];

export type PageRange = Readonly<{ skip: number; take: number }>;

export const EVERY_PAGE: PageRange = { skip: 0, take: -1 };

export interface Page {
  readonly size: number;
  readonly content: string;
}

/** Unchecked: the file may come from anyone. */
export function readPages(database: Database, key: ListKey, { skip, take }: PageRange): unknown[] {
  return database
    .prepare<ListKey & PageRange, string>(
      'SELECT content FROM pages WHERE auction_id = :auctionId AND list = :list ORDER BY page LIMIT :take OFFSET :skip',
    )
    .pluck()
    .all({ ...key, skip, take })
    .map((content) => JSON.parse(content) as unknown);
}

function contentOf(list: ListKey['list'], rows: readonly unknown[]): string {
  if (list === 'goods') return JSON.stringify(rows);
  return JSON.stringify(
    list === 'bids' ? packBids(rows as readonly Bid[]) : packBidders(rows as readonly Bidder[]),
  );
}

export function pagesOf(list: ListKey['list'], rows: readonly unknown[]): Page[] {
  return Array.from({ length: Math.ceil(rows.length / PAGE_ROWS) }, (_, page) => {
    const own = rows.slice(page * PAGE_ROWS, (page + 1) * PAGE_ROWS);
    return { size: own.length, content: contentOf(list, own) };
  });
}

function putPages(database: Database, key: ListKey, pages: Iterable<readonly [number, Page]>): void {
  const put = database.prepare(
    'REPLACE INTO pages (auction_id, list, page, size, content) VALUES (?, ?, ?, ?, ?)',
  );
  for (const [page, { size, content }] of pages) put.run(key.auctionId, key.list, page, size, content);
}

export function writeList(database: Database, key: ListKey, pages: readonly Page[]): PageSizes {
  database.prepare('DELETE FROM pages WHERE auction_id = :auctionId AND list = :list').run(key);
  putPages(database, key, pages.entries());
  return pages.map(({ size }) => size);
}

/** Writes only the pages that the patch touches, unless one would grow too long. `rows` are the patched ones. */
export function writeListPatch(
  database: Database,
  key: ListKey,
  rows: readonly unknown[],
  before: PageSizes,
  patch: ListPatch<unknown>,
): PageSizes {
  if (before.length === 0) return writeList(database, key, pagesOf(key.list, rows));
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
  if (sizes.some((size) => size > 2 * PAGE_ROWS)) return writeList(database, key, pagesOf(key.list, rows));
  const changed = new Map<number, Page>();
  let start = 0;
  for (const [page, size] of sizes.entries()) {
    if (touched.has(page))
      changed.set(page, { size, content: contentOf(key.list, rows.slice(start, start + size)) });
    start += size;
  }
  putPages(database, key, changed);
  return sizes;
}
