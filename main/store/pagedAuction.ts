import type { Auction, AuctionHead } from '../../shared/auction/auction.ts';
import { pagesOf } from './storedList.ts';
import type { ListKey, Page } from './storedList.ts';

/** An auction as the text that the file holds. Making that text is most of the work of saving it. */
export interface PagedAuction extends AuctionHead {
  readonly pages: Readonly<Record<ListKey['list'], readonly Page[]>>;
}

export function paginate({ goods, bidders, bids, ...head }: Auction): PagedAuction {
  const pages = {
    goods: pagesOf('goods', goods),
    bidders: pagesOf('bidders', bidders),
    bids: pagesOf('bids', bids),
  };
  return { ...head, pages };
}
