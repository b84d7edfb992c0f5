import { expect, test } from 'vitest';
import { greedy } from '../../main/mechanisms/greedy/greedy.ts';
import { auctionOf, paymentsOf } from '../support/auctions.ts';
import { allocationsOf, bestObjective, cents } from '../support/bruteForce.ts';
import { singleMinded } from '../support/randomAuctions.ts';
import { runInline } from '../support/runInline.ts';

const total = (list) => list.reduce((a, b) => a + b, 0);

/** Without prices in cents, which would tie. */
function untied(seed, options) {
  const auction = singleMinded(seed, options);
  return {
    ...auction,
    bids: auction.bids.map((bid, index) => ({ ...bid, price: bid.price + 1e-5 * Math.sqrt(index + 2) })),
  };
}

function acceptByScore({ goods, bids }, scoreOf) {
  const left = Object.fromEntries(goods.map(({ name, supply }) => [name, supply]));
  return bids
    .toSorted((a, b) => scoreOf(b) - scoreOf(a))
    .filter(
      ({ items }) =>
        items.every(([good, units]) => units <= left[good]) &&
        items.map(([good, units]) => (left[good] -= units)),
    );
}

test.each([
  ['price', () => 1],
  ['per-unit', (q) => total(q)],
  ['per-share', (_, s) => total(s)],
  ['euclidean', (q) => Math.hypot(...q)],
  ['euclidean-shares', (_, s) => Math.hypot(...s)],
  ['sqrt', (q) => Math.sqrt(total(q))],
  ['sqrt-shares', (_, s) => Math.sqrt(total(s))],
  ['general', (q) => total(q.map((each) => each ** 3)) ** 0.25],
  ['general-shares', (_, s) => total(s.map((each) => each ** 3)) ** 0.25],
])("the criterion %s ranks by Gonen and Lehmann's equation", async (criterion, divisor) => {
  for (let seed = 0; seed < 30; seed++) {
    const auction = untied(seed, { mostSupply: 5 });
    const share = ([good, units]) => units / auction.goods.find(({ name }) => name === good).supply;
    const accepted = acceptByScore(
      auction,
      ({ price, items }) =>
        price /
        divisor(
          items.map((item) => item[1]),
          items.map(share),
        ),
    );
    const award = await runInline(auction, 'greedy', { criterion, l: 3, m: 0.25 });
    expect(Object.keys(paymentsOf(award)).sort()).toEqual(accepted.map((bid) => bid.id).sort());
  }
});

test('a winner pays to outrank the first bid that only it keeps out, not the difference in welfare', async () => {
  const auction = auctionOf([
    ['P', 'A', 10],
    ['Q', 'A+B+C+D', 19],
    ['R', 'E', 3],
  ]);
  expect(paymentsOf(await runInline(auction, 'greedy'))).toEqual({ P: 9.5, R: 0 });
});

test('equal ranks are settled by the seed', async () => {
  const auction = auctionOf([
    ['P', 'A', 1],
    ['Q', 'A+B+C+D', 2],
  ]);
  const awards = await Promise.all([1, 2, 3, 4, 5, 6].map((seed) => runInline(auction, 'greedy', {}, seed)));
  expect(new Set(awards.map((award) => JSON.stringify(paymentsOf(award))))).toEqual(
    new Set(['{"P":1}', '{"Q":2}']),
  );
});

test('greedy-k is the better of the best k bids and the pass over the small ones', async () => {
  const sides = new Set();
  for (let seed = 0; seed < 100; seed++) {
    const [auction, k] = [untied(seed, { goods: 10, bids: 13, mostSupply: 1 + (seed % 3) }), 1 + (seed % 4)];
    const worth = (bids) => total(bids.map((bid) => bid.price));
    const limit = Math.sqrt(total(auction.goods.map((good) => good.supply)) / k);
    const small = auction.bids.filter(({ items }) => total(items.map((item) => item[1])) <= limit);
    const pass = worth(acceptByScore({ ...auction, bids: small }, (bid) => bid.price));
    const few = Math.max(...allocationsOf(auction).map(({ bids }) => (bids.length <= k ? worth(bids) : 0)));
    expect((await runInline(auction, 'greedy-k', { k })).welfare).toBeCloseTo(Math.max(pass, few), 9);
    sides.add(pass > few);
  }
  expect(sides.size).toBe(2);
});

test('both keep the share of the optimum that they promise', async () => {
  for (let seed = 0; seed < 100; seed++) {
    const auction = singleMinded(seed, { goods: 4, bids: 10, mostSupply: 1 + (seed % 3) });
    const [optimum, units] = [
      bestObjective(allocationsOf(auction)),
      total(auction.goods.map((good) => good.supply)),
    ];
    expect(cents((await runInline(auction, 'greedy')).welfare) * Math.sqrt(units)).toBeGreaterThanOrEqual(
      optimum,
    );
    if (units === 4)
      expect(cents((await runInline(auction, 'greedy-k', { k: 1 })).welfare) * 4).toBeGreaterThanOrEqual(
        optimum,
      );
  }
});

test('an exponent that the criterion does not use is named in a warning', async () => {
  const warningsOf = async (given) => (await runInline(auctionOf([['P', 'A', 1]]), 'greedy', given)).warnings;
  expect(await warningsOf({ m: 1 })).toEqual([expect.stringContaining('m=1 went unused')]);
  for (const given of [{}, { criterion: 'euclidean' }, { criterion: 'general', l: 2, m: 1 }])
    expect(await warningsOf(given)).toEqual([]);
});

test('ranks that differ only by binary fractions are settled by lot', async () => {
  const auction = auctionOf([
    ['P', 'A', 0.1],
    ['Q', 'A+B+C', 0.3],
  ]);
  const winners = new Set();
  for (let seed = 0; seed < 10; seed++)
    winners.add((await runInline(auction, 'greedy', { criterion: 'per-unit' }, seed)).winners[0].bidder);
  expect(winners).toEqual(new Set(['P', 'Q']));
});

test('the share of the optimum that is promised is one over the root of the units, which a case all but meets', async () => {
  const goods = [...'ABCDEFGHIJKLMNOP'];
  const auction = auctionOf([['Whole', goods.join('+'), 4.01], ...goods.map((good) => [good, good, 1])]);
  expect((await runInline(auction, 'greedy')).welfare).toBe(4.01);
  expect(greedy.guarantees(auction, { criterion: 'sqrt' })[1].reason).toContain('at least 25%');
});
