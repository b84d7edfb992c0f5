// Each mechanism is a black box here: only the auction goes in, and only the award comes out.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { mechanismById } from '../../main/mechanisms/mechanisms.ts';
import { auctionOf, paymentsOf } from '../support/auctions.ts';
import { cents } from '../support/bruteForce.ts';
import { auctions, PRICES, shuffled, singleMinded, withPrice } from '../support/randomAuctions.ts';
import { runInline } from '../support/runInline.ts';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 150);
const holds = (arbitrary, check) =>
  fc.assert(fc.asyncProperty(arbitrary, fc.nat(1000), check), { seed: 20261222, numRuns: RUNS });

const criteria = mechanismById('greedy').parameters[0].choices.map(({ value }) => value);
const SETTINGS = {
  monotone: (seed) => ({
    gamma: [0.7, 0.9, 0.97, 1][seed % 4],
    beta: [0.01, 0.03, 0.002][seed % 3],
    bucketSize: [0, 0.2, 1, 1, 0.5][seed % 5],
    maxValue: seed % 7 ? 10 : 2,
  }),
  greedy: (seed) => ({ criterion: criteria[seed % criteria.length], l: 1.5, m: 0.3 }),
  'greedy-k': (seed) => ({ k: 1 + (seed % 3) }),
};

describe.each(Object.keys(SETTINGS))('%s', (id) => {
  test('a single-minded winner wins at the same price with any higher bid, and loses just below its payment', async () => {
    let priced = 0;
    for (let seed = 0; seed < RUNS / 2; seed++) {
      const auction = singleMinded(seed, {
        bids: 16,
        mostSupply: seed % 5 < 3 ? 1 : 3,
        reserves: seed % 11 < 5,
      });
      const paid = async (bid, price) =>
        paymentsOf(await runInline(withPrice(auction, bid, price), id, SETTINGS[id](seed), seed))[bid];
      const award = await runInline(auction, id, SETTINGS[id](seed), seed);
      for (const { bidder, value, payment } of award.winners) {
        for (const price of [payment + 1e-6, value + 0.01, value * 1.3, value + 2, 1000])
          expect(await paid(bidder, price), `seed ${seed}, ${bidder} at ${price}`).toBeCloseTo(payment, 9);
        if (payment === 0) continue;
        for (const price of [payment - 1e-6, payment * 0.8])
          expect(await paid(bidder, price), `seed ${seed}, ${bidder} at ${price}`).toBeUndefined();
        priced++;
      }
      const loser = auction.bids.find(({ bidder }) => !(bidder in paymentsOf(award)));
      expect((await paid(loser.id, 1000)) ?? Infinity).toBeGreaterThanOrEqual(loser.price - 1e-9);
    }
    expect(priced).toBeGreaterThan(RUNS / 2);
  });

  test('under seller-bid, reserves are taken off the bids and added back to the payments', async () => {
    for (let seed = 1; seed < 60; seed += 2) {
      const auction = singleMinded(seed, { reserves: true, mostSupply: 2 });
      const reserveOf = ({ items }) =>
        items.reduce(
          (total, [good, units]) =>
            total + units * cents(auction.goods.find(({ name }) => name === good).reserve),
          0,
        );
      const net = {
        ...auction,
        goods: auction.goods.map((good) => ({ ...good, reserve: 0 })),
        bids: auction.bids
          .map((bid) => ({ ...bid, price: (cents(bid.price) - reserveOf(bid)) / 100 }))
          .filter((bid) => bid.price >= 0),
      };
      const [gross, plain] = await Promise.all(
        [auction, net].map((each) => runInline(each, id, SETTINGS[id](seed), seed)),
      );
      expect(gross.winners.map(({ bidder, payment, reserve }) => [bidder, payment - reserve])).toEqual(
        plain.winners.map(({ bidder, payment }) => [bidder, expect.closeTo(payment, 9)]),
      );
    }
  });

  test('with several bids a bidder it says that the guarantee is gone', async () => {
    const auction = singleMinded(1);
    const several = { ...auction, bids: auction.bids.with(1, { ...auction.bids[1], bidder: 'b0' }) };
    const truthful = (each) =>
      mechanismById(id).guarantees(each, { ...SETTINGS[id](1), criterion: 'sqrt' })[0].holds;
    expect([truthful(auction), truthful(several)]).toEqual([true, false]);
    expect((await runInline(several, id)).warnings.join()).toMatch(
      /"b0" has several bids.*guarantee of truthfulness is gone/,
    );
  });
});

