import { randomUUID } from 'node:crypto';
import type { Database } from 'better-sqlite3';
import { headFields } from '../../shared/auction/auction.ts';
import type { Auction, AuctionHead } from '../../shared/auction/auction.ts';
import { packedAuctionSchema } from '../../shared/auction/auctionSchema.ts';
import { unpackAuction } from '../../shared/auction/packedAuction.ts';
import type { PackedAuction } from '../../shared/auction/packedAuction.ts';
import { patchAuction } from '../../shared/auction/patch.ts';
import type { AuctionPatch } from '../../shared/auction/patch.ts';
import { picker } from '../../shared/auction/schema/editing.ts';
import { validateAuction } from '../../shared/auction/validateAuction.ts';
import { InputError } from '../../shared/input/errors.ts';
import { parseWith } from '../../shared/input/parseWith.ts';
import type { AuctionSummary, StoredAuction } from '../../shared/project/project.ts';
import { paginate } from './pagedAuction.ts';
import type { PagedAuction } from './pagedAuction.ts';
import { dropUnusedSnapshots } from './snapshots.ts';
import { EVERY_PAGE, readPages, writeList, writeListPatch } from './storedList.ts';
import type { ListKey, PageSizes } from './storedList.ts';
import { dropOrphanedStudies } from './studyStore.ts';
import { readUntrusted } from './untrusted.ts';

/** The window can take in this many stored pages at once without a pause that its user would notice. */
const PAGES_A_PART = 5;

type ByList<T> = Readonly<Record<ListKey['list'], T>>;

function byList<T>(auctionId: string, of: (key: ListKey) => T): ByList<T> {
  return {
    goods: of({ auctionId, list: 'goods' }),
    bidders: of({ auctionId, list: 'bidders' }),
    bids: of({ auctionId, list: 'bids' }),
  };
}

interface Loaded extends StoredAuction {
  readonly id: string;
  readonly sizes: ByList<PageSizes>;
}

interface HeadColumns {
  readonly name: string;
  readonly notes: string;
  /** The rules as JSON. Any field of the auction that has no column of its own is in there too, under `auction`. */
  readonly rules: string;
}

interface Head extends HeadColumns {
  readonly revision: number;
}

function columnsOf(auction: AuctionHead): HeadColumns {
  const { name, notes, rules, ...further } = picker(headFields())(auction) as unknown as AuctionHead;
  const hasFurther = Object.keys(further).length > 0;
  return { name, notes, rules: JSON.stringify(hasFurther ? { ...rules, auction: further } : rules) };
}

/** The result is unchecked, because the file may come from anyone. */
function headFrom({ name, notes, rules: json }: HeadColumns): object {
  const rules = JSON.parse(json) as { auction?: object } | null;
  return { ...rules?.auction, name, notes, rules };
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
        `SELECT id, name, (SELECT coalesce(sum(size), 0) FROM pages WHERE auction_id = auctions.id AND list = 'bids') AS bids
         FROM auctions ORDER BY position`,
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

  /** Only the shape is checked, which is enough to show the auction. Its sense is checked before it is edited, run or exported. */
  getPacked(id: string): { auction: PackedAuction; revision: number } {
    const { packed, revision } = this.database.transaction(() => this.read(id))();
    return { auction: packed, revision };
  }

  /** This is `getPacked` with only some pages of each list. */
  getPart(id: string, part: number): { auction: PackedAuction; revision: number; isLast: boolean } {
    const range = { skip: part * PAGES_A_PART, take: PAGES_A_PART };
    const { packed, revision, sizes } = this.database.transaction(() => this.read(id, range))();
    return {
      auction: packed,
      revision,
      isLast: Object.values(sizes).every(({ length }) => length < PAGES_A_PART),
    };
  }

  add(auction: Auction): string {
    const paged = paginate(auction);
    const id = this.addPaged(paged);
    const sizes = byList(id, ({ list }) => paged.pages[list].map(({ size }) => size));
    this.loaded = { id, auction, revision: 0, sizes };
    return id;
  }

  addPaged(auction: PagedAuction): string {
    const { database } = this;
    const id = randomUUID();
    const write = (): void => {
      database
        .prepare(
          'INSERT INTO auctions (id, position, name, notes, rules) VALUES (:id, (SELECT coalesce(max(position), 0) + 1 FROM auctions), :name, :notes, :rules)',
        )
        .run({ id, ...columnsOf(auction) });
      byList(id, (key) => writeList(database, key, auction.pages[key.list]));
    };
    database.transaction(write).immediate();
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
        .prepare(
          'UPDATE auctions SET name = :name, notes = :notes, rules = :rules, revision = revision + 1 WHERE id = :id',
        )
        .run({ id, ...columnsOf(auction) });
      const sizes = byList(id, (key) =>
        writeListPatch(database, key, auction[key.list], before.sizes[key.list], patch[key.list]),
      );
      return { id, auction, revision: revision + 1, sizes };
    };
    this.loaded = database.transaction(write).immediate();
    return this.loaded.revision;
  }

  /** The auction's scenarios, runs and studies go with it. */
  delete(id: string): void {
    this.database.transaction(() => {
      this.database.prepare('DELETE FROM auctions WHERE id = ?').run(id);
      dropUnusedSnapshots(this.database);
      dropOrphanedStudies(this.database);
    })();
  }

  private head(id: string): Head {
    const head = this.database
      .prepare<[string], Head>('SELECT name, notes, rules, revision FROM auctions WHERE id = ?')
      .get(id);
    if (!head) throw new InputError('The project no longer has this auction.');
    return head;
  }

  private read(
    id: string,
    range = EVERY_PAGE,
  ): { packed: PackedAuction; revision: number; sizes: Loaded['sizes'] } {
    const head = this.head(id);
    return readUntrusted(this.database, () => {
      const pages = byList(id, (key) => readPages(this.database, key, range));
      const content = { ...headFrom(head), ...pages, goods: pages.goods.flat() };
      const packed = parseWith(packedAuctionSchema, content, 'an auction');
      const sizes = {
        goods: pages.goods.map((page) => [page].flat().length),
        bidders: packed.bidders.map(({ names }) => names.length),
        bids: packed.bids.map(({ ids }) => ids.length),
      };
      return { packed, revision: head.revision, sizes };
    });
  }

  private load(id: string): Loaded {
    if (this.loaded?.id === id && this.loaded.revision === this.revisionOf(id)) return this.loaded;
    const { packed, revision, sizes } = this.read(id);
    this.loaded = {
      id,
      revision,
      sizes,
      auction: readUntrusted(this.database, () => validateAuction(unpackAuction(packed))),
    };
    return this.loaded;
  }
}
