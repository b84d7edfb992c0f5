import { createHash } from 'node:crypto';
import type { Database } from 'better-sqlite3';
import { AUCTION_FIELDS, BID_FIELDS, BIDDER_FIELDS } from '../../shared/auction/auction.ts';
import type { Auction } from '../../shared/auction/auction.ts';
import { packedAuctionSchema } from '../../shared/auction/auctionSchema.ts';
import { packBidders, packBids, unpackAuction } from '../../shared/auction/packedAuction.ts';
import { picker } from '../../shared/auction/schema/editing.ts';
import { fieldsExcept, materialFields } from '../../shared/auction/schema/fields.ts';
import type { Values } from '../../shared/auction/schema/fields.ts';
import { validateAuction } from '../../shared/auction/validateAuction.ts';
import { parseWith } from '../../shared/input/parseWith.ts';
import { readUntrusted } from './untrusted.ts';

const digests = new WeakMap<Auction, string>();

/** Everything that bears on a result. The keys are in the schema's order, so that equal auctions have equal text. */
function contentOf(auction: Auction): string {
  const fields = materialFields(AUCTION_FIELDS);
  const content: Values = {
    ...picker(fieldsExcept(fields, ['bidders', 'bids']))(auction),
    bidders: [packBidders(auction.bidders, materialFields(BIDDER_FIELDS))],
    bids: [packBids(auction.bids, materialFields(BID_FIELDS))],
  };
  return JSON.stringify(Object.fromEntries(Object.keys(fields).map((key) => [key, content[key]])));
}

export function digestOf(auction: Auction): string {
  const digest = digests.get(auction) ?? createHash('sha256').update(contentOf(auction)).digest('hex');
  digests.set(auction, digest);
  return digest;
}

export function saveSnapshot(database: Database, auction: Auction): string {
  const digest = digestOf(auction);
  if (!database.prepare('SELECT 1 FROM snapshots WHERE digest = ?').get(digest)) {
    database.prepare('INSERT INTO snapshots (digest, content) VALUES (?, ?)').run(digest, contentOf(auction));
  }
  return digest;
}

export function readSnapshot(database: Database, digest: string, name: string): Auction {
  return readUntrusted(database, () => {
    const content = database
      .prepare<[string], string>('SELECT content FROM snapshots WHERE digest = ?')
      .pluck()
      .get(digest);
    const packed = { ...(JSON.parse(content ?? '{}') as object), name, notes: '' };
    return validateAuction(unpackAuction(parseWith(packedAuctionSchema, packed, 'a snapshot')));
  });
}

export function dropUnusedSnapshots(database: Database): void {
  database
    .prepare(
      'DELETE FROM snapshots WHERE digest NOT IN (SELECT snapshot FROM runs UNION SELECT snapshot FROM experiment_auctions)',
    )
    .run();
}
