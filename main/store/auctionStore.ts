import { randomUUID } from 'node:crypto';
import type { Database } from 'better-sqlite3';
import type { Auction } from '../../shared/auction.ts';
import { auctionSchema } from '../../shared/auctionSchema.ts';
import { InputError } from '../../shared/errors.ts';
import { parseWith } from '../../shared/parseWith.ts';
import { patchAuction } from '../../shared/patch.ts';
import type { AuctionPatch } from '../../shared/patch.ts';
import type { AuctionSummary, StoredAuction } from '../../shared/project.ts';
import { validateAuction } from '../../shared/validateAuction.ts';
import { dropUnusedSnapshots } from './snapshots.ts';
import { BIDDERS, BIDS, GOODS, readList, writeList, writeListPatch } from './storedList.ts';
import { readUntrusted } from './untrusted.ts';

interface Loaded extends StoredAuction {
  readonly id: string;
  readonly positions: Readonly<Record<'goods' | 'bidders' | 'bids', readonly number[]>>;
}

interface Head {
  readonly name: string;
  readonly notes: string;
  readonly rules: string;
  readonly revision: number;
}

export class AuctionStore {
  private readonly database: Database;
  /** The auction last used, which is nearly always the next one wanted. */
  private loaded?: Loaded;

  constructor(database: Database) {
    this.database = database;
  }

  list(): AuctionSummary[] {
    return this.database
      .prepare<[], AuctionSummary>(
        'SELECT id, name, (SELECT count(*) FROM bids WHERE auction_id = auctions.id) AS bids FROM auctions ORDER BY position',
      )
      .all();
  }

  revisionOf(id: string): number {
    return this.head(id).revision;
  }

  get(id: string): StoredAuction {
    const { auction, revision } = this.database.transaction(() => this.load(id))();
    return { auction, revision };
  }

  add(auction: Auction): string {
    const { database } = this;
    const id = randomUUID();
    const write = (): Loaded['positions'] => {
      database
        .prepare(
          'INSERT INTO auctions (id, position, name, notes, rules) VALUES (?, (SELECT coalesce(max(position), 0) + 1 FROM auctions), ?, ?, ?)',
        )
        .run(id, auction.name, auction.notes, JSON.stringify(auction.rules));
      return {
        goods: writeList(database, GOODS, id, auction.goods),
        bidders: writeList(database, BIDDERS, id, auction.bidders),
        bids: writeList(database, BIDS, id, auction.bids),
      };
    };
    this.loaded = { id, auction, revision: 0, positions: database.transaction(write).immediate() };
    return id;
  }

  /** Returns the new revision. */
  edit(id: string, revision: number, patch: AuctionPatch): number {
    const { database } = this;
    const write = (): Loaded => {
      const before = this.load(id);
      if (before.revision !== revision) throw new InputError('The auction was changed in another window.');
      const auction = validateAuction(patchAuction(before.auction, patch));
      database
        .prepare('UPDATE auctions SET name = ?, notes = ?, rules = ?, revision = revision + 1 WHERE id = ?')
        .run(auction.name, auction.notes, JSON.stringify(auction.rules), id);
      const positions = {
        goods: writeListPatch(database, GOODS, id, before.positions.goods, patch.goods, auction.goods),
        bidders: writeListPatch(
          database,
          BIDDERS,
          id,
          before.positions.bidders,
          patch.bidders,
          auction.bidders,
        ),
        bids: writeListPatch(database, BIDS, id, before.positions.bids, patch.bids, auction.bids),
      };
      return { id, auction, revision: revision + 1, positions };
    };
    this.loaded = database.transaction(write).immediate();
    return this.loaded.revision;
  }

  /** With its runs. */
  delete(id: string): void {
    this.database.transaction(() => {
      this.database.prepare('DELETE FROM auctions WHERE id = ?').run(id);
      dropUnusedSnapshots(this.database);
    })();
  }

  private head(id: string): Head {
    const head = this.database
      .prepare<[string], Head>('SELECT name, notes, rules, revision FROM auctions WHERE id = ?')
      .get(id);
    if (!head) throw new InputError('The project no longer has this auction.');
    return head;
  }

  private load(id: string): Loaded {
    const { name, notes, rules, revision } = this.head(id);
    if (this.loaded?.id === id && this.loaded.revision === revision) return this.loaded;
    this.loaded = readUntrusted(this.database, (): Loaded => {
      const goods = readList(this.database, GOODS, id);
      const bidders = readList(this.database, BIDDERS, id);
      const bids = readList(this.database, BIDS, id);
      const content = {
        name,
        notes,
        goods: goods.rows,
        bidders: bidders.rows,
        bids: bids.rows,
        rules: JSON.parse(rules) as unknown,
      };
      return {
        id,
        revision,
        auction: validateAuction(parseWith(auctionSchema, content, 'an auction')),
        positions: { goods: goods.positions, bidders: bidders.positions, bids: bids.positions },
      };
    });
    return this.loaded;
  }
}
