import type { Package } from '../../shared/auction/auction.ts';
import { compareText } from '../../shared/text/wording.ts';

export const SOLE_BIDDERS = 'The file names no bidders, so each bid is a bidder of its own.';

/** Names a bidder for each bid, in the order of packages and prices, so that row order has no effect. */
export function soleBidders(bids: readonly { readonly items: Package; readonly price: number }[]): string[] {
  const keys = bids.map(({ items }) => items.map(String).sort().join());
  const order = [...keys.keys()].sort(
    (a, b) => compareText(keys[a], keys[b]) || bids[b].price - bids[a].price,
  );
  const names = keys.fill('');
  order.forEach((bid, rank) => (names[bid] = `Bidder ${rank + 1}`));
  return names;
}
