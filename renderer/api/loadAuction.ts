import type { OutputOf } from '../../shared/api/api.ts';
import type { Auction } from '../../shared/auction/auction.ts';
import { itemMaker, unpackAuction } from '../../shared/auction/packedAuction.ts';
import type { StoredAuction } from '../../shared/project/project.ts';
import { call } from './call.ts';

const joined = <Row>(lists: readonly (readonly Row[])[]): Row[] => ([] as Row[]).concat(...lists);

/** Fetches an auction part by part, so that a large one does not freeze the page. */
export async function loadAuction(auctionId: string): Promise<StoredAuction> {
  const fetchPart = (part: number): Promise<OutputOf<'auctions.part'>> =>
    call('auctions.part', { auctionId, part });
  const itemOf = itemMaker();
  const parts: Auction[] = [];
  let part = await fetchPart(0);
  const { revision } = part;
  while (!part.isLast) {
    // The workbench reads the next part while this one is unpacked.
    const next = fetchPart(parts.length + 1);
    parts.push(unpackAuction(part.auction, itemOf));
    part = await next;
    // Another window has edited it meanwhile.
    if (part.revision !== revision) return loadAuction(auctionId);
  }
  parts.push(unpackAuction(part.auction, itemOf));
  const auction = {
    ...parts[0],
    goods: joined(parts.map(({ goods }) => goods)),
    bidders: joined(parts.map(({ bidders }) => bidders)),
    bids: joined(parts.map(({ bids }) => bids)),
  };
  return { auction, revision };
}
