import type { Database } from 'better-sqlite3';
import type { Bid, Bidder, Good } from '../../shared/auction.ts';
import { patchList } from '../../shared/patch.ts';
import type { ListPatch } from '../../shared/patch.ts';

type Value = string | number | null;

/** How one of an auction's lists lies in its table. */
export interface ListTable<Row> {
  readonly name: string;
  readonly columns: readonly string[];
  valuesOf(row: Row): Value[];
  /** Unchecked: the file may come from anyone. */
  rowOf(values: readonly Value[]): unknown;
}

export const GOODS: ListTable<Good> = {
  name: 'goods',
  columns: ['name', 'supply', 'reserve'],
  valuesOf: (good) => [good.name, good.supply, good.reserve],
  rowOf: ([name, supply, reserve]) => ({ name, supply, reserve }),
};

export const BIDDERS: ListTable<Bidder> = {
  name: 'bidders',
  columns: ['name', 'language'],
  valuesOf: (bidder) => [bidder.name, bidder.language],
  rowOf: ([name, language]) => ({ name, language }),
};

export const BIDS: ListTable<Bid> = {
  name: 'bids',
  columns: ['id', 'bidder', 'items', 'price', 'exclusive'],
  valuesOf: (bid) => [
    bid.id,
    bid.bidder,
    JSON.stringify(bid.items),
    bid.price,
    bid.exclusive ? JSON.stringify(bid.exclusive) : null,
  ],
  rowOf: ([id, bidder, items, price, exclusive]) => ({
    id,
    bidder,
    items: JSON.parse(String(items)) as unknown,
    price,
    ...(exclusive === null ? {} : { exclusive: JSON.parse(String(exclusive)) as unknown }),
  }),
};

export function readList<Row>(
  database: Database,
  table: ListTable<Row>,
  auctionId: string,
): { rows: unknown[]; positions: number[] } {
  const records = database
    .prepare<[string], Value[]>(
      `SELECT ${table.columns.join()}, position FROM ${table.name} WHERE auction_id = ? ORDER BY position`,
    )
    .raw()
    .all(auctionId);
  return {
    rows: records.map((values) => table.rowOf(values)),
    positions: records.map((values) => values.at(-1) as number),
  };
}

function inserter<Row>(
  database: Database,
  table: ListTable<Row>,
  auctionId: string,
): (row: Row, position: number) => void {
  const slots = table.columns.map(() => '?').join();
  const insert = database.prepare(
    `INSERT INTO ${table.name} (auction_id, position, ${table.columns.join()}) VALUES (?, ?, ${slots})`,
  );
  return (row, position) => insert.run(auctionId, position, ...table.valuesOf(row));
}

/** Returns the rows' positions. */
export function writeList<Row>(
  database: Database,
  table: ListTable<Row>,
  auctionId: string,
  rows: readonly Row[],
): number[] {
  database.prepare(`DELETE FROM ${table.name} WHERE auction_id = ?`).run(auctionId);
  rows.forEach(inserter(database, table, auctionId));
  return [...rows.keys()];
}

/**
 * Writes only the changed rows. A new row takes the position after its predecessor's, which is free after
 * an edit in place, at the end, and where a deletion is undone. Failing that, the list is written anew.
 */
export function writeListPatch<Row>(
  database: Database,
  table: ListTable<Row>,
  auctionId: string,
  before: readonly number[],
  patch: ListPatch<Row>,
  rows: readonly Row[],
): readonly number[] {
  if (patch.removed.length === 0 && patch.inserted.length === 0) return before;
  const positions = [
    ...patchList(before, {
      removed: patch.removed,
      inserted: patch.inserted.map(([index]) => [index, Infinity]),
    }),
  ];
  for (const [index] of patch.inserted) {
    positions[index] = index === 0 ? 0 : positions[index - 1] + 1;
    if (positions[index] >= (positions[index + 1] ?? Infinity))
      return writeList(database, table, auctionId, rows);
  }
  const remove = database.prepare(`DELETE FROM ${table.name} WHERE auction_id = ? AND position = ?`);
  for (const index of patch.removed) remove.run(auctionId, before[index]);
  const insert = inserter(database, table, auctionId);
  for (const [index, row] of patch.inserted) insert(row, positions[index]);
  return positions;
}