test.each(['monotone', 'greedy'])(
  'under %s a huge bid does not change how its rival is rounded',
  async (id) => {
    const auction = auctionOf([
      ['P', 'A', 5],
      ['Q', 'A', 2.999999],
    ]);
    const paid = async (price) =>
      paymentsOf(
        await runInline(
          withPrice(auction, '0', price),
          id,
          id === 'greedy' ? {} : { maxValue: 10, beta: 0.1 },
        ),
      );
    expect(await paid(1e13)).toEqual(await paid(5));
  },
);

describe.each(Object.keys(PRICES))('with %s prices, in every language', (kind) => {
  test.each([...Object.keys(SETTINGS), 'grow-range'])(
    '%s is feasible, within its bound, and blind to the order of rows',
    (id) =>
      holds(auctions(PRICES[kind], { emptyBids: true }), async (auction, seed) => {
        const parameters = id === 'grow-range' ? { steps: seed % 8 } : {};
        const award = await runInline(auction, id, parameters, seed);
        const optimum = cents((await runInline(auction, 'pay-as-bid', { ties: 'any' })).objective);
        expect([cents(award.objective) <= optimum, optimum <= cents(award.bound)]).toEqual([true, true]);
        expect(await runInline(shuffled(auction, seed), id, parameters, seed)).toEqual(award);
      }),
  );
});

describe('grow-range', () => {
  const utilityOf = (award, auction, bidder) => {
    const winner = award.winners.find((each) => each.bidder === bidder);
    const values = winner?.bids.map((id) => auction.bids.find((bid) => bid.id === id).price) ?? [];
    return cents(values.reduce((a, b) => a + b, 0) - (winner?.payment ?? 0));
  };

  test('with fixed steps, no misreport of values gains', () =>
    holds(
      fc.tuple(
        auctions(PRICES.cents),
        fc.array(fc.array(PRICES.cents, { minLength: 11, maxLength: 11 }), { minLength: 4, maxLength: 4 }),
      ),
      async ([drawn, lies], seed) => {
        const goods = drawn.goods.map((good) => ({ ...good, reserve: 50 * good.reserve }));
        const auction = { ...drawn, goods, rules: { ...drawn.rules, reserveMethod: 'seller-bid' } };
        const run = (each) => runInline(each, 'grow-range', { steps: 1 + (seed % 6) }, seed);
        const honest = await run(auction);
        for (const [index, prices] of lies.entries()) {
          const { bidder } = auction.bids[index];
          const bids = auction.bids.map((bid, k) =>
            bid.bidder === bidder ? { ...bid, price: prices[k] } : bid,
          );
          expect(utilityOf(await run({ ...auction, bids }), auction, bidder)).toBeLessThanOrEqual(
            utilityOf(honest, auction, bidder),
          );
        }
      },
    ));

  test('its value never falls, and with every bundle it is VCG', () =>
    holds(auctions(PRICES.cents), async (auction, seed) => {
      const values = [];
      for (const steps of [0, 2, 5])
        values.push((await runInline(auction, 'grow-range', { steps }, seed)).objective);
      const [whole, vcg] = [
        await runInline(auction, 'grow-range', {}, seed),
        await runInline(auction, 'vcg', { ties: 'any' }, seed),
      ];
      expect([...values, whole.objective]).toEqual([...values.toSorted((a, b) => a - b), vcg.objective]);
      expect(values[0]).toBe(0);
      expect(paymentsOf(whole)).toEqual(paymentsOf(vcg));
    }));
});
