import { readAuction } from '../../main/formats/formats.ts';
import { parsePackage } from '../../shared/auction/packageText.ts';

export const read = (content, name = 'file') => readAuction(Buffer.from(content), name);

/** From rows of bidder, package and price. `goods` gives the supplies and reserves that are not the default. */
export function auctionOf(rows, { goods = {}, or = [], rules = {} } = {}) {
  const bids = rows.map(([bidder, text, price], index) => ({
    id: String(index),
    bidder,
    items: parsePackage(text),
    price,
  }));
  const goodNames = new Set([
    ...bids.flatMap((bid) => bid.items.map(([good]) => good)),
    ...Object.keys(goods),
  ]);
  return {
    name: 'Test',
    notes: '',
    goods: [...goodNames].map((name) => ({ name, supply: 1, reserve: 0, ...goods[name] })),
    bidders: [...new Set(bids.map((bid) => bid.bidder))].map((name) => ({
      name,
      language: or.includes(name) ? 'or' : 'xor',
    })),
    bids,
    rules: { reserveMethod: 'seller-bid', caps: [], ...rules },
  };
}

export const paymentsOf = (award) =>
  Object.fromEntries(award.winners.map((winner) => [winner.bidder, winner.payment]));
