import fc from 'fast-check';

const ODD_NAMES = [
  '__proto__',
  '=1+1',
  "'=x",
  '-',
  '<b>',
  'a"b,c',
  'x; "y"',
  'A + B',
  '2 x C',
  'D:2',
  '(E)',
  '{}',
  'Price',
  'Bidder',
  'Notes',
  'Supply',
  'Total',
  'Item',
  'Lot',
  'Qty',
  'Good: F',
  '#',
  '900',
  'two\nlines',
  'goods 3',
  '東京',
  'constructor',
  '_x0041_',
  'a\nEnd\nENDATA',
];
export const oddNames = fc.shuffledSubarray(ODD_NAMES, { minLength: 13 });

/** Of an auction drawn by `auctions`. */
export function renamed(auction, names) {
  const rename = (name) => names['ABCDPQRSTUxyz'.indexOf(name)];
  return {
    ...auction,
    goods: auction.goods.map((good) => ({ ...good, name: rename(good.name) })),
    bidders: auction.bidders.map((bidder) => ({ ...bidder, name: rename(bidder.name) })),
    bids: auction.bids.map((bid) => ({
      ...bid,
      bidder: rename(bid.bidder),
      items: bid.items.map(([good, units]) => [rename(good), units]),
      ...(bid.exclusive && { exclusive: bid.exclusive.map(rename) }),
    })),
    rules: {
      ...auction.rules,
      caps: auction.rules.caps.map((cap) => ({
        ...cap,
        bidders: cap.bidders.map(rename),
        goods: cap.goods.map(rename),
      })),
    },
  };
}
