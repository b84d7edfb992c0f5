import fc from 'fast-check';
import { seededRandom } from '../../shared/numbers/random.ts';

export const PRICES = {
  /** Few distinct values, so that ties abound. */
  tied: fc.integer({ min: 0, max: 6 }).map((n) => n / 10),
  cents: fc.integer({ min: 0, max: 5000 }).map((n) => n / 100),
  /** Billions that differ by cents, beside bids of a few cents. */
  extreme: fc
    .tuple(fc.constantFrom(0, 0, 1e10, 1e10, 2e10), fc.integer({ min: 0, max: 4 }))
    .map(([big, n]) => (big * 100 + n) / 100),
};

/** Small auctions in every language, with several units, reserves and caps. */
export function auctions(price, { maxBids = 11, emptyBids = false } = {}) {
  const goods = ['A', 'B', 'C', 'D'];
  const bidders = ['P', 'Q', 'R', 'S', 'T', 'U'];
  const units = fc.constantFrom(1, 1, 1, 1, 2);
  const bid = fc.record({
    bidder: fc.constantFrom(...bidders),
    items: fc.uniqueArray(fc.tuple(fc.constantFrom(...goods), units), {
      minLength: emptyBids ? 0 : 1,
      maxLength: 3,
      selector: ([good]) => good,
    }),
    price,
    exclusive: fc.subarray(['x', 'y', 'z'], { maxLength: 2 }),
  });
  const cap = fc.record({
    bidders: fc.subarray(bidders, { minLength: 1, maxLength: 3 }),
    goods: fc.subarray(goods, { minLength: 1 }),
    maxUnits: fc.integer({ min: 0, max: 3 }),
  });
  const good = (name) =>
    fc.record({
      name: fc.constant(name),
      supply: fc.constantFrom(1, 1, 1, 2, 3),
      reserve: fc.constantFrom(0, 0, 0, 0.01, 0.1, 0.2),
    });
  return fc
    .record({
      goods: fc.tuple(...goods.map(good)),
      bidders: fc.tuple(
        ...bidders.map((name) =>
          fc.record({ name: fc.constant(name), language: fc.constantFrom('xor', 'or') }),
        ),
      ),
      bids: fc.array(bid, { minLength: 4, maxLength: maxBids, size: 'max' }),
      rules: fc.record({
        reserveMethod: fc.constantFrom('seller-bid', 'bounds-only'),
        caps: fc.array(cap, { maxLength: 2 }),
      }),
    })
    .map((auction) =>
      JSON.parse(
        JSON.stringify({
          name: 'Random',
          notes: '',
          ...auction,
          bids: auction.bids.map(({ exclusive, ...bid }, index) => ({
            id: `bid${index}`,
            ...bid,
            exclusive:
              exclusive.length === 0 ? undefined : exclusive.slice(0, bid.items.length === 0 ? 1 : 2),
          })),
        }),
      ),
    );
}

/** The same auction with every list in another order. */
export function shuffled(auction, seed) {
  const shuffle = (list) =>
    fc.sample(fc.shuffledSubarray(list, { minLength: list.length }), { seed: seed++, numRuns: 1 })[0];
  return {
    ...auction,
    goods: shuffle(auction.goods),
    bidders: shuffle(auction.bidders),
    bids: shuffle(auction.bids).map((bid) => ({
      ...bid,
      items: shuffle(bid.items),
      ...(bid.exclusive && { exclusive: shuffle(bid.exclusive) }),
    })),
    rules: {
      ...auction.rules,
      caps: shuffle(auction.rules.caps).map((cap) => ({ ...cap, bidders: shuffle(cap.bidders) })),
    },
  };
}

/** A bidder for each bid, with mostly small packages priced by their size, as in the decay distribution. */
export function singleMinded(seed, { goods = 8, bids = 24, mostSupply = 1, reserves = false } = {}) {
  const random = seededRandom(seed);
  const supplies = Array.from({ length: goods }, () => random.integer(1, mostSupply));
  const names = Array.from({ length: bids }, (_, index) => `b${index}`);
  const bidOf = (name) => {
    let size = 1;
    while (size < goods && random.fraction() < 0.65) size++;
    const items = random.subset(size, goods).map((good) => [`g${good}`, random.integer(1, supplies[good])]);
    const units = items.reduce((total, item) => total + item[1], 0);
    return { id: name, bidder: name, items, price: Math.round(units * random.integer(40, 100)) / 100 };
  };
  const cap = { bidders: names.slice(0, bids / 2), goods: ['g0', 'g1', 'g2'], maxUnits: 2 };
  return {
    name: 'Single-minded',
    notes: '',
    goods: supplies.map((supply, good) => ({
      name: `g${good}`,
      supply,
      reserve: reserves ? random.integer(0, 6) / 10 : 0,
    })),
    bidders: names.map((name) => ({ name, language: 'xor' })),
    bids: names.map(bidOf),
    rules: {
      reserveMethod: seed % 2 ? 'seller-bid' : 'bounds-only',
      caps: reserves && seed % 3 === 0 ? [cap] : [],
    },
  };
}

export const withPrice = (auction, id, price) => ({
  ...auction,
  bids: auction.bids.map((bid) => (bid.id === id ? { ...bid, price } : bid)),
});
