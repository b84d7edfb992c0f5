// Small random auctions, with the names that people give to goods and bidders.

const numbered = (name) => Array.from({ length: 8 }, (_, index) => name(index + 1));

export const GOODS = {
  letters: [...'ABCDEFGH'],
  numbers: numbered(String),
  hundreds: numbered((number) => String(100 + number)),
  lots: numbered((number) => `Lot ${number}`),
  codes: numbered((number) => `T${number}`),
  words: ['North', 'South', 'East', 'West', 'Centre', 'Coast', 'Hills', 'Islands'],
  countries: ['SE', 'NO', 'DK', 'FI', 'DE', 'FR', 'IT', 'ES'],
  japanese: ['北区', '南区', '東区', '西区', '中区', '港区', '緑区', '泉区'],
  // The names from here on look like lists, ranges or counts, and must stay whole.
  phrases: ['New York', 'Trinidad and Tobago', 'R&D wing', 'Baden-Baden', 'Pier 4', 'Gate A/B', 'Old Town'],
  bands: ['700 MHz', '800 MHz', '2.6 GHz', '3.4-3.8 GHz', '26 GHz', '1800 MHz'],
  seats: ['1A', '2A', '2B', '3C', '4A', '4D'],
  places: ['Dallas, TX', 'Austin, TX', 'Reno, NV', 'Salem, OR', 'Provo, UT', 'Waco, TX'],
};

const BIDDERS = [
  ['Alder', 'Birch', 'Cedar', 'Damson', 'Elm', 'Fir'],
  ['Alder', 'Birch', 'Cedar', 'Damson', 'Elm', 'Fir'],
  ['Acme, Inc.', 'Müller & Söhne', "O'Neil Ltd", 'Total', 'Blue Sky', 'Tele 2'],
  numbered((number) => `Bidder ${number}`),
  numbered(String),
];

export const packageKey = (items) => items.map(([good, units]) => `${units}*${good}`).join();

/** The bids come grouped by bidder. No bidder bids twice for a package, and some package has several goods. */
export function draftOf(draws, { names, hasUnits, bidders: bidderNames = draws.one(BIDDERS) }) {
  const goods = GOODS[names].slice(0, draws.between(3, 8));
  const bidders = bidderNames.slice(0, draws.between(2, 6));
  const [scale, hasCents] = [draws.one([10, 10, 100, 3000, 400_000]), draws.chance(0.4)];
  const mostBids = draws.one([1, 2, 3, 8]);
  const bidOf = (bidder, size) => {
    const items = draws.some(goods, size).map((good) => [good, hasUnits ? draws.one([1, 1, 2, 3]) : 1]);
    const whole = items.reduce((sum, [, units]) => sum + units * draws.between(scale, 3 * scale), 0);
    return { bidder, items, price: (100 * whole + (hasCents ? draws.between(0, 99) : 0)) / 100 };
  };
  const bids = bidders.flatMap((bidder) => {
    const own = Array.from({ length: draws.between(1, mostBids) }, () =>
      bidOf(bidder, draws.one([1, 1, 1, 2, 2, 3, goods.length])),
    );
    return [...new Map(own.map((bid) => [packageKey(bid.items), bid])).values()];
  });
  if (bids.every(({ items }) => items.length === 1)) bids[0] = bidOf(bidders[0], 2);
  return { goods, bidders, bids, hasCents };
}
