import type { Auction } from '../../shared/auction/auction.ts';
import { pagesOf } from './storedList.ts';
import type { ListKey, Page } from './storedList.ts';

/** An auction as the text that the file holds. Making that text is most of the work of saving it. */
export interface PagedAuction extends Pick<Auction, 'name' | 'notes' | 'rules'> {
  readonly pages: Readonly<Record<ListKey['list'], readonly Page[]>>;
}

export function paginate({ name, notes, rules, goods, bidders, bids }: Auction): PagedAuction {
  const pages = {
    goods: pagesOf('goods', goods),
    bidders: pagesOf('bidders', bidders),
    bids: pagesOf('bids', bids),
  };
  return { name, notes, rules, pages };
}
